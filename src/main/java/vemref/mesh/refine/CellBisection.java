package vemref.mesh.refine;

import static vemref.mesh.geometry.ExactVector.orientation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;

/**
 * Chooses the chord that cuts a polygon in two. Shapes are rated in double; that the chord lies inside the polygon is
 * decided exactly.
 *
 * <p>The boundary's nodes are counted along the loop: node 2i is vertex i, and node 2i + 1 the midpoint of edge i.
 */
final class CellBisection {
    /** An edge is halved only if the halves are at least this share of the diameter. */
    private static final double LEAST_HALF_EDGE = 0.2;
    /**
     * A cell is refined if a neighbour leaves it with a half edge below this share. It is less than what bisection
     * leaves, so a cell forces only larger neighbours to be refined, and the closure ends.
     */
    static final double LEAST_NEW_EDGE = 1 / 6.0;
    /** A chord that passes a vertex at an angle below 30° is rated lower, in proportion to the sine. */
    private static final double CLEAR_SINE = 0.5;
    /** The power of the ratio of the parts' areas in a rating. With more, shapes suffer; with less, sizes scatter. */
    private static final double BALANCE = 0.25;

    /** A triangle with this area / perimeter² is cut into triangles. An equilateral one has 0.048. */
    private static final double FAT_TRIANGLE = 0.025;

    private final ExactVector[] vertices;
    private final int nodes;
    /** The nodes relative to vertex 0, in a unit near the polygon's size. */
    private final Vector3[] p;
    /** The length of the boundary, and the area that it sweeps around vertex 0, up to each node. */
    private final double[] length;

    private final double[] area;
    private final double diameter;

    /** A segment between two nodes, the lower first, and its rating. */
    record Chord(int from, int to, double rating) {}

    /** Takes a simple counter-clockwise polygon. */
    CellBisection(ExactVector[] vertices) {
        this.vertices = vertices;
        nodes = 2 * vertices.length;
        int unit = Stream.of(vertices)
                .mapToInt(vertex -> vertex.minus(vertices[0]).exponent())
                .max()
                .orElseThrow();
        p = new Vector3[nodes + 1];
        for (int i = 0; i <= nodes; i += 2) {
            p[i] = vertex(i / 2).minus(vertices[0]).scalb(-unit).rounded();
        }
        for (int i = 1; i < nodes; i += 2) {
            p[i] = p[i - 1].plus(p[i + 1]).times(0.5);
        }
        length = new double[nodes + 1];
        area = new double[nodes + 1];

        for (int i = 0; i < nodes; i++) {
            length[i + 1] = length[i] + distance(i, i + 1);
            area[i + 1] = area[i] + p[0].turn(p[i], p[i + 1]) / 2;
        }
        diameter = Vector3.diameter(p);
    }

    boolean isShort(int edge) {
        return relativeLength(edge) < LEAST_NEW_EDGE;
    }

    /** The length of an edge over the diameter. */
    private double relativeLength(int edge) {
        return distance(2 * edge, 2 * edge + 2) / diameter;
    }

    /**
     * Whether the polygon is star-shaped about a disc around its centroid that is nearly as large as a convex polygon
     * would have. For those, the centroid is at least area / (3 diameter) from the line of every edge.
     */
    boolean isNearlyConvex() {
        Vector3 centre = LoopMeasures.centroid(p);
        for (int i = 0; i < vertices.length; i++) {
            // The exact direction, since rounding may hide a tiny edge.
            ExactVector edge = vertex(i + 1).minus(vertices[i]).normalized();
            double inward = edge.rounded().cross(centre.minus(p[2 * i])).z();
            if (!(inward / edge.length() > Math.abs(area[nodes]) / (4 * diameter))) {
                return IntStream.range(0, vertices.length).allMatch(vertex -> turnAt(vertex) >= 0);
            }
        }
        return true;
    }

    /**
     * The chord with the best {@link #rating}. It ends at vertices or at midpoints of long edges. Unless the polygon
     * {@link #isNearlyConvex()}, it is a diagonal from a reflex vertex, so that finitely many cuts leave only nearly convex parts.
     */
    Chord chord() {
        Chord best = null;
        for (Chord chord : candidates()) {
            if (best != null && chord.rating() <= best.rating()) {
                break;
            }
            double rating = chord.rating() * clearance(chord);
            if ((best == null || rating > best.rating()) && isInside(chord)) {
                best = new Chord(chord.from(), chord.to(), rating);
            }
        }
        if (best == null) {
            throw new IllegalArgumentException("Not a simple counter-clockwise polygon: " + Arrays.toString(vertices));
        }
        return best;
    }

