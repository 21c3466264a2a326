package vemref.mesh.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Cuts a simple counter-clockwise polygon into triangles between its own vertices.
 *
 * <p>The result is always a triangulation of the loop in the combinatorial sense, so signed integrals over the
 * triangles sum to the integral over the polygon whatever rounding does. The triangles are positive where double
 * precision can tell.
 */
public final class Triangulation {
    /** What rounding may have moved a vertex by, relative to its coordinates. */
    private static final double ROUNDING = 0x1p-50;

    private final Vector3[] p;
    private final int[] previous;
    private final int[] next;
    private final BitSet remaining = new BitSet();
    /** The vertices that are not clearly convex, by their x. If any vertex lies in an ear, one of these does. */
    private final NavigableMap<Double, List<Integer>> blockers = new TreeMap<>();
    /** For the tip of each ear, its area over the sum of its squared sides. */
    private final double[] quality;

    private final TreeSet<Integer> ears;

    private Triangulation(Vector3[] p) {
        int n = p.length;
        this.p = p;
        previous = IntStream.range(0, n).map(i -> (i + n - 1) % n).toArray();
        next = IntStream.range(0, n).map(i -> (i + 1) % n).toArray();
        remaining.set(0, n);
        quality = new double[n];
        ears = new TreeSet<>(
                Comparator.<Integer>comparingDouble(tip -> -quality[tip]).thenComparing(tip -> tip));
        for (int i = 0; i < n; i++) {
            if (turn(p[previous[i]], p[i], p[next[i]]) <= 0) {
                blockers.computeIfAbsent(p[i].x(), x -> new ArrayList<>()).add(i);
            }
        }
    }

    /** The n − 2 triangles of a loop of n vertices, whose positions in the plane are given in the same order. */
    public static int[][] of(int[] loop, Vector3... corners) {
        int n = loop.length;
        for (int i = 0; n > 3 && i < n; i++) {
            if (turn(corners[(i + n - 1) % n], corners[i], corners[(i + 1) % n]) <= 0) {
                return wellShaped(loop, corners);
            }
        }
        int[][] fan = new int[n - 2][];
        Arrays.setAll(fan, i -> new int[] {loop[0], loop[i + 1], loop[i + 2]});
        return fan;
    }

    /** Like {@link #of}, but avoids slivers in convex polygons too: it cuts off the plumpest ear, again and again. */
    static int[][] wellShaped(int[] loop, Vector3[] corners) {
        return new Triangulation(corners).clipEars(loop);
    }

    private int[][] clipEars(int[] loop) {
        int[][] triangles = new int[loop.length - 2][];
        int after = 0;
        boolean worthSearching = true;
        for (int t = 0; t < triangles.length; t++) {
            if (ears.isEmpty() && worthSearching) {
                remaining.stream().forEach(this::rate);
            }
            worthSearching = !ears.isEmpty();
            int tip = t == triangles.length - 1 ? after : worthSearching ? ears.first() : flattestCorner();
            int before = previous[tip];
            after = next[tip];
            triangles[t] = new int[] {loop[before], loop[tip], loop[after]};
            next[before] = after;
            previous[after] = before;
            remaining.clear(tip);
            ears.remove(tip);
            rate(before);
            rate(after);
        }
        return triangles;
    }

    /** Where rounding hides every ear, the corner whose triangle matters least. */
    private int flattestCorner() {
        return remaining.stream()
                .reduce((a, b) -> Math.abs(doubleArea(b)) < Math.abs(doubleArea(a)) ? b : a)
                .orElseThrow();
    }

    /** Decides anew whether a corner is an ear, and how good a one. */
    private void rate(int tip) {
        ears.remove(tip);
        Vector3 a = p[previous[tip]];
        Vector3 b = p[tip];
        Vector3 c = p[next[tip]];
        // An edge that double cannot see has no direction, and would mislead the tests at both its ends.
        boolean invisible = coincide(a, b) || coincide(b, c);
        if (invisible || (turn(a, b, c) > 0 && isEmpty(a, tip, c))) {
            double sides = a.spread(b, b) + b.spread(c, c) + c.spread(a, a);
            quality[tip] = invisible ? Double.POSITIVE_INFINITY : doubleArea(tip) / sides;
            ears.add(tip);
        }
    }

    private boolean isEmpty(Vector3 a, int tip, Vector3 c) {
        Vector3 b = p[tip];
        double left = Math.min(a.x(), Math.min(b.x(), c.x()));
        double right = Math.max(a.x(), Math.max(b.x(), c.x()));
        double slack = ROUNDING * (Math.abs(left) + Math.abs(right));
        for (List<Integer> column :
                blockers.subMap(left - slack, true, right + slack, true).values()) {
            for (int i : column) {
                boolean other = remaining.get(i) && i != previous[tip] && i != tip && i != next[tip];
                if (other && turn(c, a, p[i]) >= 0 && turn(a, b, p[i]) >= 0 && turn(b, c, p[i]) >= 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean coincide(Vector3 a, Vector3 b) {
        return Math.max(Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y())) <= 4 * ROUNDING * a.norm1();
    }

    private double doubleArea(int tip) {
        return p[tip].minus(p[previous[tip]]).cross(p[next[tip]].minus(p[tip])).z();
    }

    /** 1 for a left turn at b, −1 for a right turn, and 0 if rounded coordinates cannot tell. */
    private static int turn(Vector3 a, Vector3 b, Vector3 c) {
        Vector3 in = b.minus(a);
        Vector3 out = c.minus(b);
        double blurX = ROUNDING * Math.max(Math.abs(a.x()), Math.max(Math.abs(b.x()), Math.abs(c.x())));
        double blurY = ROUNDING * Math.max(Math.abs(a.y()), Math.max(Math.abs(b.y()), Math.abs(c.y())));
        double doubt = blurX * (Math.abs(in.y()) + Math.abs(out.y())) + blurY * (Math.abs(in.x()) + Math.abs(out.x()));
        double cross = in.cross(out).z();
        return Math.abs(cross) <= doubt ? 0 : (int) Math.signum(cross);
    }
}
