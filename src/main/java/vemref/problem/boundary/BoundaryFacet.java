package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * What a condition needs to know of a boundary facet.
 *
 * @param middle the mean of the vertices
 * @param normal of length 1
 * @param depth how far the facet's cell reaches from the facet's line or plane
 */
record BoundaryFacet(int index, List<List<Rational>> vertices, List<Rational> middle, Vector3 normal, double depth) {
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
        List<List<Rational>> vertices =
                Arrays.stream(corners).mapToObj(mesh.points()::exact).toList();
        Rational[] middle = new Rational[mesh.dimension()];
        IntFunction<Rational> sum =
                axis -> vertices.stream().map(v -> v.get(axis)).reduce(Rational.ZERO, Rational::plus);
        Arrays.setAll(middle, axis -> sum.apply(axis).dividedBy(Rational.of(corners.length)));
        Vector3 normal = Vector3.normal(
                        LocalFrame.around(mesh.points(), corners).at(corners))
                .unit();
        int[] ofCell = mesh.cellVertices().list(cell);
        LocalFrame frame = LocalFrame.around(mesh.points(), ofCell);
        double depth = Arrays.stream(frame.at(ofCell))
                .mapToDouble(point -> Math.abs(point.minus(frame.at(corners[0])).dot(normal)))
                .max()
                .orElseThrow();
        return new BoundaryFacet(facet, vertices, List.of(middle), normal, depth * frame.unit());
    }

    /** The segments or triangles between the middle and each end or side. */
    Stream<Patch> simplices() {
        List<double[]> points = Stream.concat(Stream.of(middle), vertices.stream())
                .map(point -> point.stream().mapToDouble(Rational::doubleValue).toArray())
                .toList();
        int n = vertices.size();
        return IntStream.rangeClosed(1, n)
                .mapToObj(i -> n == 2
                        ? Patch.of(points.get(0), points.get(i))
                        : Patch.of(points.get(0), points.get(i), points.get(i % n + 1)));
    }

    /** The point at this distance from the middle, along the normal. */
    List<Rational> offMiddle(double distance) {
        return IntStream.range(0, middle.size())
                .mapToObj(axis -> middle.get(axis).plus(Rational.exactly(distance * normal.get(axis))))
                .toList();
    }
}