    /** The candidates by descending rating, before their clearance is counted. */
    private List<Chord> candidates() {
        boolean nearlyConvex = isNearlyConvex();
        int[] ends = IntStream.range(0, nodes)
                .filter(node -> node % 2 == 0 || (nearlyConvex && relativeLength(node / 2) >= 2 * LEAST_HALF_EDGE))
                .toArray();
        int[] turns = IntStream.range(0, vertices.length).map(this::turnAt).toArray();
        boolean triangle = Arrays.stream(turns).filter(sign -> sign != 0).count() == 3
                && area[nodes] > FAT_TRIANGLE * length[nodes] * length[nodes];
        IntUnaryOperator turn = node -> node % 2 == 0 ? turns[node / 2] : 0;
        IntPredicate isStart = node -> triangle ? turn.applyAsInt(node) > 0 : nearlyConvex || turn.applyAsInt(node) < 0;
        var chords = new ArrayList<Chord>();
        for (int a : ends) {
            for (int b : ends) {
                if (a < b && (isStart.test(a) || isStart.test(b))) {
                    chords.add(new Chord(a, b, rating(a, b)));
                }
            }
        }
        chords.sort(Comparator.comparingDouble(Chord::rating).reversed());
        return chords;
    }

    /** The lower of the two parts' isoperimetric ratios, area / perimeter², reduced if their areas differ. */
    private double rating(int a, int b) {
        double first = area[b] - area[a] + p[0].turn(p[b], p[a]) / 2;
        double second = area[nodes] - first;
        double arc = length[b] - length[a];
        double shape = Math.min(
                first / Math.pow(arc + distance(a, b), 2), second / Math.pow(length[nodes] - arc + distance(a, b), 2));
        return shape > 0 ? shape * StrictMath.pow(Math.min(first / second, second / first), BALANCE) : 0;
    }

    /** From 0 for a chord that touches a vertex on its way to 1 for one that keeps clear of all. */
    private double clearance(Chord chord) {
        int a = chord.from();
        int b = chord.to();
        double sine = CLEAR_SINE;
        for (int v = 0; v < nodes; v += 2) {
            if (p[a].spread(p[b], p[v]) > 0 && p[b].spread(p[a], p[v]) > 0) {
                double height = Math.abs(p[a].turn(p[b], p[v])) / distance(a, b);
                sine = Math.min(sine, height / Math.min(distance(a, v), distance(b, v)));
            }
        }
        return sine / CLEAR_SINE;
    }

    /** Whether the chord leaves its first end towards the inside, and meets the boundary at its ends alone. */
    private boolean isInside(Chord chord) {
        ExactVector a = node(chord.from());
        ExactVector b = node(chord.to());
        ExactVector before = vertex((chord.from() + nodes - 1) / 2);
        ExactVector after = vertex(chord.from() / 2 + 1);
        boolean leftOfBefore = orientation(before, a, b) > 0;
        boolean leftOfAfter = orientation(a, after, b) > 0;
        if (orientation(before, a, after) < 0 ? !leftOfBefore && !leftOfAfter : !leftOfBefore || !leftOfAfter) {
            return false;
        }
        int[] side = Arrays.stream(vertices).mapToInt(v -> orientation(a, b, v)).toArray();
        for (int i = 0; i < vertices.length; i++) {
            ExactVector v = vertices[i];
            boolean touched = side[i] == 0 && v.minus(a).dot(v.minus(b)).signum() < 0;
            boolean crossed = side[i] * side[(i + 1) % side.length] < 0
                    && orientation(v, vertex(i + 1), a) * orientation(v, vertex(i + 1), b) < 0;
            if (touched || crossed) {
                return false;
            }
        }
        return true;
    }

    private int turnAt(int i) {
        return orientation(vertex(i + vertices.length - 1), vertices[i], vertex(i + 1));
    }

    private ExactVector vertex(int i) {
        return vertices[i % vertices.length];
    }

    private ExactVector node(int node) {
        return node % 2 == 0 ? vertices[node / 2] : vertices[node / 2].midpoint(vertex(node / 2 + 1));
    }

    private double distance(int a, int b) {
        return p[a].distance(p[b]);
    }
}
