package vemref.mesh.geometry;

/** Measures of a counter-clockwise loop of points. */
public final class LoopMeasures {
    /** An edge this much shorter than its cell has no direction that double can tell. */
    private static final double NEGLIGIBLE = 1e-11;

    private LoopMeasures() {}

    public static Vector3 centroid(Vector3[] loop) {
        double area = 0;
        double x = 0;
        double y = 0;
        for (int i = 2; i < loop.length; i++) {
            double part = loop[0].turn(loop[i - 1], loop[i]);
            area += part;
            x += part * (loop[i - 1].x() + loop[i].x() - 2 * loop[0].x());
            y += part * (loop[i - 1].y() + loop[i].y() - 2 * loop[0].y());
        }
        return new Vector3(loop[0].x() + x / (3 * area), loop[0].y() + y / (3 * area));
    }

    /** Twice the greatest distance from the centre, which bounds the diameter. */
    public static double width(Vector3[] loop, Vector3 centre) {
        double square = 0;
        for (Vector3 point : loop) {
            square = Math.max(square, centre.spread(point, point));
        }
        return 2 * Math.sqrt(square);
    }

    /**
     * The radius of the greatest disc about the centre that sees the whole loop, over its {@link #width}: a lower
     * bound of the paper's γ. It is positive only if the loop is simple and star-shaped about the centre.
     */
    public static double roundness(Vector3[] loop, Vector3 centre) {
        double width = width(loop, centre);
        double radius = width;
        for (int i = 0; i < loop.length; i++) {
            Vector3 a = loop[i];
            Vector3 b = loop[(i + 1) % loop.length];
            double length = a.distance(b);
            if (length > NEGLIGIBLE * width) {
                radius = Math.min(radius, centre.turn(a, b) / length);
            }
        }
        return windings(loop, centre) == 1 ? radius / width : -1;
    }

    /** How often the loop runs counter-clockwise round a point. */
    public static int windings(Vector3[] loop, Vector3 point) {
        int windings = 0;
        Vector3 a = loop[loop.length - 1];
        for (Vector3 b : loop) {
            boolean rising = a.y() < point.y();
            if (rising != (b.y() < point.y()) && rising == (point.turn(a, b) > 0)) {
                windings += rising ? 1 : -1;
            }
            a = b;
        }
        return windings;
    }
}
