package vemref.mesh.generate.unstructured;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;

/**
 * Unstructured triangles: random seeds are smoothed, and then Ruppert's refinement bounds the angles. A triangle with a
 * small angle gets a vertex at its circumcentre, unless that would crowd a wall, which is then split instead. Walls are
 * split at powers of two from a corner, so that the two sides of a sharp corner come to rest at equal distances; the
 * triangles between those keep their small angle.
 */
public final class Delaunay extends SeedTriangulation {
    private static final int SWEEPS = 10;
    private static final int LEAST_DEGREES = 25;

    /** A tenth of a degree more, so that the bound survives the rounding of the vertices. */
    private static final double LEAST_SINE = StrictMath.sin((LEAST_DEGREES + 0.1) * Math.PI / 180);

    /** Shorter edges, in the frame, would have too few digits left to refine. */
    private static final double SHORTEST = 1e-11;

    /** So many equilateral triangles of side 1 cover a unit square: 4/√3. */
    public static final double TRIANGLES_PER_SQUARE = 2.3094;

    private Delaunay(PlaneMesh coarse, double n) {
        super(coarse, n);
    }

    public static PlaneMesh of(PlaneDomain shape, double n, SplitMix random) {
        var mesh = new Delaunay(shape.coarseTriangles(), n);
        if (n > 1) {
            mesh.pin(shape, 0.75, 0.75);
        }
        mesh.fillAndSmooth(random);
        boolean bounded = mesh.refine(mesh.usualBudget());
        PlaneMesh tiling = mesh.tiling();
        if (!bounded) {
            tiling.warn("The domain is too thin in places for angles of " + LEAST_DEGREES
                    + "° throughout, so some triangles are flatter. The family voronoi needs fewer cells there.");
        }
        return tiling;
    }

    /** The triangles, flipped and given just enough vertices to bound their angles. The given ones keep their numbers. */
    public static PlaneMesh refined(PlaneMesh triangles) {
        var mesh = new Delaunay(triangles, 0);
        mesh.refine(mesh.usualBudget());
        return mesh.tiling();
    }

    /** The same if that takes no more than so many vertices, and otherwise only flipped, so that thin parts keep flat triangles. */
    public static PlaneMesh refinedWithin(PlaneMesh triangles, int mostVertices) {
        var mesh = new Delaunay(triangles, 0);
        return (mesh.refine(mostVertices) ? mesh : new Delaunay(triangles, 0)).tiling();
    }

    /** Adds the seeds, and moves each to the centroid of the triangles around it, again and again. */
    private void fillAndSmooth(SplitMix random) {
        // Each seed adds two triangles. Where fine walls use up the count, the bound on the area takes over.
        sprinkle(Math.round((TRIANGLES_PER_SQUARE * squares() - count()) / 2), this::area, 0, random);
        sprinkle(Long.MAX_VALUE, this::area, 1.8 * (spacing * spacing / TRIANGLES_PER_SQUARE), random);
        int[] free = freeSeeds();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int seed : free) {
                int[] fan = fan(seed);
                Vector3[] ring = new Vector3[fan.length];
                Arrays.setAll(ring, i -> end(fan[i]));
                moveTowards(seed, fan, LoopMeasures.centroid(ring));
            }
            restore();
        }
    }

    /** The refinement gives up at so many vertices, since a long thin part would take them out of all proportion. */
    private long usualBudget() {
        return 20_000 + 30L * vertexCount();
    }

    /** Returns false if it reached so many vertices. */
    private boolean refine(long budget) {
        Deque<Integer> pending = new ArrayDeque<>();
        IntStream.range(0, count()).forEach(pending::add);
        while (!pending.isEmpty() && vertexCount() < budget) {
            int triangle = pending.remove();
            int added = isBad(triangle) ? improve(triangle) : NONE;
            if (added != NONE) {
                pending.add(triangle);
                IntStream.of(fan(added)).forEach(edge -> pending.add(edge / 3));
            }
        }
        return pending.isEmpty();
    }

    private boolean isBad(int triangle) {
        int shortest = 3 * triangle;
        for (int edge = shortest + 1; edge < 3 * triangle + 3; edge++) {
            shortest = length(edge) < length(shortest) ? edge : shortest;
        }
        double sine = 2 * area(triangle) / (length(next(shortest)) * length(previous(shortest)));
        return sine < LEAST_SINE && length(shortest) > SHORTEST && !spansSharpCorner(shortest);
    }

    /** Whether the edge joins two walls at equal distances from a corner where they meet below 60°. */
    private boolean spansSharpCorner(int edge) {
        int corner = commonCorner(from(edge), to(edge));
        if (corner == NONE) {
            return false;
        }
        double near = at(corner).distance(start(edge));
        return Math.abs(near - at(corner).distance(end(edge))) < 1e-3 * near && length(edge) < 0.99 * near;
    }

    /** Adds a vertex for the triangle and returns it, or NONE where round-off leaves no place for one. */
    private int improve(int triangle) {
        Vector3 centre = circumcentre(triangle);
        List<Integer> cavity = new ArrayList<>(List.of(triangle));
        int holder = triangle;
        for (int i = 0; i < cavity.size(); i++) {
            int member = cavity.get(i);
            holder = depth(member, centre) > depth(holder, centre) ? member : holder;
            for (int edge = 3 * member; edge < 3 * member + 3; edge++) {
                if (wall(edge) != NONE && (crowds(centre, edge) || crowds(opposite(edge), edge))) {
                    return splitWall(edge);
                }
                if (wall(edge) == NONE && encircles(twin(edge) / 3, centre) && !cavity.contains(twin(edge) / 3)) {
                    cavity.add(twin(edge) / 3);
                }
            }
        }
        return depth(holder, centre) > -1e-9 ? insert(holder, centre) : NONE;
    }

    /** Whether the point lies in the circle that has the edge as its diameter. */
    private boolean crowds(Vector3 point, int edge) {
        return point.spread(start(edge), end(edge)) < 0;
    }

    private boolean encircles(int triangle, Vector3 point) {
        Vector3 centre = circumcentre(triangle);
        return centre.distance(point) < centre.distance(start(3 * triangle));
    }

    private int splitWall(int edge) {
        double shell = Math.scalb(1.0, Math.getExponent(length(edge) * 2 / 3)) / length(edge);
        double fraction = isCorner(from(edge)) == isCorner(to(edge)) ? 0.5 : isCorner(from(edge)) ? shell : 1 - shell;
        return length(edge) < SHORTEST ? NONE : split(edge, start(edge).towards(end(edge), fraction));
    }

    private PlaneMesh tiling() {
        var tiling = new PlaneMesh();
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            double leeway = Double.POSITIVE_INFINITY;
            for (int edge : fan(vertex)) {
                leeway = Math.min(leeway, 2 * area(edge / 3) / length(next(edge)));
            }
            tiling.addVertex(exact(vertex, at(vertex), leeway));
        }
        IntStream.range(0, count()).forEach(t -> tiling.addCell(region(t), vertices(t)));
        return tiling;
    }
}
