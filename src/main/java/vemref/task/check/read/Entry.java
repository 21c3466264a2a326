package vemref.task.check.read;

import java.util.Comparator;
import java.util.List;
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
        return of(difference)
                .filter(entry -> !(Math.abs(entry.in(difference)) <= entry.in(tolerance)))
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.in(difference)) / entry.in(tolerance)))
                .toList();
    }

    public double in(Matrix<Double> matrix) {
        return matrix.get(row, column);
    }
}
