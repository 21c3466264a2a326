package vemref.mesh.generate.plane;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.topology.DisjointSets;
import vemref.number.Rational;

/** A polygon whose sides follow the axes, tiled by those of the n × n equal rectangles of its bounding box that lie in it. */
public final class RectangleGrid {
    /** A corner may miss a grid line by this fraction of the box, as π/3 does when it is rounded. The line then moves to it. */
    private static final double ROUND_OFF = 1e-12;

    private static final int MOST_SEARCHED = 2000;

    private final int n;
    private final List<List<ExactVector>> rings;
    /** For each axis, the coordinates that the corners have. */
    private final List<SortedSet<Rational>> coordinates = List.of(new TreeSet<>(), new TreeSet<>());

    private RectangleGrid(Outline outline, int n) {
        this.n = n;
        // The middle of a slit inside the polygon is no corner that the user gave.
        rings = outline.rings().stream()
                .map(p -> p.size() == 4 && p.get(1).equals(p.get(3)) ? List.of(p.get(0), p.get(2)) : p)
                .toList();
        rings.stream().flatMap(List::stream).forEach(corner -> {
            coordinates.get(0).add(corner.x());
            coordinates.get(1).add(corner.y());
        });
    }

    /** The rectangles, row by row, each cut by 0, 1 or 2 diagonals. Refuses an n for which a corner misses the grid. */
    public static PlaneMesh rectangles(Outline outline, int n, int diagonals) {
        int next = leastFitting(outline, n).orElse(0);
        if (next != n) {
            throw new InputException("With N = " + n + ", the polygon's bounding box is cut into " + n + " × " + n
                    + " equal rectangles. Every corner must lie on that grid, and a slit must be two rectangles long. "
                    + (next > 0
                            ? "The next N for which this holds is " + next + "."
                            : "Use the family voronoi or delaunay for this polygon."));
        }
        return new RectangleGrid(outline, n).cells(diagonals);
    }

    /** The least n from the given one on whose grid holds every corner, if there is one of a reasonable size. */
    public static OptionalInt leastFitting(Outline outline, int from) {
        return IntStream.range(from, from + MOST_SEARCHED)
                .filter(n -> new RectangleGrid(outline, n).fits())
                .findFirst();
    }

    private boolean fits() {
        for (SortedSet<Rational> axis : coordinates) {
            if (axis.stream().anyMatch(value -> Math.abs(position(axis, value) - line(axis, value)) > ROUND_OFF * n)
                    || axis.stream().map(value -> line(axis, value)).distinct().count() < axis.size()) {
                return false;
            }
        }
        // The two banks of a slit differ only if there is a vertex between its tips.
        return rings.stream()
                .filter(ring -> ring.size() == 2)
                .map(tips -> Math.abs(point(tips.get(0)) - point(tips.get(1))))
                .noneMatch(step -> step == 1 || step == n + 1);
    }

    private double position(SortedSet<Rational> axis, Rational value) {
        Rational width = axis.last().minus(axis.first());
        return value.minus(axis.first()).dividedBy(width).doubleValue() * n;
    }

    private int line(SortedSet<Rational> axis, Rational value) {
        return (int) Math.round(position(axis, value));
    }

    /** The n + 1 grid lines across one axis. */
    private Rational[] lines(SortedSet<Rational> axis) {
        var lines = new Rational[n + 1];
        Arrays.setAll(
                lines, i -> axis.first().plus(axis.last().minus(axis.first()).times(Rational.of(i, n))));
        axis.forEach(value -> lines[line(axis, value)] = value);
        return lines;
    }

    /** The grid point of a corner, counted row by row. */
    private int point(ExactVector corner) {
        return line(coordinates.get(1), corner.y()) * (n + 1) + line(coordinates.get(0), corner.x());
    }

    /** A rectangle shares vertices with its neighbours on the left and below, unless the boundary lies between them. */
    private PlaneMesh cells(int diagonals) {
        // How often the boundary runs along the edge to the right of each grid point, and above it: twice at a slit.
        byte[] horizontal = new byte[(n + 1) * (n + 1)];
        byte[] vertical = new byte[horizontal.length];
        for (List<ExactVector> ring : rings) {
            for (int i = 0; i < ring.size(); i++) {
                int from = point(ring.get(i));
                int to = point(ring.get((i + 1) % ring.size()));
                int step = from / (n + 1) == to / (n + 1) ? 1 : n + 1;
                for (int point = Math.min(from, to); point < Math.max(from, to); point += step) {
                    (step == 1 ? horizontal : vertical)[point]++;
                }
            }
        }
        // Corner k of the rectangle that has the grid point p at its lower left has the number 4p + k.
        var joined = new DisjointSets(4 * horizontal.length);
        var inside = new BitSet();
        for (int p = 0; p < horizontal.length; p++) {
            inside.set(p, (vertical[p] == 1) != (p > 0 && inside.get(p - 1)));
            if (inside.get(p) && horizontal[p] == 0) {
                joined.join(4 * p, 4 * (p - n - 1) + 3);
                joined.join(4 * p + 1, 4 * (p - n - 1) + 2);
            }
            if (inside.get(p) && vertical[p] == 0) {
                joined.join(4 * p, 4 * (p - 1) + 1);
                joined.join(4 * p + 3, 4 * (p - 1) + 2);
            }
        }
        var mesh = new PlaneMesh();
        Rational[] x = lines(coordinates.get(0));
        Rational[] y = lines(coordinates.get(1));
        int[] vertices = joined.roots();
        inside.stream().forEach(p -> {
            for (int k = 0, corner = 4 * p; k < 4; k++, corner++) {
                var point =
                        new ExactVector(x[p % (n + 1) + SquarePart.cornerX(k)], y[p / (n + 1) + SquarePart.cornerY(k)]);
                vertices[corner] = vertices[corner] == corner ? mesh.addVertex(point) : vertices[vertices[corner]];
            }
        });
        inside.stream().forEach(p -> mesh.addRectangle(1, Arrays.copyOfRange(vertices, 4 * p, 4 * p + 4), diagonals));
        return mesh;
    }
}
