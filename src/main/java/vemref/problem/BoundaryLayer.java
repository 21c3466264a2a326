package vemref.problem;

import java.util.Optional;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.option.BoundaryKind;
import vemref.polynomial.Geometry;

/** With α < 0, the lowest modes of a Robin problem decay within K / |α| of the boundary, which a coarse mesh cannot resolve. */
final class BoundaryLayer {
    private BoundaryLayer() {}

    /**
     * Warns of the first Robin facet whose cell is wider than k such layers. Up to that width the lowest eigenvalue on a
     * square is within 10% in the conforming and the mixed form. Beyond it, it can be too low by any factor. In the
     * nonconforming space the limit is one layer for every k: from there on, the Robin term outweighs the stabilization.
     */
    static Optional<String> warning(Problem problem) {
        Mesh mesh = problem.mesh();
        boolean nonconforming =
                !problem.method().isConforming() && !problem.method().isMixed();
        int most = nonconforming ? 1 : problem.method().degree();
        if (problem.boundary().facets(BoundaryKind.ROBIN).findAny().isEmpty()) {
            return Optional.empty();
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int facet : mesh.cellFacets().list(cell)) {
                if (mesh.isBoundary(facet)
                        && problem.boundary().kind(facet) == BoundaryKind.ROBIN
                        && layers(problem, cell, facet) > most) {
                    return Optional.of(
                            "--alpha is so far below 0 that the lowest modes lie in a boundary layer which this mesh"
                                    + " does not resolve, as at " + mesh.describeFacet(facet)
                                    + ". They may be missing or far off. Refine the mesh"
                                    + (nonconforming ? "." : " or raise k."));
                }
            }
        }
        return Optional.empty();
    }

    /** The greatest −α / (n · Kn) beside the facet's middle and its vertices, times twice the distance from that middle to the cell's. */
    private static double layers(Problem problem, int cell, int facet) {
        Mesh mesh = problem.mesh();
        int[] vertices = mesh.facetVertices().list(facet);
        Matrix<Double> onFacet = middle(mesh, vertices);
        Matrix<Double> inward = middle(mesh, mesh.cellVertices().list(cell)).minus(onFacet);
        Vector3 n = Vector3.normal(mesh.points().rounded(vertices)).unit();
        double most = 0;
        for (int i = -1; i < vertices.length; i++) {
            Matrix<Double> along = (i < 0 ? onFacet : middle(mesh, vertices[i])).minus(onFacet);
            Matrix<Double> point = onFacet.plus(along.scale(0.99)).plus(inward.scale(1e-3));
            try {
                double alpha =
                        problem.equation().alpha().in(facet).formula().at(point).get(0, 0);
                var K = problem.equation().diffusion().in(cell).at(point);
                double across = 0;
                for (int a = 0; a < mesh.dimension(); a++) {
                    for (int b = 0; b < mesh.dimension(); b++) {
                        across += n.get(a) * K.apply(a, b).get(0, 0) * n.get(b);
                    }
                }
                most = Math.max(most, -alpha * 2 * inward.norm() / across);
            } catch (InputException outsideTheCell) {
                return most;
            }
        }
        return most;
    }

    private static Matrix<Double> middle(Mesh mesh, int... vertices) {
        return Geometry.average(Arithmetics.libraryDoubles()
                .matrix(vertices.length, mesh.dimension(), (i, axis) -> mesh.approximate(vertices[i], axis)));
    }
}
