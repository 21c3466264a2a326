package vemref.mesh.generate.curved;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.LineSegment;
import vemref.base.InputException;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * The boundary of a domain with curved sides, cut into arcs whose chords form a polygon of the same topology.
 *
 * @param rings the outer boundary, then the holes
 * @param digits those of the points at which arcs are cut
 */
public record CurvedOutline(List<List<Arc>> rings, int digits) {
    /** A straight-edged mesh has its vertices on the curve to so many digits, at any working precision. */
    static final int MESH_DIGITS = 20;

    private static final double GREATEST_DEVIATION = Math.toRadians(30);

    /** Two sides whose tangents enclose a smaller angle form a cusp. */
    private static final double CUSP = 1e-7;

    /** Where so many halvings, or so many new arcs, have not helped, the boundary itself is at fault. */
    private static final int MOST_HALVINGS = 36;

    private static final int MOST_NEW_ARCS = 4000;

    /** An arc lies within {@code height} of its chord, and leaves it at either end by no more than the deviation. */
    private record Lens(Arc arc, LineSegment chord, double deviation, double height) {
        static Lens of(Arc arc, ExactVector origin) {
            Vector3 a = arc.from().minus(origin).rounded();
            Vector3 b = arc.to().minus(origin).rounded();
            double deviation = arc.deviation();
            double height = a.distance(b) / 2 * StrictMath.tan(deviation);
            return new Lens(arc, new LineSegment(a.x(), a.y(), b.x(), b.y()), deviation, height);
        }
    }

    /** What every result on a straight-edged mesh of a curved domain says. */
    public static final String STRAIGHT_EDGES =
            "The curved sides are replaced by straight edges whose ends lie on them."
                    + " The results are those of that polygon, and differ from the curved domain's by O(h^2) at every degree."
                    + " The command reference solves on the curved domain itself.";

    public List<Arc> arcs() {
        return rings.stream().flatMap(List::stream).toList();
    }

    /** The polygon of the chords. It is refused as a typed polygon would be. */
    public Outline polygon() {
        return Outline.of(rings.stream()
                .map(ring -> ring.stream().map(Arc::from).toList())
                .toList());
    }

    /** The whole sides again, for cutting them with other digits. */
    public CurvedOutline uncut(int pointDigits) {
        return mapped(ring -> ring.map(Arc::curve).distinct().map(Arc::of), pointDigits);
    }

    /** The outline with each arc cut at the given ascending fractions. */
    public CurvedOutline cutAt(Function<Arc, List<Rational>> fractions) {
        return mapped(ring -> ring.flatMap(arc -> arc.cutAt(fractions.apply(arc), digits).stream()), digits);
    }

    private CurvedOutline mapped(UnaryOperator<Stream<Arc>> ofRing, int pointDigits) {
        return new CurvedOutline(
                rings.stream().map(ring -> ofRing.apply(ring.stream()).toList()).toList(), pointDigits);
    }

    /** The first of some arcs along the boundary. */
    Arc firstOf(Set<Arc> some) {
        return arcs().stream().filter(some::contains).findFirst().orElseThrow();
    }

    /** The outline with each curved arc halved. */
    public CurvedOutline halved() {
        return halved(arcs().stream().filter(arc -> !arc.isStraight()).collect(Collectors.toSet()));
    }

    CurvedOutline halved(Set<Arc> arcs) {
        return cutAt(arc -> arcs.contains(arc) ? List.of(Rational.of(1, 2)) : List.of());
    }

    /** A straight-edged mesh with about n boundary edges per unit length, whose boundary vertices lie on the sides. */
    public PlaneMesh mesh(double n, Function<Outline, PlaneMesh> generator) {
        ToIntFunction<Curve> parts = side -> side.isStraight ? 1 : (int) Math.max(1, Math.round(side.length() * n));
        CurvedOutline spaced = uncut(MESH_DIGITS).cutAt(arc -> arc.curve().equalParts(parts.applyAsInt(arc.curve())));
        PlaneMesh mesh = CurvedMesh.of(spaced, generator).mesh();
        mesh.warn(STRAIGHT_EDGES);
        return mesh;
    }

