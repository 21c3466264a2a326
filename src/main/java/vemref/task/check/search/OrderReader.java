package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;

/**
 * Reads an unknown order from the entries of square tables. A row of theirs suits one of ours if it agrees with it on the
 * diagonal, in its sorted entries, and against the rows that are placed already. The row with the clearest choice is
 * placed next, so that a tie is broken only where a symmetry makes either choice right.
 *
 * <p>The cost of a difference is its square root, so that one exact agreement outweighs several near misses.
 */
public final class OrderReader {
    /** Up to this size every order can be tried: 8! is 40,320. */
    public static final int MOST_PERMUTED = 8;

    /** In double, a change of sign or the breaking of a tie must gain more than round-off. */
    private static final double PENALTY = 1e-6;

    private record Choice(int ours, int column, double margin) {}

    /**
     * A table of theirs and the same of ours. Each is a sum of parts in double, so that they can differ in any digit.
     *
     * @param weights entry (i, j) of theirs is measured after multiplication by weights i and j
     */
    public record Tables(double[][][] theirs, double[][][] ours, double[] weights) {
        public static <T> Tables of(Matrix<T> theirs, Matrix<T> ours, Matrix<Double> weights) {
            return new Tables(parts(theirs), parts(ours), parts(weights.transpose())[0][0]);
        }

        private static <T> double[][][] parts(Matrix<T> matrix) {
            Arithmetic<T> ar = matrix.arithmetic();
            int each = doubles().digits();
            int count = ar.digits() > each ? 1 + ar.digits() / each : 1;
            double[][][] parts = new double[count][matrix.rows()][matrix.columns()];
            Matrix<T> rest = matrix;
            for (double[][] part : parts) {
                Matrix<Double> leading = doubles().convert(rest);
                Entry.of(leading).forEach(at -> part[at.row()][at.column()] = at.in(leading));
                rest = rest.minus(ar.matrix(rest.rows(), rest.columns(), (i, j) -> ar.exactly(part[i][j])));
            }
            return parts;
        }

        /** How far their entry (row, column) is from ours at (i, j) times a sign. */
        double difference(int row, int column, int sign, int i, int j) {
            double difference = 0;
            for (int part = 0; part < ours.length; part++) {
                difference += theirs[part][row][column] - sign * ours[part][i][j];
            }
            return Math.abs(difference) * weights[row] * weights[column];
        }

