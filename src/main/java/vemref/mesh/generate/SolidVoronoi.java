package vemref.mesh.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.SquarePart;
import vemref.mesh.generate.unstructured.SplitMix;
import vemref.number.Rational;

/**
 * Lloyd-relaxed Voronoi polyhedra in the unit cube. Seeds lie on an integer grid, so vertices are exact fractions and
 * faces exactly plane. The other unit cubes of a domain hold mirror images, which makes their faces match.
 */
final class SolidVoronoi {
    /** Grid steps to a cell's side: fine enough to look random, coarse enough for determinants to fit a long. */
    private static final int STEPS = 1024;

    private static final int SWEEPS = 10;

    /** Overshooting the centroid makes Lloyd's iteration converge in fewer sweeps. */
    private static final double OVERSHOOT = 1.5;

    private final int n;
    private final long side;
    private final List<long[]> seeds;

    /** The seeds in each of n³ boxes. */
    private final List<List<long[]>> boxes = new ArrayList<>();

    /** The diagram of distinct seeds strictly inside (0, n × STEPS)³. */
    SolidVoronoi(int n, List<long[]> seeds) {
        this.n = n;
        this.side = (long) n * STEPS;
        this.seeds = seeds;
        IntStream.range(0, n * n * n).forEach(box -> boxes.add(new ArrayList<>(2)));
        for (long[] seed : seeds) {
            boxes.get((box(seed[2]) * n + box(seed[1])) * n + box(seed[0])).add(seed);
        }
    }

