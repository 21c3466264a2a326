package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import vemref.base.ComputationException;
import vemref.element.Dof;
import vemref.number.Matrix;
import vemref.polynomial.Polytope;
import vemref.polynomial.Rules;
import vemref.task.check.read.Entry;
import vemref.task.check.search.FormComparison;
import vemref.task.check.search.Model;

/**
 * Solves M D = C D for the D of a code that gives none. The rows of the boundary do not depend on the choice of the cell's
 * moments, and are linear equations for the moments' rows of D. If they have a solution, the degrees of freedom on the
 * boundary are as supposed, and Dᵀ M D must be exact with that D.
 *
 * @param name the degrees of freedom with which the boundary's rows are exact
 * @param exact whether Dᵀ M D is exact too
 */
record OtherDofs(String name, boolean exact) {
    /** The nodes are doubles, and interpolating between them costs a few digits. */
    private static final double NODE_ERROR = 1e-11;

    /** The first of the usual nodes on the edges under which the boundary's rows are exact, if there are any. */
    static Optional<OtherDofs> of(FormComparison<?> form) {
        int k = form.model().method.degree();
        var rules = new Rules<>(doubles());
        Map<String, IntToDoubleFunction> nodes = new LinkedHashMap<>();
        nodes.put("other cell moments", j -> rules.lobattoNodes(k).get(j - 1, 0));
        if (k >= 3 && Dof.onEdges(form.model().method) == Dof.Kind.EDGE_VALUE) {
            Matrix<Double> gauss =
                    Polytope.unitInterval(doubles(), rules).rule(2 * k - 3).points();
            nodes.put("equispaced nodes on the edges", j -> (double) j / k);
            nodes.put("Gauss nodes on the edges", j -> gauss.get(j - 1, 0));
            nodes.put("Chebyshev-Lobatto nodes on the edges", j -> (1 - Math.cos(Math.PI * j / k)) / 2);
            nodes.put("Chebyshev nodes on the edges", j -> (1 - Math.cos(Math.PI * (j - 0.5) / (k - 1))) / 2);
        }
        return nodes.entrySet().stream()
                .flatMap(each -> test(form, each.getKey(), fromNodes(form.model(), each.getValue())).stream())
                .findFirst();
    }

    /** Lagrange interpolation on each edge, from its ends and the inner nodes 1 to k − 1 to our nodes. */
    private static Matrix<Double> fromNodes(Model<?> model, IntToDoubleFunction inner) {
        int k = model.method.degree();
        double[] nodes = new double[k + 1];
        Arrays.setAll(nodes, j -> j % k == 0 ? Math.signum(j) : inner.applyAsDouble(j));
        Matrix<Double> lobatto = new Rules<>(doubles()).lobattoNodes(k);
        Matrix<Double> toOurs = doubles().identity(model.dofs.size());
        for (int i = 0; i < model.dofs.size(); i++) {
            Dof dof = model.dofs.get(i);
            for (int a = 0; dof.kind() == Dof.Kind.EDGE_VALUE && a <= k; a++) {
                double lagrange = 1;
                for (int b = 0; b <= k; b++) {
                    lagrange *= b == a ? 1 : (lobatto.get(dof.index(), 0) - nodes[b]) / (nodes[a] - nodes[b]);
                }
                toOurs.set(i, a % k == 0 ? dof.vertices().get(a / k) : i - dof.index() + a - 1, lagrange);
            }
        }
        return toOurs;
    }

    /** Supposes that our degrees of freedom on the boundary are the given matrix times theirs. */
    private static <T> Optional<OtherDofs> test(FormComparison<T> form, String name, Matrix<Double> change) {
        Matrix<T> M = form.matrix();
        int size = M.rows();
        int outer = form.model().onBoundary;
        Matrix<T> toOurs = M.arithmetic().convert(change);
        Matrix<T> ours = form.model().space.D();
        Matrix<T> image = form.consistency().times(ours);
        Matrix<T> exact = toOurs.transposeTimes(image).rows(0, outer);
        Matrix<T> D = toOurs.solve(ours);
        Matrix<T> coupling = M.block(0, outer, outer, size);
        Matrix<T> inverse;
        try {
            inverse = coupling.transposeTimes(coupling).solve(coupling.transpose());
        } catch (ComputationException singular) {
            return Optional.empty();
        }
        D.setBlock(
                outer, 0, inverse.times(exact.minus(M.block(0, outer, 0, outer).times(D.rows(0, outer)))));
        Matrix<Double> sizes = doubles().convert(D).abs();
        Matrix<Double> entries = form.given().values().abs();
        Matrix<Double> tolerance = form.nearest().comparison().tolerance();
        Matrix<Double> ofEntries = tolerance.plus(entries.scale(NODE_ERROR)).times(sizes);
        Matrix<Double> ofMoments = doubles().convert(inverse).abs().times(ofEntries.rows(0, outer));
        Matrix<Double> allowed = ofEntries.plus(entries.columns(outer, size).times(ofMoments));
        Matrix<Double> ofRows = doubles().convert(M.rows(0, outer).times(D).minus(exact));
        Matrix<Double> ofPairs = doubles().convert(D.transposeTimes(M.times(D)).minus(ours.transposeTimes(image)));
        Matrix<Double> inPairs = sizes.transposeTimes(allowed);
        var found = new OtherDofs(
                name, Entry.outside(ofPairs, inPairs.plus(inPairs.transpose())).isEmpty());
        return Entry.outside(ofRows, allowed.rows(0, outer)).isEmpty() ? Optional.of(found) : Optional.empty();
    }
}
