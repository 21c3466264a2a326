package vemref.mesh.generate.unstructured;

import java.util.Arrays;
import java.util.List;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.plane.Xy;

/** Unstructured triangles: random seeds are smoothed, and then refined until the angles are bounded. */
public final class Delaunay {
    /** So many equilateral triangles of side 1 cover a unit square: 4/√3. */
    public static final double TRIANGLES_PER_SQUARE = 2.3094;

    private static final int SWEEPS = 10;

    private Delaunay() {}

    public static PlaneMesh of(PlaneDomain shape, double n, SplitMix random) {
        var scaffold = new SeedTriangulation(shape, n);
        ConstrainedTriangulation triangles = scaffold.triangles;
        if (n > 1) {
            scaffold.pin(0.75, 0.75);
        }
        // Each seed adds two triangles. Where fine walls use up the count, the bound on the area takes over.
        double equilateral = scaffold.spacing * scaffold.spacing / TRIANGLES_PER_SQUARE;
        long missing = Math.round((TRIANGLES_PER_SQUARE * scaffold.squares() - triangles.count()) / 2);
        scaffold.sprinkle(scaffold.seedCount() + missing, triangles::area, 0, random);
        scaffold.sprinkle(Long.MAX_VALUE, triangles::area, 1.8 * equilateral, random);
        int[] free = scaffold.freeSeeds();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            smooth(scaffold, free);
        }
        boolean bounded = new DelaunayRefinement(scaffold).run();
        PlaneMesh tiling = tiling(scaffold);
        if (!bounded) {
            tiling.warn("The domain is too thin in places for angles of " + DelaunayRefinement.LEAST_DEGREES
                    + "° throughout, so some triangles are flatter. The family voronoi needs fewer cells there.");
        }
        return tiling;
    }

    /** The triangles, flipped and given just enough vertices to bound their angles. The given ones keep their numbers. */
    public static PlaneMesh refined(PlaneMesh triangles) {
        var scaffold = new SeedTriangulation(triangles, List.of(), 0);
        new DelaunayRefinement(scaffold).run();
        return tiling(scaffold);
    }

    /** The same if that takes no more than so many vertices, and otherwise only flipped, so that thin parts keep flat triangles. */
    public static PlaneMesh refinedWithin(PlaneMesh triangles, int mostVertices) {
        var scaffold = new SeedTriangulation(triangles, List.of(), 0);
        boolean bounded = new DelaunayRefinement(scaffold).run(mostVertices);
        return tiling(bounded ? scaffold : new SeedTriangulation(triangles, List.of(), 0));
    }

    /** Moves each seed to the centroid of the triangles around it. */
    private static void smooth(SeedTriangulation scaffold, int[] free) {
        ConstrainedTriangulation triangles = scaffold.triangles;
        for (int seed : free) {
            int[] fan = triangles.fan(seed);
            Xy[] ring = new Xy[fan.length];
            Arrays.setAll(ring, i -> triangles.at(triangles.to(fan[i])));
            scaffold.moveTowards(seed, fan, LoopMeasures.centroid(ring));
        }
        triangles.restore();
    }

    private static PlaneMesh tiling(SeedTriangulation scaffold) {
        ConstrainedTriangulation triangles = scaffold.triangles;
        var tiling = new PlaneMesh();
        for (int vertex = 0; vertex < triangles.vertexCount(); vertex++) {
            double leeway = Double.POSITIVE_INFINITY;
            for (int edge : triangles.fan(vertex)) {
                Xy b = triangles.at(triangles.to(edge));
                Xy c = triangles.at(triangles.apex(edge));
                leeway = Math.min(leeway, 2 * triangles.area(edge / 3) / b.distance(c));
            }
            tiling.addVertex(scaffold.exact(vertex, leeway));
        }
        for (int t = 0; t < triangles.count(); t++) {
            tiling.addCell(triangles.region(t), triangles.from(3 * t), triangles.to(3 * t), triangles.apex(3 * t));
        }
        return tiling;
    }
}
