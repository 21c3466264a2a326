package vemref.task.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.element.Dof;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * Reads an unknown order from the entries. A row suits one of our degrees of freedom if it agrees with it on the diagonal
 * and against the rows that are placed already. The one with the clearest choice is placed next, so that a tie is broken
 * only where a symmetry of the cell makes either choice right.
 */
final class Assignment {
    /** In double, a change of sign must gain more than round-off. */
    private static final double SIGN_PENALTY = 1e-9;

    private record Choice(int dof, int column, double margin) {}

    /** A matrix in the file's order and ours, each as a sum of tables, so that they can differ in any digit. */
    private record Pair(SubmittedMatrix given, double[][][] theirs, double[][][] ours) {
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
            // Only a moment against a polynomial that is not constant has a sign to choose.
            boolean signed = dofs.get(dof).index() > 0 && dofs.get(dof).kind() != Dof.Kind.EDGE_VALUE;
            double cost = column < size ? 0 : signed ? signPenalty : Double.POSITIVE_INFINITY;
            for (Pair pair : pairs) {
                cost += pair.cost(row, row, 1, dof, dof) / pair.given.scale(row, row);
            }
            return cost;
        });
    }

    /** The order in which the matrix comes nearest to the form, with a factor on its stabilization. */
    static <T> DofOrder of(SubmittedMatrix given, Form<T> form, List<Dof> dofs) {
        Arithmetic<T> ar = form.consistency().arithmetic();
        // The trace does not depend on the order, and so gives the factor.
        double trace = IntStream.range(0, given.size())
                .mapToDouble(i -> given.get(i, i))
                .sum();
        double factor = (trace - ar.toDouble(form.consistency().trace()))
                / ar.toDouble(form.stabilization().trace());
        double[][] ours = DoubleArrays.of(
                form.consistency().plus(form.stabilization().scale(ar.exactly(Double.isFinite(factor) ? factor : 1))));
        double[][] theirs = DoubleArrays.of(given.size(), given.size(), given::get);
        var pair = new Pair(given, new double[][][] {theirs}, new double[][][] {ours});
        return new Assignment(List.of(pair), dofs, SIGN_PENALTY).order();
    }

    /**
     * The order in which all the matrices come nearest to the forms that they nearly are, in every digit that was
     * compared. Double cannot tell apart the rows of a tiny edge.
     */
    static DofOrder closely(List<Comparison<?>> comparisons, List<Dof> dofs) {
        return new Assignment(comparisons.stream().map(Assignment::pair).toList(), dofs, 0).order();
    }

    private static <T> Pair pair(Comparison<T> comparison) {
        SubmittedMatrix given =
                comparison.given().in(DofOrder.unchanged(comparison.given().size()));
        Matrix<T> ours = comparison.nearestMatrix();
        return new Pair(given, DoubleArrays.parts(given.matrix(ours.arithmetic())), DoubleArrays.parts(ours));
    }

    private DofOrder order() {
        for (int placed = 0; placed < size; placed++) {
            Choice clearest = clearest();
            if (clearest.column < 0) {
                return DofOrder.unchanged(size);
            }
            place(clearest);
        }
        return new DofOrder("an order of its own, read from the entries", rows, signs);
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
