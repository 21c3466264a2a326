package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;

/** A straight piece of a line. */
record Segment(Vector3 from, Vector3 to) {
    static Segment edge(Mesh mesh, int edge) {
        Points points = mesh.points();
        return new Segment(points.rounded(mesh.edgeVertex(edge, 0)), points.rounded(mesh.edgeVertex(edge, 1)));
    }

    /**
     * The points at which some segments pass a level, in their order. A segment does so if one end lies above the level and
     * the other does not, so that no loop is crossed an odd number of times.
     */
    static Stream<Vector3> crossings(Stream<Segment> segments, int axis, double level) {
        return segments.filter(s -> (s.from.get(axis) > level) != (s.to.get(axis) > level))
                .map(s -> s.from.towards(s.to, (level - s.from.get(axis)) / (s.to.get(axis) - s.from.get(axis))));
    }

    /**
     * Lines that use each segment once, which can be filled and take fewer bytes. All are closed if an even number of
     * segments meet at every point.
     */
    static List<List<Vector3>> join(List<Segment> segments) {
        Map<Vector3, List<Segment>> unused = new HashMap<>();
        Function<Vector3, List<Segment>> at = point -> unused.computeIfAbsent(point, unseen -> new ArrayList<>(4));
        segments.forEach(s -> List.of(s.from, s.to).forEach(end -> at.apply(end).add(s)));
        var lines = new ArrayList<List<Vector3>>();
        for (Segment segment : segments) {
            while (at.apply(segment.from).contains(segment)) {
                var line = new ArrayList<>(List.of(segment.from));
                extend(line, at);
                Collections.reverse(line);
                extend(line, at);
                lines.add(line);
            }
        }
        return lines;
    }

    private static void extend(List<Vector3> line, Function<Vector3, List<Segment>> unusedAt) {
        Vector3 end = line.get(line.size() - 1);
        while (!unusedAt.apply(end).isEmpty()) {
            Segment next = unusedAt.apply(end).remove(0);
            end = next.from.equals(end) ? next.to : next.from;
            unusedAt.apply(end).remove(next);
            line.add(end);
        }
    }
}
