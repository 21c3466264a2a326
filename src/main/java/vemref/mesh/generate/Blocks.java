package vemref.mesh.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plane domain made of the unit squares of the integer lattice, and of halves of them.
 *
 * @param outline x and y of each corner, counter-clockwise
 * @param singular x and y of each point that a graded mesh is refined towards
 */
record Blocks(int[] outline, int[] singular, Interior interior) implements Shape {
    /** What there is inside the outline. */
    enum Interior {
        PLAIN,
        /** Region 2 where xy > 0. */
        CHECKERED,
        /** A cut along the positive x axis. */
        SLIT
    }

    private static final int[] ORIGIN = {0, 0};
    private static final int[] FOUR_SQUARES = {-1, -1, 1, -1, 1, 1, -1, 1};

    static final Blocks SQUARE = new Blocks(new int[] {0, 0, 1, 0, 1, 1, 0, 1}, ORIGIN, Interior.PLAIN);
    static final Blocks L_SHAPE =
            new Blocks(new int[] {-1, -1, 0, -1, 0, 0, 1, 0, 1, 1, -1, 1}, ORIGIN, Interior.PLAIN);
    static final Blocks CHECKERBOARD = new Blocks(FOUR_SQUARES, ORIGIN, Interior.CHECKERED);
    static final Blocks SLIT = new Blocks(FOUR_SQUARES, ORIGIN, Interior.SLIT);

    // The isospectral drums of Gordon, Webb and Wolpert. A corner is singular unless its angle divides 180°.
    static final Blocks DRUM_1 = new Blocks(
            new int[] {1, -3, 3, -1, 3, 1, -1, 1, -1, 3, -3, 1, -1, -1, 1, -1},
            new int[] {3, -1, -1, 1, -1, -1, 1, -1},
            Interior.PLAIN);
    static final Blocks DRUM_2 = new Blocks(
            new int[] {1, -3, 1, -1, 3, -1, 1, 1, -1, 1, -1, 3, -3, 3, -3, 1},
            new int[] {1, -1, 1, 1, -1, 1, -3, 1},
            Interior.PLAIN);

    /** The domain lies in the square (least, most)². */
    int least() {
        return Arrays.stream(outline).min().orElseThrow();
    }

    int most() {
        return Arrays.stream(outline).max().orElseThrow();
    }

    /** What the domain holds of the unit square whose lower left corner is (x, y). */
    Part part(int x, int y) {
        boolean bottom = contains(x + 0.5, y + 0.25);
        boolean top = contains(x + 0.5, y + 0.75);
        if (bottom == top) {
            return bottom ? Part.WHOLE : Part.NONE;
        }
        if (contains(x + 0.25, y + 0.5)) {
            return bottom ? Part.LOWER_LEFT : Part.UPPER_LEFT;
        }
        return bottom ? Part.LOWER_RIGHT : Part.UPPER_RIGHT;
    }

    /** The region of the unit square whose lower left corner is (x, y). */
    int region(int x, int y) {
        return interior == Interior.CHECKERED && (x < 0) == (y < 0) ? 2 : 1;
    }

    /** Whether the upper side of that square is the lower bank of the slit. */
    boolean isBelowSlit(int x, int y) {
        return interior == Interior.SLIT && x >= 0 && y == -1;
    }

    /** Whether no square is halved. */
    boolean isRectilinear() {
        return sides().allMatch(i -> step(i) == 0 || step(i + 1) == 0);
    }

    List<Point> singularPoints() {
        return IntStream.range(0, singular.length / 2)
                .mapToObj(i -> Point.of(singular[2 * i], singular[2 * i + 1]))
                .toList();
    }

    @Override
    public double area() {
        return sides().map(i -> outline[i] * step(i + 1) - outline[i + 1] * step(i))
                        .sum()
                / 2.0;
    }

    @Override
    public double perimeter() {
        return sides().mapToDouble(i -> StrictMath.hypot(step(i), step(i + 1))).sum();
    }

    @Override
    public Tiling coarseTriangles() {
        return Grid.triangles(this, 1);
    }

    @Override
    public List<Quadrant> singularQuadrants() {
        var quadrants = new ArrayList<Quadrant>();
        for (int i = 0; i < singular.length; i += 2) {
            for (int corner = 0; corner < 4; corner++) {
                int right = Part.cornerX(corner);
                int up = Part.cornerY(corner);
                if (part(singular[i] + right - 1, singular[i + 1] + up - 1) == Part.WHOLE) {
                    quadrants.add(new Quadrant(singular[i], singular[i + 1], 2 * right - 1, 2 * up - 1));
                }
            }
        }
        // The square can be graded towards its corner, but nothing is singular there.
        return quadrants.size() > 1 ? quadrants : List.of();
    }

    /** Where each side's first corner stands in the outline. */
    private IntStream sides() {
        return IntStream.range(0, outline.length / 2).map(side -> 2 * side);
    }

    /** How coordinate i of the outline changes on the way to the next corner. */
    private int step(int i) {
        return outline[(i + 2) % outline.length] - outline[i];
    }

    private boolean contains(double x, double y) {
        boolean inside = false;
        for (int i = 0; i < outline.length; i += 2) {
            double along = (y - outline[i + 1]) / step(i + 1);
            inside ^= along > 0 && along < 1 && x < outline[i] + along * step(i);
        }
        return inside;
    }
}
