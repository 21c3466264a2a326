package vemref.problem;

import java.util.Optional;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.option.BoundaryKind;
import vemref.polynomial.Geometry;

/** With α < 0, the lowest modes of a Robin problem decay within K / |α| of the boundary, which a coarse mesh cannot resolve. */
final class BoundaryLayer {
    private BoundaryLayer() {}

    /**
     * Warns of the first Robin facet whose cell is wider than k such layers. Up to that width the lowest eigenvalue on a
     * square is within 10% in the conforming and the mixed form. Beyond it, it can be too low by any factor.
     */
    static Optional<String> warning(Problem problem) {
        Mesh mesh = problem.mesh();
        int k = problem.method().degree();
        if (problem.boundary().facets(BoundaryKind.ROBIN).findAny().isEmpty()) {
            return Optional.empty();
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int facet : mesh.cellFacets().list(cell)) {
                if (mesh.isBoundary(facet)
                        && problem.boundary().kind(facet) == BoundaryKind.ROBIN
                        && layers(problem, cell, facet) > k) {
                    return Optional.of(
                            "--alpha is so far below 0 that the lowest modes lie in a boundary layer which this mesh"
                                    + " does not resolve, as at " + mesh.describeFacet(facet)
                                    + ". They may be missing or far off. Refine the mesh or raise k.");
                }
            }
        }
        return Optional.empty();
    }

    /** −α / K times twice the distance from the facet's middle to the cell's. */
    private static double layers(Problem problem, int cell, int facet) {
        Matrix<Double> onFacet =
                middle(problem.mesh(), problem.mesh().facetVertices().list(facet));
        Matrix<Double> inward =
                middle(problem.mesh(), problem.mesh().cellVertices().list(cell)).minus(onFacet);
        Matrix<Double> inside = onFacet.plus(inward.scale(1e-3));
        try {
            double alpha =
                    problem.equation().alpha().in(facet).formula().at(inside).get(0, 0);
            return -alpha
                    * 2
                    * inward.norm()
                    / problem.equation()
                            .diffusion()
                            .in(cell)
                            .at(inside)
                            .apply(0, 0)
                            .get(0, 0);
        } catch (InputException outsideTheCell) {
            return 0;
        }
    }

    private static Matrix<Double> middle(Mesh mesh, int[] vertices) {
        return Geometry.average(Arithmetics.libraryDoubles()
                .matrix(vertices.length, mesh.dimension(), (i, axis) -> mesh.approximate(vertices[i], axis)));
    }
}
