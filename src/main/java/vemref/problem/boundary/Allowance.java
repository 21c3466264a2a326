package vemref.problem.boundary;

import java.math.BigDecimal;
import java.util.List;
import vemref.mesh.geometry.ExactVector;

/**
 * How far a vertex may lie from where it is meant to be. Each distance is a share of the mesh, but no more than a share
 * of the cell at hand, so that the small cells of a graded mesh stay apart.
 *
 * @param scale the greatest magnitude of a coordinate
 * @param noise what storing the coordinates explains
 */
record Allowance(double scale, double noise) {
    /** Float32 errs by 6e-8 in each of three coordinates, and a typed constant may err as much. */
    private static final double FLOAT_NOISE = 2e-7;
    /** Rounding three coordinates moves a point by at most √3/2 of a unit in their last digit. */
    private static final double LAST_DIGIT = 0.9;
    /** Coordinates with fewer digits, or with fewer digits and decimals both, are taken to be exact. */
    private static final int LEAST_DIGITS = 4;

    private static final int PRINTED_DIGITS = 6;
    private static final int SAFETY = 5;
    private static final double NEAR = 1e-3;

    static Allowance of(List<BoundaryFacet> facets) {
        double scale = 0;
        int digits = 0;
        int decimals = 0;
        for (ExactVector vertex :
                facets.stream().flatMap(f -> f.vertices().stream()).toList()) {
            for (int axis = 0; axis < 3; axis++) {
                BigDecimal written =
                        BigDecimal.valueOf(vertex.get(axis).doubleValue()).stripTrailingZeros();
                scale = Math.max(scale, Math.abs(vertex.get(axis).doubleValue()));
                digits = Math.max(digits, written.precision());
                decimals = Math.max(decimals, written.scale());
            }
        }
        boolean printed = digits >= LEAST_DIGITS && Math.max(digits, decimals) >= PRINTED_DIGITS;
        double unit = printed ? Math.pow(10, Math.ceil(Math.log10(scale)) - digits) : 0;
        return new Allowance(scale, Math.max(FLOAT_NOISE * scale, LAST_DIGIT * unit));
    }

    /** Up to this distance a point is on a curve beyond doubt. */
    double certain(BoundaryFacet facet) {
        return Math.min(noise, 0.005 * facet.depth());
    }

    /** Up to this distance it counts as on the curve. */
    double accepted(BoundaryFacet facet) {
        return Math.min(SAFETY * noise, 0.02 * facet.depth());
    }

    /** Beyond this distance it is off the curve beyond doubt. */
    double doubtful(BoundaryFacet facet) {
        return Math.max(
                Math.min(NEAR * scale, 0.03 * facet.depth()), Math.min(2 * SAFETY * noise, 0.4 * facet.depth()));
    }
}
