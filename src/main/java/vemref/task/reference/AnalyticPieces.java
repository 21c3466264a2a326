package vemref.task.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.ConvexPieces;
import vemref.number.Rational;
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
        if (Zeros.switches(given.equation().formulas().stream()).isEmpty()) {
            return new AnalyticPieces(given, Set.of());
        }
        var pieces = new ConvexPieces(given.mesh(), Math.pow(10, -digits / 2.0));
        Set<Formula> tried = new LinkedHashSet<>();
        IntStream.range(0, given.mesh().cellCount())
                .mapToObj(cell -> formulas(given, cell))
                .distinct()
                .forEach(formulas -> tried.addAll(Zeros.switches(formulas.stream())));
        tried.stream()
                .flatMap(f -> zeroLines(new Zeros(f, digits), pieces.boundingBox()).stream())
                .limit(MOST_LINES)
                .forEach(line -> pieces.cut(line.get(0), line.get(1)));
        Set<ExactVector> points = new LinkedHashSet<>();
        Problem cut = onBranches(given, pieces);
        for (int cell = 0; cell < cut.mesh().cellCount(); cell++) {
            for (Formula f : Zeros.switches(formulas(cut, cell).stream())) {
                triangles(cut.mesh(), cell)
                        .flatMap(triangle -> new Zeros(f, digits).isolatedIn(Zeros.patch(triangle)).stream())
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

    /** The branch of a formula that holds along a boundary facet, which is its limit from the left of the edge. */
    static Formula onFacet(Formula formula, ExactVector from, ExactVector to) {
        ExactVector along = to.minus(from);
        Rational margin = Rational.exactly(
                margin(Zeros.patch(List.of(from, to)), along.rounded().length()));
        ExactVector inwards = along.turned().times(margin);
        // The ends retreat further than the edge moves, so that it stays clear of a slanted jump through an end.
        ExactVector retreat = along.times(margin.scalb(6));
        Patch edge = Zeros.patch(
                List.of(from.plus(retreat).plus(inwards), to.minus(retreat).plus(inwards)));
        return formula.onBranch(f -> sign(f, List.of(edge)));
    }

    /** The zero lines that cross a box, each as two of its points. */
    private static List<List<ExactVector>> zeroLines(Zeros zeros, List<ExactVector> box) {
        var ends = new ArrayList<>(box);
        for (int i = 0; i < box.size(); i++) {
            zeros.between(box.get(i), box.get((i + 1) % box.size())).ifPresent(ends::addAll);
        }
        return IntStream.range(0, Math.min(ends.size(), 2 * MOST_LINES))
                .boxed()
                .flatMap(i -> ends.subList(i + 1, ends.size()).stream().map(end -> List.of(ends.get(i), end)))
                .filter(line -> zeros.vanishesBetween(line.get(0), line.get(1)))
                .toList();
    }

    private static Problem onBranches(Problem given, ConvexPieces pieces) {
        Mesh mesh = pieces.mesh();
        Problem problem = given.refined(mesh, pieces::parentCell, facet -> pieces.parentFacet(mesh, facet));
        Map<Integer, List<ExactVector>> edges = Junctions.boundaryEdges(mesh);
        Map<Integer, List<Patch>> interiors = new HashMap<>();
        return new Problem(
                mesh,
                problem.method(),
                problem.boundary(),
                problem.equation()
                        .mapped(
                                mesh,
                                cell -> formula -> formula.onBranch(f ->
                                        sign(f, interiors.computeIfAbsent(cell, unused -> interior(mesh, cell)))),
                                facet -> formula -> {
                                    List<ExactVector> edge = edges.get(facet);
                                    return edge == null ? formula : onFacet(formula, edge.get(0), edge.get(1));
                                }));
    }

    /** Triangles that cover a convex cell, but for a margin of round-off along their edges. */
    static List<Patch> interior(Mesh mesh, int cell) {
        return triangles(mesh, cell).map(AnalyticPieces::interior).toList();
    }

    /** A counter-clockwise triangle without that margin. */
    static Patch interior(List<ExactVector> corners) {
        Patch patch = Zeros.patch(corners);
        double twiceArea = corners.get(0).turn(corners.get(1), corners.get(2)).doubleValue();
        return patch.shrunk(Math.min(1, margin(patch, twiceArea / patch.size())));
    }

    /** The share of a length that keeps a patch clear of a line on its boundary, in spite of the rounding of both. */
    private static double margin(Patch patch, double length) {
        return 256 * Math.ulp(patch.bounds(0).hull(patch.bounds(1)).magnitude()) / length;
    }

    private static Stream<List<ExactVector>> triangles(Mesh mesh, int cell) {
        List<ExactVector> loop = IntStream.of(mesh.cellVertices().list(cell))
                .mapToObj(vertex -> Junctions.point(mesh, vertex))
                .toList();
        return IntStream.range(2, loop.size()).mapToObj(i -> List.of(loop.get(0), loop.get(i - 1), loop.get(i)));
    }

    /** The sign that a formula has on all the patches, or 0 if it may vanish. */
    static int sign(Formula f, List<Patch> patches) {
        Set<Double> signs = new LinkedHashSet<>();
        for (Patch patch : patches) {
            List<Patch> open = patch.narrow(
                    piece -> {
                        Interval value = f.on(piece).value();
                        if (!value.contains(0)) {
                            signs.add(Math.signum(value.low()));
                        }
                        return value.contains(0);
                    },
                    MOST_OPEN);
            if (!open.isEmpty()) {
                return 0;
            }
        }
        return signs.size() == 1 ? signs.iterator().next().intValue() : 0;
    }
}
