package vemref.mesh.generate.unstructured;

import static vemref.mesh.generate.unstructured.ConstrainedTriangulation.NONE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.Vector3;

/** Turns a seeding into star-shaped polygons: one for each seed, and more in parts too thin to hold a seed. */
final class DualPolygons {
    /** A cell that is less round about its seed gives up its circumcentres. */
    private static final double LEAST_ROUNDNESS = 0.02;

    /** A cell takes in a leftover triangle if it stays this round, or gets no worse. */
    private static final double GOOD_ROUNDNESS = 0.15;

    private final SeedTriangulation seeding;
    private final ConstrainedTriangulation triangles;
    private final StarPolygons polygons;

    /** The polygons' vertex for each triangle of three seeds. */
    private final int[] centres;

    /** The seeds whose cells run through centroids and midpoints of edges, which always makes them star-shaped. */
    private final BitSet barycentric = new BitSet();

    private final Map<Long, Integer> midpoints = new HashMap<>();

    /** The triangles without a seed that no cell has yet, by each edge that is not on a wall. */
    private final Map<Long, Integer> leftovers = new HashMap<>();

    private final BitSet taken = new BitSet();

    DualPolygons(SeedTriangulation seeding) {
        this.seeding = seeding;
        triangles = seeding.triangles;
        polygons = new StarPolygons(seeding);
        centres = new int[triangles.count()];
        Arrays.setAll(centres, t -> isInner(seeding, t) ? polygons.addVertex(triangles.circumcentre(t)) : NONE);
    }

    /** Whether all three vertices are seeds. */
    static boolean isInner(SeedTriangulation seeding, int triangle) {
        return seedsOf(seeding, triangle) == 3;
    }

    private static int seedsOf(SeedTriangulation seeding, int triangle) {
        int seeds = 0;
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
            seeds += seeding.isSeed(seeding.triangles.from(edge)) ? 1 : 0;
        }
        return seeds;
    }

    StarPolygons polygons() {
        int[] seeds = IntStream.range(0, triangles.vertexCount())
                .filter(seeding::isSeed)
                .toArray();
        int[] seedless = IntStream.range(0, triangles.count())
                .filter(t -> seedsOf(seeding, t) == 0)
                .toArray();
        untangle(seeds);
        for (int triangle : seedless) {
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                if (triangles.wall(edge) == NONE) {
                    leftovers.put(PlaneMesh.edgeKey(triangles.from(edge), triangles.to(edge)), edge);
                }
            }
        }
        for (int seed : seeds) {
            int region = triangles.region(triangles.fan(seed)[0] / 3);
            polygons.add(grown(new StarPolygons.Cell(loop(seed), triangles.at(seed), region)));
        }
        for (int t : seedless) {
            if (!taken.get(t)) {
                taken.set(t);
                int[] loop = {triangles.from(3 * t), triangles.to(3 * t), triangles.apex(3 * t)};
                polygons.add(grown(new StarPolygons.Cell(loop, triangles.centroid(t), triangles.region(t))));
            }
        }
        return polygons;
    }

    /** Makes every cell star-shaped about its seed. Then the cells cannot overlap, and so they tile the domain. */
    private void untangle(int[] seeds) {
        Deque<Integer> pending = new ArrayDeque<>();
        Arrays.stream(seeds).forEach(pending::add);
        while (!pending.isEmpty()) {
            int seed = pending.remove();
            if (barycentric.get(seed)
                    || LoopMeasures.roundness(polygons.points(loop(seed)), triangles.at(seed)) >= LEAST_ROUNDNESS) {
                continue;
            }
            barycentric.set(seed);
            for (int edge : triangles.fan(seed)) {
                if (centres[edge / 3] != NONE) {
                    polygons.move(centres[edge / 3], triangles.centroid(edge / 3));
                }
                if (seeding.isSeed(triangles.to(edge))) {
                    pending.add(triangles.to(edge));
                }
            }
        }
    }

    private int[] loop(int seed) {
        int[] fan = triangles.fan(seed);
        int[] loop = new int[2 * fan.length];
        int size = 0;
        for (int edge : fan) {
            int neighbour = triangles.to(edge);
            if (!seeding.isSeed(neighbour)) {
                loop[size++] = neighbour;
            } else if (barycentric.get(seed) || barycentric.get(neighbour)) {
                loop[size++] = midpoints.computeIfAbsent(
                        PlaneMesh.edgeKey(Math.min(seed, neighbour), Math.max(seed, neighbour)),
                        key -> polygons.addVertex(triangles.at(seed).towards(triangles.at(neighbour), 0.5)));
            }
            if (centres[edge / 3] != NONE) {
                loop[size++] = centres[edge / 3];
            }
        }
        return Arrays.copyOf(loop, size);
    }

    /** The cell, with as many of the leftover triangles beside it as keep it in good shape. */
    private StarPolygons.Cell grown(StarPolygons.Cell start) {
        StarPolygons.Cell cell = start;
        int i = 0;
        while (!leftovers.isEmpty() && i < cell.loop().length) {
            int[] loop = cell.loop();
            Integer edge = leftovers.get(PlaneMesh.edgeKey(loop[(i + 1) % loop.length], loop[i]));
            StarPolygons.Cell larger = edge == null || taken.get(edge / 3) ? cell : withTriangle(cell, i, edge);
            if (larger.loop().length == loop.length) {
                i++;
            }
            cell = larger;
        }
        return cell;
    }

    /** The cell with the triangle beyond its i-th edge, or the cell as it is if that would spoil it. */
    private StarPolygons.Cell withTriangle(StarPolygons.Cell cell, int i, int edge) {
        int[] loop = Arrays.copyOf(cell.loop(), cell.loop().length + 1);
        System.arraycopy(cell.loop(), i + 1, loop, i + 2, cell.loop().length - i - 1);
        loop[i + 1] = triangles.apex(edge);
        StarPolygons.Cell larger = polygons.recentred(new StarPolygons.Cell(loop, cell.centre(), cell.region()));
        Vector3[] triangle =
                polygons.points(new int[] {triangles.from(edge), triangles.to(edge), triangles.apex(edge)});
        double apart =
                Math.min(polygons.roundness(cell), LoopMeasures.roundness(triangle, LoopMeasures.centroid(triangle)));
        if (polygons.roundness(larger) > Math.max(0, Math.min(GOOD_ROUNDNESS, apart))
                && LoopMeasures.width(polygons.points(loop), larger.centre()) < 2.5 * seeding.spacing) {
            taken.set(edge / 3);
            return larger;
        }
        return cell;
    }
}
