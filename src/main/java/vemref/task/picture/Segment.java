package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;

/** A straight piece of a line. */
record Segment(Vector3 from, Vector3 to) {
    static Segment edge(Mesh mesh, int edge) {
        return new Segment(
                mesh.points().rounded(mesh.edgeVertex(edge, 0)), mesh.points().rounded(mesh.edgeVertex(edge, 1)));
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
        Map<Vector3, List<Integer>> unused = new HashMap<>();
        for (int i = 0; i < 2 * segments.size(); i++) {
            Segment segment = segments.get(i / 2);
            unused.computeIfAbsent(i % 2 == 0 ? segment.from : segment.to, end -> new ArrayList<>(4))
                    .add(i / 2);
        }
        var lines = new ArrayList<List<Vector3>>();
        for (int i = 0; i < segments.size(); i++) {
            while (unused.getOrDefault(segments.get(i).from, List.of()).contains(i)) {
                var line = new ArrayList<>(List.of(segments.get(i).from));
                extend(line, segments, unused);
                Collections.reverse(line);
                extend(line, segments, unused);
                lines.add(line);
            }
        }
        return lines;
    }

    private static void extend(List<Vector3> line, List<Segment> segments, Map<Vector3, List<Integer>> unused) {
        for (Vector3 end = line.get(line.size() - 1);
                !unused.getOrDefault(end, List.of()).isEmpty();
                line.add(end)) {
            Integer next = unused.getOrDefault(end, List.of()).remove(0);
            end = segments.get(next).from.equals(end) ? segments.get(next).to : segments.get(next).from;
            unused.getOrDefault(end, List.of()).remove(next);
        }
    }
}
