package vemref.task.prove;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.mesh.topology.DisjointSets;
import vemref.number.Rational;
import vemref.task.prove.ProofCell.Side;

/**
 * A spanning tree of the cells in each connected part, along which a flux can be given any divergence. The sides that
 * are left over describe the fluxes without divergence: these are the curls of functions that vanish on the boundary
 * outside its Dirichlet part, and one more flux for each of the {@link #cycles}. Side s of cell c has the number 3c + s.
 */
final class CellTree {
    final List<ProofCell> cells;

    /** For each side, the same side in the neighbour, or −1. */
    final int[] twins;

    /** The cells of each connected part, each after its parent. */
    final List<List<Integer>> parts = new ArrayList<>();

    /** For each cell, the side towards its parent. A root has a side through which a flux may leave, or else −1. */
    private final Map<Integer, Integer> exits = new HashMap<>();

    /** The sides whose unit flux returns along the tree and is no curl. Each hole has one. */
    final List<Integer> cycles = new ArrayList<>();

    /** One vertex in each part that has only Dirichlet sides, at which a stream function is fixed. */
    final int[] anchors;

    CellTree(BisectedMesh mesh) {
        cells = mesh.cells();
        twins = mesh.twins();
        // The root absorbs the round-off of the total divergence, which costs nothing at a Dirichlet side.
        Comparator<Integer> byCapacity = Comparator.comparingDouble(c -> -capacity(cells.get(c)));
        IntStream.range(0, cells.size()).boxed().sorted(byCapacity).forEach(this::growFrom);

        // Join the vertices by the sides that the tree does not cross, with all walls as the point 0.
        var joined = new DisjointSets(mesh.points().size() + 1);
        IntUnaryOperator start = k -> 1 + cells.get(k / 3).from(k % 3);
        IntUnaryOperator end = k -> 1 + cells.get(k / 3).to(k % 3);
        IntStream.range(0, twins.length).filter(k -> side(k).isWall()).forEach(k -> {
            joined.join(0, start.applyAsInt(k));
            joined.join(0, end.applyAsInt(k));
        });
        for (int k = 0; k < twins.length; k++) {
            boolean crossed = exit(k / 3) == k || (twins[k] >= 0 && exit(twins[k] / 3) == twins[k]);
            if (twins[k] < k && !crossed && !side(k).isWall() && !joined.join(start.applyAsInt(k), end.applyAsInt(k))) {
                cycles.add(k);
            }
        }
        anchors = IntStream.range(0, mesh.points().size())
                .filter(v -> joined.root(v + 1) == v + 1)
                .toArray();
    }

    int exit(int cell) {
        return exits.getOrDefault(cell, -1);
    }

    private Side side(int k) {
        return cells.get(k / 3).sides().get(k % 3);
    }

    private static double capacity(ProofCell cell) {
        Rational inside = cell.medium().V().abs().plus(cell.medium().rho()).times(cell.twiceArea());
        return cell.sides().stream().mapToDouble(CellTree::capacity).reduce(inside.doubleValue(), Math::max);
    }

    private static double capacity(Side side) {
        return side.isDirichlet()
                ? Double.POSITIVE_INFINITY
                : side.a().plus(side.b()).doubleValue();
    }

    /** Adds the connected part of a cell by a breadth-first search, unless it is there already. */
    private void growFrom(int root) {
        if (exits.containsKey(root)) {
            return;
        }
        double capacity = capacity(cells.get(root));
        IntStream outlets = IntStream.range(3 * root, 3 * root + 3).filter(k -> capacity(side(k)) == capacity);
        exits.put(root, outlets.findFirst().orElse(-1));
        var part = new ArrayList<>(List.of(root));
        for (int i = 0; i < 3 * part.size(); i++) {
            int twin = twins[3 * part.get(i / 3) + i % 3];
            if (twin >= 0 && exits.putIfAbsent(twin / 3, twin) == null) {
                part.add(twin / 3);
            }
        }
        parts.add(part);
    }
}