        /** The mean difference of the entries in an order. */
        double distance(DofOrder order) {
            int[] rows = order.rows();
            double sum = 0;
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows.length; j++) {
                    sum += difference(rows[i], rows[j], order.signs()[i] * order.signs()[j], i, j);
                }
            }
            return sum / rows.length / rows.length;
        }
    }

    private final List<Tables> tables;
    private final int size;
    /** For each of our rows, the cost of their row r in column r, and with its sign changed in column size + r. */
    private final double[][] costs;

    private final boolean[] signed;
    private final int[] rows;
    private final int[] signs;

    private OrderReader(List<Tables> tables, List<Dof> dofs) {
        this.tables = tables;
        this.size = tables.get(0).weights.length;
        this.rows = new int[size];
        this.signs = new int[size];
        this.signed = new boolean[size];
        this.costs = new double[size][2 * size];
        boolean inDouble = tables.get(0).ours.length == 1;
        for (Tables pair : tables) {
            double[][] theirs = sorted(pair.theirs[0]);
            double[][] ours = sorted(pair.ours[0]);
            for (int i = 0; i < size; i++) {
                for (int row = 0; row < size; row++) {
                    costs[i][row] += Math.sqrt(pair.difference(row, row, 1, i, i));
                    for (int j = 0; inDouble && j < size; j++) {
                        costs[i][row] += Math.sqrt(Math.abs(theirs[row][j] - ours[i][j])) * pair.weights[row] / size;
                    }
                }
            }
        }
        for (int i = 0; i < size; i++) {
            // Only a moment against a polynomial that is not constant has a sign to choose.
            signed[i] =
                    i < dofs.size() && dofs.get(i).index() > 0 && dofs.get(i).kind() != Dof.Kind.EDGE_VALUE;
            double penalty = !signed[i] ? Double.POSITIVE_INFINITY : inDouble ? PENALTY : 0;
            for (int row = 0; row < size; row++) {
                costs[i][row] += (i < dofs.size()) == (row < dofs.size()) ? 0 : Double.POSITIVE_INFINITY;
                costs[i][size + row] = costs[i][row] + penalty;
            }
        }
    }

    /** The order in which their tables come nearest to ours. Any rows after those of the dofs stand for monomials. */
    public static DofOrder of(List<Tables> tables, List<Dof> dofs) {
        var assignment = new OrderReader(tables, dofs);
        int count = dofs.size();
        for (int placed = 0; placed < assignment.size; placed++) {
            Choice clearest = assignment.clearest();
            if (clearest.column < 0) {
                return DofOrder.unchanged(count);
            }
            assignment.place(clearest);
        }
        int[] monomials = IntStream.range(count, assignment.size)
                .map(i -> assignment.rows[i] - count)
                .toArray();
        boolean moved = IntStream.range(0, monomials.length).anyMatch(a -> monomials[a] != a);
        int[] rows = Arrays.copyOf(assignment.rows, count);
        return DofOrder.read(rows, Arrays.copyOf(assignment.signs, count), moved ? monomials : new int[0]);
    }

    /**
     * Of all orders, the one in which M is most nearly exact on the polynomials, whose degrees of freedom are the columns of D.
     * No stabilization changes that. Dᵀ M D decides, and M D, which depends on our mean, breaks ties.
     */
    static DofOrder mostExact(Matrix<Double> M, Matrix<Double> D, Matrix<Double> C) {
        Matrix<Double> image = C.times(D);
        Matrix<Double> pairs = D.transposeTimes(image);
        int size = M.rows();
        DofOrder best = DofOrder.unchanged(size);
        double least = Double.POSITIVE_INFINITY;
        int count = IntStream.rangeClosed(1, size).reduce(1, (a, b) -> a * b);
        for (int number = 0; number < count; number++) {
            // The digits of the number, in the factorial base, say which row each one is swapped with.
            int[] rows = IntStream.range(0, size).toArray();
            for (int i = 1, rest = number; i < size; i++) {
                int other = i - rest % (i + 1);
                rows[i] = rows[other];
                rows[other] = i;
                rest /= i + 1;
            }
            Matrix<Double> theirs = M.selectRows(rows).selectColumns(rows).times(D);
            double error = D.transposeTimes(theirs).minus(pairs).norm()
                    + PENALTY * theirs.minus(image).norm();
            best = error < least ? DofOrder.read(rows, best.signs(), new int[0]) : best;
            least = Math.min(least, error);
        }
        return best;
    }

    private static double[][] sorted(double[][] table) {
        return Stream.of(table)
                .map(row -> Arrays.stream(row).map(Math::abs).sorted().toArray())
                .toArray(double[][]::new);
    }

    /** The choice whose runner-up is farthest behind. Its column is −1 if no cost is finite. */
    private Choice clearest() {
        var clearest = new Choice(-1, -1, -1);
        for (int i = 0; i < size; i++) {
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            double second = Double.POSITIVE_INFINITY;
            for (int column = 0; signs[i] == 0 && column < (signed[i] ? 2 : 1) * size; column++) {
                double cost = costs[i][column];
                if (cost < second) {
                    second = Math.max(cost, least);
                    best = cost < least ? column : best;
                    least = Math.min(cost, least);
                }
            }
            clearest = second - least > clearest.margin ? new Choice(i, best, second - least) : clearest;
        }
        return clearest;
    }

    private void place(Choice choice) {
        int taken = choice.column % size;
        int sign = choice.column < size ? 1 : -1;
        rows[choice.ours] = taken;
        signs[choice.ours] = sign;
        for (int i = 0; i < size; i++) {
            costs[i][taken] = Double.POSITIVE_INFINITY;
            costs[i][size + taken] = Double.POSITIVE_INFINITY;
            for (int column = 0; signs[i] == 0 && column < (signed[i] ? 2 : 1) * size; column++) {
                for (int t = 0; t < tables.size() && costs[i][column] < Double.POSITIVE_INFINITY; t++) {
                    int row = column < size ? column : column - size;
                    costs[i][column] += Math.sqrt(
                            tables.get(t).difference(taken, row, column < size ? sign : -sign, choice.ours, i));
                }
            }
        }
    }
}
