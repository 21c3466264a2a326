package vemref.task.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;

/** Notices where the boundary of a polygon or of a mesh looks like points on a curve. */
final class SampledCurve {
    /** A run of so many corners that all turn the same way, each by no more than a decagon does, is such a place. */
    private static final int LEAST_CORNERS = 4;

    private static final double GREATEST_TURN = Math.toRadians(36.5);

    /** The run must turn this far in all, which the round-off along a straight side cannot. */
    private static final double LEAST_TOTAL = Math.toRadians(10);

    /** A vertex that turns by less lies on a straight side. */
    private static final double STRAIGHT = 1e-6;

    private SampledCurve() {}

    /** What the user should be told, if there is such a place. */
    static Optional<String> note(Mesh mesh) {
        Map<ExactVector, ExactVector> next = new HashMap<>();
        List<List<ExactVector>> edges =
                List.copyOf(Junctions.boundaryEdges(mesh).values());
        edges.forEach(edge -> next.put(edge.get(0), edge.get(1)));
        for (List<ExactVector> edge : edges) {
            var ring = new ArrayList<ExactVector>();
            for (ExactVector point = edge.get(0); next.containsKey(point); point = next.remove(point)) {
                ring.add(point);
            }
            Optional<ExactVector> place = endOfRun(ring);
            if (place.isPresent()) {
                return Optional.of("The boundary looks like a sampled curve near " + place.get() + ". The digits are"
                        + " those of the polygon with its straight sides, not those of the curve. For the curved domain,"
                        + " type a circular arc as \"A via P B\" and any other side as \"A curve(X,Y) B\", with formulas in t"
                        + " from 0 to 1. The unit disc is \"1,0 via -1,0\", or simply disc.");
            }
        }
        return Optional.empty();
    }

    /** The last corner of the first such run of corners in a closed loop, which is followed twice round. */
    private static Optional<ExactVector> endOfRun(List<ExactVector> ring) {
        int run = 0;
        double total = 0;
        for (int i = 0; i < 2 * ring.size(); i++) {
            ExactVector corner = ring.get((i + 1) % ring.size());
            Vector3 before = corner.minus(ring.get(i % ring.size())).rounded();
            double turn =
                    before.angleTo(ring.get((i + 2) % ring.size()).minus(corner).rounded());
            if (Math.abs(turn) < STRAIGHT) {
                continue;
            }
            if (Math.abs(turn) > GREATEST_TURN || turn * total < 0) {
                run = 0;
                total = 0;
            }
            if (Math.abs(turn) <= GREATEST_TURN) {
                run++;
                total += turn;
            }
            if (run >= LEAST_CORNERS && Math.abs(total) >= LEAST_TOTAL) {
                return Optional.of(corner);
            }
        }
        return Optional.empty();
    }
}
