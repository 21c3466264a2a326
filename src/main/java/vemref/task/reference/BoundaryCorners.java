package vemref.task.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;

/** The corners of each closed loop of a plane mesh's boundary. They show where it looks like points on a curve. */
record BoundaryCorners(List<List<Corner>> loops) {
    /** A run of so many corners that all turn the same way, each by no more than a decagon does, is such a place. */
    private static final int LEAST_CORNERS = 4;

    private static final double GREATEST_TURN = Math.toRadians(36.5);

    /** The run must turn this far in all, which the round-off along a straight side cannot. */
    private static final double LEAST_TOTAL = Math.toRadians(10);

    /** A vertex that turns by less lies on a straight side. */
    private static final double STRAIGHT = 1e-6;

    /** A vertex at which the boundary turns to the left by an angle, however small. */
    record Corner(ExactVector point, double turn) {}

    static BoundaryCorners of(Mesh mesh) {
        Map<Integer, BoundaryEdge> leaving = new LinkedHashMap<>();
        BoundaryEdge.of(mesh).values().forEach(edge -> leaving.put(edge.a(), edge));
        var loops = new ArrayList<List<Corner>>();
        for (BoundaryEdge first : List.copyOf(leaving.values())) {
            var loop = new ArrayList<Corner>();
            for (BoundaryEdge edge = first; leaving.containsKey(edge.b()); ) {
                ExactVector before = edge.to().minus(edge.from());
                edge = leaving.remove(edge.b());
                ExactVector after = edge.to().minus(edge.from());
                if (before.cross(after).z().signum() != 0 || before.dot(after).signum() < 0) {
                    loop.add(new Corner(edge.from(), before.rounded().angleTo(after.rounded())));
                }
            }
            loops.add(loop);
        }
        return new BoundaryCorners(loops);
    }

    int count() {
        return loops.stream().mapToInt(List::size).sum();
    }

    /** What the user should be told, if the boundary looks like a sampled curve. */
    Optional<String> noteOnCurve() {
        Optional<ExactVector> place =
                loops.stream().flatMap(loop -> endOfRun(loop).stream()).findFirst();
        return place.map(point -> "The boundary looks like a sampled curve near " + point + ". The digits are"
                + " those of the polygon with its straight sides, not those of the curve. For the curved domain,"
                + " type a circular arc as \"A via P B\" and any other side as \"A curve(X,Y) B\", with formulas in t"
                + " from 0 to 1. The unit disc is \"1,0 via -1,0\", or simply disc.");
    }

    /** The last corner of the first such run in a loop, which is followed twice round. */
    private static Optional<ExactVector> endOfRun(List<Corner> loop) {
        List<Corner> bends = loop.stream()
                .filter(corner -> Math.abs(corner.turn) >= STRAIGHT)
                .toList();
        int run = 0;
        double total = 0;
        for (int i = 0; i < 2 * bends.size(); i++) {
            Corner corner = bends.get(i % bends.size());
            boolean continues = run > 0 && corner.turn * total > 0;
            run = Math.abs(corner.turn) > GREATEST_TURN ? 0 : continues ? run + 1 : 1;
            total = continues ? total + corner.turn : corner.turn;
            if (run >= LEAST_CORNERS && Math.abs(total) >= LEAST_TOTAL) {
                return Optional.of(corner.point);
            }
        }
        return Optional.empty();
    }
}
