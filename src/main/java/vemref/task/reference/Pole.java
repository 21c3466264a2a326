package vemref.task.reference;

import java.util.List;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;

/**
 * A potential or density f on a triangle at one of whose vertices it is unbounded. The triangle is summed in layers that
 * halve the distance r from the pole, and the layers below round-off as a geometric series.
 *
 * @param bound twice the mean of |f| (r/h)^2s, which covers both the integral and the quadrature sum; infinite if the
 *     series converges slowly or not at all
 * @param exponent the s for which the modes vanish at least like r^s. The potential c/r² gives s = √(c/K).
 */
record Pole(double bound, double exponent) {
    /** The series is summed if its terms fall by this ratio at least, as those of r^−1.8 do. */
    private static final double RATIO = 0.9;

    /** The layers end at this share of the coordinates or of the triangle. */
    private static final double INNERMOST = 0x1p-40;

    /** A piece of a layer is halved up to so often, since its first enclosure may reach the pole. */
    private static final int HALVINGS = 4;

    /**
     * Bounds f on a triangle.
     *
     * @param repulsion 1/K for a potential, and 0 for a density
     */
    static Pole of(Formula f, ExactVector pole, List<ExactVector> corners, double repulsion) {
        Vector3 origin = pole.rounded();
        List<Vector3> ends = corners.stream()
                .filter(corner -> !corner.equals(pole))
                .map(corner -> corner.minus(pole).rounded())
                .toList();
        double size = ends.get(0).towards(ends.get(1), 0.5).length();
        int layers = Math.max(2, Math.getExponent(size / (INNERMOST * Math.max(size, origin.length()))));
        double[] terms = new double[layers];
        double strength = Double.POSITIVE_INFINITY;
        for (int j = 0; j < layers; j++) {
            Vector3 b = ends.get(0).times(Math.scalb(0.5, -j));
            Vector3 c = ends.get(1).times(Math.scalb(0.5, -j));
            Patch first = Zeros.patch(Stream.of(b, b.times(2), c.times(2)).map(origin::plus));
            Patch second = Zeros.patch(Stream.of(b, c.times(2), c).map(origin::plus));
            Interval range = range(f, first, HALVINGS).hull(range(f, second, HALVINGS));
            terms[j] = Math.scalb(0.75, -2 * j) * range.magnitude();
            strength = Math.min(strength, Math.max(0, range.low()) * Math.pow(Math.scalb(size, -j), 2));
        }
        double exponent = Math.sqrt(repulsion * strength);
        double sum = 0;
        for (int j = 0; j < layers; j++) {
            sum += terms[j] * Math.pow(2, -2 * exponent * j);
        }
        double ratio = terms[layers - 1] / terms[layers - 2] * Math.pow(2, -2 * exponent);
        double rest = terms[layers - 1] * Math.pow(2, -2 * exponent * (layers - 1)) * ratio / (1 - ratio);
        return new Pole(ratio <= RATIO ? 2 * (sum + rest) : Double.POSITIVE_INFINITY, exponent);
    }

    private static Interval range(Formula f, Patch patch, int halvings) {
        Interval range = f.on(patch).value();
        if (halvings == 0 || (range.isBounded() && range.width() <= 0.9 * range.magnitude())) {
            return range;
        }
        List<Patch> halves = patch.halves();
        return range(f, halves.get(0), halvings - 1).hull(range(f, halves.get(1), halvings - 1));
    }
}
