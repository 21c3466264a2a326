package vemref.mesh.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.mesh.generate.curved.CurvedOutlineParser;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.OutlineParser;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.plane.RegularPolygons;

/** A domain that can be meshed: a named one, or any polygon, whose sides may be curved. A solid domain is a plane one times (0, 1). */
public final class Domain {
    private static final List<String> NAMES = List.of(
            "square",
            "lshape",
            "checkerboard",
            "slit",
            "drum1",
            "drum2",
            "pentagon",
            "hexagon",
            "disc",
            "annulus",
            "sector",
            "cube",
            "thick-l");

    /** Circles are given by quarters, so that every mesh has vertices on the axes. */
    private static final String THREE_QUARTERS = "1,0 via 0.6,0.8 0,1 via -0.6,0.8 -1,0 via -0.6,-0.8 0,-1";

    private static final String DISC = THREE_QUARTERS + " via 0.6,-0.8";
    private static final String HOLE = "0.5,0 via 0.3,0.4 0,0.5 via -0.3,0.4 -0.5,0 via -0.3,-0.4 0,-0.5 via 0.3,-0.4";

    private final String name;
    private final int dimension;
    private final PlaneDomain shape;
    private final Optional<CurvedOutline> curves;

    private Domain(String name, int dimension, PlaneDomain shape) {
        this(name, dimension, shape, Optional.empty());
    }

    private Domain(String name, int dimension, PlaneDomain shape, Optional<CurvedOutline> curves) {
        this.name = name;
        this.dimension = dimension;
        this.shape = shape;
        this.curves = curves;
    }

    private static Domain curved(String name, String sides, int digits) {
        CurvedOutline outline = CurvedOutlineParser.parse(sides, digits);
        return new Domain(name, 2, outline.polygon(), Optional.of(outline));
    }

    /** The names that {@link #named} knows. */
    public static List<String> names() {
        return NAMES;
    }

    /** The domain with this name, as in {@code lshape:tri:8}. */
    public static Domain named(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return switch (key) {
            case "square" -> new Domain(key, 2, LatticeDomain.SQUARE);
            case "lshape" -> new Domain(key, 2, LatticeDomain.L_SHAPE);
            case "checkerboard" -> new Domain(key, 2, LatticeDomain.CHECKERBOARD);
            case "slit" -> new Domain(key, 2, LatticeDomain.SLIT);
            case "drum1" -> new Domain(key, 2, LatticeDomain.DRUM_1);
            case "drum2" -> new Domain(key, 2, LatticeDomain.DRUM_2);
            case "pentagon" -> new Domain(key, 2, RegularPolygons.pentagon());
            case "hexagon" -> new Domain(key, 2, RegularPolygons.hexagon());
            case "disc" -> curved(key, DISC, PointLists.DIGITS);
            case "annulus" -> curved(key, DISC + ";" + HOLE, PointLists.DIGITS);
            case "sector" -> curved(key, "0,0 " + THREE_QUARTERS, PointLists.DIGITS);
            case "cube" -> new Domain(key, 3, LatticeDomain.SQUARE);
            case "thick-l" -> new Domain(key, 3, LatticeDomain.L_SHAPE);
            default ->
                throw new InputException("There is no domain '" + name + "'. The domains are " + listed(NAMES) + ".");
        };
    }

    /**
     * The polygon with these corners, such as {@code "0,0 2,0 1,1.5"}, in either orientation. Each hole follows after
     * a semicolon. Its name is "polygon", or "curved" if a side is given by {@code via} or {@code curve}.
     */
    public static Domain polygon(String corners) {
        return polygon(corners, PointLists.DIGITS);
    }

    /** The same, with so many significant digits in the coordinates that are irrational. */
    public static Domain polygon(String corners, int digits) {
        return CurvedOutlineParser.isCurved(corners)
                ? curved("curved", corners, digits)
                : new Domain("polygon", 2, OutlineParser.parse(corners, digits));
    }

    public String name() {
        return name;
    }

    public int dimension() {
        return dimension;
    }

    /** The true boundary, if a side is curved. Meshes of the domain then only approximate it. */
    public Optional<CurvedOutline> curves() {
        return curves;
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
            Limits.require("The number of corners of a domain", outline.cornerCount(), 3, Limits.CORNERS);
        }
        PlaneMesh triangles = shape.coarseTriangles();
        curves.ifPresent(unused -> triangles.warn(CurvedOutline.STRAIGHT_EDGES));
        return (dimension == 2 ? triangles.draft() : Extrusion.tetrahedra(triangles, 1)).buildTrusted();
    }

    /** The domain itself, the base of a solid one, or a polygon of chords of a curved one. */
    PlaneDomain shape() {
        return shape;
    }

    static String listed(List<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Domain domain && name.equals(domain.name) && shape.equals(domain.shape);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
