package vemref.mesh.generate;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.mesh.generate.curved.CurvedOutlineParser;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/**
 * A domain that can be meshed: a named one, or any polygon, whose sides may be curved. A solid domain is a plane one times (0, 1).
 *
 * @param shape the domain itself, the base of a solid one, or a polygon of chords of a curved one
 * @param curves the true boundary, if a side is curved. Meshes of the domain then only approximate it.
 */
public record Domain(String name, int dimension, PlaneDomain shape, Optional<CurvedOutline> curves) {
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(LatticeDomain.values())
                            .map(domain -> domain.name().toLowerCase(Locale.ROOT)),
                    Stream.of("pentagon", "hexagon", "disc", "annulus", "sector", "cube", "thick-l"))
            .toList();

    /** The regular polygons have edges of length 1. Their coordinates are rounded to so many decimal places. */
    private static final int PLACES = 120;

    private static final String PENTAGON = "0,0 1,0 (3+sqrt(5))/4,sqrt(10+2*sqrt(5))/4 1/2,sqrt(5+2*sqrt(5))/2"
            + " (1-sqrt(5))/4,sqrt(10+2*sqrt(5))/4";
    private static final String HEXAGON = "1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0 -1/2,-sqrt(3)/2 1/2,-sqrt(3)/2";

    /** Circles are given by quarters, so that every mesh has vertices on the axes. */
    private static final String THREE_QUARTERS = "1,0 via 0.6,0.8 0,1 via -0.6,0.8 -1,0 via -0.6,-0.8 0,-1";

    private static final String DISC = THREE_QUARTERS + " via 0.6,-0.8";
    private static final String HOLE = "0.5,0 via 0.3,0.4 0,0.5 via -0.3,0.4 -0.5,0 via -0.3,-0.4 0,-0.5 via 0.3,-0.4";

    /** The names that {@link #named} knows. */
    public static List<String> names() {
        return NAMES;
    }

    /** The domain with this name, as in {@code lshape:tri:8}. */
    public static Domain named(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        if (!NAMES.contains(key)) {
            throw new InputException("There is no domain '" + name + "'. The domains are " + listed(NAMES) + ".");
        }
        return switch (key) {
            case "pentagon" -> regular(key, PENTAGON);
            case "hexagon" -> regular(key, HEXAGON);
            case "disc" -> curved(key, DISC, PointLists.DIGITS);
            case "annulus" -> curved(key, DISC + ";" + HOLE, PointLists.DIGITS);
            case "sector" -> curved(key, "0,0 " + THREE_QUARTERS, PointLists.DIGITS);
            case "cube" -> new Domain(key, 3, LatticeDomain.SQUARE, Optional.empty());
            case "thick-l" -> new Domain(key, 3, LatticeDomain.LSHAPE, Optional.empty());
            default -> new Domain(key, 2, LatticeDomain.valueOf(key.toUpperCase(Locale.ROOT)), Optional.empty());
        };
    }

    private static Domain regular(String name, String corners) {
        var guarded = new MathContext(PLACES + 10);
        UnaryOperator<Rational> rounded =
                x -> Rational.of(x.toBigDecimal(guarded).setScale(PLACES, RoundingMode.HALF_EVEN));
        List<ExactVector> ring = PointLists.parseOne(corners, guarded.getPrecision()).stream()
                .map(xy -> new ExactVector(rounded.apply(xy.get(0)), rounded.apply(xy.get(1))))
                .toList();
        return new Domain(name, 2, Outline.of(List.of(ring)), Optional.empty());
    }

    private static Domain curved(String name, String sides, int digits) {
        CurvedOutline outline = CurvedOutlineParser.parse(sides, digits);
        return new Domain(name, 2, outline.polygon(), Optional.of(outline));
    }

    /**
     * The polygon with these corners, such as {@code "0,0 2,0 1,1.5"}, in either orientation. Each hole follows after
     * a semicolon. Its name is "polygon", or "curved" if a side is given by {@code via} or {@code curve}.
     *
     * @param digits the significant digits of the coordinates that are irrational
     */
    public static Domain polygon(String corners, int digits) {
        return CurvedOutlineParser.isCurved(corners)
                ? curved("curved", corners, digits)
                : new Domain("polygon", 2, Outline.typed(PointLists.parse(corners, digits)), Optional.empty());
    }

    /** Curves are functions, which cannot be compared, so their chords stand for them. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Domain domain && name.equals(domain.name) && shape.equals(domain.shape);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** The families that fit this domain. */
    public List<Family> families() {
        return Arrays.stream(Family.values()).filter(this::fits).toList();
    }

    private boolean fits(Family family) {
        if (curves.isPresent()) {
            return family == Family.DELAUNAY || family == Family.VORONOI;
        }
        return switch (family) {
            case QUAD, CRISSCROSS -> dimension == 2 && shape.isRectilinear();
            case TRI -> fits(Family.QUAD) || fits(Family.WEB);
            case WEB -> dimension == 2 && shape instanceof LatticeDomain;
            case DELAUNAY, GRADED -> dimension == 2;
            case VORONOI -> true;
            case HEX, TET, PRISM -> dimension == 3;
        };
    }

    /** The domain as a mesh of a few triangles or tetrahedra, with its regions. */
    public Mesh simplices() {
        if (shape instanceof Outline outline) {
            int corners = outline.rings().stream().mapToInt(List::size).sum();
            Limits.require("The number of corners of a domain", corners, 3, Limits.CORNERS);
        }
        PlaneMesh triangles = shape.coarseTriangles();
        curves.ifPresent(unused -> triangles.warn(CurvedOutline.STRAIGHT_EDGES));
        return (dimension == 2 ? triangles.draft() : Extrusion.tetrahedra(triangles, 1)).buildTrusted();
    }

    static String listed(List<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return name;
    }
}
