package vemref.mesh.generate.curved;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.base.InputException;
import vemref.formula.Enclosure;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * The part of a side between two values of t, which may be in either order. Its own parameter s runs from 0 to 1.
 *
 * @param from the point at s = 0, where its chord starts
 */
public record Arc(Curve curve, Rational start, Rational end, ExactVector from, ExactVector to) {
    /** Interval bounds on the tangent are taken on so many parts of an arc, which makes them tighter. */
    private static final int PARTS = 4;

    /** Formulas are tried at these fractions, which no zero that a user would type is likely to hit. */
    private static final List<Rational> SAMPLES =
            List.of(Rational.of(100, 271), Rational.of(200, 313), Rational.of(600, 677));

    /** A side lies on a curve f = 0 if it is this near, relative to its length. Typed constants may be no more exact. */
    private static final double ON_CURVE = 1e-7;

    /** The digits with which such points are compared. */
    private static final int DIGITS = 26;

    /** Each step towards the nearest point multiplies the error by the distance times the curvature. */
    private static final int STEPS_TO_FOOT = 40;

    static Arc of(Curve curve) {
        return new Arc(curve, Rational.ZERO, Rational.ONE, curve.from, curve.to);
    }

    public boolean isStraight() {
        return curve.isStraight;
    }

    Arc reversed() {
        return new Arc(curve, end, start, to, from);
    }

    /** The side's t at a value of s. */
    Rational t(Rational s) {
        return start.plus(end.minus(start).times(s));
    }

    /** The values of t from one fraction of the arc to another. */
    Patch patch(double first, double last) {
        return Patch.of(
                new double[] {start.doubleValue() + first * width()},
                new double[] {start.doubleValue() + last * width()});
    }

    private double width() {
        return end.minus(start).doubleValue();
    }

    private ExactVector point(Rational t) {
        return curve.points(List.of(t), DIGITS).get(0);
    }

    /** A function of x and y along the arc, as a formula whose first coordinate is s. */
    public Formula along(Formula f) {
        Formula t = Formula.parse("a + x*(b-a)", Map.of("a", Formula.of(start), "b", Formula.of(end)));
        return f.composedWith(curve.position.get(0), curve.position.get(1)).composedWith(t, t);
    }

    /** The sign of a function of x and y that does not change its sign on the arc. It is 0 if the arc lies on f = 0. */
    public int signOf(Formula f) {
        double distance = signedDistance(f, SAMPLES.get(0));
        boolean isZero = Math.abs(distance) <= Math.pow(10, 4 - DIGITS)
                || (Math.abs(distance) <= ON_CURVE && of(curve).liesOnZerosOf(f));
        return isZero ? 0 : (int) Math.signum(distance);
    }

    /** Whether the arc runs along f = 0, as far as some of its points show. */
    public boolean liesOnZerosOf(Formula f) {
        return SAMPLES.stream().allMatch(s -> Math.abs(signedDistance(f, s)) <= ON_CURVE);
    }

    /** f / |∇f| at a point of the arc, relative to the length of the side. */
    private double signedDistance(Formula f, Rational s) {
        ExactVector point = point(t(s));
        Arithmetic<?> ar = curve.arithmetic(DIGITS);
        double value = valueAt(f, point, ar);
        double slope = Math.hypot(valueAt(f.derivative(0), point, ar), valueAt(f.derivative(1), point, ar));
        return value == 0 ? 0 : value / (slope * curve.length());
    }

    private static <T> double valueAt(Formula f, ExactVector point, Arithmetic<T> ar) {
        Matrix<T> row = ar.matrix(1, 2, (i, axis) -> ar.of(point.get(axis)));
        return ar.toDouble(f.at(row).get(0, 0));
    }

