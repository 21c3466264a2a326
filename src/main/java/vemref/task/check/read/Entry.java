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

/** A position in a matrix, and operations entry by entry. */
public record Entry(int row, int column) {
    /** So many entries change when one pair of degrees of freedom is coupled wrongly. */
    public static final int FEW = 4;

    /** All the positions in a matrix, row by row. */
    public static Stream<Entry> of(Matrix<?> matrix) {
        int columns = matrix.columns();
        return IntStream.range(0, matrix.rows() * columns).mapToObj(at -> new Entry(at / columns, at % columns));
    }

    /** The positions at which a difference exceeds its tolerance, or is not a number. */
    public static List<Entry> outside(Matrix<Double> difference, Matrix<Double> tolerance) {
        Matrix<Double> excess = difference.abs().minus(tolerance);
        return of(excess).filter(entry -> !(entry.in(excess) <= 0)).toList();
    }

    /** The same positions, with the largest ratio first. */
    public static List<Entry> beyond(Matrix<Double> difference, Matrix<Double> tolerance) {
        var entries = new ArrayList<>(outside(difference, tolerance));
        entries.sort(bySizeIn(ratios(difference, tolerance)).reversed());
        return entries;
    }

    public static Comparator<Entry> bySizeIn(Matrix<Double> matrix) {
        return Comparator.comparingDouble(at -> Math.abs(at.in(matrix)));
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

    public static Matrix<Double> inverses(Matrix<Double> matrix) {
        return map(matrix, at -> 1 / at.in(matrix));
    }

    public static Matrix<Double> ratios(Matrix<Double> above, Matrix<Double> below) {
        return map(above, at -> at.in(above) / at.in(below));
    }

    /** A matrix less its component along another. */
    public static Matrix<Double> without(Matrix<Double> matrix, Matrix<Double> direction) {
        double square = direction.columnDots(direction).sum();
        double along = direction.columnDots(matrix).sum();
        return square > 0 ? matrix.minus(direction.scale(along / square)) : matrix;
    }
}
