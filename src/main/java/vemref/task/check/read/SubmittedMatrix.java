package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
public final class SubmittedMatrix {
    /** Squares of entries must stay within the range of double. */
    private static final double LARGEST = 1e140;

    /** No scale is taken from a diagonal entry that is smaller than this, beside the typical one. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Nor from one that has fewer than three digits. */
    private static final double LEAST_UNITS = 1e3;

    private final MatrixKind kind;
    private final PrintedPrecision printed;
    private final BigDecimal[][] exact;
    private final Map<Arithmetic<?>, Matrix<?>> converted;
    private final double[][] values;
    private final double[][] units;
    private final double[] scales;
    private final double largest;
    private final DofOrder order;

    private SubmittedMatrix(SubmittedMatrix source, DofOrder order) {
        this.kind = source.kind;
        this.printed = source.printed;
        this.exact = source.exact;
        this.converted = source.converted;
        this.values = source.values;
        this.units = source.units;
        this.scales = source.scales;
        this.largest = source.largest;
        this.order = order;
    }

    /** The square matrix times 10^shift, in its own order. */
    SubmittedMatrix(MatrixKind kind, List<List<BigDecimal>> rows, int shift) {
        this.kind = kind;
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
        requireRange(kind.toString(), largest);
        this.converted = new ConcurrentHashMap<>();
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
    public SubmittedMatrix in(DofOrder supposed) {
        return new SubmittedMatrix(this, supposed);
    }

    public MatrixKind kind() {
        return kind;
    }

    public PrintedPrecision printed() {
        return printed;
    }

    public DofOrder order() {
        return order;
    }

    public int size() {
        return exact.length;
    }

    /** The magnitude of the largest entry, or 1 if all are zero. */
    public double largest() {
        return largest;
    }

    public double get(int i, int j) {
        return order.sign(i) * order.sign(j) * values[order.row(i)][order.row(j)];
    }

    public double scale(int i) {
        return scales[order.row(i)];
    }

    /** s_i s_j. */
    public double scale(int i, int j) {
        return scale(i) * scale(j);
    }

    /** One unit in the last printed place. */
    public double unit(int i, int j) {
        return units[order.row(i)][order.row(j)];
    }

    /** The largest entry of a matrix in our order, each measured against its scale. */
    public double measure(double[][] matrix) {
        return DoubleArrays.maxAbs(DoubleArrays.of(size(), size(), (i, j) -> matrix[i][j] / scale(i, j)));
    }

    public <T> Matrix<T> matrix(Arithmetic<T> ar) {
        Matrix<T> listed = ar.convert(converted.computeIfAbsent(
                ar, key -> ar.matrix(size(), size(), (i, j) -> ar.of(Rational.of(exact[i][j])))));
        int[] rows = IntStream.range(0, size()).map(order::row).toArray();
        Matrix<T> signs = ar.matrix(size(), 1, (i, j) -> ar.of(order.sign(i)));
        return listed.selectRows(rows).selectColumns(rows).scaleRows(signs).scaleColumns(signs);
    }

    static void requireRange(String name, double largest) {
        if (largest > LARGEST) {
            throw new InputException(
                    "The entries of '" + name + "' are more than 1e140 times too large for this cell.");
        }
    }
}