    static MeshDraft of(LatticeDomain base, int n, SplitMix random) {
        var seeds = new ArrayList<long[]>();
        for (int box = 0; box < n * n * n; box++) {
            long[] seed = {box % n, box / n % n, box / n / n};
            Arrays.setAll(seed, axis -> seed[axis] * STEPS + random.between(1, STEPS - 1));
            seeds.add(seed);
        }
        var diagram = new SolidVoronoi(n, seeds);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            diagram = new SolidVoronoi(n, Parallel.map(seeds.size(), diagram::relaxed));
        }
        return diagram.draft(base);
    }

    /** A seed's next place. It stays strictly inside its cell, so that no two seeds meet. */
    private long[] relaxed(int i) {
        ConvexCell cell = cell(seeds.get(i));
        double[] centroid = cell.centroid();
        long[] step = new long[3];
        for (double factor : new double[] {OVERSHOOT, 1}) {
            Arrays.setAll(step, axis -> 2 * Math.round(factor * centroid[axis] / 2));
            if (cell.contains(step)) {
                return Arrays.stream(new int[] {0, 1, 2})
                        .mapToLong(axis -> seeds.get(i)[axis] + step[axis] / 2)
                        .toArray();
            }
        }
        return seeds.get(i);
    }

    /** The seed's cell in the coordinates 2 (p − seed), where its bisector with seed + d is d · p = d · d. */
    private ConvexCell cell(long[] seed) {
        var cell = new ConvexCell(
                new long[] {-2 * seed[0], -2 * seed[1], -2 * seed[2]},
                new long[] {2 * (side - seed[0]), 2 * (side - seed[1]), 2 * (side - seed[2])});
        double reachSquared = cell.reachSquared();
        // Seeds in the shell of boxes at distance r are more than r − 1 boxes away, and cut only if within reach.
        for (int r = 1; r < n && Math.sqrt(reachSquared) > (r - 1.0) * STEPS; r++) {
            for (ConvexCell.Plane bisector : bisectors(seed, r, reachSquared)) {
                cell.cut(bisector);
            }
            reachSquared = cell.reachSquared();
        }
        return cell;
    }

    /** The bisectors with the seeds within reach in a shell of boxes, nearest first. Shell 1 includes its inside. */
    private List<ConvexCell.Plane> bisectors(long[] seed, int r, double reachSquared) {
        var bisectors = new ArrayList<ConvexCell.Plane>();
        int[] home = {box(seed[0]), box(seed[1]), box(seed[2])};
        for (int k = Math.max(0, home[2] - r); k <= Math.min(n - 1, home[2] + r); k++) {
            for (int j = Math.max(0, home[1] - r); j <= Math.min(n - 1, home[1] + r); j++) {
                for (int i = Math.max(0, home[0] - r); i <= Math.min(n - 1, home[0] + r); i++) {
                    int shell = Math.max(Math.abs(i - home[0]), Math.max(Math.abs(j - home[1]), Math.abs(k - home[2])));
                    if (Math.max(1, shell) != r) {
                        continue;
                    }
                    for (long[] other : boxes.get((k * n + j) * n + i)) {
                        long x = other[0] - seed[0];
                        long y = other[1] - seed[1];
                        long z = other[2] - seed[2];
                        long square = x * x + y * y + z * z;
                        if (square > 0 && square < reachSquared + 1) {
                            bisectors.add(new ConvexCell.Plane(x, y, z, square));
                        }
                    }
                }
            }
        }
        bisectors.sort((a, b) -> Long.compare(a.offset(), b.offset()));
        return bisectors;
    }

    private static int box(long coordinate) {
        return (int) (coordinate / STEPS);
    }

    /** The mesh of base × (0, 1), for a base of unit squares that touch the origin. */
    MeshDraft draft(LatticeDomain base) {
        var draft = new MeshDraft(3);
        Map<List<Rational>, Integer> numbers = new HashMap<>();
        List<List<List<List<Rational>>>> cells = Parallel.map(seeds.size(), i -> faces(seeds.get(i)));
        for (int corner = 0; corner < 4; corner++) {
            boolean mirrorX = SquarePart.cornerX(corner) == 1;
            boolean mirrorY = SquarePart.cornerY(corner) == 1;
            if (base.part(-SquarePart.cornerX(corner), -SquarePart.cornerY(corner)) == SquarePart.NONE) {
                continue;
            }
            for (List<List<List<Rational>>> faces : cells) {
                int[][] loops = new int[faces.size()][];
                for (int f = 0; f < loops.length; f++) {
                    List<List<Rational>> face = faces.get(f);
                    loops[f] = new int[face.size()];
                    for (int i = 0; i < face.size(); i++) {
                        List<Rational> point = face.get(mirrorX == mirrorY ? i : face.size() - 1 - i);
                        loops[f][i] = numbers.computeIfAbsent(
                                List.of(signed(point.get(0), mirrorX), signed(point.get(1), mirrorY), point.get(2)),
                                image -> draft.addVertex(image.get(0), image.get(1), image.get(2)));
                    }
                }
                draft.addPolyhedron(loops, 1, 0);
            }
        }
        return draft;
    }

    private static Rational signed(Rational value, boolean negate) {
        return negate ? value.negate() : value;
    }

    /** The faces of a seed's cell as loops of exact points, without what ties have left of edges and faces. */
    private List<List<List<Rational>>> faces(long[] seed) {
        Map<ConvexCell.Vertex, List<Rational>> points = new HashMap<>();
        var faces = new ArrayList<List<List<Rational>>>();
        for (List<ConvexCell.Vertex> face : cell(seed).faces()) {
            var loop = new ArrayList<List<Rational>>();
            for (ConvexCell.Vertex vertex : face) {
                List<Rational> point = points.computeIfAbsent(
                        vertex,
                        v -> List.of(
                                exact(seed[0], v.x(), v.w()),
                                exact(seed[1], v.y(), v.w()),
                                exact(seed[2], v.z(), v.w())));
                if (!loop.contains(point)) {
                    loop.add(point);
                }
            }
            if (loop.size() >= 3) {
                faces.add(loop);
            }
        }
        return faces;
    }

    private Rational exact(long seed, long numerator, long denominator) {
        return Rational.of(
                Math.addExact(Math.multiplyExact(2 * seed, denominator), numerator),
                Math.multiplyExact(2 * side, denominator));
    }
}
