package vemref.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;
import vemref.option.Consistency;
import vemref.option.Option;
import vemref.problem.boundary.BoundaryConditions;
import vemref.problem.bounds.Datum;
import vemref.problem.equation.Equation;
import vemref.problem.equation.Tensor;
import vemref.problem.equation.Term;

/** The discrete operator −div(K∇u) + V u with its boundary conditions, exact: no arithmetic is chosen yet. */
public record Problem(Mesh mesh, Method method, BoundaryConditions boundary, Equation equation) {
    /** Real meshes are bent by up to 1e-9, which a run that asks for no digits need not hear of. */
    private static final int PLAIN_BEND_DIGITS = 8;

    private static final int CELLS_NAMED = 5;

    public Problem with(Method other) {
        return new Problem(mesh, other, boundary, equation);
    }

    public Problem with(Equation other) {
        return new Problem(mesh, method, boundary, other);
    }

    /** The same problem on a finer mesh, whose cells and boundary facets lie in the given ones of this mesh. */
    public Problem refined(Mesh fine, IntUnaryOperator parentCell, IntUnaryOperator parentBoundaryFacet) {
        IntUnaryOperator parentFacet = facet -> fine.isBoundary(facet) ? parentBoundaryFacet.applyAsInt(facet) : -1;
        return new Problem(
                fine, method, boundary.inherited(fine, parentFacet), equation.inherited(fine, parentCell, parentFacet));
    }

    /** The terms of a_h and b_h on a cell. */
    public List<Term> terms(int cell) {
        return equation.terms(mesh, boundary, cell);
    }

    /** Whether B is known to be positive definite. */
    public boolean hasDefiniteMass() {
        return method.hasDefiniteMass()
                && IntStream.range(0, mesh.cellCount())
                        .allMatch(cell -> equation.density().in(cell).isPositiveNumber());
    }

    /** The warnings about those of some data that the cells' quadrature does not resolve. */
    public List<String> unresolved(List<Datum> data) {
        return data.stream()
                .flatMap(datum -> datum.warning(leastRuleDegree()).stream())
                .distinct()
                .toList();
    }

    /** The degree of the rule for data that are not polynomials. */
    public int leastRuleDegree() {
        return 2 * method.degree() + 4;
    }

    /** What is doubtful about the mesh, the conditions and the coefficients, whatever the method. */
    public List<String> inputWarnings() {
        return Stream.of(mesh.warnings(), boundary.warnings(), equation.warnings())
                .flatMap(List::stream)
                .toList();
    }

    /** What a user should know before trusting a result to these digits. */
    public List<String> warnings(Optional<Integer> digitsAskedFor) {
        var warnings = new ArrayList<>(inputWarnings());
        int[] cells = Regularity.notStarShaped(mesh);
        if (cells.length > 0) {
            warnings.add(cells.length + (cells.length == 1 ? " cell is" : " cells are") + " not star-shaped ("
                    + Arrays.stream(cells)
                            .limit(CELLS_NAMED)
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(", "))
                    + (cells.length > CELLS_NAMED ? ", ..." : "")
                    + ", counted from 0). The result is computed, but the theory promises nothing for it.");
        }
        if (mesh.bend() > Math.pow(10, -digitsAskedFor.orElse(PLAIN_BEND_DIGITS))) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Faces are bent (not planar) by up to %.1e of their size, so the mesh defines only about %d digits."
                            + " Later ones depend on how bent faces are flattened.",
                    mesh.bend(),
                    (int) -Math.log10(mesh.bend())));
        }
        if (method.degree() >= 2
                && !method.isMixed()
                && method.get(Option.CONSISTENCY) == Consistency.ELLIPTIC
                && !equation.diffusion().values().allMatch(Tensor::isNumber)) {
            warnings.add("--consistency elliptic is in general not consistent for k >= 2 when the diffusion varies"
                    + " within a cell or is a tensor. Use --consistency gradient.");
        }
        warnings.addAll(unresolved(equation.data(mesh, boundary)));
        BoundaryLayer.warning(this).ifPresent(warnings::add);
        warnings.addAll(method.warnings());
        return warnings;
    }
}
