package vemref.element;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Polytope;
import vemref.polynomial.Quadrature;
import vemref.polynomial.Rules;

/**
 * The polynomials on an edge, computed once on [0, 1] and then moved to each edge. In the conforming space they have the
 * degree k, and their degrees of freedom are the values at the start and at the end, then the k − 1 inner ones. In the
 * others they have the degree k − 1, and k moments.
 */
final class Edge<T> {
    /** The basis functions φ at the points of a rule, and the functionals q ↦ ∫ q φ in barycentric coordinates. */
    private record Trace<T>(Matrix<T> values, Functionals<T> means) {}

    private final Arithmetic<T> ar;
    private final Method method;
    private final Rules<T> rules;
    private final Polynomials<T> polynomials;
    private final Map<Integer, Functionals<T>> innerDofs = new ConcurrentHashMap<>();
    private final Map<Integer, Trace<T>> traces = new ConcurrentHashMap<>();

    Edge(Arithmetic<T> ar, Method method, Rules<T> rules) {
        this.ar = ar;
        this.method = method;
        this.rules = rules;
        this.polynomials = new Polynomials<>(method, Polytope.unitInterval(ar, rules), Layout.facetDegree(method));
    }

    /** The inner degrees of freedom of the edge whose start and end are the two rows given. */
    Functionals<T> innerDofs(Matrix<T> ends, int ruleDegree) {
        return innerDofs
                .computeIfAbsent(ruleDegree, degree -> unitDofs(degree).moved(this::barycentric))
                .moved(points -> points.times(ends));
    }

    /** The edge as a facet of a polygon. */
    Facet<T> facet(int[] dofs, Matrix<T> area, Matrix<T> ends) {
        return new Facet<>(
                dofs,
                area,
                degree -> trace(degree).means.moved(points -> points.times(ends)),
                degree -> trace(degree).values);
    }

    private Functionals<T> unitDofs(int ruleDegree) {
        return Dof.onEdges(method) == Dof.Kind.EDGE_VALUE
                ? Functionals.valuesAt(rules.lobattoNodes(method.degree()))
                : polynomials.moments(ruleDegree);
    }

    private Trace<T> trace(int ruleDegree) {
        return traces.computeIfAbsent(ruleDegree, degree -> {
            Functionals<T> inner = unitDofs(2 * method.degree());
            Functionals<T> atEnds = Functionals.valuesAt(polynomials.polytope().vertices());
            Quadrature<T> rule = polynomials.polytope().rule(degree);
            Matrix<T> phi =
                    polynomials.dual(method.isConforming() ? List.of(atEnds, inner) : List.of(inner), rule.points());
            return new Trace<>(phi, new Functionals<>(barycentric(rule.points()), phi.scaleRows(rule.weights())));
        });
    }

    private Matrix<T> barycentric(Matrix<T> t) {
        return ar.matrix(t.rows(), 2, (i, end) -> end == 0 ? ar.subtract(ar.one(), t.get(i, 0)) : t.get(i, 0));
    }
}
