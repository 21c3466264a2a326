package vemref.polynomial;

import java.util.ArrayList;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * An edge, a polygon or a polyhedron ω in coordinates of its own dimension, as a sum of signed simplices. The signs
 * make its rules exact on any shape, star-shaped or not.
 */
public final class Polytope<T> {
    private final Arithmetic<T> ar;
    private final Rules<T> rules;
    private final Matrix<T> vertices;
    private final List<Matrix<T>> simplices;
    private final List<T> determinants = new ArrayList<>();

    /**
     * Makes the piece.
     *
     * @param vertices one in each row
     * @param simplices each with its d + 1 corners as rows
     */
    public Polytope(Rules<T> rules, Matrix<T> vertices, List<Matrix<T>> simplices) {
        this.ar = vertices.arithmetic();
        this.rules = rules;
        this.vertices = vertices;
        this.simplices = simplices;
        for (Matrix<T> simplex : simplices) {
            determinants.add(Geometry.determinant(simplex));
        }
    }

    /** The edge [0, 1]. */
    public static <T> Polytope<T> unitInterval(Arithmetic<T> ar, Rules<T> rules) {
        Matrix<T> ends = ar.column(List.of(ar.zero(), ar.one()));
        return new Polytope<>(rules, ends, List.of(ends));
    }

    public int dimension() {
        return vertices.columns();
    }

    public Matrix<T> vertices() {
        return vertices;
    }

    /** A rule that is exact up to the given degree. */
    public Quadrature<T> rule(int degree) {
        Quadrature<T> reference = rules.simplex(dimension(), degree);
        int size = reference.weights().rows();
        Matrix<T> points = ar.zeros(size * simplices.size(), dimension());
        for (int i = 0; i < simplices.size(); i++) {
            points.setBlock(i * size, 0, reference.points().times(simplices.get(i)));
        }
        Matrix<T> weights = ar.column(determinants).timesTranspose(reference.weights());
        return new Quadrature<>(points, weights.reshape(points.rows(), 1));
    }

    /** The rule on [0, 1] that is exact up to the given degree. */
    public Quadrature<T> edgeRule(int degree) {
        return unitInterval(ar, rules).rule(degree);
    }

    /** Whether a point, a row, lies in ω or within 1e-9 of a simplex's height from it. */
    public boolean contains(Matrix<T> point) {
        int covers = 0;
        for (int i = 0; i < simplices.size(); i++) {
            int sign = ar.signum(determinants.get(i));
            boolean inside = sign != 0;
            for (int corner = 0; inside && corner <= dimension(); corner++) {
                Matrix<T> moved = simplices.get(i).copy();
                moved.setBlock(corner, 0, point);
                // The boundary of a simplex that is taken away is left in.
                inside = ar.toDouble(ar.divide(Geometry.determinant(moved), determinants.get(i))) > -1e-9 * sign;
            }
            covers += inside ? sign : 0;
        }
        return covers > 0;
    }

    /** |ω|. */
    public T measure() {
        return ar.multiply(
                ar.column(determinants).sum(),
                rules.simplex(dimension(), 0).weights().get(0, 0));
    }

    /** |ω|^(1/d). */
    public T width() {
        return ar.root(measure(), dimension());
    }

    /** The greatest distance between two vertices. */
    public T diameter() {
        T greatest = ar.zero();
        for (int i = 0; i < vertices.rows(); i++) {
            for (int j = 0; j < i; j++) {
                greatest =
                        ar.max(greatest, vertices.row(i).minus(vertices.row(j)).norm());
            }
        }
        return greatest;
    }

    /** The centre of mass, as a row. */
    public Matrix<T> centroid() {
        Quadrature<T> mean = rule(1).averaging();
        return mean.integrate(mean.points());
    }
}
