package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.base.Limits;
import vemref.element.Dof;
import vemref.element.Layout;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.problem.Problem;

/**
 * The indices of the global degrees of freedom in a vector. The unknowns come first: those on vertices, then on edges,
 * faces and cells. The fixed ones follow. An edge's degrees of freedom run from its lower-numbered vertex.
 */
public final class Numbering {
    /**
     * What an unknown is.
     *
     * @param piece the number of its vertex, edge, face or cell
     * @param dof its kind and index, with the mesh's vertex numbers
     */
    public record Unknown(int piece, Dof dof) {}

    /** The degrees of freedom of all vertices, all edges, all faces or all cells, numbered from {@code first} on. */
    private record Family(Dof.Kind kind, int first, int pieces, int each) {
        int end() {
            return first + pieces * each;
        }
    }

    private final Mesh mesh;
    private final Family vertices;
    private final Family edges;
    private final Family faces;
    private final Family cells;
    private final BitSet fixed = new BitSet();
    private final int unknowns;
    private final int[] starts;
    private final int[] indices;

    /** Numbers the problem with its Dirichlet boundary fixed, and also those of the other unknowns that are listed, ascending. */
    public Numbering(Problem problem, int... pinned) {
        mesh = problem.mesh();
        Layout layout = Layout.of(problem.method(), mesh.dimension());
        vertices = family(Dof.Kind.VERTEX_VALUE, 0, mesh.vertexCount(), layout.perVertex());
        edges = family(layout.edgeKind(), vertices.end(), mesh.edgeCount(), layout.perEdge());
        faces = family(Dof.Kind.FACE_MOMENT, edges.end(), mesh.faceCount(), layout.perFace());
        cells = family(Dof.Kind.CELL_MOMENT, faces.end(), mesh.cellCount(), layout.perCell());

        problem.boundary().dirichletFacets().forEach(this::fix);
        if (pinned.length > 0) {
            int[] free =
                    IntStream.range(0, total()).filter(dof -> !fixed.get(dof)).toArray();
            Arrays.stream(pinned).forEach(unknown -> fixed.set(free[unknown]));
        }
        unknowns = total() - fixed.cardinality();

        starts = new int[mesh.cellCount() + 1];
        double entries = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int size = mesh.cellVertices().length(cell) * vertices.each
                    + mesh.cellEdges().length(cell) * edges.each
                    + mesh.cellFacets().length(cell) * faces.each
                    + cells.each;
            starts[cell + 1] = starts[cell] + size;
            entries += (double) size * size;
        }
        // The least that two sparse matrices in double and their pattern can take.
        Limits.requireMemory("A problem with " + unknowns + " unknowns", 10 * entries);
        indices = new int[starts[mesh.cellCount()]];
        fillIndices();
    }

    public int unknowns() {
        return unknowns;
    }

    /** The number of all degrees of freedom, the fixed ones included. */
    public int total() {
        return cells.end();
    }

    /** The meaning of each unknown, in order. */
    public List<Unknown> describe() {
        var described = new ArrayList<Unknown>(unknowns);
        for (Family family : List.of(vertices, edges, faces, cells)) {
            for (int dof = fixed.nextClearBit(family.first); dof < family.end(); dof = fixed.nextClearBit(dof + 1)) {
                int piece = (dof - family.first) / family.each;
                var meaning = new Dof(family.kind, verticesOf(family.kind, piece), (dof - family.first) % family.each);
                described.add(new Unknown(piece, meaning));
            }
        }
        return described;
    }

    /** The indices of a cell's degrees of freedom, in the local order. */
    public int[] of(int cell) {
        return Arrays.copyOfRange(indices, starts[cell], starts[cell + 1]);
    }

    /** The number of a cell's degrees of freedom. */
    public int size(int cell) {
        return starts[cell + 1] - starts[cell];
    }

    /** The index of a cell's i-th degree of freedom. */
    public int index(int cell, int i) {
        return indices[starts[cell] + i];
    }

    /** The indices of a cell's unknowns in the local order, with −1 for each fixed degree of freedom. */
    public int[] unknownsOf(int cell) {
        int[] own = of(cell);
        Arrays.setAll(own, i -> own[i] < unknowns ? own[i] : -1);
        return own;
    }

    private static Family family(Dof.Kind kind, int first, int pieces, int each) {
        Limits.require("The number of degrees of freedom", first + (long) pieces * each, 0, Limits.SIZE);
        return new Family(kind, first, pieces, each);
    }

    private void fix(int facet) {
        Arrays.stream(mesh.facetVertices().list(facet)).forEach(vertex -> fix(vertices, vertex));
        if (mesh.dimension() == 2) {
            fix(edges, facet);
        } else {
            Arrays.stream(mesh.faceEdges().list(facet)).forEach(edge -> fix(edges, edge));
            fix(faces, facet);
        }
    }

    private void fix(Family family, int piece) {
        fixed.set(family.first + piece * family.each, family.first + (piece + 1) * family.each);
    }

    private void fillIndices() {
        int[] indexOf = new int[total()];
        int nextUnknown = 0;
        int nextFixed = unknowns;
        for (int dof = 0; dof < indexOf.length; dof++) {
            indexOf[dof] = fixed.get(dof) ? nextFixed++ : nextUnknown++;
        }
        Batches.run(mesh.cellCount(), cell -> {
            int at = starts[cell];
            at = copy(indexOf, vertices, mesh.cellVertices(), cell, at);
            at = copy(indexOf, edges, mesh.cellEdges(), cell, at);
            if (mesh.dimension() == 2 && edges.kind == Dof.Kind.EDGE_VALUE && edges.each > 1) {
                turnNodesAlongLoop(cell);
            }
            at = copy(indexOf, faces, mesh.cellFacets(), cell, at);
            System.arraycopy(indexOf, cells.first + cell * cells.each, indices, at, cells.each);
        });
    }

    /** A polygon lists the nodes of an edge along its loop, which may run against the edge. */
    private void turnNodesAlongLoop(int cell) {
        int[] loop = mesh.cellVertices().list(cell);
        for (int i = 0; i < loop.length; i++) {
            if (loop[i] > loop[(i + 1) % loop.length]) {
                int first = starts[cell] + loop.length * vertices.each + i * edges.each;
                int[] nodes = Arrays.copyOfRange(indices, first, first + edges.each);
                for (int j = 0; j < nodes.length; j++) {
                    indices[first + j] = nodes[nodes.length - 1 - j];
                }
            }
        }
    }

    private int copy(int[] indexOf, Family family, IndexLists pieces, int cell, int start) {
        int at = start;
        for (int i = 0; family.each > 0 && i < pieces.length(cell); i++) {
            for (int j = 0; j < family.each; j++) {
                indices[at++] = indexOf[family.first + pieces.get(cell, i) * family.each + j];
            }
        }
        return at;
    }

    private List<Integer> verticesOf(Dof.Kind kind, int piece) {
        return switch (kind) {
            case VERTEX_VALUE -> List.of(piece);
            case EDGE_VALUE, EDGE_MOMENT -> List.of(mesh.edgeVertex(piece, 0), mesh.edgeVertex(piece, 1));
            case FACE_MOMENT ->
                Arrays.stream(mesh.facetVertices().list(piece)).boxed().toList();
            case CELL_MOMENT -> List.of();
        };
    }
}
