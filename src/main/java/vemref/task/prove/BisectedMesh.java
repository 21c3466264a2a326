package vemref.task.prove;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.sparse.ordering.SparsityPattern;
import vemref.task.prove.ProofCell.Side;
import vemref.task.reference.SingularPoint;

/**
 * A triangulation that is refined by bisecting longest edges (Rivara), which keeps it conforming and its angles bounded.
 * Each bisection is one split of a proof file.
 */
final class BisectedMesh {
    /** The most halvings towards a singular point. Areas then stay within the range of double. */
    static final int MOST_LAYERS = 400;

    private final List<SingularPoint> singular;
    private final List<ExactVector> points;
    private final Set<ProofCell> cells = new LinkedHashSet<>();
    private final Map<Long, ProofCell> leftOf = new HashMap<>();
    private final List<int[]> splits = new ArrayList<>();
    private final Map<Integer, Integer> layers = new HashMap<>();

    /** The domain's triangles, with enough layers at each strong singularity to see a mode that depends on it. */
    BisectedMesh(ProofDomain domain) {
        singular = domain.problem().singularPoints;
        points = new ArrayList<>(domain.points());
        domain.cells().forEach(this::add);
        singular.forEach(p -> grade(p.vertex(), p.exponent() < 1 ? (int) Math.min(40, 3 / p.exponent()) : 0));
    }

    List<ProofCell> cells() {
        return List.copyOf(cells);
    }

    List<ExactVector> points() {
        return points;
    }

    /** The ends of each edge that has been halved so far, in order. */
    List<int[]> splits() {
        return List.copyOf(splits);
    }

    /** Side s of cell c has the number 3c + s. For each side this gives the number that it has in the neighbour, or −1. */
    int[] twins() {
        var triangles = new PlaneMesh(points);
        cells.forEach(cell -> triangles.addCell(1, cell.from(0), cell.from(1), cell.from(2)));
        return triangles.twins();
    }

    /** The pattern of a matrix, from the unknowns of all cells in a row. Each cell has equally many. */
    SparsityPattern pattern(int size, int[] unknowns) {
        int[] starts = new int[cells.size() + 1];
        Arrays.setAll(starts, c -> c * (unknowns.length / cells.size()));
        double[] centres = cells.stream()
                .map(cell ->
                        points.get(cell.to(1)).midpoint(points.get(cell.from(0)).midpoint(points.get(cell.to(0)))))
                .flatMapToDouble(centre ->
                        DoubleStream.of(centre.x().doubleValue(), centre.y().doubleValue()))
                .toArray();
        return SparsityPattern.ofCliques(size, starts, unknowns, 2, centres);
    }

    /** The position of a singular point that has all the layers that it may have. */
    Optional<ExactVector> exhaustedPoint() {
        return layers.keySet().stream()
                .filter(v -> layers.getOrDefault(v, 0) == MOST_LAYERS)
                .findFirst()
                .map(points::get);
    }

    /**
     * Refines so that the sum of the cells' squared errors should fall to a target. A layer at a point with the exponent
     * s divides the error there by 4ˢ, and a bisection elsewhere divides it by about 2 to the degree.
     *
     * @param errors for each cell, by its position in {@link #cells}
     */
    void refine(double[] errors, double target, int degree) {
        List<ProofCell> before = cells();
        Map<Integer, Double> atPoints = new HashMap<>();
        var regular = new ArrayList<Integer>();
        for (int c = 0; c < before.size(); c++) {
            int cell = c;
            IntStream.of(before.get(c).vertices())
                    .filter(layers::containsKey)
                    .findFirst()
                    .ifPresentOrElse(v -> atPoints.merge(v, errors[cell], Double::sum), () -> regular.add(cell));
        }
        double remaining = regular.stream().mapToDouble(c -> errors[c]).sum();
        double pollution = atPoints.values().stream().mapToDouble(x -> x).sum();
        // An unresolved singularity pollutes the other cells. Their errors are refined only as far as they exceed that.
        double allowed = Math.max(target / 2, Math.max(remaining / 1000, degree > 1 ? 20 * pollution : 0));
        regular.sort(Comparator.comparingDouble(c -> -errors[c]));
        for (int i = 0; i < regular.size() && remaining > allowed; i++) {
            remaining -= errors[regular.get(i)];
            bisect(before.get(regular.get(i)));
        }
        for (SingularPoint point : singular) {
            double excess = atPoints.getOrDefault(point.vertex(), 0.0) * atPoints.size() / (target / 2);
            // The cells at a point hold only a part of the error that it causes, so it is graded for 16 times more.
            double times = Math.ceil(Math.log(16 * excess) / Math.log(4) / Math.min(point.exponent(), degree));
            grade(point.vertex(), excess > 1 ? (int) times : 0);
        }
    }

    /** Halves the size of the cells at a vertex so many times. */
    private void grade(int vertex, int times) {
        int added = Math.max(0, Math.min(times, MOST_LAYERS - layers.getOrDefault(vertex, 0)));
        layers.merge(vertex, added, Integer::sum);
        Predicate<ProofCell> touches = cell -> cell.from(cell.sideFrom(vertex)) == vertex;
        for (int i = 0; i < 2 * added; i++) {
            cells.stream().filter(touches).toList().forEach(this::bisect);
        }
    }

    /** Bisects a cell, unless that has happened. A neighbour with a longer side is bisected first. */
    void bisect(ProofCell cell) {
        while (cells.contains(cell)) {
            int s = longestSide(cell);
            ProofCell neighbour = leftOf.get(edgeKey(cell.to(s), cell.from(s)));
            if (neighbour != null && length(neighbour, longestSide(neighbour)) > length(cell, s)) {
                bisect(neighbour);
            } else {
                splits.add(new int[] {cell.from(s), cell.to(s)});
                points.add(points.get(cell.from(s)).midpoint(points.get(cell.to(s))));
                cut(cell.from(s), cell.to(s));
                cut(cell.to(s), cell.from(s));
            }
        }
    }

    private int longestSide(ProofCell cell) {
        int longer = length(cell, 1) > length(cell, 0) ? 1 : 0;
        return length(cell, 2) > length(cell, longer) ? 2 : longer;
    }

    /** The isotropic length of a side in the cell or its neighbour, whichever is greater, so that both agree on it. */
    private double length(ProofCell cell, int s) {
        ProofCell other = leftOf.get(edgeKey(cell.to(s), cell.from(s)));
        return Math.max(cell.isotropicLength(s), other == null ? 0 : other.isotropicLength(other.sideFrom(cell.to(s))));
    }

    /** Cuts the cell on the left of an edge at the last point. */
    private void cut(int from, int to) {
        ProofCell cell = leftOf.remove(edgeKey(from, to));
        if (cell != null) {
            cells.remove(cell);
            int s = cell.sideFrom(from);
            int middle = points.size() - 1;
            Side whole = cell.sides().get(s);
            var half = new Side(whole.kind(), whole.alpha(), whole.length().scalb(-1));
            var first = List.of(cell.sides().get((s + 2) % 3), half, Side.INNER);
            var second = List.of(cell.sides().get((s + 1) % 3), Side.INNER, half);
            add(ProofCell.of(points, cell.medium(), first, middle, cell.vertices()[s], from));
            add(ProofCell.of(points, cell.medium(), second, middle, to, cell.vertices()[s]));
        }
    }

    private void add(ProofCell cell) {
        cells.add(cell);
        IntStream.range(0, 3).forEach(s -> leftOf.put(edgeKey(cell.from(s), cell.to(s)), cell));
    }
}
