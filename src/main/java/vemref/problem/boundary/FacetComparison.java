package vemref.problem.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import vemref.formula.Comparison;
import vemref.formula.Comparison.Sample;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;
import vemref.problem.boundary.Selection.Doubt;

/**
 * One comparison f ⋛ 0 on one facet. The facet lies on f = 0 if all its vertices do and it runs along that curve or
 * surface. Otherwise it is on the side of its middle. To first order a point's distance from f = 0 is |f| / |∇f|,
 * whatever the scale in which f is written.
 */
final class FacetComparison {
    /** A chord leaves its arc by at most 35°. The sides of a hexagon do so by 30°, and a cut-off right angle by 45° or more. */
    private static final double CHORD = Math.cos(Math.toRadians(35));
    /** Beyond 80° the facet runs from one branch of f = 0 to another. */
    private static final double COARSE_CHORD = Math.cos(Math.toRadians(80));
    /** What is this much smaller than its neighbours counts as zero. */
    private static final double NEGLIGIBLE = 1e-3;
    /** Once this many pieces are left of a facet, some of them lie inside the window that is sought. */
    private static final int WINDOW_PIECES = 32;

    /** The points within a distance of f = 0 at which |f| is no greater than a bound. */
    private record Band(double distance, double bound) {}

    private final Comparison comparison;
    private final Function<ExactVector, Sample> f;
    private final BoundaryFacet facet;
    private final double margin;
    private final Band certain;
    private final Band accepted;
    private final Band doubtful;
    private final Sample middle;
    /** The vertices at which f has a value. */
    private final List<Sample> vertices;

    /** An inequality's allowance stays below the margin that the condition itself spells out. */
    FacetComparison(
            Comparison comparison,
            Function<ExactVector, Sample> f,
            BoundaryFacet facet,
            Allowance allowance,
            double margin) {
        this.comparison = comparison;
        this.f = f;
        this.facet = facet;
        this.margin = comparison.isEquation() ? Double.POSITIVE_INFINITY : margin;
        certain = new Band(allowance.certain(facet), this.margin / 100);
        accepted = new Band(allowance.accepted(facet), this.margin / 2);
        doubtful = new Band(allowance.doubtful(facet), Double.POSITIVE_INFINITY);
        middle = f.apply(facet.middle());
        vertices = facet.vertices().stream().map(f).filter(this::isDefined).toList();
    }

    /** Whether the vertices and the middle all lie on f = 0. */
    boolean isFlat() {
        return isFlat(accepted);
    }

    /** Decides. Coarse chords count only where the comparison finds no flat facet, which would make them look like corners. */
    Selection select(boolean anyFlat) {
        if (!isDefined(middle)) {
            return new Selection(false, Doubt.UNDEFINED);
        }
        boolean holds = holds(accepted);
        boolean spans = verticesOn(accepted) && !isFlat() && !runsAlong(CHORD);
        if (spans && holds != comparison.holds(0)) {
            boolean chord = !anyFlat && runsAlong(COARSE_CHORD);
            return new Selection(chord != holds, covers(accepted, middle) ? Doubt.NEAR : Doubt.CHORD);
        }
        return new Selection(holds, doubt(holds));
    }

    private Doubt doubt(boolean holds) {
        boolean atMargin = vertices.stream().allMatch(v -> Math.abs(Math.abs(v.value()) - margin) < margin / 10);
        if (holds != holds(certain) || (!atMargin && holds != holds(doubtful))) {
            return Doubt.NEAR;
        }
        if (verticesOn(accepted)) {
            return Doubt.NONE;
        }
        if (vertices.stream().anyMatch(vertex -> contradicts(vertex, doubtful, holds))) {
            return Doubt.CUT;
        }
        if (isLevelChord(accepted) && holds != holdsAt(middle) && !comparison.isEquation()) {
            return Doubt.CHORD;
        }
        // Beside a jump of f, such as the cut of atan2, the gradient does not tell the distance.
        ExactVector step = ExactVector.of(facet.normal().times(certain.distance));
        Stream<Sample> beside =
                Stream.of(facet.middle().minus(step), facet.middle().plus(step)).map(f);
        boolean jumps =
                !covers(doubtful, middle) && beside.anyMatch(p -> isDefined(p) && holdsAt(p) != holdsAt(middle));
        return jumps ? Doubt.NEAR : hasWindow(holds) ? Doubt.CUT : Doubt.NONE;
    }

