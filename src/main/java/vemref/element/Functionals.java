package vemref.element;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import vemref.number.Matrix;

/**
 * Linear functionals, each a weighted sum of a function's values.
 *
 * @param points one in each row
 * @param weights a row for each point, a column for each functional
 */
public record Functionals<T>(Matrix<T> points, Matrix<T> weights) {
    /** The values at the points themselves. */
    static <T> Functionals<T> valuesAt(Matrix<T> points) {
        return new Functionals<>(points, points.arithmetic().identity(points.rows()));
    }

    /** Applies each group to the functions f, which are evaluated once, on all points together. */
    static <T> List<Matrix<T>> applyAll(List<Functionals<T>> groups, UnaryOperator<Matrix<T>> f) {
        var points = new ArrayList<Matrix<T>>(groups.size());
        groups.forEach(group -> points.add(group.points));
        Matrix<T> values = f.apply(Matrix.stack(points));
        var results = new ArrayList<Matrix<T>>(groups.size());
        int row = 0;
        for (Functionals<T> group : groups) {
            results.add(group.apply(values.rows(row, row + group.points.rows())));
            row += group.points.rows();
        }
        return results;
    }

    /** A row for each functional, a column for each of the functions with these values at the points. */
    public Matrix<T> apply(Matrix<T> values) {
        return weights.transposeTimes(values);
    }

    /** The same functionals, with their points mapped to other coordinates. */
    Functionals<T> moved(UnaryOperator<Matrix<T>> map) {
        return new Functionals<>(map.apply(points), weights);
    }
}
