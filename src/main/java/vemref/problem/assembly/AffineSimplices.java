package vemref.problem.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.polynomial.Geometry;
import vemref.problem.Problem;
import vemref.problem.equation.DiffusionTerm;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.equation.Term;

/**
 * Lets all triangles, or all tetrahedra, share the element of the unit simplex. For k = 1 their conforming space is P₁
 * and the stabilization vanishes, so an affine map x = ξ J carries the forms over: gradients are multiplied by J⁻¹, and
 * integrals by |det J|.
 */
final class AffineSimplices<T> {
    /** Meshes with fewer distinct cells gain little, and compute every element. So the tests against P₁ try the method. */
    private static final int LEAST_CLASSES = 10_000;

    private static final List<List<Integer>> TETRAHEDRON =
            List.of(List.of(0, 2, 1), List.of(0, 1, 3), List.of(0, 3, 2), List.of(1, 2, 3));

    private final Arithmetic<T> ar;
    private final Problem problem;
    private final int d;
    private final Element<T> unit;
    /** Column i is the gradient of φᵢ on the unit simplex, which is constant. */
    private final Matrix<T> gradients;

    private final Matrix<T> constant;
    private final Matrix<T> zero;
    private final Map<Key, Optional<Forms<T>>> forms = new ConcurrentHashMap<>();

    private record Key(List<Term> terms, int exponent) {}

    /** The forms on the unit simplex, where the diffusion is the weight times ∇φᵢ · ∇φⱼ. */
    private record Forms<T>(T weight, Optional<Matrix<T>> lowerOrder, Matrix<T> mass) {}

    private AffineSimplices(Arithmetic<T> ar, Problem problem, ElementFactory<T> elements) {
        this.ar = ar;
        this.problem = problem;
        d = problem.mesh().dimension();
        List<List<Rational>> corners = IntStream.range(-1, d)
                .mapToObj(i -> IntStream.range(0, d)
                        .mapToObj(axis -> Rational.of(axis == i ? 1 : 0))
                        .toList())
                .toList();
        unit = elements.on(new Cell(corners, d == 2 ? List.of() : TETRAHEDRON));
        gradients = Matrix.stack(unit.space().gradientOfPiNabla());
        constant = unit.space().D().column(0);
        zero = ar.zeros(d + 1, d + 1);
    }

    /** Present if the method allows it, and the mesh has enough classes of cells. */
    static <T> Optional<AffineSimplices<T>> of(
            Arithmetic<T> ar, Problem problem, ElementFactory<T> elements, int classes) {
        boolean applies = classes >= LEAST_CLASSES
                && problem.method().degree() == 1
                && problem.method().isConforming()
                && problem.method().stiffness().scalesWithCell();
        return applies ? Optional.of(new AffineSimplices<>(ar, problem, elements)) : Optional.empty();
    }

    /** The matrices of a cell that is scaled down by 2^exponent, if it is a simplex and its terms carry over. */
    Optional<Discretization.Local<T>> local(int cell, int exponent) {
        if (problem.mesh().cellVertices().length(cell) != d + 1) {
            return Optional.empty();
        }
        var key = new Key(problem.terms(cell), exponent);
        Optional<Forms<T>> known = forms.get(key);
        return (known != null ? known : forms.computeIfAbsent(key, this::onUnitSimplex))
                .flatMap(unitForms -> mapped(unitForms, corners(cell, exponent)));
    }

    private Optional<Forms<T>> onUnitSimplex(Key key) {
        for (Term term : key.terms) {
            boolean carriesOver = term instanceof DiffusionTerm diffusion
                    ? diffusion.K().isNumber()
                    : term instanceof Term.Product && term.lengthPower(d) == d && !term.dependsOnPosition();
            if (!carriesOver) {
                return Optional.empty();
            }
        }
        LocalForms<T> local = LocalForms.of(
                key.terms, new PlacedElement<>(unit, points -> points, 2), ar.scalb(ar.one(), key.exponent));
        return Optional.of(new Forms<>(
                ar.divide(
                        local.diffusion().consistency().trace(),
                        gradients.transposeTimes(gradients).trace()),
                local.lowerOrder().map(Form::consistency),
                local.mass().consistency()));
    }

    /** The corners relative to the first. The differences are exact. */
    private Matrix<T> corners(int cell, int exponent) {
        Mesh mesh = problem.mesh();
        int[] vertices = mesh.cellVertices().list(cell);
        return ar.matrix(
                d + 1,
                d,
                (i, axis) -> i == 0
                        ? ar.zero()
                        : ar.of(mesh.coordinate(vertices[i], axis)
                                .minus(mesh.coordinate(vertices[0], axis))
                                .scalb(-exponent)));
    }

    private Optional<Discretization.Local<T>> mapped(Forms<T> unitForms, Matrix<T> corners) {
        T determinant = ar.abs(Geometry.determinant(corners));
        // The corners have a size near 1, so the determinant has a round-off of ε. Very flat cells get their own
        // element.
        if (ar.compare(determinant, ar.sqrt(ar.epsilon())) < 0) {
            return Optional.empty();
        }
        Matrix<T> G = corners.rows(1, d + 1).solve(gradients);
        Matrix<T> diffusion = G.transposeTimes(G).scale(ar.multiply(unitForms.weight, determinant));
        Matrix<T> lowerOrder =
                unitForms.lowerOrder.map(form -> form.scale(determinant)).orElse(null);
        return Optional.of(new Discretization.Local<>(
                lowerOrder == null ? diffusion : diffusion.plus(lowerOrder),
                diffusion,
                zero,
                lowerOrder,
                unitForms.mass.scale(determinant),
                zero,
                constant,
                ar.divide(ar.epsilon(), ar.min(determinant, ar.one()))));
    }
}
