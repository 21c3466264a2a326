package vemref.mesh.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.ConvexCell.HalfSpace;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.generate.plane.SquarePart;
import vemref.mesh.generate.unstructured.SplitMix;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.IndexLists;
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
    private final List<Vector3> seeds;

    /** The seeds in each of n³ boxes. */
    private final IndexLists boxes;

    /** The diagram of distinct seeds with whole coordinates, strictly inside (0, n × STEPS)³. */
    SolidVoronoi(int n, List<Vector3> seeds) {
        this.n = n;
        this.seeds = seeds;
        boxes = IndexLists.grouping(seeds.size(), n * n * n, i -> (box(i, 2) * n + box(i, 1)) * n + box(i, 0));
    }

    static MeshDraft of(LatticeDomain base, int n, SplitMix random) {
        var seeds = new ArrayList<Vector3>();
        IntUnaryOperator within = box -> box % n * STEPS + random.between(1, STEPS - 1);
        for (int box = 0; box < n * n * n; box++) {
            seeds.add(new Vector3(within.applyAsInt(box), within.applyAsInt(box / n), within.applyAsInt(box / n / n)));
        }
        var diagram = new SolidVoronoi(n, seeds);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            diagram = new SolidVoronoi(n, Parallel.map(seeds.size(), diagram::relaxed));
        }
        return diagram.draft(base);
    }

    /** A seed's next place. It stays strictly inside its cell, so that no two seeds meet. */
    private Vector3 relaxed(int seed) {
        ConvexCell cell = cell(seed);
        Vector3 centroid = cell.centroid();
        for (double factor : new double[] {OVERSHOOT, 1}) {
            Vector3 p = centroid.times(factor / 2);
            var step = new Vector3((int) Math.round(p.x()), (int) Math.round(p.y()), (int) Math.round(p.z()));
            if (cell.contains(step.times(2))) {
                return seeds.get(seed).plus(step);
            }
        }
        return seeds.get(seed);
    }

    /** The seed's cell in the coordinates 2 (p − seed), where its bisector with seed + d is d · p = d · d. */
    private ConvexCell cell(int seed) {
        Vector3 low = seeds.get(seed).times(-2);
        var cell = new ConvexCell(new Box(low, low.plus(new Vector3(n, n, n).times(2 * STEPS))));
        // Seeds in the shell of boxes at distance r are more than r − 1 boxes away, and cut only if within reach.
        for (int r = 1; r < n && Math.sqrt(cell.reachSquared()) > (r - 1.0) * STEPS; r++) {
            bisectors(seed, r, cell.reachSquared()).forEach(cell::cut);
        }
        return cell;
    }

    /** The bisectors with the seeds within reach in a shell of boxes, nearest first. Shell 1 includes its inside. */
    private List<HalfSpace> bisectors(int seed, int r, double reachSquared) {
        var bisectors = new ArrayList<HalfSpace>();
        int[] home = {box(seed, 0), box(seed, 1), box(seed, 2)};
        for (int k = Math.max(0, home[2] - r); k <= Math.min(n - 1, home[2] + r); k++) {
            for (int j = Math.max(0, home[1] - r); j <= Math.min(n - 1, home[1] + r); j++) {
                for (int i = Math.max(0, home[0] - r); i <= Math.min(n - 1, home[0] + r); i++) {
                    int shell = Math.max(Math.abs(i - home[0]), Math.max(Math.abs(j - home[1]), Math.abs(k - home[2])));
                    for (int other : boxes.list((k * n + j) * n + i)) {
                        Vector3 d = seeds.get(other).minus(seeds.get(seed));
                        if (Math.max(1, shell) == r && other != seed && d.dot(d) < reachSquared + 1) {
                            bisectors.add(new HalfSpace(d, d.dot(d)));
                        }
                    }
                }
            }
        }
        bisectors.sort(Comparator.comparingDouble(HalfSpace::offset));
        return bisectors;
    }

    private int box(int seed, int axis) {
        return (int) seeds.get(seed).get(axis) / STEPS;
    }

    /** The mesh of base × (0, 1), for a base of unit squares that touch the origin. */
    MeshDraft draft(LatticeDomain base) {
        var draft = new MeshDraft(3);
        Map<ExactVector, Integer> numbers = new HashMap<>();
        List<List<List<ExactVector>>> cells = Parallel.map(seeds.size(), this::faces);
        for (int corner = 0; corner < 4; corner++) {
            int x = -SquarePart.cornerX(corner);
            int y = -SquarePart.cornerY(corner);
            Function<List<ExactVector>, int[]> mirrored = face -> IntStream.range(0, face.size())
                    .mapToObj(i -> face.get(x == y ? i : face.size() - 1 - i))
                    .map(p -> new ExactVector(x < 0 ? p.x().negate() : p.x(), y < 0 ? p.y().negate() : p.y(), p.z()))
                    .mapToInt(p -> numbers.computeIfAbsent(p, unseen -> draft.addVertex(p.x(), p.y(), p.z())))
                    .toArray();
            if (base.part(x, y) == SquarePart.WHOLE) {
                cells.forEach(faces ->
                        draft.addPolyhedron(faces.stream().map(mirrored).toArray(int[][]::new), 1, 0));
            }
        }
        return draft;
    }

    /** The faces of a seed's cell as loops of exact points, without what ties have left of edges and faces. */
    private List<List<ExactVector>> faces(int seed) {
        Map<ConvexCell.Vertex, ExactVector> points = new HashMap<>();
        ExactVector twiceSeed = ExactVector.of(seeds.get(seed).times(2));
        Function<ConvexCell.Vertex, ExactVector> global =
                v -> v.exact().plus(twiceSeed).times(Rational.of(1, 2L * n * STEPS));
        return cell(seed).faces().stream()
                .map(face -> face.stream()
                        .map(v -> points.computeIfAbsent(v, global))
                        .distinct()
                        .toList())
                .filter(loop -> loop.size() >= 3)
                .toList();
    }
}
