package vemref.mesh.generate.plane;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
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
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/** A polygon with holes and slits. JTS checks it and gives it a first triangulation, in the coordinates of a {@link DomainFrame}. */
public final class Outline implements PlaneDomain {
    /** The least gap between parts of the boundary, relative to the domain. It leaves a double 6 digits in the gap. */
    static final double LEAST_GAP = 1e-10;

    /** The outer boundary, then the holes, each in either orientation. */
    private final List<List<ExactVector>> rings;

    private final DomainFrame frame;
    private final Polygon polygon;

    Outline(List<List<ExactVector>> rings) {
        this.rings = rings;
        frame = DomainFrame.around(rings.stream().flatMap(List::stream).toList());
        var factory = new GeometryFactory();
        var closed = new ArrayList<LinearRing>();
        for (List<ExactVector> ring : rings) {
            List<Vector3> opened = SlitOpening.of(ring, !closed.isEmpty(), frame);
            var corners = new Coordinate[ring.size() + 1];
            for (int i = 0; i < corners.length; i++) {
                Vector3 corner = opened.get(i % ring.size());
                // Adding zero turns -0.0 into 0.0, so that equal coordinates have equal hash codes.
                corners[i] = new Coordinate(corner.x() + 0.0, corner.y() + 0.0);
            }
            closed.add(factory.createLinearRing(corners));
        }
        polygon = factory.createPolygon(closed.get(0), closed.stream().skip(1).toArray(LinearRing[]::new));
    }

    /** The number of corners, with those of the holes. */
    public int cornerCount() {
        return rings.stream().mapToInt(List::size).sum();
    }

    List<List<ExactVector>> rings() {
        return rings;
    }

    @Override
    public boolean isRectilinear() {
        return rings.stream()
                .allMatch(ring -> IntStream.range(0, ring.size())
                        .mapToObj(i -> ring.get(i).minus(ring.get((i + 1) % ring.size())))
                        .allMatch(side -> side.x().signum() == 0 || side.y().signum() == 0));
    }

    static String ringName(int ring) {
        return ring == 0 ? "the domain's outline" : "hole " + ring + " of the domain";
    }

    /** Refuses all but a simple polygon with simple holes strictly inside it and apart from each other. */
    void requireValid() {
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
        for (int ring = 0; ring < rings.size(); ring++) {
            Coordinate[] corners = corners(ring);
            for (int i = 1; i < corners.length; i++) {
                requireGap(corners[i - 1].distance(corners[i]), corners[i]);
            }
        }
        var clearance = new MinimumClearance(polygon);
        requireGap(clearance.getDistance(), clearance.getLine().getCoordinate());
        if (hasSlit()) {
            requireArea(coarseTriangles());
        }
    }

    private boolean hasSlit() {
        return rings.stream().anyMatch(SlitOpening::hasSlit);
    }

    /** A side that is run along and back is a slit only if it points into the domain. */
    private static void requireArea(PlaneMesh triangles) {
        for (int t = 0; t < triangles.cellCount(); t++) {
            int[] loop = triangles.loop(t);
            ExactVector corner = triangles.vertex(loop[0]);
            if (corner.turn(triangles.vertex(loop[1]), triangles.vertex(loop[2]))
                            .signum()
                    <= 0) {
                throw new InputException("The domain's boundary touches itself near " + corner
                        + ", and leaves a part without area. A slit must point into the domain.");
            }
        }
    }

    private void requireGap(double gap, Coordinate where) {
        if (gap < LEAST_GAP * polygon.getEnvelopeInternal().getDiameter()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "Near %s, parts of the domain's boundary are closer than %.0e of its size, which is too fine to"
                            + " mesh. Move them apart, or leave out a corner.",
                    place(where),
                    LEAST_GAP));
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

    private Coordinate[] corners(int ring) {
        return (ring == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring - 1)).getCoordinates();
    }

    @Override
    public double area() {
        double unit = frame.unit().doubleValue();
        return polygon.getArea() * unit * unit;
    }

    @Override
    public double perimeter() {
        return polygon.getLength() * frame.unit().doubleValue();
    }

    @Override
    public PlaneMesh coarseTriangles() {
        var tiling = new PlaneMesh();
        Map<Coordinate, Integer> numbers = new HashMap<>();
        for (int ring = 0; ring < rings.size(); ring++) {
            Coordinate[] corners = corners(ring);
            for (int i = 0; i < rings.get(ring).size(); i++) {
                numbers.put(corners[i], tiling.addVertex(rings.get(ring).get(i)));
            }
        }
        // Delaunay's triangles have no slivers that would collapse when the slits close again.
        Geometry triangles = hasSlit()
                ? ConstrainedDelaunayTriangulator.triangulate(polygon)
                : PolygonTriangulator.triangulate(polygon);
        for (int t = 0; t < triangles.getNumGeometries(); t++) {
            Coordinate[] corners = triangles.getGeometryN(t).getCoordinates();
            boolean clockwise = Orientation.index(corners[0], corners[1], corners[2]) == Orientation.CLOCKWISE;
            int[] loop = new int[3];
            for (int i = 0; i < 3; i++) {
                loop[clockwise ? 2 - i : i] = Objects.requireNonNull(numbers.get(corners[i]));
            }
            tiling.addCell(1, loop);
        }
        return tiling;
    }

    @Override
    public List<Quadrant> singularQuadrants() {
        return List.of();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Outline outline && rings.equals(outline.rings);
    }

    @Override
    public int hashCode() {
        return rings.hashCode();
    }
}
