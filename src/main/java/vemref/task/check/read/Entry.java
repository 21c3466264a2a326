package vemref.task.check.read;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.number.Matrix;

/** A position in a matrix. */
public record Entry(int row, int column) {
    /** So many entries change when one pair of degrees of freedom is coupled wrongly. */
    public static final int FEW = 4;

    /** All the positions in a matrix, row by row. */
    public static Stream<Entry> of(Matrix<?> matrix) {
        int columns = matrix.columns();
        return IntStream.range(0, matrix.rows() * columns).mapToObj(at -> new Entry(at / columns, at % columns));
    }

    /** The positions at which a difference exceeds its tolerance, or is not a number. The largest ratio comes first. */
    public static List<Entry> beyond(Matrix<Double> difference, Matrix<Double> tolerance) {
        var entries = new ArrayList<>(outside(difference, tolerance));
        entries.sort(Comparator.comparingDouble(entry -> -Math.abs(entry.in(difference)) / entry.in(tolerance)));
        return entries;
    }

    /** The same positions, row by row. */
    public static List<Entry> outside(Matrix<Double> difference, Matrix<Double> tolerance) {
        Matrix<Double> excess = difference.abs().minus(tolerance);
        return of(excess).filter(entry -> !(entry.in(excess) <= 0)).toList();
    }

    public double in(Matrix<Double> matrix) {
        return matrix.get(row, column);
    }

    /** The entries of a matrix, row by row. */
    public static DoubleStream values(Matrix<Double> matrix) {
        return of(matrix).mapToDouble(at -> at.in(matrix));
    }

    /** The matrix of the same shape with the given entries. */
    public static Matrix<Double> map(Matrix<Double> shape, ToDoubleFunction<Entry> entry) {
        return doubles().matrix(shape.rows(), shape.columns(), (i, j) -> entry.applyAsDouble(new Entry(i, j)));
    }
}
