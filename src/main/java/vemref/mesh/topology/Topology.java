package vemref.mesh.topology;

import java.util.BitSet;

/**
 * How oriented cells hang together. {@link vemref.mesh.Mesh} says what the lists mean.
 *
 * @param outward for each entry of {@code cellFacets}, whether the cell runs through the facet as it is stored
 * @param inner the facets that belong to more than one cell
 */
public record Topology(
        Edges edges,
        IndexLists cellVertices,
        IndexLists cellEdges,
        IndexLists cellFacets,
        IndexLists facetVertices,
        IndexLists faceEdges,
        BitSet outward,
        BitSet inner) {

    public static Topology of(int dimension, int vertexCount, CellLoops cells) {
        return dimension == 2 ? ofPolygons(vertexCount, cells.loops()) : ofPolyhedra(vertexCount, cells);
    }

    private static Topology ofPolygons(int vertexCount, IndexLists loops) {
        var edges = new Edges(vertexCount, loops);
        IndexLists cellEdges = edges.along(loops);
        var outward = new BitSet(loops.total());
        for (int loop = 0; loop < loops.size(); loop++) {
            for (int i = 0; i < loops.length(loop); i++) {
                if (loops.get(loop, i) <= loops.after(loop, i)) {
                    outward.set(loops.start(loop) + i);
                }
            }
        }
        IndexLists noFaces = new IndexLists.Builder().build();
        return new Topology(edges, loops, cellEdges, cellEdges, edges.ends(), noFaces, outward, repeated(cellEdges));
    }

    private static Topology ofPolyhedra(int vertexCount, CellLoops cells) {
        var faces = new Faces(vertexCount, cells.loops());
        var edges = new Edges(vertexCount, faces.vertices());
        IndexLists cellFaces = cells.byCell(faces.ofLoop);
        IndexLists faceEdges = edges.along(faces.vertices());
        return new Topology(
                edges,
                unions(cellFaces, faces.vertices(), vertexCount),
                unions(cellFaces, faceEdges, edges.count()),
                cellFaces,
                faces.vertices(),
                faceEdges,
                faces.forwards,
                repeated(cellFaces));
    }

    /** For each cell, the different parts of its faces, ascending. */
    private static IndexLists unions(IndexLists cellFaces, IndexLists faceParts, int partCount) {
        var unions = new IndexLists.Builder();
        int[] seenUpTo = new int[partCount];
        for (int cell = 0; cell < cellFaces.size(); cell++) {
            var parts = new IntList();
            for (int face : cellFaces.list(cell)) {
                for (int part : faceParts.list(face)) {
                    if (seenUpTo[part] <= cell) {
                        seenUpTo[part] = cell + 1;
                        parts.add(part);
                    }
                }
            }
            unions.add(Loops.distinct(parts.toArray()));
        }
        return unions.build();
    }

    private static BitSet repeated(IndexLists cellFacets) {
        var once = new BitSet();
        var twice = new BitSet();
        for (int place = 0; place < cellFacets.total(); place++) {
            int facet = cellFacets.entry(place);
            (once.get(facet) ? twice : once).set(facet);
        }
        return twice;
    }

    public boolean isOutward(int cell, int i) {
        return outward.get(cellFacets.start(cell) + i);
    }

    public int[][] outwardFacets(int cell) {
        int[][] facets = new int[cellFacets.length(cell)][];
        for (int i = 0; i < facets.length; i++) {
            facets[i] = outwardFacet(cell, i);
        }
        return facets;
    }

    /** The vertices of a cell's i-th facet in the cell's own sense: counter-clockwise, or so seen from outside. */
    public int[] outwardFacet(int cell, int i) {
        int[] stored = facetVertices.list(cellFacets.get(cell, i));
        if (isOutward(cell, i)) {
            return stored;
        }
        return stored.length == 2 ? new int[] {stored[1], stored[0]} : Loops.reversed(stored);
    }
}
