package vemref.task.reference;

import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Vector3;

/**
 * Predicts what a convex cell adds to the relative error of the eigenvalues, and says whether a plan allows that. It
 * only steers the meshes: no digit rests on it. Its constants are fitted so that a target of t gives about t digits.
 */
record ErrorModel(int k, double target) {
    private static final double SINGULAR_FACTOR = 0.3;
    private static final double SMOOTH_FACTOR = 0.01;

    /**
     * A term r^s has the energy (r/reach)^2s within r, and polynomials of degree k resolve it down to r (s/k)². Off the
     * point, their error falls further by the factor 1 + distance/capacity for each degree (Bernstein, Walsh).
     *
     * @param corners relative to the point, in the coordinates that make K isotropic
     */
    boolean resolves(SingularPoint point, List<Vector3> corners) {
        double distance = Double.POSITIVE_INFINITY;
        for (int i = 0; i < corners.size(); i++) {
            Vector3 a = corners.get(i);
            Vector3 along = corners.get((i + 1) % corners.size()).minus(a);
            double nearest = Math.max(0, Math.min(1, -a.dot(along) / along.dot(along)));
            distance = Math.min(distance, a.plus(along.times(nearest)).length());
        }
        double farthest = corners.stream().mapToDouble(Vector3::length).max().orElseThrow();
        double decay = 2 * k * Math.log1p(distance / capacity(corners));
        return point.terms().stream().allMatch(term -> {
            double s = term.exponent();
            double radius = Math.min(1, farthest / point.reach()) * Math.pow(Math.min(1, Math.max(1, s) / k), 2);
            return Math.log(SINGULAR_FACTOR * term.weight()) + 2 * s * Math.log(radius) - decay <= logAllowed();
        });
    }

    /**
     * The greatest capacity of a cell on which degree k resolves a wave. The first term that is missed has the
     * gradient (κ capacity)^k / k!, and the eigenvalues see its square.
     */
    double greatestCapacity(double waveNumber) {
        double logFactorial = IntStream.rangeClosed(1, k).mapToDouble(Math::log).sum();
        return Math.exp(((logAllowed() - Math.log(SMOOTH_FACTOR)) / 2 + logFactorial) / k) / waveNumber;
    }

    /** The radius of the disc of the same perimeter, which is slightly above a convex cell's logarithmic capacity. */
    static double capacity(List<Vector3> corners) {
        double perimeter = 0;
        for (int i = 0; i < corners.size(); i++) {
            perimeter += corners.get(i).distance(corners.get((i + 1) % corners.size()));
        }
        return perimeter / (2 * Math.PI);
    }

    private double logAllowed() {
        return -target * Math.log(10);
    }
}
