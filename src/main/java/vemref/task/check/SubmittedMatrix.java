package vemref.task.check;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * One of the other code's matrices, carried over to the cell of unit size, and seen in some order of its rows.
 *
 * <p>Entries of one matrix can differ by twenty orders of magnitude. So entry (i, j) is measured against s_i s_j, where
 * the scale s_i is the root of the diagonal entry.
 */
final class SubmittedMatrix {
    /** Squares of entries must stay within the range of double. */
    private static final double LARGEST = 1e140;

    /** No scale is taken from a diagonal entry that is smaller than this, beside the typical one. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Nor from one that has fewer than three digits. */
    private static final double LEAST_UNITS = 1e3;

    private final MatrixKind role;
    private final PrintedPrecision printed;
    private final BigDecimal[][] exact;
    private final double[][] values;
    private final double[][] units;
    private final double[] scales;
    private final double largest;
    private final DofOrder order;

    private SubmittedMatrix(SubmittedMatrix source, DofOrder order) {
        this.role = source.role;
        this.printed = source.printed;
        this.exact = source.exact;
        this.values = source.values;
        this.units = source.units;
        this.scales = source.scales;
        this.largest = source.largest;
        this.order = order;
    }

    /** The square matrix times 10^shift, in its own order. */
    SubmittedMatrix(MatrixKind role, List<List<BigDecimal>> rows, int shift) {
        this.role = role;
        this.exact = rows.stream()
                .map(row -> row.stream().map(x -> x.scaleByPowerOfTen(shift)).toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
        this.printed = PrintedPrecision.of(rows.stream().flatMap(List::stream).toList())
                .shifted(shift);
        this.values = DoubleArrays.of(exact.length, exact.length, (i, j) -> exact[i][j].doubleValue());
        this.units = DoubleArrays.of(exact.length, exact.length, (i, j) -> printed.unit(exact[i][j]));
        double greatest = DoubleArrays.maxAbs(values);
        this.largest = greatest > 0 ? greatest : 1;
        this.order = DofOrder.unchanged(exact.length);
        if (largest > LARGEST) {
            throw new InputException(
                    "The entries of '" + role + "' are more than 1e140 times too large for this cell.");
        }
        double[] diagonal = IntStream.range(0, size())
                .mapToDouble(i -> Math.abs(values[i][i]))
                .toArray();
        double typical = Arrays.stream(diagonal).sorted().toArray()[size() / 2];
        double floor = Math.max(1 / LARGEST, NEGLIGIBLE * (typical > 0 ? typical : largest));
        this.scales = new double[size()];
        Arrays.setAll(
                scales,
                i -> Math.sqrt(Math.max(Math.max(diagonal[i], floor), Math.min(typical, LEAST_UNITS * units[i][i]))));
    }

    /** The same matrix with its rows and columns in our order, supposing that the file has the one given. */
    SubmittedMatrix in(DofOrder supposed) {
        return new SubmittedMatrix(this, supposed);
    }

    MatrixKind role() {
        return role;
    }

    PrintedPrecision printed() {
        return printed;
    }

    DofOrder order() {
        return order;
    }

    int size() {
        return exact.length;
    }

    /** The magnitude of the largest entry, or 1 if all are zero. */
    double largest() {
        return largest;
    }

    double get(int i, int j) {
        return order.sign(i) * order.sign(j) * values[order.row(i)][order.row(j)];
    }

    double scale(int i) {
        return scales[order.row(i)];
    }

    /** s_i s_j. */
    double scale(int i, int j) {
        return scale(i) * scale(j);
    }

    /** One unit in the last printed place. */
    double unit(int i, int j) {
        return units[order.row(i)][order.row(j)];
    }

    /** The largest entry of a matrix in our order, each measured against its scale. */
    double measure(double[][] matrix) {
        return DoubleArrays.maxAbs(DoubleArrays.of(size(), size(), (i, j) -> matrix[i][j] / scale(i, j)));
    }

    <T> Matrix<T> matrix(Arithmetic<T> ar) {
        return ar.matrix(size(), size(), (i, j) -> {
            T entry = ar.of(Rational.of(exact[order.row(i)][order.row(j)]));
            return order.sign(i) == order.sign(j) ? entry : ar.negate(entry);
        });
    }
}
