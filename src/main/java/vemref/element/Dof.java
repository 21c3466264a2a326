package vemref.element;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
import vemref.option.EdgeDofs;
import vemref.option.Option;

/**
 * What a degree of freedom is.
 *
 * @param vertices the vertex, the edge's start and end, or the face's loop; empty for the cell
 * @param index which of the piece's nodes or moments it is, from 0
 */
public record Dof(Kind kind, List<Integer> vertices, int index) {
    /** The kinds, in the local order. */
    public enum Kind {
        VERTEX_VALUE,
        EDGE_VALUE,
        EDGE_MOMENT,
        FACE_MOMENT,
        CELL_MOMENT
    }

    /** The degrees of freedom of a cell, in the local order. */
    public static List<Dof> of(Cell cell, Method method) {
        Layout layout = Layout.of(method, cell.dimension());
        var dofs = new ArrayList<Dof>();
        for (int vertex = 0; vertex < cell.vertices().size(); vertex++) {
            add(dofs, Kind.VERTEX_VALUE, List.of(vertex), layout.perVertex());
        }
        edges(cell).forEach(edge -> add(dofs, layout.edgeKind(), edge, layout.perEdge()));
        cell.faces().forEach(face -> add(dofs, Kind.FACE_MOMENT, face, layout.perFace()));
        add(dofs, Kind.CELL_MOMENT, List.of(), layout.perCell());
        return dofs;
    }

    /** The kind that the method puts on edges. */
    public static Kind onEdges(Method method) {
        return method.isConforming() && method.get(Option.EDGE_DOFS) == EdgeDofs.LOBATTO
                ? Kind.EDGE_VALUE
                : Kind.EDGE_MOMENT;
    }

    /** The edges in the local order: along a polygon's loop; a polyhedron's as sorted pairs in lexicographic order. */
    static List<List<Integer>> edges(Cell cell) {
        int count = cell.vertices().size();
        if (cell.dimension() == 2) {
            return IntStream.range(0, count)
                    .mapToObj(i -> List.of(i, (i + 1) % count))
                    .toList();
        }
        return cell.faces().stream()
                .flatMap(loop -> IntStream.range(0, loop.size())
                        .mapToObj(i -> sortedPair(loop.get(i), loop.get((i + 1) % loop.size()))))
                .distinct()
                .sorted(Comparator.<List<Integer>>comparingInt(edge -> edge.get(0))
                        .thenComparingInt(edge -> edge.get(1)))
                .toList();
    }

    static List<Integer> sortedPair(int a, int b) {
        return List.of(Math.min(a, b), Math.max(a, b));
    }

    private static void add(List<Dof> dofs, Kind kind, List<Integer> vertices, int count) {
        IntStream.range(0, count).forEach(index -> dofs.add(new Dof(kind, vertices, index)));
    }
}
