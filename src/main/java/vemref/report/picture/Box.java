package vemref.report.picture;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;

/** The least box around some points whose sides run along the axes. */
record Box(Point low, Point high) {
    static Box around(Stream<Point> points) {
        return points.map(point -> new Box(point, point)).reduce(Box::union).orElseThrow();
    }

    static Box around(Mesh mesh) {
        return around(IntStream.range(0, mesh.vertexCount()).mapToObj(vertex -> Point.vertex(mesh, vertex)));
    }

    Point size() {
        return high.minus(low);
    }

    private Box union(Box other) {
        return new Box(
                new Point(
                        Math.min(low.x(), other.low.x()),
                        Math.min(low.y(), other.low.y()),
                        Math.min(low.z(), other.low.z())),
                new Point(
                        Math.max(high.x(), other.high.x()),
                        Math.max(high.y(), other.high.y()),
                        Math.max(high.z(), other.high.z())));
    }
}
