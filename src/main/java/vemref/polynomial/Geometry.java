package vemref.polynomial;

import java.util.List;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** Vector algebra on points, which are the rows of a matrix. */
public final class Geometry {
    private Geometry() {}

    /** The average of the points. */
    public static <T> Matrix<T> average(Matrix<T> points) {
        Arithmetic<T> ar = points.arithmetic();
        return ar.ones(1, points.rows()).times(points).scale(ar.ratio(1, points.rows()));
    }

    /** The points, each moved by the given row. */
    public static <T> Matrix<T> translate(Matrix<T> points, Matrix<T> by) {
        return points.plus(by.selectRows(new int[points.rows()]));
    }

    /** The points as seen from the given origin. */
    public static <T> Matrix<T> relativeTo(Matrix<T> points, Matrix<T> origin) {
        return points.minus(origin.selectRows(new int[points.rows()]));
    }

    /** u / |u|. */
    public static <T> Matrix<T> unit(Matrix<T> u) {
        Arithmetic<T> ar = u.arithmetic();
        return u.scale(ar.divide(ar.one(), u.norm()));
    }

    /** Σ_a u_a F_a, for a row u and the components F_a of vector fields. */
    public static <T> Matrix<T> along(Matrix<T> u, List<Matrix<T>> components) {
        Matrix<T> sum = components.get(0).scale(u.get(0, 0));
        for (int a = 1; a < components.size(); a++) {
            sum = sum.plus(components.get(a).scale(u.get(0, a)));
        }
        return sum;
    }

    /** u × v. */
    public static <T> Matrix<T> cross(Matrix<T> u, Matrix<T> v) {
        return u.arithmetic().matrix(1, 3, (row, axis) -> minor(u, v, (axis + 1) % 3, (axis + 2) % 3));
    }

    /** d! times the signed measure of the simplex with these d + 1 corners. */
    public static <T> T determinant(Matrix<T> corners) {
        int d = corners.columns();
        Arithmetic<T> ar = corners.arithmetic();
        IntFunction<Matrix<T>> edge =
                i -> ar.matrix(1, d, (row, axis) -> ar.subtract(corners.get(i, axis), corners.get(0, axis)));
        return switch (d) {
            case 1 -> edge.apply(1).get(0, 0);
            case 2 -> minor(edge.apply(1), edge.apply(2), 0, 1);
            default ->
                cross(edge.apply(1), edge.apply(2))
                        .timesTranspose(edge.apply(3))
                        .get(0, 0);
        };
    }

    private static <T> T minor(Matrix<T> u, Matrix<T> v, int i, int j) {
        Arithmetic<T> ar = u.arithmetic();
        return ar.subtract(ar.multiply(u.get(0, i), v.get(0, j)), ar.multiply(u.get(0, j), v.get(0, i)));
    }
}
