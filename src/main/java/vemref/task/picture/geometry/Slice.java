package vemref.task.picture.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;

/** What a plane of constant z shows of a mesh. A plane mesh is its own slice. */
public final class Slice {
    private final Mesh mesh;
    private final double z;
    private final List<List<Segment>> byFacet;

    public Slice(Mesh mesh, double z) {
        this.mesh = mesh;
        this.z = z;
        byFacet = IntStream.range(0, mesh.facetCount())
                .mapToObj(facet -> mesh.dimension() == 2 ? List.of(Segment.edge(mesh, facet)) : cut(facet))
                .toList();
    }

    public double z() {
        return z;
    }

    /** The closed curves around the cell's part of the slice; empty if it has none. */
    public List<Segment> around(int cell) {
        return of(Arrays.stream(mesh.cellFacets().list(cell)));
    }

    public List<Segment> outline() {
        return of(IntStream.range(0, mesh.facetCount()).filter(mesh::isBoundary));
    }

    public List<Segment> innerLines() {
        return of(IntStream.range(0, mesh.facetCount()).filter(facet -> !mesh.isBoundary(facet)));
    }

    private List<Segment> of(IntStream facets) {
        return facets.mapToObj(byFacet::get).flatMap(List::stream).toList();
    }

    /** A face that is not convex may be crossed many times. Along the cut, the crossings enter and leave it in turn. */
    private List<Segment> cut(int face) {
        var crossings = new ArrayList<Vector3>();
        for (int edge : mesh.faceEdges().list(face)) {
            Segment segment = Segment.edge(mesh, edge);
            if (segment.crosses(2, z)) {
                crossings.add(segment.crossing(2, z));
            }
        }
        if (crossings.isEmpty()) {
            return List.of();
        }
        Vector3 extent = Box.tightlyAround(crossings.stream()).diagonal();
        crossings.sort(Comparator.comparingDouble(extent.x() >= extent.y() ? Vector3::x : Vector3::y));
        return IntStream.range(0, crossings.size() / 2)
                .mapToObj(i -> new Segment(crossings.get(2 * i), crossings.get(2 * i + 1)))
                .toList();
    }
}
