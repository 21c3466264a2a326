package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import vemref.base.Limits;
import vemref.element.Dof;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.polynomial.Basis;
import vemref.problem.Problem;
import vemref.sparse.ordering.SparsityPattern;

/**
 * The places of the global degrees of freedom in a vector. The unknowns come first: those on vertices, then on edges,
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
    private final int[] places;

    /** Numbers the problem, with the Dirichlet boundary and the given vertices fixed. */
    Numbering(Problem problem, int[] pinnedVertices) {
        mesh = problem.mesh();
        int k = problem.method().degree();
        vertices = family(Dof.Kind.VERTEX_VALUE, 0, mesh.vertexCount(), 1);
        edges = family(Dof.onEdges(problem.method()), vertices.end(), mesh.edgeCount(), k - 1);
        int perFace = mesh.dimension() == 3 ? Basis.size(2, k - 2) : 0;
        faces = family(Dof.Kind.FACE_MOMENT, edges.end(), mesh.faceCount(), perFace);
        cells = family(Dof.Kind.CELL_MOMENT, faces.end(), mesh.cellCount(), Basis.size(mesh.dimension(), k - 2));

        problem.boundary().dirichletFacets().forEach(this::fix);
        Arrays.stream(pinnedVertices).forEach(fixed::set);
        unknowns = total() - fixed.cardinality();

        starts = new int[mesh.cellCount() + 1];
        double entries = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int size = mesh.cellVertices().length(cell)
                    + mesh.cellEdges().length(cell) * edges.each
                    + mesh.cellFacets().length(cell) * faces.each
                    + cells.each;
            starts[cell + 1] = starts[cell] + size;
            entries += (double) size * size;
        }
        // The least that two sparse matrices in double and their pattern can take.
        Limits.requireMemory("A problem with " + unknowns + " unknowns", 10 * entries);
        places = new int[starts[mesh.cellCount()]];
        fillPlaces();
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

    /** The places of a cell's degrees of freedom, in the local order. */
    public int[] of(int cell) {
        return Arrays.copyOfRange(places, starts[cell], starts[cell + 1]);
    }

    /** The place of a cell's i-th degree of freedom. */
    public int place(int cell, int i) {
        return places[starts[cell] + i];
    }

    /** Which unknowns are coupled. */
    public SparsityPattern pattern() {
        int d = mesh.dimension();
        IndexLists corners = mesh.cellVertices();
        double[] centres = new double[d * mesh.cellCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int count = corners.length(cell);
            for (int i = 0; i < count; i++) {
                for (int axis = 0; axis < d; axis++) {
                    centres[d * cell + axis] += mesh.approximate(corners.get(cell, i), axis) / count;
                }
            }
        }
        int[] free = new int[places.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = places[i] < unknowns ? places[i] : -1;
        }
        return SparsityPattern.ofCliques(unknowns, starts, free, d, centres);
    }

    private static Family family(Dof.Kind kind, int first, int pieces, int each) {
        Limits.require("The number of degrees of freedom", first + (long) pieces * each, 0, Limits.SIZE);
        return new Family(kind, first, pieces, each);
    }

    private void fix(int facet) {
        Arrays.stream(mesh.facetVertices().list(facet)).forEach(fixed::set);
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

    private void fillPlaces() {
        int[] placeOf = new int[total()];
        int nextUnknown = 0;
        int nextFixed = unknowns;
        for (int dof = 0; dof < placeOf.length; dof++) {
            placeOf[dof] = fixed.get(dof) ? nextFixed++ : nextUnknown++;
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int at = starts[cell];
            at = copy(placeOf, vertices, mesh.cellVertices(), cell, at);
            at = copy(placeOf, edges, mesh.cellEdges(), cell, at);
            if (mesh.dimension() == 2 && edges.kind == Dof.Kind.EDGE_VALUE && edges.each > 1) {
                turnNodesAlongLoop(cell);
            }
            at = copy(placeOf, faces, mesh.cellFacets(), cell, at);
            System.arraycopy(placeOf, cells.first + cell * cells.each, places, at, cells.each);
        }
    }

    /** A polygon lists the nodes of an edge along its loop, which may run against the edge. */
    private void turnNodesAlongLoop(int cell) {
        int[] loop = mesh.cellVertices().list(cell);
        for (int i = 0; i < loop.length; i++) {
            if (loop[i] > loop[(i + 1) % loop.length]) {
                int first = starts[cell] + loop.length + i * edges.each;
                int[] nodes = Arrays.copyOfRange(places, first, first + edges.each);
                for (int j = 0; j < nodes.length; j++) {
                    places[first + j] = nodes[nodes.length - 1 - j];
                }
            }
        }
    }

    private int copy(int[] placeOf, Family family, IndexLists pieces, int cell, int start) {
        int at = start;
        for (int i = 0; i < pieces.length(cell); i++) {
            for (int j = 0; j < family.each; j++) {
                places[at++] = placeOf[family.first + pieces.get(cell, i) * family.each + j];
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
