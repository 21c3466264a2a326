package vemref.task.picture;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import vemref.base.ComputationException;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;
import vemref.output.svg.PathData;

/** Maps the x and y of a box, undistorted, to a drawing that has its top left corner at the origin. */
record Viewport(Box box, double scale, double width, double height) {
    /** The distance in the drawing by which a line may move unseen. */
    private static final double UNSEEN = 0.1;

    /** The viewport around a mesh's vertices, as the viewer sees them, whose longer side has the given length. */
    static Viewport fit(Mesh mesh, UnaryOperator<Vector3> seen, double side) {
        Box box = Box.tightlyAround(IntStream.range(0, mesh.vertexCount())
                .mapToObj(mesh.points()::rounded)
                .map(seen));
        Vector3 extent = box.diagonal();
        double scale = side / Math.max(extent.x(), extent.y());
        if (!Double.isFinite(scale) || scale == 0) {
            throw new ComputationException("The mesh cannot be drawn: double precision does not resolve its extent."
                    + " Move it to the origin and scale it.");
        }
        return new Viewport(box, scale, scale * extent.x(), scale * extent.y());
    }

    private double x(Vector3 point) {
        return scale * (point.x() - box.low().x());
    }

    private double y(Vector3 point) {
        return scale * (box.high().y() - point.y());
    }

    PathData polygon(PathData path, List<Vector3> loop) {
        return path.polygon(
                loop.stream().mapToDouble(this::x).toArray(),
                loop.stream().mapToDouble(this::y).toArray());
    }

    /** The closed loops that the segments form. */
    PathData loops(List<Segment> segments) {
        var path = new PathData();
        Segment.join(segments).forEach(loop -> polygon(path, simplified(loop)));
        return path;
    }

    PathData lines(List<Segment> segments) {
        var path = new PathData();
        for (List<Vector3> line : Segment.join(segments)) {
            path.moveTo(x(line.get(0)), y(line.get(0)));
            simplified(line).forEach(point -> path.lineTo(x(point), y(point)));
        }
        return path;
    }

    /** The line without the points that make no visible difference. */
    private List<Vector3> simplified(List<Vector3> line) {
        Coordinate[] points =
                line.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new);
        LineString whole = new GeometryFactory().createLineString(points);
        Coordinate[] kept =
                DouglasPeuckerSimplifier.simplify(whole, UNSEEN / scale).getCoordinates();
        return Stream.of(kept).map(p -> new Vector3(p.x, p.y)).toList();
    }
}