    /** Halves arcs until each is nearly straight, and keeps clear of the others. Refuses a boundary for which that fails. */
    public CurvedOutline separated() {
        ExactVector origin = rings.get(0).get(0).from();
        Map<Arc, Lens> known = new HashMap<>();
        CurvedOutline outline = this;
        for (int round = 0; ; round++) {
            List<Lens> lenses = outline.arcs().stream()
                    .map(arc -> known.computeIfAbsent(arc, unused -> Lens.of(arc, origin)))
                    .toList();
            Set<Arc> coarse = new HashSet<>();
            lenses.stream().filter(lens -> lens.deviation > GREATEST_DEVIATION).forEach(lens -> coarse.add(lens.arc));
            boolean isFlat = coarse.isEmpty();
            coarse.addAll(isFlat ? crowding(lenses) : List.of());
            if (coarse.isEmpty()) {
                return outline;
            }
            if (round > MOST_HALVINGS || lenses.size() > arcs().size() + MOST_NEW_ARCS) {
                String crossing =
                        "The domain's boundary crosses or touches itself near " + near(outline.firstOf(coarse));
                throw isFlat ? new InputException(crossing + ".") : notSmooth(outline.firstOf(coarse));
            }
            outline = outline.halved(coarse);
        }
    }

    static InputException notSmooth(Arc arc) {
        return new InputException("A curved side is not smooth near " + near(arc) + ": it has a corner or a cusp"
                + " there, or its derivative by t is zero or infinite. End the side at a corner, and choose formulas"
                + " such as cos(pi*t) and sin(pi*t) rather than a square root.");
    }

    private static String near(Arc arc) {
        Vector3 point = arc.from().rounded();
        double noise = 1e-7 * arc.curve().length();
        return "(" + (float) (Math.abs(point.x()) < noise ? 0 : point.x()) + ", "
                + (float) (Math.abs(point.y()) < noise ? 0 : point.y()) + ")";
    }

    /** Of each two arcs whose lenses may overlap, the more curved one. */
    private static List<Arc> crowding(List<Lens> lenses) {
        var found = new ArrayList<Arc>();
        for (int i = 0; i < lenses.size(); i++) {
            Lens a = lenses.get(i);
            double reach = 2 * a.chord.getLength();
            for (Lens b : lenses.subList(0, i)) {
                if (a.height + b.height == 0 || a.chord.p0.distance(b.chord.p0) > reach + 2 * b.chord.getLength()) {
                    continue;
                }
                double angle = angleAtCommonEnd(a.arc, b.arc);
                if (angle < 1.5 * (a.deviation + b.deviation)) {
                    found.add(a.deviation > b.deviation ? a.arc : b.arc);
                } else if (Double.isInfinite(angle) && a.chord.distance(b.chord) <= a.height + b.height) {
                    found.add(a.height > b.height ? a.arc : b.arc);
                }
            }
        }
        return found;
    }

    /** The least angle between the chords of two arcs at a common end, or infinity if they have none. Refuses a cusp. */
    private static double angleAtCommonEnd(Arc first, Arc second) {
        double least = Double.POSITIVE_INFINITY;
        for (Arc a : List.of(first, first.reversed())) {
            for (Arc b : List.of(second, second.reversed())) {
                if (a.from().equals(b.from())) {
                    if (Math.abs(a.tangent().angleTo(b.tangent())) < CUSP) {
                        throw new InputException("The domain has a cusp at " + near(a) + ": two sides leave that"
                                + " point in the same direction. Cut the tip off, or let the sides meet at an angle.");
                    }
                    least = Math.min(least, Math.abs(a.chord().angleTo(b.chord())));
                }
            }
        }
        return least;
    }
}
