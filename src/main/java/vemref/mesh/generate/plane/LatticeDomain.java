package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.geometry.ExactVector;

/**
 * A plane domain made of the unit squares of the integer lattice, and of halves of them.
 *
 * @param outline x and y of each corner, counter-clockwise
 * @param singular x and y of each point that a graded mesh is refined towards
 */
public record LatticeDomain(int[] outline, int[] singular, Interior interior) implements PlaneDomain {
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

    public static final LatticeDomain SQUARE =
            new LatticeDomain(new int[] {0, 0, 1, 0, 1, 1, 0, 1}, ORIGIN, Interior.PLAIN);
    public static final LatticeDomain L_SHAPE =
            new LatticeDomain(new int[] {-1, -1, 0, -1, 0, 0, 1, 0, 1, 1, -1, 1}, ORIGIN, Interior.PLAIN);
    public static final LatticeDomain CHECKERBOARD = new LatticeDomain(FOUR_SQUARES, ORIGIN, Interior.CHECKERED);
    public static final LatticeDomain SLIT = new LatticeDomain(FOUR_SQUARES, ORIGIN, Interior.SLIT);

    // The isospectral drums of Gordon, Webb and Wolpert. A corner is singular unless its angle divides 180°.
    public static final LatticeDomain DRUM_1 = new LatticeDomain(
            new int[] {1, -3, 3, -1, 3, 1, -1, 1, -1, 3, -3, 1, -1, -1, 1, -1},
            new int[] {3, -1, -1, 1, -1, -1, 1, -1},
            Interior.PLAIN);
    public static final LatticeDomain DRUM_2 = new LatticeDomain(
            new int[] {1, -3, 1, -1, 3, -1, 1, 1, -1, 1, -1, 3, -3, 3, -3, 1},
            new int[] {1, -1, 1, 1, -1, 1, -3, 1},
            Interior.PLAIN);

    /** The domain lies in the square (least, most)². */
    public int least() {
        return Arrays.stream(outline).min().orElseThrow();
    }

    public int most() {
        return Arrays.stream(outline).max().orElseThrow();
    }

    /** What the domain holds of the unit square whose lower left corner is (x, y). */
    public SquarePart part(int x, int y) {
        boolean bottom = contains(x + 0.5, y + 0.25);
        boolean top = contains(x + 0.5, y + 0.75);
        if (bottom == top) {
            return bottom ? SquarePart.WHOLE : SquarePart.NONE;
        }
        if (contains(x + 0.25, y + 0.5)) {
            return bottom ? SquarePart.LOWER_LEFT : SquarePart.UPPER_LEFT;
        }
        return bottom ? SquarePart.LOWER_RIGHT : SquarePart.UPPER_RIGHT;
    }

    /** The region of the unit square whose lower left corner is (x, y). */
    public int region(int x, int y) {
        return interior == Interior.CHECKERED && (x < 0) == (y < 0) ? 2 : 1;
    }

    /** Whether the upper side of that square is the lower bank of the slit. */
    public boolean isBelowSlit(int x, int y) {
        return interior == Interior.SLIT && x >= 0 && y == -1;
    }

    @Override
    public boolean isRectilinear() {
        return sides().allMatch(i -> step(i) == 0 || step(i + 1) == 0);
    }

    public List<ExactVector> singularPoints() {
        return IntStream.range(0, singular.length / 2)
                .mapToObj(i -> ExactVector.of(singular[2 * i], singular[2 * i + 1]))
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
    public PlaneMesh coarseTriangles() {
        return Grid.triangles(this, 1);
    }

    @Override
    public List<Quadrant> singularQuadrants() {
        var quadrants = new ArrayList<Quadrant>();
        for (int i = 0; i < singular.length; i += 2) {
            for (int corner = 0; corner < 4; corner++) {
                int right = SquarePart.cornerX(corner);
                int up = SquarePart.cornerY(corner);
                if (part(singular[i] + right - 1, singular[i + 1] + up - 1) == SquarePart.WHOLE) {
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
