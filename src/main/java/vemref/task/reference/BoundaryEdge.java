package vemref.task.reference;

import java.util.SortedMap;
import java.util.TreeMap;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** A boundary facet of a plane mesh, which runs from the vertex a to the vertex b with its cell on the left. */
record BoundaryEdge(int facet, int cell, int a, int b, ExactVector from, ExactVector to) {
    /** Those of a mesh, by their facets. */
    static SortedMap<Integer, BoundaryEdge> of(Mesh mesh) {
        var edges = new TreeMap<Integer, BoundaryEdge>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            for (int i = 0; i < loop.length; i++) {
                int facet = mesh.cellFacets().get(cell, i);
                int next = loop[(i + 1) % loop.length];
                if (mesh.isBoundary(facet)) {
                    ExactVector[] ends = mesh.points().vectors(loop[i], next);
                    edges.put(facet, new BoundaryEdge(facet, cell, loop[i], next, ends[0], ends[1]));
                }
            }
        }
        return edges;
    }

    /** The normal that points inwards, with a share of the edge's length. */
    ExactVector inwards(Rational share) {
        return to.minus(from).turned().times(share);
    }

    /** The edge moved inwards by one share of its length, and shortened at each end by another. */
    Patch beside(Rational share, Rational retreat) {
        return Zeros.patch(
                from.towards(to, retreat).plus(inwards(share)),
                to.towards(from, retreat).plus(inwards(share)));
    }
}
