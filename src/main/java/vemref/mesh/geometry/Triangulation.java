package vemref.mesh.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import vemref.mesh.topology.IntList;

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

    private final double[] x;
    private final double[] y;
    private final int[] previous;
    private final int[] next;
    /** Counts the changes at each vertex, to tell stale ears in the queue; negative once the vertex is cut off. */
    private final int[] version;
    /** The vertices that are not clearly convex, by ascending x. If any vertex lies in an ear, one of these does. */
    private final int[] blockers;

    private final double[] blockerX;
    private final PriorityQueue<Ear> ears = new PriorityQueue<>(
            Comparator.comparingDouble(Ear::quality).reversed().thenComparingInt(Ear::tip));
    private final IntList triangles = new IntList();

    private record Ear(int tip, int version, double quality) {}

    private Triangulation(double[] x, double[] y) {
        int n = x.length;
        this.x = x;
        this.y = y;
        previous = IntStream.range(0, n).map(i -> (i + n - 1) % n).toArray();
        next = IntStream.range(0, n).map(i -> (i + 1) % n).toArray();
        version = new int[n];
        blockers = IntStream.range(0, n)
                .filter(i -> turn(x, y, previous[i], i, next[i]) <= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        blockerX = Arrays.stream(blockers).mapToDouble(i -> x[i]).toArray();
    }

    /** The n − 2 triangles of a loop of n vertices, as triples of places in the loop. */
    public static int[] of(double[] x, double[] y) {
        int n = x.length;
        for (int i = 0; n > 3 && i < n; i++) {
            if (turn(x, y, (i + n - 1) % n, i, (i + 1) % n) <= 0) {
                return wellShaped(x, y);
            }
        }
        int[] fan = new int[3 * (n - 2)];
        for (int i = 0; i < n - 2; i++) {
            fan[3 * i + 1] = i + 1;
            fan[3 * i + 2] = i + 2;
        }
        return fan;
    }

    /** Like {@link #of}, but avoids slivers in convex polygons too: it cuts off the plumpest ear, again and again. */
    static int[] wellShaped(double[] x, double[] y) {
        return new Triangulation(x, y).clipEars();
    }

    private int[] clipEars() {
        int last = 0;
        boolean worthSearching = true;
        for (int left = x.length; left > 3; left--) {
            int tip = bestEar();
            if (tip < 0 && worthSearching) {
                remaining().forEach(this::offer);
                tip = bestEar();
            }
            worthSearching = tip >= 0;
            last = clip(tip >= 0 ? tip : flattestCorner());
        }
        addTriangle(last);
        return triangles.toArray();
    }

    private IntStream remaining() {
        return IntStream.range(0, x.length).filter(i -> version[i] >= 0);
    }

    private int bestEar() {
        for (Ear ear = ears.poll(); ear != null; ear = ears.poll()) {
            if (ear.version() == version[ear.tip()]) {
                return ear.tip();
            }
        }
        return -1;
    }

    /** Where rounding hides every ear, the corner whose triangle matters least. */
    private int flattestCorner() {
        return remaining()
                .reduce((a, b) -> Math.abs(doubleArea(b)) < Math.abs(doubleArea(a)) ? b : a)
                .orElseThrow();
    }

    /** Cuts off a corner, and returns a vertex that remains. */
    private int clip(int tip) {
        addTriangle(tip);
        int before = previous[tip];
        int after = next[tip];
        next[before] = after;
        previous[after] = before;
        version[tip] = -1;
        offer(before);
        offer(after);
        return after;
    }

    private void addTriangle(int tip) {
        triangles.add(previous[tip]);
        triangles.add(tip);
        triangles.add(next[tip]);
    }

    private void offer(int tip) {
        version[tip]++;
        int a = previous[tip];
        int c = next[tip];
        if (coincide(a, tip) || coincide(tip, c)) {
            // An edge that double cannot see has no direction, and would mislead the tests at both its ends.
            ears.add(new Ear(tip, version[tip], Double.POSITIVE_INFINITY));
        } else if (turn(x, y, a, tip, c) > 0 && isEmpty(a, tip, c)) {
            double sides = squaredLength(a, tip) + squaredLength(tip, c) + squaredLength(c, a);
            ears.add(new Ear(tip, version[tip], doubleArea(tip) / sides));
        }
    }

    private boolean isEmpty(int a, int b, int c) {
        double left = Math.min(x[a], Math.min(x[b], x[c]));
        double right = Math.max(x[a], Math.max(x[b], x[c]));
        double slack = ROUNDING * (Math.abs(left) + Math.abs(right));
        for (int i = firstBlockerFrom(left - slack); i < blockers.length && blockerX[i] <= right + slack; i++) {
            int p = blockers[i];
            boolean other = version[p] >= 0 && p != a && p != b && p != c;
            if (other && turn(x, y, c, a, p) >= 0 && turn(x, y, a, b, p) >= 0 && turn(x, y, b, c, p) >= 0) {
                return false;
            }
        }
        return true;
    }

    private int firstBlockerFrom(double left) {
        int low = 0;
        int high = blockerX.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (blockerX[middle] < left) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean coincide(int a, int b) {
        double blur = 4 * ROUNDING * (Math.abs(x[a]) + Math.abs(y[a]));
        return Math.abs(x[a] - x[b]) <= blur && Math.abs(y[a] - y[b]) <= blur;
    }

    private double squaredLength(int a, int b) {
        return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
    }

    private double doubleArea(int tip) {
        int a = previous[tip];
        int c = next[tip];
        return (x[tip] - x[a]) * (y[c] - y[tip]) - (y[tip] - y[a]) * (x[c] - x[tip]);
    }

    /** 1 for a left turn at b, −1 for a right turn, and 0 if rounded coordinates cannot tell. */
    private static int turn(double[] x, double[] y, int a, int b, int c) {
        double inX = x[b] - x[a];
        double inY = y[b] - y[a];
        double outX = x[c] - x[b];
        double outY = y[c] - y[b];
        double blurX = ROUNDING * Math.max(Math.abs(x[a]), Math.max(Math.abs(x[b]), Math.abs(x[c])));
        double blurY = ROUNDING * Math.max(Math.abs(y[a]), Math.max(Math.abs(y[b]), Math.abs(y[c])));
        double doubt = blurX * (Math.abs(inY) + Math.abs(outY)) + blurY * (Math.abs(inX) + Math.abs(outX));
        double cross = inX * outY - inY * outX;
        return Math.abs(cross) <= doubt ? 0 : (int) Math.signum(cross);
    }
}
