package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * Moves the banks of a slit slightly apart, since JTS takes only simple polygons. The opened ring serves to check the
 * domain and to choose its triangles; these then get the exact corners.
 */
final class SlitOpening {
    /** How far the sides move, in the frame: well above the least gap of a domain, and below its real features. */
    private static final double WIDTH = 1e-8;

    private SlitOpening() {}

    /** Whether the ring somewhere turns back on itself. */
    static boolean hasSlit(List<ExactVector> ring) {
        return IntStream.range(0, ring.size()).anyMatch(i -> isTip(ring, i));
    }

    /** The corners in the frame. If the ring has a slit, all but the tips move into the domain. */
    static List<Vector3> of(List<ExactVector> ring, boolean isHole, DomainFrame frame) {
        List<Vector3> corners = ring.stream().map(frame::local).toList();
        if (!hasSlit(ring)) {
            return corners;
        }
        Rational area = ExactVector.normal(ring.toArray(ExactVector[]::new)).z();
        double towardsDomain = (area.signum() > 0) != isHole ? WIDTH : -WIDTH;
        var opened = new ArrayList<Vector3>();
        for (int i = 0; i < ring.size(); i++) {
            Vector3 corner = corners.get(i);
            Vector3 sum = leftNormal(at(corners, i - 1), corner).plus(leftNormal(corner, at(corners, i + 1)));
            // This step has the component 1 along both normals.
            opened.add(
                    isTip(ring, i)
                            ? corner
                            : corner.plus(sum.times(2 / sum.dot(sum)).times(towardsDomain)));
        }
        return opened;
    }

    private static boolean isTip(List<ExactVector> ring, int i) {
        ExactVector back = at(ring, i - 1).minus(ring.get(i));
        ExactVector ahead = at(ring, i + 1).minus(ring.get(i));
        return back.cross(ahead).z().signum() == 0 && back.dot(ahead).signum() > 0;
    }

    private static Vector3 leftNormal(Vector3 from, Vector3 to) {
        return new Vector3(from.y() - to.y(), to.x() - from.x()).times(1 / from.distance(to));
    }

    private static <P> P at(List<P> ring, int i) {
        return ring.get(Math.floorMod(i, ring.size()));
    }
}
