package vemref.task.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;

/** Assembles {@link TextbookElement}s on a mesh of the unit square, with Dirichlet conditions and one slip. */
final class TextbookSolver {
    enum Slip {
        NONE,
        DIRICHLET_UNKNOWN_MISSED,
        NO_DIRICHLET_CONDITION,
        INNER_VERTEX_FIXED,
        CELL_SKIPPED,
        CELL_ADDED_TWICE,
        MASS_OF_A_CELL_SKIPPED,
        EDGE_NODES_NOT_TURNED,
        IDENTITY_ROWS_IN_BOTH,
        /** This one does no harm: the rows have infinite eigenvalues. */
        IDENTITY_ROWS_IN_A
    }

    final double[][] A;
    final double[][] B;
    /** For k = 1, the vertex of each row. */
    final double[][] positions;

    /** The unknowns are numbered at random. The last argument stabilizes each element. */
    TextbookSolver(Mesh mesh, int k, Slip slip, UnaryOperator<TextbookElement> stabilized) {
        Map<List<Integer>, Integer> numbers = new LinkedHashMap<>();
        var fixed = new TreeSet<Integer>();
        int most = mesh.vertexCount() + mesh.edgeCount() * (k - 1) + mesh.cellCount() * k * (k - 1) / 2;
        double[][][] whole = new double[2][most][most];
        // The cell with the most vertices is an inner one.
        int odd = IntStream.range(0, mesh.cellCount())
                .boxed()
                .max(Comparator.comparingInt(mesh.cellVertices()::length))
                .orElseThrow();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            double[][] vertices = Dense.of(loop.length, 2, (i, axis) -> mesh.approximate(loop[i], axis));
            TextbookElement element = stabilized.apply(new TextbookElement(vertices, k, Fault.NONE));
            int[] global = new int[element.size];
            for (int i = 0; i < global.length; i++) {
                List<Integer> key = key(loop, k, cell, i, slip);
                global[i] = numbers.computeIfAbsent(key, unused -> numbers.size());
                if (key.get(0) >= 0 && isOnBoundary(mesh, key.get(0), key.get(1))) {
                    fixed.add(global[i]);
                }
            }
            double times = cell != odd ? 1 : slip == Slip.CELL_SKIPPED ? 0 : slip == Slip.CELL_ADDED_TWICE ? 2 : 1;
            add(whole[0], global, times, element.matrices.get("stiffness"));
            add(
                    whole[1],
                    global,
                    cell == odd && slip == Slip.MASS_OF_A_CELL_SKIPPED ? 0 : times,
                    element.matrices.get("mass"));
        }
        switch (slip) {
            case DIRICHLET_UNKNOWN_MISSED -> fixed.pollLast();
            case NO_DIRICHLET_CONDITION -> fixed.clear();
            case INNER_VERTEX_FIXED ->
                fixed.add(IntStream.range(0, most)
                        .filter(i -> !fixed.contains(i))
                        .findFirst()
                        .orElseThrow());
            default -> {}
        }
        boolean keep = slip == Slip.IDENTITY_ROWS_IN_BOTH || slip == Slip.IDENTITY_ROWS_IN_A;
        var kept = new ArrayList<>(IntStream.range(0, most)
                .filter(i -> keep || !fixed.contains(i))
                .boxed()
                .toList());
        Collections.shuffle(kept, new Random(k));
        List<List<Integer>> keys = List.copyOf(numbers.keySet());
        positions = Dense.of(
                k == 1 ? kept.size() : 0,
                2,
                (i, axis) -> mesh.approximate(keys.get(kept.get(i)).get(0), axis));
        A = restricted(whole[0], kept, fixed, 1);
        B = restricted(whole[1], kept, fixed, slip == Slip.IDENTITY_ROWS_IN_A ? 0 : 1);
    }

    /** A vertex twice, an edge and a node counted from its lower end, or −1, a cell and a moment. */
    private static List<Integer> key(int[] loop, int k, int cell, int i, Slip slip) {
        int n = loop.length;
        if (i < n || i >= n * k) {
            return i < n ? List.of(loop[i], loop[i]) : List.of(-1, cell, i);
        }
        int a = loop[(i - n) / (k - 1)];
        int b = loop[((i - n) / (k - 1) + 1) % n];
        int node = (i - n) % (k - 1);
        return List.of(
                Math.min(a, b), Math.max(a, b), a < b || slip == Slip.EDGE_NODES_NOT_TURNED ? node : k - 2 - node);
    }

    private static boolean isOnBoundary(Mesh mesh, int a, int b) {
        return IntStream.range(0, 2)
                .anyMatch(axis ->
                        mesh.approximate(a, axis) == mesh.approximate(b, axis) && mesh.approximate(a, axis) % 1 == 0);
    }

    static void add(double[][] whole, int[] global, double factor, double[][] local) {
        for (int i = 0; i < global.length; i++) {
            for (int j = 0; j < global.length; j++) {
                whole[global[i]][global[j]] += factor * local[i][j];
            }
        }
    }

    private static double[][] restricted(double[][] whole, List<Integer> kept, Set<Integer> fixed, double diagonal) {
        return Dense.of(
                kept.size(),
                kept.size(),
                (i, j) -> fixed.contains(kept.get(i)) || fixed.contains(kept.get(j))
                        ? i.equals(j) ? diagonal : 0
                        : whole[kept.get(i)][kept.get(j)]);
    }
}
