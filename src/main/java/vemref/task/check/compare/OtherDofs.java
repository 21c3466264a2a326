package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.element.Dof;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Polytope;
import vemref.polynomial.Rules;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.Entry;

/**
 * Tests a stiffness or mass matrix M under cell moments that are not known, and under other nodes on the edges. The rows
 * of M D = C D that belong to the boundary do not depend on the choice of the moments, and are linear equations for the
 * moments' rows of D. If they have a solution, the degrees of freedom on the boundary are as supposed, and Dᵀ M D must be
 * exact with that D.
 *
 * @param name the degrees of freedom with which the boundary's rows are exact
 * @param exact whether Dᵀ M D is exact too
 */
public record OtherDofs(String name, boolean exact) {
    /** The nodes are doubles, and interpolating between them costs a few digits. */
    private static final double NODE_ERROR = 1e-11;

    /** The first choice under which the boundary's rows are exact, if there is one. */
    public static <T> Optional<OtherDofs> of(FormComparison<T> comparison) {
        Model<T> model = comparison.model();
        Arithmetic<T> ar = comparison.matrix().arithmetic();
        int k = model.method().degree();
        Map<String, Matrix<T>> changes = new LinkedHashMap<>(
                Map.of("other cell moments", ar.identity(model.space().size())));
        if (k >= 3 && Dof.onEdges(model.method()) == Dof.Kind.EDGE_VALUE) {
            var interval = Polytope.unitInterval(doubles(), new Rules<>(doubles()));
            Matrix<Double> gauss = interval.rule(2 * k - 3).points();
            IntToDoubleFunction chebyshev = j -> (1 - Math.cos(Math.PI * (j - 0.5) / (k - 1))) / 2;
            IntToDoubleFunction lobatto = j -> (1 - Math.cos(Math.PI * j / k)) / 2;
            changes.put("equispaced nodes on the edges", fromNodes(model, j -> (double) j / k));
            changes.put("Gauss nodes on the edges", fromNodes(model, j -> gauss.get(j - 1, 0)));
            changes.put("Chebyshev-Lobatto nodes on the edges", fromNodes(model, lobatto));
            changes.put("Chebyshev nodes on the edges", fromNodes(model, chebyshev));
        }
        return changes.entrySet().stream()
                .flatMap(change -> test(comparison, change.getKey(), change.getValue()).stream())
                .findFirst();
    }

    /** Lagrange interpolation on each edge, from its ends and the inner nodes 1 to k − 1 to our nodes. */
    private static <T> Matrix<T> fromNodes(Model<T> model, IntToDoubleFunction inner) {
        int k = model.method().degree();
        double[] nodes = IntStream.rangeClosed(0, k)
                .mapToDouble(j -> j == 0 ? 0 : j == k ? 1 : inner.applyAsDouble(j))
                .toArray();
        Matrix<Double> lobatto = new Rules<>(doubles()).lobattoNodes(k);
        List<Dof> dofs = model.dofs();
        Matrix<Double> toOurs = doubles().identity(dofs.size());
        for (int i = 0; i < dofs.size(); i++) {
            Dof dof = dofs.get(i);
            for (int a = 0; dof.kind() == Dof.Kind.EDGE_VALUE && a <= k; a++) {
                double lagrange = 1;
                for (int b = 0; b <= k; b++) {
                    lagrange *= b == a ? 1 : (lobatto.get(dof.index(), 0) - nodes[b]) / (nodes[a] - nodes[b]);
                }
                toOurs.set(i, a % k == 0 ? dof.vertices().get(a / k) : i - dof.index() + a - 1, lagrange);
            }
        }
        return model.space().D().arithmetic().convert(toOurs);
    }

    /** Supposes that our degrees of freedom on the boundary are the given matrix times theirs. */
    private static <T> Optional<OtherDofs> test(FormComparison<T> comparison, String name, Matrix<T> toOurs) {
        Matrix<T> M = comparison.matrix();
        int size = M.rows();
        int outer = comparison.model().onBoundary();
        Matrix<T> ours = comparison.model().space().D();
        Matrix<T> image = comparison.consistency().times(ours);
        Matrix<T> exact = toOurs.transposeTimes(image).rows(0, outer);
        Matrix<T> D = toOurs.solve(ours);
        Matrix<T> coupling = M.block(0, outer, outer, size);
        Matrix<T> inverse;
        try {
            inverse = coupling.transposeTimes(coupling).solve(coupling.transpose());
        } catch (ComputationException singular) {
            return Optional.empty();
        }
        Matrix<T> rest = exact.minus(M.block(0, outer, 0, outer).times(D.rows(0, outer)));
        D.setBlock(outer, 0, inverse.times(rest));

        Matrix<Double> sizes = doubles().convert(D).abs();
        Matrix<Double> entries = comparison.given().values().abs();
        Matrix<Double> tolerance = comparison.nearest().tolerance().entries();
        Matrix<Double> ofEntries = tolerance.plus(entries.scale(NODE_ERROR)).times(sizes);
        Matrix<Double> ofMoments = doubles().convert(inverse).abs().times(ofEntries.rows(0, outer));
        Matrix<Double> allowed = ofEntries.plus(entries.columns(outer, size).times(ofMoments));
        Matrix<Double> ofRows = doubles().convert(M.rows(0, outer).times(D).minus(exact));
        Matrix<Double> ofPairs = doubles().convert(D.transposeTimes(M.times(D)).minus(ours.transposeTimes(image)));
        Matrix<Double> allowedInPairs =
                sizes.transposeTimes(allowed).symmetricPart().scale(2.0);
        var found = new OtherDofs(name, Entry.outside(ofPairs, allowedInPairs).isEmpty());
        return Entry.outside(ofRows, allowed.rows(0, outer)).isEmpty() ? Optional.of(found) : Optional.empty();
    }
}
