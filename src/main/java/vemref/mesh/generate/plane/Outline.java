package vemref.mesh.generate.plane;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsSimpleOp;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.locationtech.jts.precision.MinimumClearance;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;
import vemref.base.InputException;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.SimpleLoop;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/**
 * A polygon with holes and slits. JTS checks it and gives it a first triangulation.
 *
 * @param rings the outer boundary, then the holes, each in either orientation
 * @param polygon the same in the coordinates of the frame, with its slits opened
 */
public record Outline(List<List<ExactVector>> rings, DomainFrame frame, Polygon polygon) implements PlaneDomain {
    /** The least gap between parts of the boundary, relative to the domain. It leaves a double 6 digits in the gap. */
    private static final double LEAST_GAP = 1e-10;

    /** How far the banks of a slit move, in the frame: well above the least gap, and below the real features. */
    private static final double OPENING = 1e-8;

    private static final String EXAMPLE = " Write a domain as \"0,0 2,0 1,1.5\", and each hole after a semicolon.";

    /** The polygon with these typed corners of its outline and of its holes. A broken one is refused. */
    public static Outline typed(List<List<List<Rational>>> rings) {
        return of(IntStream.range(0, rings.size())
                .mapToObj(i -> corners(rings.get(i), i))
                .toList());
    }

    /** The same from points. */
    public static Outline of(List<List<ExactVector>> given) {
        var rings = IntStream.range(0, given.size())
                .mapToObj(i -> ring(given.get(i), i))
                .toList();
        var frame = DomainFrame.around(rings.stream().flatMap(List::stream).toList());
        var factory = new GeometryFactory();
        var closed = new ArrayList<LinearRing>();
        for (List<ExactVector> ring : rings) {
            closed.add(factory.createLinearRing(opened(ring, !closed.isEmpty(), frame)));
        }
        LinearRing[] holes = closed.stream().skip(1).toArray(LinearRing[]::new);
        var outline = new Outline(rings, frame, factory.createPolygon(closed.get(0), holes));
        outline.requireValid();
        return outline;
    }

    /** The typed corners of the outline, which has the index 0, or of a hole. */
    public static List<ExactVector> corners(List<List<Rational>> points, int index) {
        for (List<Rational> point : points) {
            if (point.size() != 2) {
                throw new InputException("The corner " + EntityLabels.position(point) + " of " + ringName(index)
                        + " is not of the form x,y." + EXAMPLE);
            }
        }
        return points.stream().map(ExactVector::of).toList();
    }

    /** The points without repetitions. */
    private static List<ExactVector> ring(List<ExactVector> points, int index) {
        List<ExactVector> different = IntStream.range(0, points.size())
                .filter(i -> i == 0 || !points.get(i).equals(points.get(i - 1)))
                .mapToObj(points::get)
                .toList();
        List<ExactVector> corners = different.subList(0, different.size() - (endsAtItsStart(different) ? 1 : 0));
        if (index > 0 && corners.size() == 2) {
            // A hole of two points is a slit. Each of its banks needs a vertex of its own.
            ExactVector middle = corners.get(0).midpoint(corners.get(1));
            return List.of(corners.get(0), middle, corners.get(1), middle);
        }
        if (corners.size() < 3) {
            throw new InputException("A polygon needs 3 different corners or more, and " + ringName(index) + " has "
                    + corners.size() + "." + EXAMPLE);
        }
        return corners;
    }

    /** Whether the last corner repeats the first but for round-off, as (cos 2π, sin 2π) does. No side can be so short. */
    public static boolean endsAtItsStart(List<ExactVector> corners) {
        if (corners.size() < 2) {
            return false;
        }
        DomainFrame frame = DomainFrame.around(corners);
        return frame.local(corners.get(0)).distance(frame.local(corners.get(corners.size() - 1))) < LEAST_GAP;
    }

    /**
     * The closed ring in the frame. JTS takes only simple polygons, so if the ring has a slit, all corners but the tips move
     * slightly into the domain. The triangles that JTS chooses then get the exact corners.
     */
    private static Coordinate[] opened(List<ExactVector> ring, boolean isHole, DomainFrame frame) {
        int n = ring.size();
        List<Vector3> local = ring.stream().map(frame::local).toList();
        List<Integer> tips = tips(ring);
        boolean domainOnTheLeft =
                (ExactVector.normal(ring.toArray(ExactVector[]::new)).z().signum() > 0) != isHole;
        var closed = new Coordinate[n + 1];
        for (int i = 0; i < n; i++) {
            Vector3 p = local.get(i);
            if (!tips.isEmpty() && !tips.contains(i)) {
                Vector3 before = Vector3.normal(p, local.get((i + n - 1) % n)).unit();
                Vector3 sum =
                        before.plus(Vector3.normal(local.get((i + 1) % n), p).unit());
                // This step has the component 1 along the normals of both sides.
                p = p.plus(sum.times(2 / sum.dot(sum)).times(domainOnTheLeft ? OPENING : -OPENING));
            }
            // Adding zero turns -0.0 into 0.0, so that equal coordinates have equal hash codes.
            closed[i] = new Coordinate(p.x() + 0.0, p.y() + 0.0);
        }
        closed[n] = closed[0];
        return closed;
    }

