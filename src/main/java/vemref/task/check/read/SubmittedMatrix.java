package vemref.task.check.read;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.task.oracle.LocalMatrix;

/**
 * One of the other code's local matrices, carried over to the cell of unit size, and seen in some order.
 *
 * <p>The entries of a stiffness or mass matrix can differ by twenty orders of magnitude. So entry (i, j) is measured
 * against s_i s_j, where the scale s_i is the root of the diagonal entry.
 */
public final class SubmittedMatrix {
    /** Squares of entries must stay within the range of double. */
    private static final double LARGEST = 1e140;
    /** No scale is taken from a diagonal entry that is smaller than this share of the median. */
    private static final double NEGLIGIBLE = 1e-6;
    /** No scale is taken from a diagonal entry with fewer than three digits. */
    private static final double LEAST_UNITS = 1e3;

    /** Up to this size the matrix is kept in each order that is tried, since every space tries the same. */
    private static final int MOST_KEPT = 100;

    /** The matrix in the file's order, with one unit in the last printed place of each entry. */
    private record Listed(
            LocalMatrix name,
            PrintedPrecision printed,
            Function<Arithmetic<?>, Matrix<?>> in,
            Matrix<Double> units,
            Matrix<Double> scales,
            Map<DofOrder, SubmittedMatrix> views) {}

    private final Listed listed;
    private final DofOrder order;
    private final Matrix<Double> values;
    private final Matrix<Double> weights;
    private final Lazy<Matrix<Double>> units;

    private SubmittedMatrix(Listed listed, DofOrder order) {
        this.listed = listed;
        this.order = order;
        this.values = matrix(doubles());
        this.units = new Lazy<>(() -> order.toOurs(listed.name, listed.units).abs());
        int scaled = CellSubmission.STAGES.contains(listed.name) ? 0 : size();
        this.weights = doubles().matrix(scaled, 1, (i, j) -> 1 / listed.scales.get(order.rows()[i], 0));
    }

    /** The matrix with row i times 10^shift(i), in the file's order. */
    static SubmittedMatrix of(
            LocalMatrix name, List<List<BigDecimal>> rows, PrintedPrecision printed, IntUnaryOperator shift) {
        int size = rows.size();
        int columns = rows.get(0).size();
        BiFunction<Integer, Integer, BigDecimal> entry =
                (i, j) -> rows.get(i).get(j).scaleByPowerOfTen(shift.applyAsInt(i));
        Matrix<Double> values =
                doubles().matrix(size, columns, (i, j) -> entry.apply(i, j).doubleValue());
        if (!(values.maxAbs() <= LARGEST)) {
            throw new InputException(
                    "The entries of '" + name.field() + "' are more than 1e140 times too large for this cell.");
        }
        Matrix<Double> units = doubles()
                .matrix(size, columns, (i, j) -> printed.unit(rows.get(i).get(j), shift.applyAsInt(i)));
        Map<Arithmetic<?>, Matrix<?>> known = new ConcurrentHashMap<>(Map.of(doubles(), values));
        Function<Arithmetic<?>, Matrix<?>> in =
                ar -> known.computeIfAbsent(ar, key -> convert(ar, size, columns, entry));
        var listed = new Listed(
                name, printed, in, units, size == columns ? scales(values, units) : units, new ConcurrentHashMap<>());
        return new SubmittedMatrix(listed, DofOrder.unchanged(name.rows() == LocalMatrix.Axis.DOFS ? size : columns));
    }

    private static <T> Matrix<T> convert(
            Arithmetic<T> ar, int rows, int columns, BiFunction<Integer, Integer, BigDecimal> entry) {
        return ar.matrix(rows, columns, (i, j) -> ar.of(Rational.of(entry.apply(i, j))));
    }

    private static Matrix<Double> scales(Matrix<Double> values, Matrix<Double> units) {
        int size = values.rows();
        double median = Entry.values(values.diagonal().abs()).sorted().toArray()[size / 2];
        double floor = NEGLIGIBLE * (median > 0 ? median : values.maxAbs() > 0 ? values.maxAbs() : 1);
        IntToDoubleFunction least =
                i -> Math.max(Math.max(1 / LARGEST, floor), Math.min(median, LEAST_UNITS * units.get(i, i)));
        return doubles()
                .matrix(size, 1, (i, j) -> Math.sqrt(Math.max(Math.abs(values.get(i, i)), least.applyAsDouble(i))));
    }

    /** The same matrix in our order, supposing that the file has the order given. */
    public SubmittedMatrix in(DofOrder supposed) {
        Function<DofOrder, SubmittedMatrix> view = key -> new SubmittedMatrix(listed, key);
        return size() > MOST_KEPT ? view.apply(supposed) : listed.views.computeIfAbsent(supposed, view);
    }

    public LocalMatrix name() {
        return listed.name;
    }

    /** For the stiffness or the mass, which of the two it is. */
    public MatrixKind kind() {
        return listed.name == LocalMatrix.MASS ? MatrixKind.MASS : MatrixKind.STIFFNESS;
    }

    /** Whether it is a stage whose rows or columns stand for degrees of freedom. */
    public boolean hasDofs() {
        return name().rows() != name().columns();
    }

    public PrintedPrecision printed() {
        return listed.printed;
    }

    public DofOrder order() {
        return order;
    }

    public int size() {
        return values.rows();
    }

    public Matrix<Double> values() {
        return values;
    }

    /** The entries with as many of their digits as the arithmetic holds. */
    public <T> Matrix<T> matrix(Arithmetic<T> ar) {
        return order.toOurs(listed.name, ar.convert(listed.in.apply(ar)));
    }

    /** One unit in the last printed place of each entry. */
    public Matrix<Double> units() {
        return units.get();
    }

    /** The magnitude of the largest entry, or 1 if all are zero. */
    public double largest() {
        return values.maxAbs() > 0 ? values.maxAbs() : 1;
    }

    /** The column of the 1 / s_i. */
    public Matrix<Double> weights() {
        return weights;
    }

    /** A matrix in our order, with each entry divided by s_i s_j. */
    public Matrix<Double> scaled(Matrix<Double> matrix) {
        return matrix.scaleRows(weights).scaleColumns(weights);
    }

    /** Whether it is a mass matrix with no entry off the diagonal. */
    public boolean isLumped() {
        return kind() == MatrixKind.MASS
                && Entry.of(values).allMatch(at -> at.row() == at.column() || at.in(values) == 0);
    }
}
