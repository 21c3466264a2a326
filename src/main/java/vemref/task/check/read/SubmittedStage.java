package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntUnaryOperator;
import vemref.task.oracle.LocalMatrix;

/** One of the other code's intermediate matrices, carried over to the cell of unit size, in the file's order. */
public final class SubmittedStage {
    private final LocalMatrix name;
    private final PrintedPrecision printed;
    private final double[][] values;
    private final double[][] units;

    /** The matrix with row i times 10^shift(i). */
    SubmittedStage(LocalMatrix name, List<List<BigDecimal>> rows, IntUnaryOperator shift) {
        this.name = name;
        this.printed = PrintedPrecision.of(rows.stream().flatMap(List::stream).toList());
        int columns = rows.get(0).size();
        this.values = DoubleArrays.of(
                rows.size(),
                columns,
                (i, j) -> rows.get(i)
                        .get(j)
                        .scaleByPowerOfTen(shift.applyAsInt(i))
                        .doubleValue());
        this.units = DoubleArrays.of(
                rows.size(),
                columns,
                (i, j) -> printed.shifted(shift.applyAsInt(i))
                        .unit(rows.get(i).get(j).scaleByPowerOfTen(shift.applyAsInt(i))));
        SubmittedMatrix.requireRange(name.field(), DoubleArrays.maxAbs(values));
    }

    public LocalMatrix name() {
        return name;
    }

    public PrintedPrecision printed() {
        return printed;
    }

    /** Whether its rows or its columns stand for degrees of freedom. */
    public boolean hasDofs() {
        return name.rows() != name.columns();
    }

    /** The entry that is ours at (i, j), supposing that the file has the given order. */
    public double get(DofOrder order, int i, int j) {
        if (!hasDofs()) {
            return values[i][j];
        }
        return name.rows() == LocalMatrix.Axis.DOFS
                ? order.sign(i) * values[order.row(i)][j]
                : order.sign(j) * values[i][order.row(j)];
    }

    /** One unit in the last printed place of that entry. */
    public double unit(DofOrder order, int i, int j) {
        return units[name.rows() == LocalMatrix.Axis.DOFS ? order.row(i) : i][
                name.columns() == LocalMatrix.Axis.DOFS ? order.row(j) : j];
    }

    public int rows() {
        return values.length;
    }

    public int columns() {
        return values[0].length;
    }
}