    /** The corners at which a ring turns back on itself. */
    private static List<Integer> tips(List<ExactVector> ring) {
        int n = ring.size();
        IntPredicate isTip = i -> SimpleLoop.foldsBack(ring.get((i + n - 1) % n), ring.get(i), ring.get((i + 1) % n));
        return IntStream.range(0, n).filter(isTip).boxed().toList();
    }

    private static String ringName(int ring) {
        return ring == 0 ? "the domain's outline" : "hole " + ring + " of the domain";
    }

    /** Refuses all but a simple polygon with simple holes strictly inside it and apart from each other. */
    private void requireValid() {
        Coordinate crossing = IsSimpleOp.getNonSimpleLocation(polygon.getBoundary());
        if (crossing != null) {
            throw new InputException("The domain's boundary crosses or touches itself at " + place(crossing)
                    + ". List the corners in their order along the boundary, and keep holes clear of it.");
        }
        TopologyValidationError error = new IsValidOp(polygon).getValidationError();
        if (error != null) {
            String fault =
                    switch (error.getErrorType()) {
                        case TopologyValidationError.HOLE_OUTSIDE_SHELL -> "a hole outside its outline";
                        case TopologyValidationError.NESTED_HOLES -> "a hole inside another hole";
                        default -> "a part without area";
                    };
            throw new InputException("The domain has " + fault + ", at " + place(error.getCoordinate())
                    + ". Give the outline first, then holes that lie in it side by side.");
        }
        // The step from one ring to the next is no side, but it must keep the gap too.
        Coordinate[] corners = polygon.getCoordinates();
        for (int i = 1; i < corners.length; i++) {
            requireGap(corners[i - 1].distance(corners[i]), corners[i]);
        }
        var clearance = new MinimumClearance(polygon);
        requireGap(clearance.getDistance(), clearance.getLine().getCoordinate());
        // A side that is run along and back is a slit only if it points into the domain.
        PlaneMesh triangles = hasSlit() ? coarseTriangles() : new PlaneMesh();
        for (int cell = 0; cell < triangles.cellCount(); cell++) {
            List<ExactVector> t = triangles.corners(cell);
            if (ExactVector.orientation(t.get(0), t.get(1), t.get(2)) <= 0) {
                throw new InputException("The domain's boundary touches itself near " + t.get(0)
                        + ", and leaves a part without area. A slit must point into the domain.");
            }
        }
    }

    private boolean hasSlit() {
        return rings.stream().anyMatch(ring -> !tips(ring).isEmpty());
    }

    private void requireGap(double gap, Coordinate where) {
        if (gap < LEAST_GAP * polygon.getEnvelopeInternal().getDiameter()) {
            throw new InputException("Near " + place(where) + ", parts of the domain's boundary are closer than "
                    + String.format(Locale.ROOT, "%.0e", LEAST_GAP)
                    + " of its size, which is too fine to mesh. Move them apart, or leave out a corner.");
        }
    }

    private String place(Coordinate local) {
        ExactVector point = frame.exact(new Vector3(local.x, local.y), 1e-6);
        return "(" + plain(point.x()) + ", " + plain(point.y()) + ")";
    }

    private static String plain(Rational value) {
        BigDecimal decimal = value.toBigDecimal(MathContext.DECIMAL128).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 20 ? decimal.toPlainString() : decimal.toString();
    }

    @Override
    public boolean isRectilinear() {
        return rings.stream()
                .allMatch(ring -> IntStream.range(0, ring.size())
                        .mapToObj(i -> ring.get(i).minus(ring.get((i + 1) % ring.size())))
                        .allMatch(side -> side.x().signum() == 0 || side.y().signum() == 0));
    }

    @Override
    public PlaneMesh rectangles(int n, int diagonals) {
        return RectangleGrid.rectangles(this, n, diagonals);
    }

    @Override
    public double area() {
        return polygon.getArea() * frame.unit().doubleValue() * frame.unit().doubleValue();
    }

    @Override
    public double perimeter() {
        return polygon.getLength() * frame.unit().doubleValue();
    }

    @Override
    public PlaneMesh coarseTriangles() {
        var tiling = new PlaneMesh(rings.stream().flatMap(List::stream).toList());
        Map<Coordinate, Integer> numbers = new HashMap<>();
        Stream.of(polygon.getCoordinates()).forEach(corner -> numbers.putIfAbsent(corner, numbers.size()));
        // Delaunay's triangles have no slivers that would collapse when the slits close again.
        Geometry triangles = hasSlit()
                ? ConstrainedDelaunayTriangulator.triangulate(polygon)
                : PolygonTriangulator.triangulate(polygon);
        for (int t = 0; t < triangles.getNumGeometries(); t++) {
            Coordinate[] corners = triangles.getGeometryN(t).getCoordinates();
            int[] loop = Stream.of(corners).limit(3).mapToInt(numbers::get).toArray();
            boolean clockwise = Orientation.index(corners[0], corners[1], corners[2]) == Orientation.CLOCKWISE;
            tiling.addCell(1, clockwise ? Loops.from(loop, 2, false) : loop);
        }
        return tiling;
    }
}
