package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/** The plane domains that are made of the unit squares of the integer lattice, and of halves of them. */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are never changed.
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
    private final Vector3[] outline;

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
        return rectangles(1, 1);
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

    /** Squares of side 1/n, and their halves along a diagonal side. Vertices and cells count row by row from the lower left. */
    @Override
    public PlaneMesh rectangles(int n, int diagonals) {
        int least = least() * n;
        int width = most() * n - least + 1;
        Rational[] ticks = IntStream.range(0, width)
                .mapToObj(i -> Rational.of(least + i, n))
                .toArray(Rational[]::new);
        var used = new BitSet();
        forEachCell(n, (points, region) -> {
            for (int point : points) {
                used.set(point);
            }
        });
        var mesh = new PlaneMesh();
        int[] vertices = new int[used.length()];
        used.stream().forEach(point -> {
            Rational y = point / width < width ? ticks[point / width] : Rational.ZERO;
            vertices[point] = mesh.addVertex(new ExactVector(ticks[point % width], y));
        });
        forEachCell(n, (points, region) -> {
            for (int k = 0; k < points.length; k++) {
                points[k] = vertices[points[k]];
            }
            mesh.addRectangle(region, points, points.length == 4 ? diagonals : 0);
        });
        return mesh;
    }

    /** Gives each cell's grid points and region. Points count row by row, and one row more holds the lower bank of a slit. */
    private void forEachCell(int n, ObjIntConsumer<int[]> action) {
        int least = least() * n;
        int most = most() * n;
        int width = most - least + 1;
        for (int j = least; j < most; j++) {
            int y = Math.floorDiv(j, n);
            for (int x = least / n; x < most / n; x++) {
                SquarePart unit = part(x, y);
                for (int i = x * n; i < (x + 1) * n && unit != SquarePart.NONE; i++) {
                    int[] points = unit.within(i - x * n, j - y * n, n).corners();
                    for (int k = 0; k < points.length; k++) {
                        int column = i + SquarePart.cornerX(points[k]);
                        int row = j + SquarePart.cornerY(points[k]);
                        boolean onLowerBank = row == 0 && column > 0 && isBelowSlit(x, y);
                        points[k] = (onLowerBank ? width : row - least) * width + column - least;
                    }
                    if (points.length > 0) {
                        action.accept(points, region(x, y));
                    }
                }
            }
        }
    }
}
