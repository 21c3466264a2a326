package vemref.mesh.generate.unstructured;

import java.util.Arrays;
import java.util.List;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.Vector3;

/** Unstructured triangles: random seeds are smoothed, and then refined until the angles are bounded. */
public final class Delaunay {
    /** So many equilateral triangles of side 1 cover a unit square: 4/√3. */
    public static final double TRIANGLES_PER_SQUARE = 2.3094;

    private static final int SWEEPS = 10;

    private Delaunay() {}

    public static PlaneMesh of(PlaneDomain shape, double n, SplitMix random) {
        var seeding = new SeedTriangulation(shape, n);
        ConstrainedTriangulation triangles = seeding.triangles;
        if (n > 1) {
            seeding.pin(0.75, 0.75);
        }
        // Each seed adds two triangles. Where fine walls use up the count, the bound on the area takes over.
        double equilateral = seeding.spacing * seeding.spacing / TRIANGLES_PER_SQUARE;
        long missing = Math.round((TRIANGLES_PER_SQUARE * seeding.squares() - triangles.count()) / 2);
        seeding.sprinkle(seeding.seedCount() + missing, triangles::area, 0, random);
        seeding.sprinkle(Long.MAX_VALUE, triangles::area, 1.8 * equilateral, random);
        int[] free = seeding.freeSeeds();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            smooth(seeding, free);
        }
        boolean bounded = new DelaunayRefinement(seeding).run();
        PlaneMesh tiling = tiling(seeding);
        if (!bounded) {
            tiling.warn("The domain is too thin in places for angles of " + DelaunayRefinement.LEAST_DEGREES
                    + "° throughout, so some triangles are flatter. The family voronoi needs fewer cells there.");
        }
        return tiling;
    }

    /** The triangles, flipped and given just enough vertices to bound their angles. The given ones keep their numbers. */
    public static PlaneMesh refined(PlaneMesh triangles) {
        var seeding = new SeedTriangulation(triangles, List.of(), 0);
        new DelaunayRefinement(seeding).run();
        return tiling(seeding);
    }

    /** The same if that takes no more than so many vertices, and otherwise only flipped, so that thin parts keep flat triangles. */
    public static PlaneMesh refinedWithin(PlaneMesh triangles, int mostVertices) {
        var seeding = new SeedTriangulation(triangles, List.of(), 0);
        boolean bounded = new DelaunayRefinement(seeding).run(mostVertices);
        return tiling(bounded ? seeding : new SeedTriangulation(triangles, List.of(), 0));
    }

    /** Moves each seed to the centroid of the triangles around it. */
    private static void smooth(SeedTriangulation seeding, int[] free) {
        ConstrainedTriangulation triangles = seeding.triangles;
        for (int seed : free) {
            int[] fan = triangles.fan(seed);
            Vector3[] ring = new Vector3[fan.length];
            Arrays.setAll(ring, i -> triangles.at(triangles.to(fan[i])));
            seeding.moveTowards(seed, fan, LoopMeasures.centroid(ring));
        }
        triangles.restore();
    }

    private static PlaneMesh tiling(SeedTriangulation seeding) {
        ConstrainedTriangulation triangles = seeding.triangles;
        var tiling = new PlaneMesh();
        for (int vertex = 0; vertex < triangles.vertexCount(); vertex++) {
            double leeway = Double.POSITIVE_INFINITY;
            for (int edge : triangles.fan(vertex)) {
                Vector3 b = triangles.at(triangles.to(edge));
                Vector3 c = triangles.at(triangles.apex(edge));
                leeway = Math.min(leeway, 2 * triangles.area(edge / 3) / b.distance(c));
            }
            tiling.addVertex(seeding.exact(vertex, leeway));
        }
        for (int t = 0; t < triangles.count(); t++) {
            tiling.addCell(triangles.region(t), triangles.from(3 * t), triangles.to(3 * t), triangles.apex(3 * t));
        }
        return tiling;
    }
}
