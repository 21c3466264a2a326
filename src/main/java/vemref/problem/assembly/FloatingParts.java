package vemref.problem.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.problem.Problem;

/**
 * The connected parts of a mesh that touch no Dirichlet boundary. The constants on them are the kernel of a_h. Cells
 * that share a vertex share its value, and so belong to one part.
 */
public final class FloatingParts {
    private final Mesh mesh;
    /** A forest over the vertices, in which each part's root is its lowest vertex. */
    private final int[] parent;

    private final int[] roots;

    FloatingParts(Problem problem) {
        mesh = problem.mesh();
        parent = IntStream.range(0, mesh.vertexCount()).toArray();
        IndexLists corners = mesh.cellVertices();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 1; i < corners.length(cell); i++) {
                int a = root(corners.get(cell, 0));
                int b = root(corners.get(cell, i));
                parent[Math.max(a, b)] = Math.min(a, b);
            }
        }
        Arrays.setAll(parent, this::root);
        var held = new BitSet();
        problem.boundary()
                .dirichletFacets()
                .forEach(facet -> held.set(parent[mesh.facetVertices().get(facet, 0)]));
        roots = IntStream.range(0, parent.length)
                .filter(vertex -> parent[vertex] == vertex && !held.get(vertex))
                .toArray();
    }

    public int count() {
        return roots.length;
    }

    /** One vertex of each part. */
    int[] vertices() {
        return roots.clone();
    }

    /** The cell's part; negative if the cell is held by a Dirichlet boundary. */
    int of(int cell) {
        return Arrays.binarySearch(roots, parent[mesh.cellVertices().get(cell, 0)]);
    }

    private int root(int vertex) {
        int root = vertex;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
