package vemref.mesh.generate;

import java.util.Locale;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.plane.Grid;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.unstructured.Delaunay;
import vemref.mesh.generate.unstructured.SplitMix;
import vemref.mesh.generate.unstructured.Voronoi;
import vemref.mesh.generate.unstructured.Web;
import vemref.mesh.refine.graded.GradedPolygon;

/**
 * A mesh to generate, written {@code DOMAIN:FAMILY:N}.
 *
 * @param n the cells per unit length, or the layers of a graded mesh
 */
public record MeshSpec(Domain domain, Family family, int n) {
    /** The seed of the random families where none is given. */
    public static final long DEFAULT_SEED = 1;

    /** A word and a colon, but neither a drive letter nor a path. */
    private static final Pattern FORM = Pattern.compile("[A-Za-z][\\w-]+:[^/\\\\]*");

    /** Refuses a family that does not fit the domain, and an N out of range. */
    public MeshSpec {
        if (!domain.families().contains(family)) {
            throw new InputException("The family " + family + " does not fit the domain " + domain + ". These do: "
                    + Domain.listed(domain.families()) + ".");
        }
        if (n < 1) {
            throw new InputException(
                    "N is " + n + " in " + domain + ":" + family + ":" + n + ", but must be 1 or more.");
        }
        if (family == Family.GRADED && n > Graded.MOST_LAYERS) {
            throw new InputException("A graded mesh has at most " + Graded.MOST_LAYERS + " layers, not " + n
                    + ": beyond that, the areas of its smallest cells come too near to the least double.");
        }
    }

    /** Whether the text is meant as a specification, right or wrong, rather than as a file name. */
    public static boolean looksLikeOne(String text) {
        return FORM.matcher(text).matches();
    }

    /** Reads a specification such as {@code lshape:voronoi:16}. */
    public static MeshSpec parse(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 3) {
            throw new InputException(
                    "The mesh '" + text + "' is not of the form DOMAIN:FAMILY:N, as square:quad:8 is.");
        }
        try {
            return new MeshSpec(Domain.named(parts[0]), Family.named(parts[1]), Integer.parseInt(parts[2]));
        } catch (NumberFormatException e) {
            throw new InputException(
                    "N is '" + parts[2] + "' in " + text + ", but must be a whole number from 1 to " + Integer.MAX_VALUE
                            + ". It counts the cells per unit length.",
                    e);
        }
    }

    /** The mesh. Only the families delaunay, voronoi, web and prism depend on the seed. */
    public Mesh generate(long seed) {
        return draft(seed).buildTrusted();
    }

    MeshDraft draft(long seed) {
        requireRoom();
        var random = new SplitMix(seed);
        PlaneDomain shape = domain.shape();
        return switch (family) {
            case QUAD -> Grid.squares(blocks(), n).draft();
            case TRI -> Grid.triangles(blocks(), n).draft();
            case DELAUNAY -> Delaunay.of(shape, n, random).draft();
            case VORONOI ->
                domain.dimension() == 2 ? Voronoi.of(shape, n, random).draft() : SolidVoronoi.of(blocks(), n, random);
            case WEB -> Web.of(Grid.triangles(blocks(), n), random).draft();
            case GRADED ->
                (shape instanceof LatticeDomain ? Graded.of(blocks(), n) : GradedPolygon.of(shape.coarseTriangles(), n))
                        .draft();
            case HEX -> Extrusion.prisms(Grid.squares(blocks(), n), n);
            case TET -> Extrusion.tetrahedra(Grid.triangles(blocks(), n), n);
            case PRISM -> Extrusion.prisms(Voronoi.of(shape, n, random), n);
        };
    }

    private LatticeDomain blocks() {
        return (LatticeDomain) domain.shape();
    }

    private void requireRoom() {
        PlaneDomain shape = domain.shape();
        // In a thin domain it is the boundary that sets the count.
        double boxes = Math.max(shape.area() * n * n, shape.perimeter() * n / 4) * (domain.dimension() == 3 ? n : 1);
        double cells =
                switch (family) {
                    case GRADED -> 3.0 * shape.coarseTriangles().cellCount() * n;
                    case QUAD, VORONOI, HEX, PRISM -> boxes;
                    case TRI, WEB -> 2 * boxes;
                    case DELAUNAY -> Delaunay.TRIANGLES_PER_SQUARE * boxes;
                    case TET -> 6 * boxes;
                };
        if (!(cells <= Limits.SIZE)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The mesh %s would have about %.3g cells, and the limit is %d. N counts the cells per unit length:"
                            + " lower it, or give a large domain in larger units.",
                    this,
                    cells,
                    Limits.SIZE));
        }
        Limits.requireMemory("The mesh " + this, cells * bytesPerCell());
    }

    /** The heap that generating takes at its peak. */
    private double bytesPerCell() {
        return switch (family) {
            case QUAD, TRI, GRADED -> 250;
            case DELAUNAY, TET -> 500;
            case WEB, HEX -> 1000;
            case PRISM -> 1500;
            case VORONOI -> domain.dimension() == 2 ? 1500 : 6000;
        };
    }

    @Override
    public String toString() {
        return domain + ":" + family + ":" + n;
    }
}
