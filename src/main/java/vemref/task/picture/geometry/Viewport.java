package vemref.task.picture.geometry;

import java.util.List;
import vemref.base.ComputationException;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;
import vemref.output.svg.PathData;

/** Maps the x and y of a box, undistorted, to a drawing that has its top left corner at the origin. */
public record Viewport(Box box, double scale) {
    /** The viewport whose longer side has the given length. */
    public static Viewport fit(Box box, double side) {
        double scale = side / Math.max(box.diagonal().x(), box.diagonal().y());
        if (!Double.isFinite(scale) || scale == 0) {
            throw new ComputationException("The mesh cannot be drawn: double precision does not resolve its extent."
                    + " Move it to the origin and scale it.");
        }
        return new Viewport(box, scale);
    }

    public double width() {
        return scale * box.diagonal().x();
    }

    public double height() {
        return scale * box.diagonal().y();
    }

    public double x(Vector3 point) {
        return scale * (point.x() - box.low().x());
    }

    public double y(Vector3 point) {
        return scale * (box.high().y() - point.y());
    }

    public PathData polygon(PathData path, List<Vector3> loop) {
        return path.polygon(
                loop.stream().mapToDouble(this::x).toArray(),
                loop.stream().mapToDouble(this::y).toArray());
    }

    /** The closed loops that the segments form. */
    public PathData loops(List<Segment> segments) {
        var path = new PathData();
        Polylines.join(segments).forEach(loop -> polygon(path, Polylines.simplify(loop, scale)));
        return path;
    }

    public PathData lines(List<Segment> segments) {
        var path = new PathData();
        for (List<Vector3> line : Polylines.join(segments)) {
            path.moveTo(x(line.get(0)), y(line.get(0)));
            Polylines.simplify(line, scale).forEach(point -> path.lineTo(x(point), y(point)));
        }
        return path;
    }
}
