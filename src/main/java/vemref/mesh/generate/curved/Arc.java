package vemref.mesh.generate.curved;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vemref.formula.Enclosure;
import vemref.formula.Formula;
import vemref.formula.Patch;
import vemref.mesh.generate.plane.PlanePoint;
import vemref.mesh.generate.plane.Xy;
import vemref.number.Rational;

/**
 * The part of a side between two values of t, which may be in either order. Its own parameter s runs from 0 to 1.
 *
 * @param from the point at s = 0, where its chord starts
 */
public record Arc(Curve curve, Rational start, Rational end, PlanePoint from, PlanePoint to) {
    /** Interval bounds on the tangent are taken on so many parts of an arc, which makes them tighter. */
    private static final int PARTS = 4;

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
        double width = end.minus(start).doubleValue();
        return Patch.of(
                new double[] {start.doubleValue() + first * width}, new double[] {start.doubleValue() + last * width});
    }

    /** A function of x and y along the arc, as a formula whose first coordinate is s. */
    public Formula along(Formula f) {
        Formula t = Formula.parse("a + x*(b-a)", Map.of("a", Formula.of(start), "b", Formula.of(end)));
        return f.composedWith(curve.position.get(0), curve.position.get(1)).composedWith(t, t);
    }

    /** The derivative by s at the start. */
    public Xy tangent() {
        return curve.velocity(start).times(end.minus(start).doubleValue());
    }

    Xy chord() {
        return to.minus(from).rounded();
    }

    /** The parts between some ascending values of s. The new points have so many digits. */
    List<Arc> cutAt(List<Rational> fractions, int digits) {
        List<Rational> ts = fractions.stream().map(this::t).toList();
        List<PlanePoint> points = ts.isEmpty() ? List.of() : curve.points(ts, digits);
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
        Xy chord = chord().times(end.compareTo(start));
        double greatest = 0;
        for (int part = 0; part < PARTS && !isStraight(); part++) {
            Patch patch = patch((double) part / PARTS, (part + 1.0) / PARTS);
            Enclosure x = curve.position.get(0).on(patch);
            Enclosure y = curve.position.get(1).on(patch);
            for (double dx :
                    List.of(x.gradient().get(0).low(), x.gradient().get(0).high())) {
                for (double dy :
                        List.of(y.gradient().get(0).low(), y.gradient().get(0).high())) {
                    var tangent = new Xy(dx, dy);
                    if (!(x.isAnalytic() && y.isAnalytic() && chord.dot(tangent) > 0)) {
                        return Math.PI;
                    }
                    greatest = Math.max(greatest, Math.abs(chord.angleTo(tangent)));
                }
            }
        }
        return greatest;
    }
}
