package vemref.element;

import vemref.polynomial.Basis;

/**
 * Where a space keeps its degrees of freedom: how many on each vertex, edge, face and cell. They come in that order, in
 * a cell and in a mesh. The first degree of freedom of each cell has the value 1 for the function 1.
 *
 * @param edgeKind whether those on edges are values or moments
 */
public record Layout(int perVertex, Dof.Kind edgeKind, int perEdge, int perFace, int perCell) {
    /** The layout of a method's space in d dimensions. */
    public static Layout of(Method method, int d) {
        boolean conforming = method.isConforming();
        return new Layout(
                conforming ? 1 : 0,
                Dof.onEdges(method),
                conforming || d == 2 ? Basis.size(1, facetDegree(method)) : 0,
                d == 3 ? Basis.size(2, facetDegree(method)) : 0,
                Basis.size(d, cellDegree(method)));
    }

    /** The highest degree of the moments on edges and faces. */
    static int facetDegree(Method method) {
        return method.degree() - (method.isConforming() ? 2 : 1);
    }

    /** The highest degree of the moments on the cell. */
    static int cellDegree(Method method) {
        return method.degree() - (method.isMixed() ? 1 : 2);
    }

    /** Whether turning an edge round changes its degrees of freedom, and not only their order. */
    public boolean hasOddEdgeMoments() {
        return edgeKind == Dof.Kind.EDGE_MOMENT && perEdge > 1;
    }
}
