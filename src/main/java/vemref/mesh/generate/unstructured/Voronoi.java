package vemref.mesh.generate.unstructured;

import java.util.Arrays;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.Vector3;

/**
 * Lloyd-relaxed Voronoi polygons, as the dual of a {@link SeedTriangulation}. A seed's cell joins the circumcentres of the
 * triangles around it; a triangle that touches a wall gives its vertices on that wall instead. These slide to where
 * the bisector of two seeds meets the wall. So no cell is ever clipped, and none can cross a wall or wrap round a
 * corner.
 */
public final class Voronoi {
    private static final int SWEEPS = 25;
    private static final int ATTEMPTS = 10;
    private static final int FEW_CELLS = 1000;
    private static final double GOOD_ROUNDNESS = 0.13;

    /** Overshooting the centroid makes Lloyd's iteration converge in fewer sweeps. */
    private static final double OVERSHOOT = 1.6;

    /** Vertices on a wall keep this many cells apart. */
    private static final double LEAST_GAP = 0.3;

    private final SeedTriangulation seeding;
    private final ConstrainedTriangulation triangles;

    private Voronoi(SeedTriangulation seeding) {
        this.seeding = seeding;
        this.triangles = seeding.triangles;
    }

    public static PlaneMesh of(PlaneDomain shape, double n, SplitMix random) {
        StarPolygons best = attempt(shape, n, random);
        // With few cells, Lloyd's iteration can stall in a poor arrangement, and a fresh start costs little.
        for (int i = 1; i < ATTEMPTS && best.count() < FEW_CELLS && best.leastRoundness() < GOOD_ROUNDNESS; i++) {
            StarPolygons other = attempt(shape, n, random);
            best = other.leastRoundness() > best.leastRoundness() ? other : best;
        }
        return best.tiling();
    }

    private static StarPolygons attempt(PlaneDomain shape, double n, SplitMix random) {
        var seeding = new SeedTriangulation(shape, n);
        // The same seeds surround a singular point at every n, since the cells there decide the error.
        seeding.pin(0.5, 0.5);
        if (n > 1) {
            seeding.pin(1.45, 0.55);
            seeding.pin(0.55, 1.45);
        }
        var voronoi = new Voronoi(seeding);
        seeding.sprinkle(Math.max(1, Math.round(seeding.squares())), voronoi::weight, 0, random);
        int[] free = seeding.freeSeeds();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            voronoi.relax(free);
            if (sweep % 4 == 3 && sweep < SWEEPS - 4) {
                voronoi.addWallVertices();
            }
        }
        var polygons = new DualPolygons(seeding).polygons();
        polygons.collapseShortEdges();
        return polygons;
    }

    /** Seeds lie half a cell from a wall, so a triangle that touches one should be half as large as the others. */
    private double weight(int triangle) {
        return triangles.area(triangle) * (DualPolygons.isInner(seeding, triangle) ? 1 : 2);
    }

    private void relax(int[] free) {
        for (int seed : free) {
            int[] fan = triangles.fan(seed);
            seeding.moveTowards(seed, fan, triangles.at(seed).towards(LoopMeasures.centroid(cell(fan)), OVERSHOOT));
        }
        for (int vertex : seeding.wallVertices()) {
            if (seeding.isLoose(vertex)) {
                slide(vertex);
            }
        }
        triangles.restore();
        Arrays.stream(seeding.wallVertices()).forEach(this::releaseFarSeeds);
    }

    /** A seed that is clearly farther from a wall's vertex than the seeds on either side has no claim to it. */
    private void releaseFarSeeds(int vertex) {
        Vector3 here = triangles.at(vertex);
        for (int edge : triangles.fan(vertex)) {
            if (seeding.isSeed(triangles.to(edge))) {
                int left = triangles.apex(edge);
                int right = triangles.apex(triangles.twin(edge));
                double rivals = Math.max(here.distance(triangles.at(left)), here.distance(triangles.at(right)));
                if (seeding.isSeed(left)
                        && seeding.isSeed(right)
                        && here.distance(triangles.at(triangles.to(edge))) > 1.001 * rivals
                        && triangles.tryFlip(edge)) {
                    releaseFarSeeds(vertex);
                    return;
                }
            }
        }
    }

    /** Where three cells claim one vertex of the boundary, the middle one needs an edge there, and so a vertex more. */
    private void addWallVertices() {
        int[] crowded = Arrays.stream(seeding.wallVertices())
                .filter(vertex -> seeding.isLoose(vertex) && seeds(triangles.fan(vertex)).length > 2)
                .toArray();
        for (int vertex : crowded) {
            int[] fan = triangles.fan(vertex);
            int behind = ConstrainedTriangulation.previous(fan[fan.length - 1]);
            int longer = triangles.length(fan[0]) > triangles.length(behind) ? fan[0] : behind;
            if (triangles.length(longer) > 2 * LEAST_GAP * seeding.spacing) {
                Vector3 from = triangles.at(triangles.from(longer));
                seeding.split(longer, from.towards(triangles.at(triangles.to(longer)), 0.5));
            }
        }
    }

    private int[] seeds(int[] fan) {
        return Arrays.stream(fan).map(triangles::to).filter(seeding::isSeed).toArray();
    }

    private Vector3[] cell(int[] fan) {
        Vector3[] loop = new Vector3[fan.length];
        int size = 0;
        for (int edge : fan) {
            if (!seeding.isSeed(triangles.to(edge))) {
                loop[size++] = triangles.at(triangles.to(edge));
            } else if (seeding.isSeed(triangles.apex(edge))) {
                loop[size++] = triangles.circumcentre(edge / 3);
            }
        }
        return size == fan.length ? loop : Arrays.copyOf(loop, size);
    }

    /** Moves a vertex along its wall to be equally far from the first and the last seed that it touches. */
    private void slide(int vertex) {
        int[] fan = triangles.fan(vertex);
        Vector3 ahead = triangles.at(triangles.to(fan[0]));
        Vector3 behind = triangles.at(triangles.apex(fan[fan.length - 1]));
        int[] seeds = seeds(fan);
        double fraction = 0.5;
        if (seeds.length > 1) {
            Vector3 first = triangles.at(seeds[0]);
            Vector3 last = triangles.at(seeds[seeds.length - 1]);
            Vector3 normal = first.minus(last);
            fraction = first.towards(last, 0.5).minus(behind).dot(normal)
                    / ahead.minus(behind).dot(normal);
        }
        double margin = Math.min(0.5, LEAST_GAP * seeding.spacing / behind.distance(ahead));
        seeding.moveTowards(vertex, fan, behind.towards(ahead, Math.max(margin, Math.min(1 - margin, fraction))));
    }
}
