package vemref.task.picture.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import vemref.mesh.geometry.Vector3;

/** Joins loose segments into lines, which can be filled and take fewer bytes. */
public final class Polylines {
    /** The distance in the drawing by which a line may move unseen. */
    private static final double UNSEEN = 0.1;

    private final Map<Vector3, Deque<Integer>> touching = new HashMap<>();
    private final List<Segment> segments;
    private final boolean[] used;

    private Polylines(List<Segment> segments) {
        this.segments = segments;
        used = new boolean[segments.size()];
        for (int i = 0; i < used.length; i++) {
            at(segments.get(i).from()).add(i);
            at(segments.get(i).to()).add(i);
        }
    }

    /** Lines that use each segment once. All are closed if an even number of segments meet at every point. */
    public static List<List<Vector3>> join(List<Segment> segments) {
        var walker = new Polylines(segments);
        var lines = new ArrayList<List<Vector3>>();
        for (int i = 0; i < segments.size(); i++) {
            while (!walker.used[i]) {
                var line = new ArrayList<>(List.of(segments.get(i).from()));
                walker.extend(line);
                Collections.reverse(line);
                walker.extend(line);
                lines.add(line);
            }
        }
        return lines;
    }

    /** The line without the points that make no visible difference at this scale. */
    public static List<Vector3> simplify(List<Vector3> line, double scale) {
        Coordinate[] points =
                line.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new);
        LineString whole = new GeometryFactory().createLineString(points);
        return Arrays.stream(
                        DouglasPeuckerSimplifier.simplify(whole, UNSEEN / scale).getCoordinates())
                .map(p -> new Vector3(p.x, p.y, 0))
                .toList();
    }

    private void extend(List<Vector3> line) {
        Vector3 end = line.get(line.size() - 1);
        while (!at(end).isEmpty()) {
            int next = at(end).remove();
            if (!used[next]) {
                used[next] = true;
                Segment segment = segments.get(next);
                end = segment.from().equals(end) ? segment.to() : segment.from();
                line.add(end);
            }
        }
    }

    private Deque<Integer> at(Vector3 point) {
        return touching.computeIfAbsent(point, unused -> new ArrayDeque<>(4));
    }
}
