package vemref.mesh.geometry;

import static vemref.mesh.geometry.ExactVector.orientation;

import java.util.Optional;
import vemref.mesh.topology.EntityLabels;

/** Decides whether a loop in the plane is a simple polygon: one that neither crosses nor touches itself. */
public final class SimpleLoop {
    private SimpleLoop() {}

    /** A quick sufficient test: the loop goes round the mean of its corners exactly once, and never backwards. */
    public static boolean clearlyCirclesItsMean(Vector3[] corners, double error) {
        Vector3 mean = Vector3.mean(corners);
        // A determinant of differences, each below 4 and off by twice the error.
        double doubt = 32 * error;
        double sense = 0;
        int rounds = 0;
        Vector3 a = corners[corners.length - 1].minus(mean);
        for (Vector3 corner : corners) {
            Vector3 b = corner.minus(mean);
            double swept = a.x() * b.y() - a.y() * b.x();
            if (Math.abs(swept) <= doubt || swept * sense < 0) {
                return false;
            }
            sense = swept;
            rounds += a.y() <= 0 && b.y() > 0 ? 1 : 0;
            a = b;
        }
        return rounds == 1;
    }

    /** What is wrong with a loop, to follow its name in a sentence. The corners are exact, and near the origin. */
    public static Optional<String> fault(ExactVector[] corners, int[] loop, EntityLabels names) {
        int n = corners.length;
        boolean flat = true;
        for (int i = 0; i < n; i++) {
            if (corners[i].compare(corners[(i + 1) % n]) == 0) {
                return Optional.of("has an edge of length 0: " + names.vertices(loop[i], loop[(i + 1) % n])
                        + " are both at " + names.place(loop[i]) + ". Remove one, or join them with --weld 0.");
            }
            flat = flat && orientation(corners[i], corners[(i + 1) % n], corners[(i + 2) % n]) == 0;
        }
        if (flat) {
            return Optional.of("is flat: its " + names.vertices(loop) + " lie on one line, so it has no area.");
        }
        var edges = new BoxTree(n, i -> Box.around(corners[i].rounded(), corners[(i + 1) % n].rounded()));
        for (int i = 0; i < n; i++) {
            for (int j : edges.meeting(edges.box(i), i + 1)) {
                if (clash(corners, i, j)) {
                    return Optional.of("is self-intersecting: its " + names.facet(loop[i], loop[(i + 1) % n])
                            + " meets its " + names.facet(loop[j], loop[(j + 1) % n])
                            + ". List the vertices in order around a polygon that does not touch itself.");
                }
            }
        }
        return Optional.empty();
    }

    /** Whether edges i and j > i have more in common than the vertex between neighbours. */
    private static boolean clash(ExactVector[] corners, int i, int j) {
        ExactVector a = corners[i];
        ExactVector b = corners[i + 1];
        ExactVector c = corners[j];
        ExactVector d = corners[(j + 1) % corners.length];
        if (j == i + 1) {
            return foldsBack(a, b, d);
        }
        if (i == 0 && j == corners.length - 1) {
            return foldsBack(c, a, b);
        }
        int sideOfC = orientation(a, b, c);
        int sideOfD = orientation(a, b, d);
        if (sideOfC == 0 && sideOfD == 0) {
            // Along one line, they are apart only if both ends of one come before both ends of the other.
            return Math.abs(a.compare(c) + a.compare(d) + b.compare(c) + b.compare(d)) < 4;
        }
        return sideOfC != sideOfD && orientation(c, d, a) != orientation(c, d, b);
    }

    /** Whether a loop turns back on itself at a corner. */
    public static boolean foldsBack(ExactVector before, ExactVector corner, ExactVector after) {
        return before.compare(corner) == after.compare(corner) && orientation(before, corner, after) == 0;
    }
}
