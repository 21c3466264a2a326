package vemref.task.check.read;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.task.check.verdict.Stage;
import vemref.task.oracle.UnitCell;

/**
 * One of the other code's local matrices, carried over to the cell of unit size, and seen in some order.
 *
 * <p>The entries of a stiffness or mass matrix can differ by twenty orders of magnitude. So entry (i, j) is measured
 * against s_i s_j, where the scale s_i is the root of the diagonal entry.
 *
 * @param units one unit in the last printed place of each entry
 * @param weights for a final matrix, the column of the 1 / s_i
 * @param listed the matrix in the file's order, in any arithmetic
 */
public record SubmittedMatrix(
        Stage name,
        PrintedPrecision printed,
        DofOrder order,
        Matrix<Double> values,
        Matrix<Double> units,
        Matrix<Double> weights,
        Function<Arithmetic<?>, Matrix<?>> listed) {
    /** Squares of entries must stay within the range of double. */
    private static final double LARGEST = 1e140;

    /** No scale is taken from a diagonal entry that is smaller than this share of the median, or has under three digits. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The matrix in the file's order. The rows keep the digits that were written. */
    static SubmittedMatrix of(Stage name, List<List<BigDecimal>> rows, UnitCell cell) {
        PrintedPrecision printed =
                PrintedPrecision.of(rows.stream().flatMap(List::stream).toList());
        int columns = rows.get(0).size();
        IntUnaryOperator shift = i -> -cell.shift(name.matrix(), i);
        Arithmetic.Entries<BigDecimal> entry = (i, j) -> rows.get(i).get(j).scaleByPowerOfTen(shift.applyAsInt(i));
        Matrix<Double> values =
                doubles().matrix(rows.size(), columns, (i, j) -> entry.at(i, j).doubleValue());
        if (!(values.maxAbs() <= LARGEST)) {
            throw new InputException("The entries of '" + name + "' are over 1e140 times too large for this cell.");
        }
        Matrix<Double> units =
                Entry.map(values, at -> printed.unit(rows.get(at.row()).get(at.column()), shift.applyAsInt(at.row())));
        Map<Arithmetic<?>, Matrix<?>> known = new ConcurrentHashMap<>(Map.of(doubles(), values));
        Function<Arithmetic<?>, Matrix<?>> listed = ar -> known.computeIfAbsent(ar, key -> convert(ar, values, entry));
        DofOrder order = DofOrder.unchanged(!name.hasDofs() ? 0 : name == Stage.D ? rows.size() : columns);
        Matrix<Double> weights =
                name.isFinal() ? weights(values, units) : doubles().ones(order.rows().length, 1);
        return new SubmittedMatrix(name, printed, order, values, units, weights, listed);
    }

    private static <T> Matrix<T> convert(Arithmetic<T> ar, Matrix<?> shape, Arithmetic.Entries<BigDecimal> entry) {
        return ar.matrix(shape.rows(), shape.columns(), (i, j) -> ar.of(Rational.of(entry.at(i, j))));
    }

    private static Matrix<Double> weights(Matrix<Double> values, Matrix<Double> units) {
        Matrix<Double> diagonal = values.diagonal().abs();
        double median = Entry.values(diagonal).sorted().toArray()[values.rows() / 2];
        double floor = NEGLIGIBLE * (median > 0 ? median : values.maxAbs() > 0 ? values.maxAbs() : 1);
        IntToDoubleFunction least =
                i -> Math.max(Math.max(1 / LARGEST, floor), Math.min(median, 1000 * units.get(i, i)));
        return Entry.map(diagonal, at -> 1 / Math.sqrt(Math.max(at.in(diagonal), least.applyAsDouble(at.row()))));
    }

    /** This matrix, which must be in the file's order, in our order. */
    public SubmittedMatrix in(DofOrder supposed) {
        Matrix<Double> moved = name.hasDofs() ? weights.selectRows(supposed.rows()) : weights;
        Matrix<Double> movedUnits = supposed.toOurs(name, units).abs();
        return new SubmittedMatrix(name, printed, supposed, supposed.toOurs(name, values), movedUnits, moved, listed);
    }

    SubmittedMatrix asSingle() {
        return new SubmittedMatrix(name, printed.asSingle(), order, values, units, weights, listed);
    }

    /** For the stiffness or the mass, which of the two it is. */
    public MatrixKind kind() {
        return name == Stage.MASS ? MatrixKind.MASS : MatrixKind.STIFFNESS;
    }

    public int size() {
        return values.rows();
    }

    /** The entries with as many of their digits as the arithmetic holds. */
    public <T> Matrix<T> matrix(Arithmetic<T> ar) {
        return order.toOurs(name, ar.convert(listed.apply(ar)));
    }

    /** The magnitude of the largest entry, or 1 if all are zero. */
    public double largest() {
        return values.maxAbs() > 0 ? values.maxAbs() : 1;
    }

    /** A matrix in our order, with each entry divided by s_i s_j. */
    public Matrix<Double> scaled(Matrix<Double> matrix) {
        return matrix.scaleRows(weights).scaleColumns(weights);
    }

    /** Whether it is a mass matrix with no entry off the diagonal. */
    public boolean isLumped() {
        return name == Stage.MASS && Entry.of(values).allMatch(at -> at.row() == at.column() || at.in(values) == 0);
    }
}