    /**
     * Whether the next arc is the analytic continuation of this one. For arcs of two sides, this side is followed a little
     * beyond its end, and Newton's method looks for the point that it reaches on the other.
     */
    public boolean isContinuedBy(Arc next) {
        if (reversed().tangent().dot(next.tangent()) >= 0) {
            return false;
        }
        if (curve.equals(next.curve) && end.equals(next.start)) {
            return true;
        }
        try {
            ExactVector beyond = point(t(Rational.of(9, 8)));
            Rational t = next.start;
            Vector3 gap = Vector3.ZERO;
            for (int step = 0; step < 8; step++) {
                gap = beyond.minus(next.point(t)).rounded();
                Vector3 velocity = next.curve.velocity(t);
                t = t.plus(Rational.exactly(gap.dot(velocity) / velocity.dot(velocity)));
            }
            return gap.length() <= Math.pow(10, 4 - DIGITS) * (curve.length() + next.curve.length());
        } catch (InputException noValueThere) {
            return false;
        }
    }

    /** The point of an arc that is nearest to another one, given by the point of the chord that has the same s. */
    public record Foot(ExactVector onChord, double distance) {}

    /** The nearest point, if it is within reach. It is found by moving along the tangent, again and again. */
    public Optional<Foot> nearest(ExactVector point, double reach) {
        if (point.distance(from.midpoint(to)) > chord().length() + reach) {
            return Optional.empty();
        }
        double s = 0.5;
        Vector3 gap = Vector3.ZERO;
        for (int step = 0; step < STEPS_TO_FOOT; step++) {
            Rational t = t(Rational.exactly(s));
            gap = point.minus(point(t)).rounded();
            Vector3 tangent = curve.velocity(t).times(width());
            s = Math.max(0, Math.min(1, s + gap.dot(tangent) / tangent.dot(tangent)));
        }
        return Optional.of(new Foot(from.towards(to, Rational.exactly(s)), gap.length()))
                .filter(foot -> foot.distance <= reach);
    }

    /** A triangle on the right of the chord that contains all of the arc on that side. */
    public List<ExactVector> outerHull() {
        ExactVector height = to.minus(from).turned().times(Rational.exactly(Math.tan(deviation()) / 2));
        return List.of(from, from.midpoint(to).minus(height), to);
    }

    /** |dγ/ds|, as a formula whose first coordinate is s. */
    public Formula speed() {
        Formula u = along(Formula.parse("x")).derivative(0);
        Formula v = along(Formula.parse("y")).derivative(0);
        return Formula.parse("sqrt(u^2 + v^2)", Map.of("u", u, "v", v));
    }

    /** The derivative by s at the start. */
    Vector3 tangent() {
        return curve.velocity(start).times(width());
    }

    Vector3 chord() {
        return to.minus(from).rounded();
    }

    /** The parts between some ascending values of s. The new points have so many digits. */
    List<Arc> cutAt(List<Rational> fractions, int digits) {
        List<Rational> ts = fractions.stream().map(this::t).toList();
        List<ExactVector> points = ts.isEmpty() ? List.of() : curve.points(ts, digits);
        var parts = new ArrayList<Arc>();
        Arc rest = this;
        for (int i = 0; i < ts.size(); i++) {
            parts.add(new Arc(curve, rest.start, ts.get(i), rest.from, points.get(i)));
            rest = new Arc(curve, ts.get(i), end, points.get(i), to);
        }
        parts.add(rest);
        return parts;
    }

    /** A bound on the angle between the chord and any tangent. It is π where the curve may stop, or not be analytic. */
    double deviation() {
        Vector3 chord = chord().times(end.compareTo(start));
        double greatest = 0;
        for (int part = 0; part < PARTS && !isStraight(); part++) {
            Patch patch = patch((double) part / PARTS, (part + 1.0) / PARTS);
            Enclosure x = curve.position.get(0).on(patch);
            Enclosure y = curve.position.get(1).on(patch);
            Interval dx = x.gradient().get(0);
            Interval dy = y.gradient().get(0);
            for (int corner = 0; corner < 4; corner++) {
                var tangent = new Vector3(corner < 2 ? dx.low() : dx.high(), corner % 2 == 0 ? dy.low() : dy.high());
                if (!(x.isAnalytic() && y.isAnalytic() && chord.dot(tangent) > 0)) {
                    return Math.PI;
                }
                greatest = Math.max(greatest, Math.abs(chord.angleTo(tangent)));
            }
        }
        return greatest;
    }
}
