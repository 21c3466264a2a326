package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;

/** The plane domains that are made of the unit squares of the integer lattice, and of halves of them. */
public enum LatticeDomain implements PlaneDomain {
    SQUARE(points(0, 0, 1, 0, 1, 1, 0, 1), points(0, 0)),
    LSHAPE(points(-1, -1, 0, -1, 0, 0, 1, 0, 1, 1, -1, 1), points(0, 0)),
    /** It has region 2 where xy > 0. */
    CHECKERBOARD(points(-1, -1, 1, -1, 1, 1, -1, 1), points(0, 0)),
    /** It is cut along the positive x axis. */
    SLIT(points(-1, -1, 1, -1, 1, 1, -1, 1), points(0, 0)),
    // The isospectral drums of Gordon, Webb and Wolpert. A corner is singular unless its angle divides 180°.
    DRUM1(points(1, -3, 3, -1, 3, 1, -1, 1, -1, 3, -3, 1, -1, -1, 1, -1), points(3, -1, -1, 1, -1, -1, 1, -1)),
    DRUM2(points(1, -3, 1, -1, 3, -1, 1, 1, -1, 1, -1, 3, -3, 3, -3, 1), points(1, -1, 1, 1, -1, 1, -3, 1));

    /** The corners, counter-clockwise. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final Vector3[] outline;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Vector3[] singular;

    LatticeDomain(Vector3[] outline, Vector3[] singular) {
        this.outline = outline;
        this.singular = singular;
    }

    private static Vector3[] points(int... xy) {
        var points = new Vector3[xy.length / 2];
        Arrays.setAll(points, i -> new Vector3(xy[2 * i], xy[2 * i + 1]));
        return points;
    }

    /** The domain lies in the square (least, most)². */
    public int least() {
        return (int) Box.tightlyAround(Stream.of(outline)).low().x();
    }

    public int most() {
        return (int) Box.tightlyAround(Stream.of(outline)).high().x();
    }

    /** What the domain holds of the unit square whose lower left corner is (x, y). */
    public SquarePart part(int x, int y) {
        boolean bottom = LoopMeasures.windings(outline, new Vector3(x + 0.5, y + 0.25)) > 0;
        boolean top = LoopMeasures.windings(outline, new Vector3(x + 0.5, y + 0.75)) > 0;
        if (bottom == top) {
            return bottom ? SquarePart.WHOLE : SquarePart.NONE;
        }
        if (LoopMeasures.windings(outline, new Vector3(x + 0.25, y + 0.5)) > 0) {
            return bottom ? SquarePart.LOWER_LEFT : SquarePart.UPPER_LEFT;
        }
        return bottom ? SquarePart.LOWER_RIGHT : SquarePart.UPPER_RIGHT;
    }

    /** The region of that square. */
    public int region(int x, int y) {
        return this == CHECKERBOARD && (x < 0) == (y < 0) ? 2 : 1;
    }

    /** Whether the upper side of that square is the lower bank of the slit. */
    public boolean isBelowSlit(int x, int y) {
        return this == SLIT && x >= 0 && y == -1;
    }

    /** The points that a graded mesh is refined towards. */
    public List<ExactVector> singularPoints() {
        return Stream.of(singular).map(ExactVector::of).toList();
    }

    @Override
    public boolean isRectilinear() {
        return this != DRUM1 && this != DRUM2;
    }

    @Override
    public double area() {
        return Vector3.normal(outline).z();
    }

    @Override
    public double perimeter() {
        return IntStream.range(0, outline.length)
                .mapToDouble(i -> outline[i].distance(outline[(i + 1) % outline.length]))
                .sum();
    }

    @Override
    public PlaneMesh coarseTriangles() {
        return Grid.squares(this, 1, 1);
    }

    @Override
    public List<Quadrant> singularQuadrants() {
        var quadrants = new ArrayList<Quadrant>();
        for (Vector3 point : singular) {
            for (Vector3 direction : points(-1, -1, 1, -1, 1, 1, -1, 1)) {
                Vector3 centre = point.plus(direction.times(0.5));
                if (part((int) Math.floor(centre.x()), (int) Math.floor(centre.y())) == SquarePart.WHOLE) {
                    quadrants.add(new Quadrant(ExactVector.of(point), direction));
                }
            }
        }
        // The square can be graded towards its corner, but nothing is singular there.
        return this == SQUARE ? List.of() : quadrants;
    }
}
