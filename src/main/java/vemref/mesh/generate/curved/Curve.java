package vemref.mesh.generate.curved;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;

/** One side of a domain, γ(t) for 0 ≤ t ≤ 1. Its two formulas have t as their first coordinate. */
public final class Curve {
    /** The ends of a typed curve may miss their corners by this fraction of its length, as printed doubles do. */
    private static final double ROUND_OFF = 1e-12;

    /** Lengths are measured by the midpoint rule on so many intervals. They only space the vertices. */
    private static final int INTERVALS = 256;

    private static final Formula T = Formula.parse("x");

    final ExactVector from;
    final ExactVector to;
    final List<Formula> position;
    final boolean isStraight;
    private final List<Formula> velocity;

    /** The length from the start to t = i / INTERVALS. */
    private final double[] lengths = new double[INTERVALS + 1];

    private Curve(ExactVector from, ExactVector to, List<Formula> position, boolean isStraight) {
        this.from = from;
        this.to = to;
        this.position = position;
        this.isStraight = isStraight;
        velocity = position.stream().map(f -> f.derivative(0)).toList();
        Matrix<Double> middles = Arithmetics.doubles().matrix(INTERVALS, 1, (i, j) -> (i + 0.5) / INTERVALS);
        Matrix<Double> dx = velocity.get(0).at(middles);
        Matrix<Double> dy = velocity.get(1).at(middles);
        for (int i = 0; i < INTERVALS; i++) {
            lengths[i + 1] = lengths[i] + StrictMath.hypot(dx.get(i, 0), dy.get(i, 0)) / INTERVALS;
        }
    }

    static Curve line(ExactVector from, ExactVector to) {
        return new Curve(from, to, coordinates("a + t*u", T, from, to.minus(from), from), true);
    }

    /** The circular arc through three points. If it ends where it starts, it is the circle with the first two as a diameter. */
    static Curve arc(ExactVector from, ExactVector via, ExactVector to) {
        ExactVector p = via.minus(from);
        ExactVector q = to.minus(from);
        Rational turn = from.turn(via, to);
        boolean isCircle = from.equals(to) && !from.equals(via);
        if (turn.signum() == 0 && !isCircle) {
            throw new InputException("No circular arc runs from " + from + " via " + via + " to " + to
                    + ", since the three points lie on one line.");
        }
        ExactVector normal = q.times(p.dot(p)).minus(p.times(q.dot(q))).turned();
        ExactVector u = isCircle ? p.scalb(-1) : normal.times(Rational.of(-1, 2).dividedBy(turn));
        // u leads to the centre. By the inscribed angle theorem, the arc turns twice as far as the path from, via, to.
        Formula halfAngle = Formula.parse(
                isCircle ? "pi*t" : "atan2(cross, dot)*t",
                Map.of("cross", Formula.of(turn), "dot", Formula.of(p.dot(to.minus(via))), "t", T));
        return new Curve(from, to, coordinates("a + 2*sin(t)^2*u - sin(2*t)*v", halfAngle, from, u, u.turned()), false);
    }

    /** The curve of two formulas in t. A linear term takes up the round-off by which its ends miss the corners. */
    static Curve typed(ExactVector from, List<String> texts, ExactVector to) {
        String name = "curve(" + String.join(",", texts) + ")";
        if (texts.size() != 2 || name.matches("(?is).*\\b[xyz]\\b.*")) {
            throw new InputException("'" + name + "' must have two formulas in t, as curve(t,1-t^2) has.");
        }
        List<Formula> given =
                texts.stream().map(text -> Formula.parse(text, Map.of("t", T))).toList();
        var typed = new Curve(from, to, given, false);
        List<ExactVector> ends = typed.points(List.of(Rational.ZERO, Rational.ONE), 20);
        if (ends.get(0).distance(from) + ends.get(1).distance(to) > ROUND_OFF * typed.length()) {
            throw new InputException("'" + name + "' runs from " + ends.get(0) + " at t = 0 to " + ends.get(1)
                    + " at t = 1, but stands between the corners " + from + " and " + to + ".");
        }
        var corrected = new ArrayList<Formula>();
        for (int axis = 0; axis < 2; axis++) {
            Formula f = given.get(axis);
            Formula f0 = f.composedWith(Formula.of(Rational.ZERO), T);
            Formula f1 = f.composedWith(Formula.of(Rational.ONE), T);
            var names = Map.of("t", T, "f", f, "f0", f0, "f1", f1, "a", constant(from, axis), "b", constant(to, axis));
            corrected.add(Formula.parse("f + (1-t)*(a-f0) + t*(b-f1)", names).named(texts.get(axis)));
        }
        return new Curve(from, to, corrected, false);
    }

    /** The two coordinates of an expression in the number t and the vectors a, u and v. */
    private static List<Formula> coordinates(String text, Formula t, ExactVector a, ExactVector u, ExactVector v) {
        return IntStream.range(0, 2)
                .mapToObj(i -> Map.of("t", t, "a", constant(a, i), "u", constant(u, i), "v", constant(v, i)))
                .map(names -> Formula.parse(text, names))
                .toList();
    }

    static Formula constant(ExactVector vector, int axis) {
        return Formula.of(vector.get(axis));
    }

    double length() {
        return lengths[INTERVALS];
    }

    /** The values of t that cut the curve into so many parts of about equal length. */
    List<Rational> equalParts(int parts) {
        var cuts = new Rational[parts - 1];
        for (int part = 1, i = 0; part < parts; part++) {
            double wanted = length() * part / parts;
            while (lengths[i + 1] < wanted) {
                i++;
            }
            double t = (i + (wanted - lengths[i]) / (lengths[i + 1] - lengths[i])) / INTERVALS;
            cuts[part - 1] = Rational.of(Math.round(t * 1e12), 1_000_000_000_000L);
        }
        return List.of(cuts);
    }

    /** γ′(t). */
    Vector3 velocity(Rational t) {
        Matrix<Double> at = Arithmetics.doubles().column(List.of(t.doubleValue()));
        return new Vector3(
                velocity.get(0).at(at).get(0, 0), velocity.get(1).at(at).get(0, 0));
    }

    /** An arithmetic that keeps so many digits of the curve's length, however far the curve lies from the origin. */
    Arithmetic<?> arithmetic(int digits) {
        int working = digits + 2 + (int) Math.log10(1 + from.length() / length());
        return working <= Arithmetics.doubleDouble().digits()
                ? Arithmetics.doubleDouble()
                : Arithmetics.apfloat(working);
    }

    /** γ at some values of t, rounded to so many digits of the curve's length. Points of a straight side are exact. */
    List<ExactVector> points(List<Rational> ts, int digits) {
        return isStraight
                ? ts.stream().map(t -> from.towards(to, t)).toList()
                : points(arithmetic(digits), ts, digits - (int) Math.log10(length()));
    }

    private <S> List<ExactVector> points(Arithmetic<S> ar, List<Rational> ts, int decimals) {
        Matrix<S> at = ar.matrix(ts.size(), 1, (i, j) -> ar.of(ts.get(i)));
        Matrix<S> x = position.get(0).at(at);
        Matrix<S> y = position.get(1).at(at);
        Function<S, Rational> rounded = v -> Rational.of(ar.toDecimal(v).setScale(decimals, RoundingMode.HALF_EVEN));
        return IntStream.range(0, ts.size())
                .mapToObj(i -> new ExactVector(rounded.apply(x.get(i, 0)), rounded.apply(y.get(i, 0))))
                .toList();
    }
}
