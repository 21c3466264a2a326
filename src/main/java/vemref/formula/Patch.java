package vemref.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A convex set on which formulas are enclosed: a box, or the convex hull of some points, such as an edge, a triangle or a
 * tetrahedron. The coordinates of its corners are intervals, so that rounding them loses no point of the set.
 */
public final class Patch {
    /** Subdivision ends at this fraction of the first patch's size or of its coordinates, where round-off takes over. */
    private static final double FINEST = 0x1p-46;

    private final Interval[][] corners;
    private final boolean isBox;
    private final Interval[] centre;
    private final Interval[] bounds;

    private Patch(Interval[][] corners, boolean isBox) {
        this.corners = corners;
        this.isBox = isBox;
        centre = corners[0].clone();
        bounds = corners[0].clone();
        for (int axis = 0; axis < centre.length; axis++) {
            for (int i = 1; i < corners.length; i++) {
                centre[axis] = centre[axis].plus(corners[i][axis]);
                bounds[axis] = bounds[axis].hull(corners[i][axis]);
            }
            centre[axis] = centre[axis].over(corners.length).intersection(bounds[axis]);
        }
    }

    /** The convex hull of points, each coordinate of which may have been rounded to double. */
    public static Patch of(double[]... points) {
        var corners = new Interval[points.length][];
        Arrays.setAll(corners, i -> Jet.list(points[i].length, axis -> Interval.around(points[i][axis])));
        return new Patch(corners, false);
    }

    /** The box between two opposite corners, which may have been rounded to double. */
    public static Patch box(double[] low, double[] high) {
        var corners = new Interval[1 << low.length][];
        Arrays.setAll(
                corners,
                i -> Jet.list(low.length, axis -> Interval.around((i >> axis & 1) == 0 ? low[axis] : high[axis])));
        return new Patch(corners, true);
    }

    public int dimension() {
        return centre.length;
    }

    /** The mean of the corners. */
    public double[] centre() {
        return Arrays.stream(centre).mapToDouble(Interval::middle).toArray();
    }

    /** The range of one coordinate. */
    public Interval bounds(int axis) {
        return bounds[axis];
    }

    /** The longest side of the bounding box. */
    public double size() {
        return Arrays.stream(bounds).mapToDouble(Interval::width).max().orElseThrow();
    }

    /**
     * The patch shrunk towards its centre by a fraction of its size. A jump that runs along the boundary of this patch does
     * not meet the smaller one.
     */
    public Patch shrunk(double fraction) {
        var moved = new Interval[corners.length][];
        Arrays.setAll(moved, i -> between(corners[i], centre, fraction));
        return new Patch(moved, isBox);
    }

    /** The values of a formula at the corners. */
    public Stream<Interval> atCorners(Formula f) {
        return Arrays.stream(corners).map(corner -> at(f, corner));
    }

    /** The values of a formula at the given fraction of the way from each corner to each corner. */
    public Stream<Interval> alongEdges(Formula f, double fraction) {
        return Arrays.stream(corners)
                .flatMap(from -> Arrays.stream(corners).map(to -> at(f, between(from, to, fraction))));
    }

    /**
     * The Bernstein coefficients of the quadratic that interpolates a formula at the corners and at the midpoints between them.
     * On a simplex, the quadratic is a weighted mean of these.
     */
    public List<Interval> bernsteinCoefficients(Formula f) {
        var coefficients = new ArrayList<>(atCorners(f).toList());
        for (int i = 0; i < corners.length; i++) {
            for (int j = 0; j < i; j++) {
                Interval mean = coefficients.get(i).plus(coefficients.get(j)).times(0.5);
                coefficients.add(
                        at(f, between(corners[i], corners[j], 0.5)).times(2).minus(mean));
            }
        }
        return coefficients;
    }

    /** The two halves of a box or a simplex, which is cut across its longest edge. */
    public List<Patch> halves() {
        int first = 0;
        int second = 0;
        for (int i = 0; i < corners.length; i++) {
            for (int j = 0; j < i; j++) {
                if ((!isBox || Integer.bitCount(i ^ j) == 1) && distance(i, j) > distance(first, second)) {
                    first = j;
                    second = i;
                }
            }
        }
        return List.of(half(first, second), half(second, first));
    }

    /**
     * Narrows down where something may be, by halving the suspect pieces again and again. It stops when there are more than
     * {@code most} of them, or they are as small as round-off allows.
     *
     * @param suspect false only for a piece that is known not to contain what is sought
     * @return pieces that cover all that is sought; none if it has been excluded
     */
    public List<Patch> narrow(Predicate<Patch> suspect, int most) {
        double finest = FINEST
                * Arrays.stream(bounds).mapToDouble(Interval::magnitude).max().orElseThrow();
        List<Patch> pieces = suspect.test(this) ? List.of(this) : List.of();
        while (!pieces.isEmpty()
                && pieces.size() <= most
                && pieces.get(0).size() > Math.max(finest, Double.MIN_NORMAL)) {
            var finer = new ArrayList<Patch>();
            pieces.forEach(piece -> piece.halves().stream().filter(suspect).forEach(finer::add));
            pieces = finer;
        }
        return pieces;
    }

    Interval centre(int axis) {
        return centre[axis];
    }

    /** The range of g · (x − centre) on the patch. A linear function has its extremes at corners. */
    Interval rise(Interval[] g) {
        Interval range = Interval.ZERO;
        for (Interval[] corner : corners) {
            Interval sum = Interval.ZERO;
            for (int axis = 0; axis < centre.length; axis++) {
                sum = sum.plus(g[axis].times(corner[axis].minus(centre[axis])));
            }
            range = range.hull(sum);
        }
        return range;
    }

    /** The half at the corner {@code kept}. In a box all edges that are parallel to the given one are cut too. */
    private Patch half(int kept, int moved) {
        Interval[][] half = corners.clone();
        int side = kept ^ moved;
        for (int i = 0; i < half.length; i++) {
            if (isBox ? (i & side) == (moved & side) : i == moved) {
                half[i] = between(corners[i], corners[i ^ side], 0.5);
            }
        }
        return new Patch(half, isBox);
    }

    private static Interval at(Formula f, Interval[] point) {
        return f.on(new Patch(new Interval[][] {point}, false)).value();
    }

    private double distance(int i, int j) {
        double length = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            length = Math.hypot(length, corners[i][axis].middle() - corners[j][axis].middle());
        }
        return length;
    }

    private static Interval[] between(Interval[] a, Interval[] b, double t) {
        Interval rest = Interval.ONE.minus(Interval.of(t));
        return Jet.list(
                a.length, axis -> a[axis].times(rest).plus(b[axis].times(t)).intersection(a[axis].hull(b[axis])));
    }
}
