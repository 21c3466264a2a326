package vemref.element;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.polynomial.Basis;
import vemref.polynomial.Polytope;
import vemref.polynomial.Quadrature;
import vemref.polynomial.Rules;

/**
 * The space on an edge, which is P_k itself. It is computed once on [0, 1] and then moved to each edge. Its degrees of
 * freedom are the values at the start and at the end, then the k − 1 inner ones.
 */
final class Edge<T> {
    private final Arithmetic<T> ar;
    private final Method method;
    private final Rules<T> rules;
    private final Polynomials<T> polynomials;
    private final Map<Integer, Functionals<T>> innerDofs = new ConcurrentHashMap<>();
    private final Map<Integer, Functionals<T>> means = new ConcurrentHashMap<>();

    Edge(Arithmetic<T> ar, Method method, Rules<T> rules) {
        this.ar = ar;
        this.method = method;
        this.rules = rules;
        this.polynomials = new Polynomials<>(method, Polytope.unitInterval(ar, rules));
    }

    /** The inner degrees of freedom of the edge whose start and end are the two rows given. */
    Functionals<T> innerDofs(Matrix<T> ends, int ruleDegree) {
        return innerDofs
                .computeIfAbsent(ruleDegree, degree -> unitDofs(degree).moved(this::barycentric))
                .moved(points -> points.times(ends));
    }

    /** The functionals q ↦ (1/|e|) ∫_e q φ, for the k + 1 basis functions φ of the edge. */
    Functionals<T> means(Matrix<T> ends, int ruleDegree) {
        return means.computeIfAbsent(ruleDegree, degree -> unitMeans(degree).moved(this::barycentric))
                .moved(points -> points.times(ends));
    }

    private Functionals<T> unitDofs(int ruleDegree) {
        return switch (method.get(Option.EDGE_DOFS)) {
            case LOBATTO -> Functionals.valuesAt(rules.lobattoNodes(method.degree()));
            case MOMENTS -> polynomials.moments(ruleDegree);
        };
    }

    private Functionals<T> unitMeans(int ruleDegree) {
        Basis<T> p = polynomials.basis(method.get(Option.WORKING_BASIS));
        var dofs = List.of(Functionals.valuesAt(polynomials.piece().vertices()), unitDofs(2 * method.degree()));
        Matrix<T> D = Matrix.stack(Functionals.applyAll(dofs, p::at));
        Quadrature<T> rule = polynomials.piece().rule(ruleDegree);
        // φ = p D⁻¹.
        Matrix<T> phi = p.at(rule.points()).times(D.solve(ar.identity(D.rows())));
        return new Functionals<>(rule.points(), phi.scaleRows(rule.weights()));
    }

    private Matrix<T> barycentric(Matrix<T> t) {
        return ar.matrix(t.rows(), 2, (i, end) -> end == 0 ? ar.subtract(ar.one(), t.get(i, 0)) : t.get(i, 0));
    }
}
