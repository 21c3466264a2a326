package vemref.task.check.conventions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.element.Dof;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.SubmittedMatrix;

/**
 * Reads an unknown order from the entries. A row suits one of our degrees of freedom if it agrees with it on the diagonal
 * and against the rows that are placed already. The one with the clearest choice is placed next, so that a tie is broken
 * only where a symmetry of the cell makes either choice right.
 */
public final class Assignment {
    /** In double, a change of sign must gain more than round-off. */
    private static final double SIGN_PENALTY = 1e-9;

    private record Choice(int dof, int column, double margin) {}

    /** A matrix in the file's order and ours, each as a sum of tables, so that they can differ in any digit. */
    record Pair(SubmittedMatrix given, double[][][] theirs, double[][][] ours) {
        /** Rows that differ by more than this are not confused by round-off. */
        private static final double NEAR = 0.01;

        /** The matrix and the form, with the factor on its stabilization that the trace gives, in all their digits. */
        static <T> Pair precisely(SubmittedMatrix given, Form<T> form) {
            Matrix<T> theirs = given.matrix(form.consistency().arithmetic());
            Matrix<T> ours =
                    form.consistency().plus(form.stabilization().scale(Model.factorFromTrace(theirs.trace(), form)));
            return new Pair(given, DoubleArrays.parts(theirs), DoubleArrays.parts(ours));
        }

        /** The same in double. */
        static Pair roughly(SubmittedMatrix given, Form<?> form) {
            Arithmetic<Double> ar = Arithmetics.doubles();
            return precisely(given, new Form<>(ar.convert(form.consistency()), ar.convert(form.stabilization())));
        }

        /** The mean difference of the entries in an order, each against its scale, and no less than their rounding. */
        double distance(DofOrder order) {
            double sum = 0;
            for (int i = 0; i < given.size(); i++) {
                for (int j = 0; j < given.size(); j++) {
                    sum += cost(order.row(i), order.row(j), order.sign(i) * order.sign(j), i, j)
                            / given.scale(order.row(i), order.row(j));
                }
            }
            return sum / given.size() / given.size() + given.printed().relativeUnit();
        }

        boolean isNear(DofOrder order) {
            return distance(order) < NEAR;
        }

        /** Whether no other order could do much better. */
        boolean agrees(DofOrder order) {
            return distance(order)
                    < CandidateRanking.READ_ORDER_GAIN * given.printed().relativeUnit();
        }

        /** The mean relative difference of the two diagonals, each sorted. */
        double distanceOfDiagonals() {
            int size = given.size();
            double[] first = IntStream.range(0, size)
                    .mapToDouble(i -> theirs[0][i][i])
                    .sorted()
                    .toArray();
            double[] second = IntStream.range(0, size)
                    .mapToDouble(i -> ours[0][i][i])
                    .sorted()
                    .toArray();
            double typical = Math.abs(first[size / 2]) + Double.MIN_NORMAL;
            return IntStream.range(0, size)
                            .mapToDouble(i -> Math.abs(first[i] - second[i]) / (Math.abs(first[i]) + typical))
                            .sum()
                    / size;
        }

        /** How far their entry (row, column) is from ours at (dof, other) times a sign. */
        double cost(int row, int column, int sign, int dof, int other) {
            double difference = 0;
            for (int part = 0; part < ours.length; part++) {
                difference += theirs[part][row][column] - sign * ours[part][dof][other];
            }
            return Math.abs(difference);
        }
    }

    private final List<Pair> pairs;
    private final int size;

    /** For each degree of freedom, the cost of row r in column r, and with its sign changed in column size + r. */
    private final double[][] costs;

    private final int[] rows;
    private final int[] signs;

    private Assignment(List<Pair> pairs, List<Dof> dofs, double signPenalty) {
        this.pairs = pairs;
        this.size = dofs.size();
        this.rows = new int[size];
        this.signs = new int[size];
        this.costs = DoubleArrays.of(size, 2 * size, (dof, column) -> {
            int row = column % size;
            boolean signed = hasSign(dofs.get(dof));
            double cost = column < size ? 0 : signed ? signPenalty : Double.POSITIVE_INFINITY;
            for (Pair pair : pairs) {
                cost += pair.cost(row, row, 1, dof, dof) / pair.given.scale(row, row);
            }
            return cost;
        });
    }

    /** The order in which the matrices come nearest to their forms. */
    static DofOrder of(List<Pair> pairs, List<Dof> dofs) {
        boolean inDouble = pairs.stream().allMatch(pair -> pair.ours.length == 1);
        return new Assignment(pairs, dofs, inDouble ? SIGN_PENALTY : 0).order();
    }

    /** Only a moment against a polynomial that is not constant has a sign to choose. */
    public static boolean hasSign(Dof dof) {
        return dof.index() > 0 && dof.kind() != Dof.Kind.EDGE_VALUE;
    }

    private DofOrder order() {
        for (int placed = 0; placed < size; placed++) {
            Choice clearest = clearest();
            if (clearest.column < 0) {
                return DofOrder.unchanged(size);
            }
            place(clearest);
        }
        return DofOrder.read(rows, signs);
    }

    /** Its column is −1 if no cost is finite. */
    private Choice clearest() {
        var clearest = new Choice(-1, -1, -1);
        for (int dof = 0; dof < size; dof++) {
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            double second = Double.POSITIVE_INFINITY;
            for (int column = 0; signs[dof] == 0 && column < 2 * size; column++) {
                double cost = costs[dof][column];
                if (cost < least) {
                    second = least;
                    least = cost;
                    best = column;
                } else if (cost < second) {
                    second = cost;
                }
            }
            if (second - least > clearest.margin) {
                clearest = new Choice(dof, best, second - least);
            }
        }
        return clearest;
    }

    private void place(Choice choice) {
        int taken = choice.column % size;
        rows[choice.dof] = taken;
        signs[choice.dof] = choice.column < size ? 1 : -1;
        for (Pair pair : pairs) {
            double[] weights = new double[size];
            Arrays.setAll(weights, row -> 1 / pair.given.scale(row, taken));
            for (int dof = 0; dof < size; dof++) {
                for (int row = 0; signs[dof] == 0 && row < size; row++) {
                    costs[dof][row] += weights[row] * pair.cost(taken, row, signs[choice.dof], choice.dof, dof);
                    costs[dof][size + row] += weights[row] * pair.cost(taken, row, -signs[choice.dof], choice.dof, dof);
                }
            }
        }
        for (double[] ofDof : costs) {
            ofDof[taken] = Double.POSITIVE_INFINITY;
            ofDof[size + taken] = Double.POSITIVE_INFINITY;
        }
    }
}
