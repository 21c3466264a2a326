package vemref.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.Topology;
import vemref.number.Rational;

/**
 * An immutable mesh of polygons or polyhedra with exact coordinates, made by a {@link MeshDraft}. Its facets are its
 * edges in 2D and its faces in 3D.
 */
public final class Mesh {
    private final Points points;
    private final Topology topology;
    private final Groups groups;
    private final double bend;
    private final List<String> warnings;

    Mesh(Points points, Topology topology, Groups groups, double bend, List<String> warnings) {
        this.points = points;
        this.topology = topology;
        this.groups = groups;
        this.bend = bend;
        this.warnings = List.copyOf(warnings);
    }

    public int dimension() {
        return points.dimension();
    }

    public int vertexCount() {
        return points.count();
    }

    public int edgeCount() {
        return topology.edges().count();
    }

    /** The number of faces, which is 0 in 2D. */
    public int faceCount() {
        return topology.faceEdges().size();
    }

    public int cellCount() {
        return topology.cellVertices().size();
    }

    public int facetCount() {
        return topology.facetVertices().size();
    }

    public Rational coordinate(int vertex, int axis) {
        return points.exact(vertex, axis);
    }

    /** A coordinate, rounded. */
    public double approximate(int vertex, int axis) {
        return points.approximate(vertex, axis);
    }

    /** End 0 or 1 of an edge. End 0 is the lower-numbered, and edges are numbered in lexicographic order. */
    public int edgeVertex(int edge, int end) {
        return topology.edges().vertex(edge, end);
    }

    /** In 2D the counter-clockwise loop, from the vertex that was given first; in 3D by ascending number. */
    public IndexLists cellVertices() {
        return topology.cellVertices();
    }

    /** In 2D edge i joins vertices i and i + 1 of the loop; in 3D by ascending number. */
    public IndexLists cellEdges() {
        return topology.cellEdges();
    }

    /** In 2D the cell's edges; in 3D its faces in the order given. */
    public IndexLists cellFacets() {
        return topology.cellFacets();
    }

    /** In 2D the two ends; in 3D the loop from the lowest-numbered vertex towards its lower-numbered neighbour. */
    public IndexLists facetVertices() {
        return topology.facetVertices();
    }

    /** The edges along the loop of each face. */
    public IndexLists faceEdges() {
        return topology.faceEdges();
    }

    /**
     * Whether the stored loop of a cell's i-th face is counter-clockwise seen from outside the cell; in 2D, whether the
     * cell runs through its i-th edge from end 0 to end 1.
     */
    public boolean isOutward(int cell, int i) {
        return topology.isOutward(cell, i);
    }

    /** Whether a facet belongs to one cell only. */
    public boolean isBoundary(int facet) {
        return !topology.inner().get(facet);
    }

    /** The facets that belong to one cell only, ascending. */
    public IntStream boundaryFacets() {
        BitSet inner = topology.inner();
        return IntStream.iterate(
                inner.nextClearBit(0), facet -> facet < facetCount(), facet -> inner.nextClearBit(facet + 1));
    }

    /** The length of an edge in 2D, or the area of a face in 3D. */
    public double facetMeasure(int facet) {
        int[] vertices = facetVertices().list(facet);
        LocalFrame frame = LocalFrame.precise(points, vertices);
        return Vector3.normal(frame.at(vertices)).length() * Math.pow(frame.unit(), dimension() - 1);
    }

    /** Such as "the edge from (0, 0) to (0.5, 0)", for messages. */
    public String describeFacet(int facet) {
        List<String> corners = Arrays.stream(facetVertices().list(facet))
                .mapToObj(vertex -> EntityLabels.position(points.exact(vertex)))
                .toList();
        return dimension() == 2
                ? "the edge from " + String.join(" to ", corners)
                : "the face with the vertices " + EntityLabels.listed(corners);
    }

    /**
     * All cells of the group with this name or number, ascending. Unless a group has that name, {@code all} is
     * every cell.
     *
     * @throws InputException if there is no such group, or it has no cells
     */
    public int[] cellsOf(String group, Consumer<String> warnings) {
        return groups.cells(group, warnings);
    }

    /** The boundary facets of each tag that has any, ascending. */
    public Map<String, int[]> boundaryTags() {
        return Groups.copy(groups.boundaryTags());
    }

    /** The number of the cell's group; of its smallest one, if it is in several. */
    public int region(int cell) {
        return groups.regions()[cell];
    }

    public Map<String, Integer> regionNames() {
        return Collections.unmodifiableMap(groups.regionNames());
    }

    public Groups groups() {
        return groups;
    }

    /**
     * The greatest distance of a vertex from the mean plane of its face, over the face's diameter. It is 0 only if all
     * faces are exactly plane. For a plane mesh given in space, the same for the mesh as a whole.
     */
    public double bend() {
        return bend;
    }

    /** What is doubtful about this mesh, in whole sentences. */
    public List<String> warnings() {
        return warnings;
    }

    /** One cell on its own. */
    public Cell cell(int cell) {
        var vertices = new ArrayList<List<Rational>>();
        for (int vertex : cellVertices().list(cell)) {
            vertices.add(points.exact(vertex));
        }
        return new Cell(vertices, faces(cell));
    }

    /** The faces of a cell, as {@link Cell} has them. */
    public List<List<Integer>> faces(int cell) {
        if (dimension() == 2) {
            return List.of();
        }
        int[] vertices = cellVertices().list(cell);
        var faces = new ArrayList<List<Integer>>();
        for (int[] loop : topology.outwardFacets(cell)) {
            var face = new ArrayList<Integer>(loop.length);
            for (int vertex : loop) {
                face.add(Arrays.binarySearch(vertices, vertex));
            }
            faces.add(face);
        }
        return faces;
    }

    public Points points() {
        return points;
    }

    public Topology topology() {
        return topology;
    }
}
