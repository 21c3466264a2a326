package vemref.mesh.generate.unstructured;

import java.util.HashMap;
import java.util.Map;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** The paper's WEB meshes: triangles become hexagons, as the midpoint of each inner edge moves at random. */
public final class Web {
    private static final int STEPS_PER_EDGE = 10_000;

    /**
     * A midpoint moves by 0.14 of its edge at most, which turns each half of the edge by less than 16.3°. Seen from
     * any corner, the incentre of a right isosceles triangle is at least 22.5° off both sides. So the hexagon is
     * star-shaped about a disc there, of radius 0.058 times its diameter or more.
     */
    private static final int MOST_STEPS = 1400;

    private Web() {}

    public static PlaneMesh of(PlaneMesh triangles, SplitMix random) {
        var web = new PlaneMesh();
        for (int vertex = 0; vertex < triangles.vertexCount(); vertex++) {
            web.addVertex(triangles.vertex(vertex));
        }
        Map<Long, Integer> regionOnTheLeft = new HashMap<>();
        for (int cell = 0; cell < triangles.cellCount(); cell++) {
            int[] corners = triangles.loop(cell);
            for (int i = 0; i < 3; i++) {
                regionOnTheLeft.put(PlaneMesh.edgeKey(corners[i], corners[(i + 1) % 3]), triangles.region(cell));
            }
        }
        Map<Long, Integer> midpoints = new HashMap<>();
        for (int cell = 0; cell < triangles.cellCount(); cell++) {
            int[] corners = triangles.loop(cell);
            int[] hexagon = new int[6];
            for (int i = 0; i < 3; i++) {
                int from = corners[i];
                int to = corners[(i + 1) % 3];
                Integer midpoint = midpoints.remove(PlaneMesh.edgeKey(to, from));
                if (midpoint == null) {
                    Integer across = regionOnTheLeft.get(PlaneMesh.edgeKey(to, from));
                    ExactVector point = web.vertex(from).midpoint(web.vertex(to));
                    if (across != null && across == triangles.region(cell)) {
                        point = point.plus(displacement(web.vertex(to).minus(web.vertex(from)), random));
                    }
                    midpoint = web.addVertex(point);
                    midpoints.put(PlaneMesh.edgeKey(from, to), midpoint);
                }
                hexagon[2 * i] = from;
                hexagon[2 * i + 1] = midpoint;
            }
            web.addCell(triangles.region(cell), hexagon);
        }
        return web;
    }

    /** Uniform in a disc. */
    private static ExactVector displacement(ExactVector edge, SplitMix random) {
        while (true) {
            int along = random.between(-MOST_STEPS, MOST_STEPS);
            int across = random.between(-MOST_STEPS, MOST_STEPS);
            if (along * along + across * across <= MOST_STEPS * MOST_STEPS) {
                return edge.times(Rational.of(along, STEPS_PER_EDGE))
                        .plus(edge.turned().times(Rational.of(across, STEPS_PER_EDGE)));
            }
        }
    }
}
