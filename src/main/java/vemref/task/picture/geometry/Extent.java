package vemref.task.picture.geometry;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;

/** The least box around some points whose sides run along the axes. */
public record Extent(PicturePoint low, PicturePoint high) {
    public static Extent around(Stream<PicturePoint> points) {
        return points.map(point -> new Extent(point, point))
                .reduce(Extent::union)
                .orElseThrow();
    }

    public static Extent around(Mesh mesh) {
        return around(IntStream.range(0, mesh.vertexCount()).mapToObj(vertex -> PicturePoint.vertex(mesh, vertex)));
    }

    public PicturePoint size() {
        return high.minus(low);
    }

    private Extent union(Extent other) {
        return new Extent(
                new PicturePoint(
                        Math.min(low.x(), other.low.x()),
                        Math.min(low.y(), other.low.y()),
                        Math.min(low.z(), other.low.z())),
                new PicturePoint(
                        Math.max(high.x(), other.high.x()),
                        Math.max(high.y(), other.high.y()),
                        Math.max(high.z(), other.high.z())));
    }
}
