package vemref.mesh.generate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.Constants;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.plane.RectangleGrid;
import vemref.mesh.generate.unstructured.Delaunay;
import vemref.mesh.generate.unstructured.SplitMix;
import vemref.mesh.generate.unstructured.Voronoi;
import vemref.mesh.generate.unstructured.Web;
import vemref.mesh.refine.graded.LayeredMesh;

/**
 * A mesh to generate, written {@code DOMAIN:FAMILY:N}.
 *
 * @param n the cells per unit length, the layers of a graded mesh, or the rectangles across a polygon's bounding box. Only
 *     unstructured cells in a polygon allow a fraction.
 */
public record MeshSpec(Domain domain, Family family, double n) {
    /** The seed of the random families where none is given. */
    public static final long DEFAULT_SEED = 1;

    /** Stands for an N that gives a few hundred cells. */
    public static final String AUTOMATIC = "auto";

    private static final double AUTOMATIC_CELLS = 250;
    private static final int AUTOMATIC_LAYERS = 8;
    private static final int AUTOMATIC_ROWS = 16;

    /** A word and a colon, but neither a drive letter nor a path; or a list of points and a colon. */
    private static final Pattern FORM = Pattern.compile("(?s)[A-Za-z][\\w-]+:[^/\\\\]*|[^:,;]*[,;][^:]*:.*");

    /** Refuses a family that does not fit the domain, and an N out of range. */
    public MeshSpec {
        if (!domain.families().contains(family)) {
            throw new InputException("The family " + family + " does not fit the domain " + domain + ". These do: "
                    + Domain.listed(domain.families()) + ".");
        }
        if (isWhole(domain, family) && n > Integer.MAX_VALUE) {
            throw new InputException("N is too large for " + domain + ":" + family + ", since a mesh has at most "
                    + Limits.SIZE + " cells. Lower it.");
        }
        if (isWhole(domain, family) ? n < 1 || n != (int) n : !(n > 0)) {
            throw new InputException("N is " + written(n) + " for " + domain + ":" + family + ", but must be "
                    + (isWhole(domain, family) ? "a whole number, 1 or more." : "positive."));
        }
        if (family == Family.GRADED && n > Graded.MOST_LAYERS) {
            throw new InputException("A graded mesh has at most " + Graded.MOST_LAYERS + " layers, not " + written(n)
                    + ": beyond that, the areas of its smallest cells come too near to the least double.");
        }
    }

    /** Whether the text is meant as a specification, right or wrong, rather than as a file name. */
    public static boolean looksLikeOne(String text) {
        return FORM.matcher(text).matches();
    }

    /** Reads a specification such as {@code lshape:voronoi:16}. The domain may be a polygon. */
    public static MeshSpec parse(String text) {
        return parse(text, PointLists.DIGITS);
    }

    /** The same, with so many significant digits in a polygon's irrational coordinates. */
    public static MeshSpec parse(String text, int digits) {
        String[] parts = text.split(":", -1);
        if (parts.length != 3) {
            throw new InputException(
                    "The mesh '" + text + "' is not of the form DOMAIN:FAMILY:N, as square:quad:8 is.");
        }
        Domain domain = parts[0].matches("[^,;]*") ? Domain.named(parts[0].strip()) : Domain.polygon(parts[0], digits);
        Family family = Family.named(parts[1]);
        double n = parts[2].equalsIgnoreCase(AUTOMATIC) ? automatic(domain, family) : number(parts[2]);
        return new MeshSpec(domain, family, n);
    }

    private static double number(String n) {
        try {
            return Constants.parse(n).doubleValue();
        } catch (InputException e) {
            throw new InputException("N is '" + n + "', but must be a number. It counts the cells per unit length.", e);
        }
    }

    private static boolean isWhole(Domain domain, Family family) {
        return domain.shape() instanceof LatticeDomain || family == Family.GRADED || family.isPlaneGrid();
    }

