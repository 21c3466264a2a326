package vemref.task.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.problem.precision.Precision;

/**
 * Finds the zeros of a formula. Interval evaluation shows where they may be, so that none is missed, and bisection in
 * extended precision places them. Each is returned as the simplest fraction that fits, so that 1/3 comes out exactly.
 */
final class Zeros {
    /** The search ends when more pieces than these may contain a zero. */
    private static final int MOST_PIECES = 1024;

    /** A piece below this share of its segment or triangle is a point. Round-off blurs a double zero over 1e-8. */
    private static final double POINT = 1e-7;

    private final Formula f;
    private final int digits;
    private final Arithmetic<?> ar;

    /** Prepares to place zeros to so many digits. */
    Zeros(Formula f, int digits) {
        this.f = f;
        this.digits = digits;
        this.ar = Precision.working(digits + 5).arithmetic();
    }

    /** The simplest formulas whose zeros include all places where one of the given ones changes its branch or is singular. */
    static Set<Formula> switches(Collection<Formula> formulas) {
        Set<Formula> switches = new LinkedHashSet<>();
        formulas.forEach(formula -> formula.switches().forEach(found -> switches.addAll(found.factors())));
        return switches;
    }

    /** The convex hull of exact points. */
    static Patch patch(ExactVector... corners) {
        return patch(Stream.of(corners).map(ExactVector::rounded));
    }

    static Patch patch(Stream<Vector3> corners) {
        return Patch.of(
                corners.map(point -> new double[] {point.x(), point.y()}).toArray(double[][]::new));
    }

    /** Encloses the value of a formula at a point. */
    static Interval at(Formula f, ExactVector point) {
        return f.on(patch(point)).value();
    }

    /**
     * The points between a and b at which the sign changes, in their order. There are none if the segment runs along a
     * zero line. The result is empty if the zeros are too many, or cannot be separated.
     */
    Optional<List<ExactVector>> between(ExactVector a, ExactVector b) {
        Patch whole = patch(a, b);
        var bounds = f.on(whole);
        double slope =
                bounds.gradient().stream().mapToDouble(Interval::magnitude).reduce(0, Math::max);
        if (Double.isFinite(slope) && bounds.value().magnitude() <= POINT * whole.size() * slope) {
            return Optional.of(List.of());
        }
        List<Patch> pieces = suspects(whole);
        if (!arePoints(pieces, whole)) {
            return Optional.empty();
        }
        // The points of the segment are named by the coordinate that changes most.
        int axis = whole.bounds(0).width() >= whole.bounds(1).width() ? 0 : 1;
        Rational from = a.get(axis);
        Rational span = b.get(axis).minus(from);
        Function<Rational, ExactVector> point = t -> a.towards(b, t.minus(from).dividedBy(span));
        var zeros = new ArrayList<ExactVector>();
        for (Patch cluster : clusters(pieces)) {
            Rational low = Rational.exactly(cluster.bounds(axis).low());
            Rational high = Rational.exactly(cluster.bounds(axis).high());
            // Two zeros may be closer than double can tell. The sign between them is tried at the simplest number.
            Rational middle = simplest(low, high);
            List<Rational> ends = sign(point.apply(middle)) == -sign(point.apply(low))
                    ? List.of(low, middle, high)
                    : List.of(low, high);
            for (int i = 1; i < ends.size(); i++) {
                change(point, ends.get(i - 1), ends.get(i), span.abs())
                        .filter(t -> t.compareTo(from) * t.compareTo(b.get(axis)) < 0)
                        .ifPresent(t -> zeros.add(point.apply(t)));
            }
        }
        return Optional.of(zeros);
    }

    /** The zeros in a triangle, if they are isolated points. They are placed as well as double allows. */
    Stream<ExactVector> isolatedIn(Patch triangle) {
        List<Patch> pieces = suspects(triangle);
        List<Patch> boxes = arePoints(pieces, triangle) ? clusters(pieces) : List.of();
        return boxes.stream().map(box -> new ExactVector(simplest(box.bounds(0)), simplest(box.bounds(1))));
    }

