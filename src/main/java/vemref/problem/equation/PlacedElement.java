package vemref.problem.equation;

import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import vemref.base.InputException;
import vemref.element.Element;
import vemref.element.Facet;
import vemref.element.Functionals;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.polynomial.Quadrature;

/**
 * An element together with the position of its cell, so that data can be evaluated on it. The data need to be defined only inside
 * the cell. On its boundary they take their limit from inside.
 *
 * @param toMesh maps points from the element's coordinates to the mesh's
 * @param ruleDegree the degree of the rule for data
 */
public record PlacedElement<T>(Element<T> element, UnaryOperator<Matrix<T>> toMesh, int ruleDegree) {
    /** A change between a point and its neighbour inside is a jump if it is this many times the next change. */
    private static final int JUMP = 1000;

    /** The rule for data, in the element's coordinates. An enlarged gradient raises its degree by 2ℓ. */
    public Quadrature<T> rule() {
        return element.space().polytope().rule(ruleDegree + 2 * element.enlargement());
    }

    /** The columns ∫_f g φᵢ over one facet, where g takes points of the element. */
    public Matrix<T> overFacet(int index, UnaryOperator<Matrix<T>> g) {
        Facet<T> facet = element.space().facets().get(index);
        Functionals<T> means = facet.means().apply(ruleDegree);
        Matrix<T> own = means.apply(g.apply(means.points())).scale(facet.measure());
        Matrix<T> integrals = own.arithmetic().zeros(element.space().size(), own.columns());
        integrals.addToRows(facet.dofs(), own);
        return integrals;
    }

    /**
     * Evaluates functions of the mesh's coordinates at points of the element's boundary. Where a function jumps or has no value, as
     * on a slit, its limit is extrapolated from two points at the distances δ = √ε and 2δ inside, with an error of the order ε.
     */
    public UnaryOperator<Matrix<T>> fromInside(UnaryOperator<Matrix<T>> f) {
        Arithmetic<T> ar = element.arithmetic();
        return points -> {
            Matrix<T> inward = inward(points, element.space().polytope().rule(2));
            Matrix<T> step = inward.scale(ar.sqrt(ar.epsilon()));
            Matrix<T> near = f.apply(toMesh.apply(points.plus(step)));
            Matrix<T> change =
                    f.apply(toMesh.apply(points.plus(step).plus(step))).minus(near);
            Matrix<T> values = near.minus(change);
            for (int i = 0; i < points.rows(); i++) {
                T allowed = ar.multiply(ar.of(JUMP), change.row(i).maxAbs());
                try {
                    Matrix<T> there = f.apply(toMesh.apply(points.row(i)));
                    if (ar.compare(there.minus(near.row(i)).maxAbs(), allowed) <= 0) {
                        values.setBlock(i, 0, there);
                    }
                } catch (InputException undefined) {
                    // A function that still changes this close to the point has no limit there.
                    T size = f.apply(toMesh.apply(points.row(i).plus(inward.row(i))))
                            .maxAbs();
                    if (ar.compare(allowed, ar.max(size, near.row(i).maxAbs())) > 0) {
                        throw undefined;
                    }
                }
            }
            return values;
        };
    }

    /** Points of the mesh just inside the vertices, where a rule has none, for checking the sign of a coefficient. */
    Matrix<T> probes(Quadrature<T> rule) {
        Matrix<T> vertices = element.space().polytope().vertices();
        return toMesh.apply(
                vertices.plus(inward(vertices, rule).scale(element.arithmetic().ratio(1, 64))));
    }

    /** The text of a point, which is given as a row, for a message. */
    static <T> String describe(Matrix<T> point) {
        var text = new StringJoiner(", ", "(", ")");
        for (int axis = 0; axis < point.columns(); axis++) {
            text.add(Float.toString((float) point.arithmetic().toDouble(point.get(0, axis))));
        }
        return text.toString();
    }

    /** The vectors from each point to the nearest point of a rule. They point into the cell. */
    private static <T> Matrix<T> inward(Matrix<T> points, Quadrature<T> rule) {
        Arithmetic<T> ar = points.arithmetic();
        Matrix<Double> from = Arithmetics.libraryDoubles().convert(points);
        Matrix<Double> to = Arithmetics.libraryDoubles().convert(rule.points());
        int[] nearest = new int[points.rows()];
        for (int i = 0; i < nearest.length; i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < rule.points().rows(); j++) {
                double distance = 0;
                for (int axis = 0; axis < points.columns(); axis++) {
                    double offset = to.get(j, axis) - from.get(i, axis);
                    distance += offset * offset;
                }
                if (distance < least && ar.signum(rule.weights().get(j, 0)) > 0) {
                    least = distance;
                    nearest[i] = j;
                }
            }
        }
        return rule.points().selectRows(nearest).minus(points);
    }
}
