package vemref.mesh.generate.unstructured;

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
        var web = new PlaneMesh(triangles.vertices());
        int[] twins = triangles.twins();
        int[] middle = new int[twins.length];
        for (int cell = 0; cell < triangles.cellCount(); cell++) {
            int[] t = triangles.loop(cell);
            for (int i = 0; i < 3; i++) {
                int twin = twins[3 * cell + i];
                if (twin >= 0 && twin < 3 * cell) {
                    middle[3 * cell + i] = middle[twin];
                    continue;
                }
                ExactVector from = web.vertex(t[i]);
                ExactVector to = web.vertex(t[(i + 1) % 3]);
                boolean moves = twin >= 0 && triangles.region(twin / 3) == triangles.region(cell);
                ExactVector point = from.midpoint(to);
                middle[3 * cell + i] = web.addVertex(moves ? point.plus(displacement(to.minus(from), random)) : point);
            }
            web.addCell(
                    triangles.region(cell),
                    t[0],
                    middle[3 * cell],
                    t[1],
                    middle[3 * cell + 1],
                    t[2],
                    middle[3 * cell + 2]);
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
