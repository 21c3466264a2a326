package vemref.task.prove;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemref.mesh.geometry.ExactVector;
import vemref.sparse.ordering.SparsityPattern;

/**
 * A triangulation that is refined by bisecting longest edges (Rivara), which keeps it conforming and its angles bounded.
 * Each bisection is one split of a proof file.
 */
final class BisectedMesh {
    /** The most halvings towards a singular point. Areas then stay within the range of double. */
    static final int MOST_LAYERS = 400;

    private final ProofDomain domain;
    private final List<ExactVector> points;
    private final Set<ProofCell> cells = new LinkedHashSet<>();
    private final Map<Long, ProofCell> leftOf = new HashMap<>();
    private final List<int[]> splits = new ArrayList<>();
    private final Map<Integer, Integer> layers = new HashMap<>();

    /** The domain's triangles, with enough layers at each strong singularity to see a mode that depends on it. */
    BisectedMesh(ProofDomain domain) {
        this.domain = domain;
        points = new ArrayList<>(domain.points());
        domain.cells().forEach(this::add);
        domain.exponents().forEach((vertex, s) -> grade(vertex, s < 1 ? (int) Math.min(40, 3 / s) : 0));
    }

    List<ProofCell> cells() {
        return List.copyOf(cells);
    }

    List<ExactVector> points() {
        return points;
    }

    /** The ends of each edge that was halved, in order. */
    List<int[]> splits() {
        return splits;
    }

    /** The cell across side s. */
    Optional<ProofCell> neighbour(ProofCell cell, int s) {
        return Optional.ofNullable(leftOf.get(edgeKey(cell.to(s), cell.from(s))));
    }

    /** The pattern of a matrix, from the unknowns of all cells in a row. Each cell has equally many. */
    SparsityPattern pattern(int size, int[] unknowns) {
        int[] starts = IntStream.rangeClosed(0, cells.size())
                .map(c -> c * (unknowns.length / cells.size()))
                .toArray();
        double[] centres = cells.stream()
                .map(cell -> points.get(cell.vertices()[0])
                        .midpoint(points.get(cell.from(0)).midpoint(points.get(cell.to(0))))
                        .rounded())
                .flatMapToDouble(centre -> DoubleStream.of(centre.x(), centre.y()))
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
                    .filter(domain.exponents()::containsKey)
                    .findFirst()
                    .ifPresentOrElse(v -> atPoints.merge(v, errors[cell], Double::sum), () -> regular.add(cell));
        }
        double remaining = regular.stream().mapToDouble(c -> errors[c]).sum();
        double singular = atPoints.values().stream().mapToDouble(x -> x).sum();
        // An unresolved singularity pollutes the other cells. Their errors are refined only as far as they exceed that.
        double allowed = Math.max(target / 2, Math.max(remaining / 1000, degree > 1 ? 20 * singular : 0));
        regular.sort(Comparator.comparingDouble(c -> -errors[c]));
        for (int i = 0; i < regular.size() && remaining > allowed; i++) {
            remaining -= errors[regular.get(i)];
            bisect(before.get(regular.get(i)));
        }
        domain.exponents().forEach((vertex, s) -> {
            double excess = atPoints.getOrDefault(vertex, 0.0) * atPoints.size() / (target / 2);
            if (excess > 1) {
                // The cells at a point hold only a part of the error that it causes, so it is graded for 16 times more.
                grade(vertex, (int) Math.ceil(Math.log(16 * excess) / Math.log(4) / Math.min(s, degree)));
            }
        });
    }

    /** Halves the size of the cells at a vertex so many times. */
    private void grade(int vertex, int times) {
        int added = Math.max(0, Math.min(times, MOST_LAYERS - layers.getOrDefault(vertex, 0)));
        layers.merge(vertex, added, Integer::sum);
        for (int i = 0; i < 2 * added; i++) {
            cells.stream()
                    .filter(cell -> cell.from(cell.sideFrom(vertex)) == vertex)
                    .toList()
                    .forEach(this::bisect);
        }
    }

    /** Bisects a cell, unless that has happened. A neighbour with a longer side is bisected first. */
    void bisect(ProofCell cell) {
        while (cells.contains(cell)) {
            int s = longestSide(cell);
            Optional<ProofCell> coarser = neighbour(cell, s).filter(n -> length(n, longestSide(n)) > length(cell, s));
            coarser.ifPresentOrElse(this::bisect, () -> split(cell.from(s), cell.to(s)));
        }
    }

    private int longestSide(ProofCell cell) {
        int longer = length(cell, 1) > length(cell, 0) ? 1 : 0;
        return length(cell, 2) > length(cell, longer) ? 2 : longer;
    }

    /** The squared length of a side in the coordinates that make K isotropic. It is the same from both sides. */
    private double length(ProofCell cell, int s) {
        double own = isotropicLength(cell, s);
        return neighbour(cell, s)
                .map(n -> Math.max(own, isotropicLength(n, n.sideFrom(cell.to(s)))))
                .orElse(own);
    }

    private static double isotropicLength(ProofCell cell, int s) {
        return cell.metric(s, s)
                / cell.medium().conductivity()
                * cell.twiceArea().doubleValue();
    }

    private void split(int i, int j) {
        splits.add(new int[] {i, j});
        points.add(points.get(i).midpoint(points.get(j)));
        cut(i, j);
        cut(j, i);
    }

    /** Cuts the cell on the left of an edge at the last point. */
    private void cut(int from, int to) {
        ProofCell cell = leftOf.remove(edgeKey(from, to));
        if (cell != null) {
            cells.remove(cell);
            int s = cell.sideFrom(from);
            int middle = points.size() - 1;
            BoundarySide half = cell.sides().get(s).halved();
            var first = List.of(cell.sides().get((s + 2) % 3), half, BoundarySide.INNER);
            var second = List.of(cell.sides().get((s + 1) % 3), BoundarySide.INNER, half);
            add(ProofCell.of(new int[] {middle, cell.vertices()[s], from}, points, cell.medium(), first));
            add(ProofCell.of(new int[] {middle, to, cell.vertices()[s]}, points, cell.medium(), second));
        }
    }

    private void add(ProofCell cell) {
        cells.add(cell);
        IntStream.range(0, 3).forEach(s -> leftOf.put(edgeKey(cell.from(s), cell.to(s)), cell));
    }
}