    /** Whether an inequality has the other value somewhere between the vertices, however narrow that part is. */
    private boolean hasWindow(boolean holds) {
        if (comparison.isEquation() || vertices.stream().anyMatch(vertex -> contradicts(vertex, accepted, holds))) {
            return false;
        }
        Predicate<Patch> mayDiffer = piece -> {
            Interval range = comparison.difference().on(piece).value();
            return comparison.holds(1) == holds ? range.low() < 0 : range.high() > 0;
        };
        return facet.simplices()
                .flatMap(simplex -> simplex.narrow(mayDiffer, WINDOW_PIECES).stream())
                .map(piece -> Arrays.stream(piece.centre()).mapToObj(Rational::exactly))
                .anyMatch(centre -> contradicts(f.apply(ExactVector.of(centre.toList())), accepted, holds));
    }

    private boolean holds(Band band) {
        if (isFlat(band) || (verticesOn(band) && runsAlong(CHORD))) {
            return comparison.holds(0);
        }
        if (comparison.isEquation()) {
            return comparison.holds(1);
        }
        if (isLevelChord(band)) {
            return holdsAt(vertices.get(0));
        }
        boolean halved = vertices.stream().anyMatch(v -> Math.abs(middle.value()) < NEGLIGIBLE * Math.abs(v.value()));
        return (halved && covers(band, middle)) ? comparison.holds(0) : holdsAt(middle);
    }

    private boolean isDefined(Sample point) {
        return !Double.isNaN(point.value());
    }

    private boolean holdsAt(Sample point) {
        return comparison.holds((int) Math.signum(point.value()));
    }

    /** Whether the comparison has the other value at a point that lies outside a band. */
    private boolean contradicts(Sample point, Band band, boolean holds) {
        return isDefined(point) && !covers(band, point) && holdsAt(point) != holds;
    }

    private boolean verticesOn(Band band) {
        return !vertices.isEmpty() && vertices.stream().allMatch(vertex -> covers(band, vertex));
    }

    private boolean isFlat(Band band) {
        return verticesOn(band) && covers(band, middle) && !(Math.abs(cosine(middle)) < CHORD);
    }

    /** Whether the facet is a chord of a curve f = c, and so has the sign of c all along its arc. */
    private boolean isLevelChord(Band band) {
        Predicate<Sample> isLevel =
                vertex -> covers(band, vertex, vertex.value() - vertices.get(0).value());
        return vertices.size() > 1
                && runsAlong(CHORD)
                && vertices.stream().allMatch(isLevel.and(vertex -> holdsAt(vertex) == holdsAt(vertices.get(0))));
    }

    /** Whether ∇f keeps near the facet's normal, on one side of it, at each vertex where it has a direction. */
    private boolean runsAlong(double leastCosine) {
        double side = Math.signum(cosine(middle));
        double leastSlope = NEGLIGIBLE * gradient(middle).length();
        Stream<Sample> directed = vertices.stream().filter(v -> gradient(v).length() > leastSlope);
        return side * cosine(middle) >= leastCosine && directed.allMatch(v -> side * cosine(v) >= leastCosine);
    }

    /** The cosine of the angle between ∇f and the normal; NaN where ∇f has no direction. */
    private double cosine(Sample point) {
        return gradient(point).unit().dot(facet.normal());
    }

    private static Vector3 gradient(Sample point) {
        return new Vector3(point.dx(), point.dy(), point.dz());
    }

    private boolean covers(Band band, Sample point) {
        return covers(band, point, point.value());
    }

    /** Whether a value of f at a point would put that point within a band. */
    private boolean covers(Band band, Sample point, double value) {
        double slope = gradient(gradient(point).length() > 0 ? point : middle).length();
        return value == 0 || Math.abs(value) <= Math.min(band.bound, band.distance * slope);
    }
}