    private static double automatic(Domain domain, Family family) {
        PlaneDomain shape = domain.shape();
        double n = Math.min(
                Math.pow(AUTOMATIC_CELLS / shape.area(), 1.0 / domain.dimension()),
                4 * AUTOMATIC_CELLS / shape.perimeter());
        if (family == Family.GRADED) {
            return AUTOMATIC_LAYERS;
        }
        if (family.isPlaneGrid() && shape instanceof Outline polygon && polygon.isRectilinear()) {
            return RectangleGrid.leastFitting(polygon, AUTOMATIC_ROWS).orElse(AUTOMATIC_ROWS);
        }
        if (!Double.isFinite(n)) {
            throw new InputException("The domain is too small to mesh. Give it in smaller units.");
        }
        return isWhole(domain, family) ? Math.rint(n) : new BigDecimal(n, new MathContext(2)).doubleValue();
    }

    private static String written(double n) {
        return Double.isFinite(n) ? BigDecimal.valueOf(n).stripTrailingZeros().toPlainString() : "" + n;
    }

    /** The mesh. Only the families delaunay, voronoi, web and prism depend on the seed. */
    public Mesh generate(long seed) {
        return draft(seed).buildTrusted();
    }

    MeshDraft draft(long seed) {
        requireRoom();
        var random = new SplitMix(seed);
        PlaneDomain shape = domain.shape();
        int whole = (int) n;
        return switch (family) {
            case QUAD -> shape.rectangles(whole, 0).draft();
            case TRI -> shape.rectangles(whole, 1).draft();
            case CRISSCROSS -> shape.rectangles(whole, 2).draft();
            case DELAUNAY -> unstructured(plane -> Delaunay.of(plane, n, random));
            case VORONOI ->
                domain.dimension() == 2
                        ? unstructured(plane -> Voronoi.of(plane, n, random))
                        : SolidVoronoi.of((LatticeDomain) shape, whole, random);
            case WEB -> Web.of(shape.rectangles(whole, 1), random).draft();
            case GRADED ->
                shape instanceof LatticeDomain lattice
                        ? new Graded(lattice, whole).mesh().draft()
                        : LayeredMesh.graded(shape.coarseTriangles(), whole).draft();
            case HEX -> Extrusion.prisms(shape.rectangles(whole, 0), whole);
            case TET -> Extrusion.tetrahedra(shape.rectangles(whole, 1), whole);
            case PRISM -> Extrusion.prisms(Voronoi.of(shape, n, random), whole);
        };
    }

    private MeshDraft unstructured(Function<PlaneDomain, PlaneMesh> generator) {
        return domain.curves()
                .map(curves -> curves.mesh(n, generator::apply))
                .orElseGet(() -> generator.apply(domain.shape()))
                .draft();
    }

    private void requireRoom() {
        PlaneDomain shape = domain.shape();
        // In a thin domain it is the boundary that sets the count.
        double boxes = family.isPlaneGrid() && shape instanceof Outline
                ? n * n
                : Math.max(shape.area() * n * n, shape.perimeter() * n / 4) * (domain.dimension() == 3 ? n : 1);
        double cells = family.cellsPerBox
                * (family == Family.GRADED ? shape.coarseTriangles().cellCount() * n : boxes);
        if (!(cells <= Limits.SIZE)) {
            throw new InputException("The mesh " + this + " would have about "
                    + String.format(Locale.ROOT, "%.3g", cells) + " cells, and the limit is " + Limits.SIZE
                    + ". N counts the cells per unit length: lower it.");
        }
        boolean solidVoronoi = family == Family.VORONOI && domain.dimension() == 3;
        Limits.requireMemory("The mesh " + this, cells * family.bytesPerCell * (solidVoronoi ? 4 : 1));
    }

    @Override
    public String toString() {
        return domain + ":" + family + ":" + written(n);
    }
}
