package vemref.task.prove;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import vemref.number.Rational;

/**
 * A spanning tree of the cells in each connected part, along which a flux can be given any divergence. The sides that
 * are left over describe the fluxes without divergence: these are the curls of functions that vanish on the boundary
 * outside its Dirichlet part, and one more flux for each of the {@link #cycles}.
 */
final class CellTree {
    final List<ProofCell> cells;

    /** The cells of each connected part, each after its parent. */
    final List<List<Integer>> parts = new ArrayList<>();

    /** For each cell, the side towards its parent. A root has a side through which a flux may leave, or else −1. */
    final int[] exit;

    /** Sides, as a cell and its side, whose unit flux returns along the tree and is no curl. Each hole has one. */
    final List<int[]> cycles = new ArrayList<>();

    /** One vertex in each part that has only Dirichlet sides, at which a stream function is fixed. */
    final Set<Integer> anchors = new HashSet<>();

    private final int[][] neighbours;

    CellTree(BisectedMesh mesh) {
        cells = mesh.cells();
        Map<ProofCell, Integer> numbers = new HashMap<>();
        cells.forEach(cell -> numbers.put(cell, numbers.size()));
        neighbours = cells.stream()
                .map(cell -> IntStream.range(0, 3)
                        .map(s -> mesh.neighbour(cell, s).map(numbers::get).orElse(-1))
                        .toArray())
                .toArray(int[][]::new);
        exit = new int[cells.size()];
        boolean[] reached = new boolean[cells.size()];
        // The root absorbs the round-off of the total divergence, which costs nothing at a Dirichlet side.
        Comparator<ProofCell> byCapacity = Comparator.comparingDouble(CellTree::capacity);
        cells.stream().sorted(byCapacity.reversed()).map(numbers::get).forEach(root -> grow(root, reached));
        findCycles(mesh.points().size());
    }

    /** The cell across a side, or −1. */
    int neighbour(int cell, int s) {
        return neighbours[cell][s];
    }

    private static double capacity(ProofCell cell) {
        Rational inside = cell.medium().V().abs().plus(cell.medium().rho()).times(cell.twiceArea());
        return cell.sides().stream().mapToDouble(CellTree::capacity).reduce(inside.doubleValue(), Math::max);
    }

    private static double capacity(BoundarySide side) {
        return side.isDirichlet()
                ? Double.POSITIVE_INFINITY
                : side.a().plus(side.b()).doubleValue();
    }

    private void grow(int root, boolean[] reached) {
        if (reached[root]) {
            return;
        }
        ProofCell cell = cells.get(root);
        exit[root] = IntStream.range(0, 3)
                .filter(s -> capacity(cell.sides().get(s)) == capacity(cell))
                .findFirst()
                .orElse(-1);
        reached[root] = true;
        var part = new ArrayList<>(List.of(root));
        for (int i = 0; i < part.size(); i++) {
            for (int s = 0; s < 3; s++) {
                int next = neighbours[part.get(i)][s];
                if (next >= 0 && !reached[next]) {
                    reached[next] = true;
                    exit[next] = cells.get(next).sideFrom(cells.get(part.get(i)).to(s));
                    part.add(next);
                }
            }
        }
        parts.add(part);
    }

    /** Joins the vertices by the sides that the tree does not cross, with all walls as one. What closes a loop is a cycle. */
    private void findCycles(int walls) {
        int[] joined = IntStream.rangeClosed(0, walls).toArray();
        cells.forEach(cell -> IntStream.range(0, 3)
                .filter(s -> cell.sides().get(s).isWall())
                .forEach(s -> {
                    joined[cell.from(s)] = walls;
                    joined[cell.to(s)] = walls;
                }));
        for (int c = 0; c < cells.size(); c++) {
            ProofCell cell = cells.get(c);
            for (int s = 0; s < 3; s++) {
                int other = neighbours[c][s];
                boolean crossed = exit[c] == s
                        || (other >= 0 && exit[other] == cells.get(other).sideFrom(cell.to(s)));
                if (other < c && !crossed && !cell.sides().get(s).isWall()) {
                    int from = root(joined, cell.from(s));
                    int to = root(joined, cell.to(s));
                    joined[Math.min(from, to)] = Math.max(from, to);
                    if (from == to) {
                        cycles.add(new int[] {c, s});
                    }
                }
            }
        }
        IntStream.range(0, walls).filter(vertex -> joined[vertex] == vertex).forEach(anchors::add);
    }

    private static int root(int[] joined, int vertex) {
        int root = vertex;
        while (joined[root] != root) {
            joined[root] = joined[joined[root]];
            root = joined[root];
        }
        return root;
    }
}
