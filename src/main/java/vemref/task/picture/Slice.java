package vemref.task.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;

/** What a plane of constant z shows of a mesh. A plane mesh is its own slice. */
record Slice(Mesh mesh, double z, List<List<Segment>> byFacet) {
    Slice(Mesh mesh, double z) {
        this(
                mesh,
                z,
                IntStream.range(0, mesh.facetCount())
                        .mapToObj(facet -> cut(mesh, facet, z))
                        .toList());
    }

    /** The closed curves around the cell's part of the slice; empty if it has none. */
    List<Segment> around(int cell) {
        return of(IntStream.of(mesh.cellFacets().list(cell)));
    }

    List<Segment> outline() {
        return of(mesh.boundaryFacets());
    }

    /** What the slice has of some facets. */
    List<Segment> of(IntStream facets) {
        return facets.mapToObj(byFacet::get).flatMap(List::stream).toList();
    }

    /** A face that is not convex may be crossed many times. Along the cut, the crossings enter and leave it in turn. */
    private static List<Segment> cut(Mesh mesh, int facet, double z) {
        if (mesh.dimension() == 2) {
            return List.of(Segment.edge(mesh, facet));
        }
        Stream<Segment> edges = IntStream.of(mesh.faceEdges().list(facet)).mapToObj(edge -> Segment.edge(mesh, edge));
        var ends = new ArrayList<>(Segment.crossings(edges, 2, z).toList());
        Vector3 extent =
                ends.isEmpty() ? Vector3.ZERO : Box.tightlyAround(ends.stream()).diagonal();
        ends.sort(Comparator.comparingDouble(extent.x() >= extent.y() ? Vector3::x : Vector3::y));
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(i -> new Segment(ends.get(2 * i), ends.get(2 * i + 1)))
                .toList();
    }
}
