package vemref.task.certify.order;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** The Dirichlet eigenfunction 2 sin(nπx) sin(mπy) of the unit square, whose L² norm is 1. */
public record SquareMode(int n, int m) {
    /** So many of them, by ascending eigenvalue. */
    public static List<SquareMode> lowest(int count) {
        return IntStream.range(0, count * count)
                .mapToObj(i -> new SquareMode(1 + i / count, 1 + i % count))
                .sorted(Comparator.comparingInt(SquareMode::level))
                .limit(count)
                .toList();
    }

    /** The eigenvalue over π². */
    public int level() {
        return n * n + m * m;
    }

    /**
     * The modes at the points, a column for each.
     *
     * @param axis of the derivative, or −1 for the values
     */
    public static <T> Matrix<T> at(List<SquareMode> modes, Matrix<T> points, int axis) {
        Arithmetic<T> ar = points.arithmetic();
        int highest =
                modes.stream().mapToInt(mode -> Math.max(mode.n, mode.m)).max().orElseThrow();
        Matrix<T> x = factors(points.column(0), highest, axis == 0);
        Matrix<T> y = factors(points.column(1), highest, axis == 1);
        return ar.matrix(
                points.rows(),
                modes.size(),
                (i, j) -> ar.scalb(ar.multiply(x.get(i, modes.get(j).n - 1), y.get(i, modes.get(j).m - 1)), 1));
    }

    /** sin(jπt) or its derivative, for j = 1 to the highest. */
    private static <T> Matrix<T> factors(Matrix<T> t, int highest, boolean derivative) {
        Arithmetic<T> ar = t.arithmetic();
        return ar.matrix(t.rows(), highest, (i, j) -> {
            T frequency = ar.multiply(ar.of(j + 1L), ar.pi());
            T angle = ar.multiply(frequency, t.get(i, 0));
            return derivative ? ar.multiply(frequency, ar.cos(angle)) : ar.sin(angle);
        });
    }
}
