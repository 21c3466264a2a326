package vemref.mesh.generate.unstructured;

import java.util.Arrays;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;

/**
 * Lloyd-relaxed Voronoi polygons, as the dual of a {@link SeedTriangulation}. A seed's cell joins the circumcentres of the
 * triangles around it; a triangle that touches a wall gives its vertices on that wall instead. These slide to where
 * the bisector of two seeds meets the wall. So no cell is ever clipped, and none can cross a wall or wrap round a
 * corner.
 */
public final class Voronoi extends SeedTriangulation {
    private static final int SWEEPS = 25;
    private static final int ATTEMPTS = 10;
    private static final int FEW_CELLS = 1000;
    private static final double GOOD_ROUNDNESS = 0.13;

    /** Overshooting the centroid makes Lloyd's iteration converge in fewer sweeps. */
    private static final double OVERSHOOT = 1.6;

    /** Vertices on a wall keep this many cells apart. */
    private static final double LEAST_GAP = 0.3;

    private Voronoi(PlaneDomain shape, double n) {
        super(shape.coarseTriangles(), n);
        // The same seeds surround a singular point at every n, since the cells there decide the error.
        pin(shape, 0.5, 0.5);
        if (n > 1) {
            pin(shape, 1.45, 0.55);
            pin(shape, 0.55, 1.45);
        }
    }

    public static PlaneMesh of(PlaneDomain shape, double n, SplitMix random) {
        VoronoiCells best = new Voronoi(shape, n).relaxedCells(random);
        // With few cells, Lloyd's iteration can stall in a poor arrangement, and a fresh start costs little.
        for (int i = 1; i < ATTEMPTS && best.count() < FEW_CELLS && best.leastRoundness() < GOOD_ROUNDNESS; i++) {
            VoronoiCells other = new Voronoi(shape, n).relaxedCells(random);
            best = other.leastRoundness() > best.leastRoundness() ? other : best;
        }
        return best.tiling();
    }

    private VoronoiCells relaxedCells(SplitMix random) {
        sprinkle(Math.max(1, Math.round(squares())) - seeds().count(), this::weight, 0, random);
        int[] free = freeSeeds();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            relax(free);
            if (sweep % 4 == 3 && sweep < SWEEPS - 4) {
                addWallVertices();
            }
        }
        return new VoronoiCells(this);
    }

    /** Seeds lie half a cell from a wall, so a triangle that touches one should be half as large as the others. */
    private double weight(int triangle) {
        return area(triangle) * (seedsOf(triangle) == 3 ? 1 : 2);
    }

    private void relax(int[] free) {
        for (int seed : free) {
            int[] fan = fan(seed);
            moveTowards(seed, fan, at(seed).towards(LoopMeasures.centroid(cell(fan)), OVERSHOOT));
        }
        wallVertices().filter(this::isLoose).forEach(this::slide);
        restore();
        wallVertices().forEach(this::releaseFarSeeds);
    }

    /** A seed that is clearly farther from a wall's vertex than the seeds on either side has no claim to it. */
    private void releaseFarSeeds(int vertex) {
        for (int edge : fan(vertex)) {
            if (isSeed(to(edge))
                    && isSeed(apex(edge))
                    && isSeed(apex(twin(edge)))
                    && length(edge) > 1.001 * Math.max(length(previous(edge)), length(next(twin(edge))))
                    && tryFlip(edge)) {
                releaseFarSeeds(vertex);
                return;
            }
        }
    }

    /** Where three cells claim one vertex of the boundary, the middle one needs an edge there, and so a vertex more. */
    private void addWallVertices() {
        int[] crowded = wallVertices()
                .filter(vertex -> isLoose(vertex) && seedsAround(fan(vertex)).length > 2)
                .toArray();
        for (int vertex : crowded) {
            int[] fan = fan(vertex);
            int behind = previous(fan[fan.length - 1]);
            int longer = length(fan[0]) > length(behind) ? fan[0] : behind;
            if (length(longer) > 2 * LEAST_GAP * spacing) {
                split(longer, start(longer).towards(end(longer), 0.5));
            }
        }
    }

    private int[] seedsAround(int[] fan) {
        return Arrays.stream(fan).map(this::to).filter(this::isSeed).toArray();
    }

    private Vector3[] cell(int[] fan) {
        Vector3[] loop = new Vector3[fan.length];
        int size = 0;
        for (int edge : fan) {
            if (!isSeed(to(edge))) {
                loop[size++] = end(edge);
            } else if (isSeed(apex(edge))) {
                loop[size++] = circumcentre(edge / 3);
            }
        }
        return size == fan.length ? loop : Arrays.copyOf(loop, size);
    }

    /** Moves a vertex along its wall to be equally far from the first and the last seed that it touches. */
    private void slide(int vertex) {
        int[] fan = fan(vertex);
        Vector3 ahead = end(fan[0]);
        Vector3 behind = opposite(fan[fan.length - 1]);
        int[] seeds = seedsAround(fan);
        double fraction = 0.5;
        if (seeds.length > 1) {
            Vector3 first = at(seeds[0]);
            Vector3 last = at(seeds[seeds.length - 1]);
            Vector3 normal = first.minus(last);
            fraction = first.towards(last, 0.5).minus(behind).dot(normal)
                    / ahead.minus(behind).dot(normal);
        }
        double margin = Math.min(0.5, LEAST_GAP * spacing / behind.distance(ahead));
        moveTowards(vertex, fan, behind.towards(ahead, Math.max(margin, Math.min(1 - margin, fraction))));
    }
}
