package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;

/**
 * What a condition needs to know of a boundary facet.
 *
 * @param middle the mean of the vertices
 * @param normal of length 1
 * @param depth how far the facet's cell reaches from the facet's line or plane
 */
record BoundaryFacet(int index, List<ExactVector> vertices, ExactVector middle, Vector3 normal, double depth) {
    static List<BoundaryFacet> all(Mesh mesh) {
        var facets = new ArrayList<BoundaryFacet>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int facet : mesh.cellFacets().list(cell)) {
                if (mesh.isBoundary(facet)) {
                    facets.add(of(mesh, cell, facet));
                }
            }
        }
        return facets;
    }

    private static BoundaryFacet of(Mesh mesh, int cell, int facet) {
        int[] corners = mesh.facetVertices().list(facet);
        ExactVector[] vertices = mesh.points().vectors(corners);
        Vector3 normal = ExactVector.normal(vertices).normalized().rounded().unit();
        double depth = 0;
        for (ExactVector point : mesh.points().vectors(mesh.cellVertices().list(cell))) {
            depth = Math.max(depth, Math.abs(point.minus(vertices[0]).rounded().dot(normal)));
        }
        return new BoundaryFacet(facet, List.of(vertices), ExactVector.mean(vertices), normal, depth);
    }

    /** The segments or triangles between the middle and each end or side. */
    Stream<Patch> simplices() {
        int n = vertices.size();
        List<double[]> corners = vertices.stream().map(this::rounded).toList();
        return IntStream.range(0, n)
                .mapToObj(i -> n == 2
                        ? Patch.of(rounded(middle), corners.get(i))
                        : Patch.of(rounded(middle), corners.get(i), corners.get((i + 1) % n)));
    }

    private double[] rounded(ExactVector point) {
        Vector3 p = point.rounded();
        return Arrays.copyOf(new double[] {p.x(), p.y(), p.z()}, Math.min(3, vertices.size()));
    }
}