    /** Whether the formula vanishes at two inner points of a segment, as it does if the segment lies on a zero line. */
    boolean vanishesBetween(ExactVector a, ExactVector b) {
        return Stream.of(Rational.of(100, 271), Rational.of(200, 313)).allMatch(share -> {
            ExactVector point = a.towards(b, share);
            // A step across the segment must change the formula by far more than its value.
            ExactVector beside = point.plus(b.minus(a).turned().times(Rational.ONE.scalb(-3 * (digits - 5))));
            return at(f, point).contains(0) && Math.abs(value(ar, point)) <= Math.abs(value(ar, beside)) / 2;
        });
    }

    private List<Patch> suspects(Patch whole) {
        Predicate<Interval> mayVanish = value -> value.contains(0) && value.magnitude() > 0;
        return whole.narrow(piece -> mayVanish.test(f.on(piece).value()), MOST_PIECES);
    }

    private static boolean arePoints(List<Patch> pieces, Patch whole) {
        return pieces.size() <= MOST_PIECES || pieces.get(0).size() <= POINT * whole.size();
    }

    /** The bounding boxes of the groups of pieces that touch each other. */
    private static List<Patch> clusters(List<Patch> pieces) {
        var boxes = new ArrayList<Patch>();
        for (Patch piece : pieces) {
            Interval x = piece.bounds(0);
            Interval y = piece.bounds(1);
            for (Patch box : List.copyOf(boxes)) {
                double distance = Math.hypot(box.centre()[0] - piece.centre()[0], box.centre()[1] - piece.centre()[1]);
                if (distance <= 2 * (box.size() + piece.size())) {
                    x = x.hull(box.bounds(0));
                    y = y.hull(box.bounds(1));
                    boxes.remove(box);
                }
            }
            boxes.add(Patch.box(new double[] {x.low(), y.low()}, new double[] {x.high(), y.high()}));
        }
        return boxes;
    }

    /** Where the sign changes between two parameters, if it differs at them. */
    private Optional<Rational> change(
            Function<Rational, ExactVector> point, Rational from, Rational to, Rational span) {
        double sign = sign(point.apply(from));
        if (sign == sign(point.apply(to))) {
            return Optional.empty();
        }
        Rational low = from;
        Rational high = to;
        while (high.minus(low).dividedBy(span).doubleValue() > Math.pow(10, -digits)) {
            Rational middle = low.plus(high).scalb(-1);
            if (sign(point.apply(middle)) == sign) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Rational slack = high.minus(low);
        return Optional.of(simplest(low.minus(slack), high.plus(slack)));
    }

    private double sign(ExactVector point) {
        return Math.signum(value(ar, point));
    }

    /** The value, or 0 where the formula has none. */
    private <T> double value(Arithmetic<T> in, ExactVector point) {
        try {
            return in.toDouble(
                    f.at(in.matrix(1, 2, (row, axis) -> in.of(point.get(axis)))).get(0, 0));
        } catch (InputException undefined) {
            return 0;
        }
    }

    private static Rational simplest(Interval range) {
        return simplest(Rational.exactly(range.low()), Rational.exactly(range.high()));
    }

    /** The fraction of least denominator in a closed interval, from the continued fractions of its ends. */
    private static Rational simplest(Rational low, Rational high) {
        if (low.signum() <= 0) {
            return high.signum() >= 0
                    ? Rational.ZERO
                    : simplest(high.negate(), low.negate()).negate();
        }
        Rational whole = Rational.of(low.truncate(), BigInteger.ONE);
        Rational ceiling = whole.equals(low) ? whole : whole.plus(Rational.ONE);
        if (ceiling.compareTo(high) <= 0) {
            return ceiling;
        }
        Rational rest = simplest(Rational.ONE.dividedBy(high.minus(whole)), Rational.ONE.dividedBy(low.minus(whole)));
        return whole.plus(Rational.ONE.dividedBy(rest));
    }
}
