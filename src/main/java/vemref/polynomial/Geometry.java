package vemref.polynomial;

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

    /** u × v. */
    public static <T> Matrix<T> cross(Matrix<T> u, Matrix<T> v) {
        return u.arithmetic().matrix(1, 3, (row, axis) -> minor(u, v, (axis + 1) % 3, (axis + 2) % 3));
    }

    /** d! times the signed measure of the simplex with these d + 1 corners. */
    public static <T> T determinant(Matrix<T> corners) {
        Matrix<T> first = corners.row(0);
        Matrix<T> u = corners.row(1).minus(first);
        if (corners.columns() == 1) {
            return u.get(0, 0);
        }
        Matrix<T> v = corners.row(2).minus(first);
        if (corners.columns() == 2) {
            return minor(u, v, 0, 1);
        }
        return cross(u, v).timesTranspose(corners.row(3).minus(first)).get(0, 0);
    }

    private static <T> T minor(Matrix<T> u, Matrix<T> v, int i, int j) {
        Arithmetic<T> ar = u.arithmetic();
        return ar.subtract(ar.multiply(u.get(0, i), v.get(0, j)), ar.multiply(u.get(0, j), v.get(0, i)));
    }
}
