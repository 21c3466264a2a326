package vemref.task.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.ConvexPieces;
import vemref.number.Rational;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;

/**
 * A problem whose cells are cut along the straight lines on which a coefficient jumps or kinks. On each piece a formula is
 * replaced by the branch that holds there, so {@code 1+99*(x>0.5)} becomes the two constants 1 and 100. A jump along a curve
 * stays in the formula, and {@link DataDefect} accounts for it.
 *
 * @param singularPoints the isolated points at which a coefficient is not analytic; each is a vertex of the mesh
 */
record AnalyticPieces(Problem problem, Set<ExactVector> singularPoints) {
    /** Every line cuts the whole domain, so their number is limited. The jumps along further lines count as curved. */
    private static final int MOST_LINES = 100;

    /** The sign of a formula on a cell is unknown if it is still open on more pieces than these. */
    private static final int MOST_OPEN = 64;

    /** Cuts a problem, and places the lines to so many digits. */
    static AnalyticPieces of(Problem given, int digits) {
        if (Zeros.switches(given.equation().formulas()).isEmpty()) {
            return new AnalyticPieces(given, Set.of());
        }
        var pieces = new ConvexPieces(given.mesh(), Math.pow(10, -digits / 2.0));
        Set<Formula> used = new LinkedHashSet<>();
        IntStream.range(0, given.mesh().cellCount()).forEach(cell -> used.addAll(formulas(given, cell)));
        Zeros.switches(used).stream()
                .flatMap(f -> zeroLines(new Zeros(f, digits), pieces.boundingBox()))
                .limit(MOST_LINES)
                .forEach(line -> pieces.cut(line.get(0), line.get(1)));
        Set<ExactVector> points = new LinkedHashSet<>();
        Problem cut = onBranches(given, pieces);
        for (int cell = 0; cell < cut.mesh().cellCount(); cell++) {
            for (Formula f : Zeros.switches(formulas(cut, cell))) {
                triangles(cut.mesh(), cell)
                        .flatMap(triangle -> new Zeros(f, digits).isolatedIn(Zeros.patch(triangle)))
                        .forEach(point -> points.add(pieces.addVertex(point)));
            }
        }
        return new AnalyticPieces(points.isEmpty() ? cut : onBranches(given, pieces), points);
    }

    /** The entries of K, and then V and ρ, on a cell. */
    static List<Formula> formulas(Problem problem, int cell) {
        var formulas = new ArrayList<>(problem.equation().diffusion().in(cell).entries());
        formulas.add(problem.equation().potential().in(cell).formula());
        formulas.add(problem.equation().density().in(cell).formula());
        return formulas;
    }

    static boolean vary(Problem problem, int cell) {
        return !formulas(problem, cell).stream().allMatch(Formula::isConstant);
    }

    /** The formula α on a Robin facet, and the kind of condition on any other. */
    static Object condition(Problem problem, int facet) {
        BoundaryKind kind = problem.boundary().kind(facet);
        return kind == BoundaryKind.ROBIN ? problem.equation().alpha().in(facet).formula() : kind;
    }

    /** Maps each cell or facet to the first one that was seen with the same data. */
    static IntUnaryOperator classes(IntFunction<Object> data) {
        Map<Object, Integer> first = new HashMap<>();
        return index -> first.computeIfAbsent(data.apply(index), unused -> index);
    }

    /** The branch of a formula that holds along a boundary edge, which is its limit from inside. */
    static Formula onEdge(Formula formula, BoundaryEdge edge) {
        Rational margin = Rational.exactly(
                margin(Zeros.patch(edge.from(), edge.to()), edge.from().distance(edge.to())));
        // The ends retreat further than the edge moves, so that it stays clear of a slanted jump through an end.
        return formula.onBranch(f -> sign(f, List.of(edge.beside(margin, margin.scalb(6)))));
    }

    /** The zero lines that cross a box, each as two of its points. */
    private static Stream<List<ExactVector>> zeroLines(Zeros zeros, List<ExactVector> box) {
        var ends = new ArrayList<>(box);
        for (int i = 0; i < box.size(); i++) {
            zeros.between(box.get(i), box.get((i + 1) % box.size())).ifPresent(ends::addAll);
        }
        return IntStream.range(0, Math.min(ends.size(), 2 * MOST_LINES))
                .boxed()
                .flatMap(i -> ends.subList(i + 1, ends.size()).stream().map(end -> List.of(ends.get(i), end)))
                .filter(line -> zeros.vanishesBetween(line.get(0), line.get(1)));
    }

    private static Problem onBranches(Problem given, ConvexPieces pieces) {
        Mesh mesh = pieces.mesh();
        Problem problem = given.refined(mesh, pieces::parentCell, facet -> pieces.parentFacet(mesh, facet));
        return onBranches(problem, cell -> triangles(mesh, cell), AnalyticPieces::onEdge);
    }

    /** The problem with each formula on the branch that holds on a cell's counter-clockwise triangles, or along an edge. */
    static Problem onBranches(
            Problem problem,
            IntFunction<Stream<ExactVector[]>> cover,
            BiFunction<Formula, BoundaryEdge, Formula> onEdge) {
        Map<Integer, BoundaryEdge> edges = BoundaryEdge.of(problem.mesh());
        IntFunction<UnaryOperator<Formula>> onCell = cell -> formula -> formula.onBranch(
                f -> sign(f, cover.apply(cell).map(AnalyticPieces::interior).toList()));
        IntFunction<UnaryOperator<Formula>> onFacet =
                facet -> f -> edges.containsKey(facet) ? onEdge.apply(f, edges.get(facet)) : f;
        return problem.with(problem.equation().mapped(problem.mesh(), onCell, onFacet));
    }

    /** A counter-clockwise triangle without a margin of round-off along its edges. */
    private static Patch interior(ExactVector[] corners) {
        Patch patch = Zeros.patch(corners);
        double twiceArea = corners[0].turn(corners[1], corners[2]).doubleValue();
        return patch.shrunk(Math.min(1, margin(patch, twiceArea / patch.size())));
    }

    /** The share of a length that keeps a patch clear of a line on its boundary, in spite of the rounding of both. */
    private static double margin(Patch patch, double length) {
        return 256 * Math.ulp(patch.bounds(0).hull(patch.bounds(1)).magnitude()) / length;
    }

    /** The triangles of a convex cell. */
    static Stream<ExactVector[]> triangles(Mesh mesh, int cell) {
        int[] loop = mesh.cellVertices().list(cell);
        return IntStream.range(2, loop.length).mapToObj(i -> mesh.points().vectors(loop[0], loop[i - 1], loop[i]));
    }

    /** The sign that a formula has on all the patches, or 0 if it may vanish. */
    private static int sign(Formula f, List<Patch> patches) {
        Set<Integer> signs = new HashSet<>();
        Predicate<Patch> mayVanish = piece -> {
            Interval value = f.on(piece).value();
            if (!value.contains(0)) {
                signs.add(value.low() > 0 ? 1 : -1);
            }
            return value.contains(0);
        };
        boolean known = patches.stream()
                .allMatch(patch -> patch.narrow(mayVanish, MOST_OPEN).isEmpty());
        return known && signs.size() == 1 ? signs.iterator().next() : 0;
    }
}
