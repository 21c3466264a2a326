package vemref.mesh.generate.plane;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** A polygon whose sides follow the axes, tiled by those of the n × n equal rectangles of its bounding box that lie in it. */
public final class RectangleGrid {
    /** A corner may miss a grid line by this fraction of the box, as π/3 does when it is rounded. The line then moves to it. */
    private static final double ROUND_OFF = 1e-12;

    private static final int MOST_SEARCHED = 2000;

    private final int n;

    /** The unit edges of the boundary that run to the right, and upwards, from the grid point {@link #point}. */
    private final BitSet horizontal = new BitSet();

    private final BitSet vertical = new BitSet();

    /** The vertical edges at which a row enters or leaves the polygon. A slit is run along twice, and so is none of them. */
    private final BitSet crossings = new BitSet();

    private final Axis x;
    private final Axis y;

    /** The n + 1 grid lines across one axis. */
    private record Axis(List<Rational> corners, int n) {
        static Axis of(Outline outline, boolean isX, int n) {
            return new Axis(
                    outline.rings().stream()
                            .flatMap(ring -> withoutSlitMiddle(ring).stream())
                            .map(corner -> isX ? corner.x() : corner.y())
                            .distinct()
                            .sorted()
                            .toList(),
                    n);
        }

        private Rational width() {
            return corners.get(corners.size() - 1).minus(corners.get(0));
        }

        private double position(Rational value) {
            return value.minus(corners.get(0)).dividedBy(width()).doubleValue() * n;
        }

        int line(Rational value) {
            return (int) Math.round(position(value));
        }

        boolean fits() {
            return corners.stream().allMatch(value -> Math.abs(position(value) - line(value)) <= ROUND_OFF * n)
                    && corners.stream().mapToInt(this::line).distinct().count() == corners.size();
        }

        Rational[] lines() {
            var lines = new Rational[n + 1];
            for (int i = 0; i <= n; i++) {
                lines[i] = corners.get(0).plus(width().times(Rational.of(i, n)));
            }
            corners.forEach(value -> lines[line(value)] = value);
            return lines;
        }
    }

    private RectangleGrid(Outline outline, int n) {
        this.n = n;
        x = Axis.of(outline, true, n);
        y = Axis.of(outline, false, n);
    }

    /** The rectangles, row by row from the lower left. Refuses an n for which a corner misses the grid. */
    public static PlaneMesh rectangles(Outline outline, int n) {
        var grid = new RectangleGrid(outline, n);
        if (!grid.fits(outline)) {
            OptionalInt next = leastFitting(outline, n);
            throw new InputException("With N = " + n + ", the polygon's bounding box is cut into " + n + " × " + n
                    + " equal rectangles. Every corner must lie on that grid, and a slit must be two rectangles long. "
                    + (next.isPresent()
                            ? "The next N for which this holds is " + next.getAsInt() + "."
                            : "Use the family voronoi or delaunay for this polygon."));
        }
        outline.rings().forEach(ring -> grid.markBoundary(withoutSlitMiddle(ring)));
        return grid.cells();
    }

    /** The least n from the given one on whose grid holds every corner, if there is one of a reasonable size. */
    public static OptionalInt leastFitting(Outline outline, int from) {
        return IntStream.range(from, from + MOST_SEARCHED)
                .filter(n -> new RectangleGrid(outline, n).fits(outline))
                .findFirst();
    }

    /** Cuts each rectangle of a mesh by the diagonal from its first corner, or by both diagonals. */
    public static PlaneMesh cut(PlaneMesh rectangles, boolean bothDiagonals) {
        var triangles = new PlaneMesh();
        for (int vertex = 0; vertex < rectangles.vertexCount(); vertex++) {
            triangles.addVertex(rectangles.vertex(vertex));
        }
        for (int cell = 0; cell < rectangles.cellCount(); cell++) {
            int[] loop = rectangles.loop(cell);
            int apex = bothDiagonals
                    ? triangles.addVertex(rectangles.vertex(loop[0]).midpoint(rectangles.vertex(loop[2])))
                    : loop[0];
            for (int side = bothDiagonals ? 0 : 1; side < (bothDiagonals ? 4 : 3); side++) {
                triangles.addCell(rectangles.region(cell), apex, loop[side], loop[(side + 1) % 4]);
            }
        }
        return triangles;
    }

    /** The middle of a slit inside the polygon is no corner that the user gave. */
    private static List<ExactVector> withoutSlitMiddle(List<ExactVector> ring) {
        return ring.size() == 4 && ring.get(1).equals(ring.get(3)) ? List.of(ring.get(0), ring.get(2)) : ring;
    }

    /** The two banks of a slit differ only if there is a vertex between its tips. */
    private boolean fits(Outline outline) {
        return x.fits()
                && y.fits()
                && outline.rings().stream()
                        .map(RectangleGrid::withoutSlitMiddle)
                        .filter(ring -> ring.size() == 2)
                        .map(tips -> Math.abs(point(tips.get(0)) - point(tips.get(1))))
                        .noneMatch(step -> step == 1 || step == n + 1);
    }

    private int point(ExactVector corner) {
        return y.line(corner.y()) * (n + 1) + x.line(corner.x());
    }

    private void markBoundary(List<ExactVector> ring) {
        for (int i = 0; i < ring.size(); i++) {
            int from = point(ring.get(i));
            int to = point(ring.get((i + 1) % ring.size()));
            if (from / (n + 1) == to / (n + 1)) {
                horizontal.set(Math.min(from, to), Math.max(from, to));
            } else {
                for (int point = Math.min(from, to); point < Math.max(from, to); point += n + 1) {
                    vertical.set(point);
                    crossings.flip(point);
                }
            }
        }
    }

    /** A rectangle shares vertices with its neighbours on the left and below, unless the boundary lies between them. */
    private PlaneMesh cells() {
        var mesh = new PlaneMesh();
        Rational[] xs = x.lines();
        Rational[] ys = y.lines();
        var below = new int[n][];
        for (int j = 0; j < n; j++) {
            var row = new int[n][];
            boolean inside = false;
            for (int i = 0; i < n; i++) {
                int point = j * (n + 1) + i;
                inside ^= crossings.get(point);
                if (!inside) {
                    continue;
                }
                int[] loop = {-1, -1, -1, -1};
                if (!horizontal.get(point)) {
                    loop[0] = below[i][3];
                    loop[1] = below[i][2];
                } else if (!vertical.get(point + 1) && !horizontal.get(point + 1)) {
                    // The lower right corner is re-entrant, and is reached by way of the rectangle on the right.
                    loop[1] = below[i + 1][3];
                }
                if (!vertical.get(point)) {
                    loop[0] = row[i - 1][1];
                    loop[3] = row[i - 1][2];
                } else if (!vertical.get(point + n + 1)
                        && !horizontal.get(point + n + 1)
                        && !horizontal.get(point + n)) {
                    // The upper left corner is the tip of a slit.
                    loop[3] = row[i - 1][2];
                }
                for (int k = 0; k < 4; k++) {
                    if (loop[k] < 0) {
                        loop[k] = mesh.addVertex(
                                new ExactVector(xs[i + SquarePart.cornerX(k)], ys[j + SquarePart.cornerY(k)]));
                    }
                }
                mesh.addCell(1, loop);
                row[i] = loop;
            }
            below = row;
        }
        return mesh;
    }
}
