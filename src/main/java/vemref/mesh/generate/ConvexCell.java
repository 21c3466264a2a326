package vemref.mesh.generate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * A convex polyhedron about the origin, cut down by planes with integer coefficients. Each vertex is the exact meeting
 * point of three planes. A vertex on a new plane is kept, so ties make repeated vertices but never false ones.
 */
final class ConvexCell {
    /** The points p with normal · p ≤ offset. All four numbers are whole. */
    record HalfSpace(Vector3 normal, double offset) {}

    /** The point (x, y, z) / w, where planes a, b and c meet, counter-clockwise seen from outside. */
    record Vertex(int a, int b, int c, long x, long y, long z, long w, Vector3 rounded) {
        /** The plane that follows the given one round this vertex, or −1 if the given one does not pass here. */
        int after(int plane) {
            return plane == a ? b : plane == b ? c : plane == c ? a : -1;
        }

        ExactVector exact() {
            return new ExactVector(Rational.of(x, w), Rational.of(y, w), Rational.of(z, w));
        }

        /** Exact: double decides unless the excess is within its round-off, six roundings of each term, of zero. */
        boolean isOutside(HalfSpace half) {
            double excess = half.normal.dot(rounded) - half.offset;
            return Math.abs(excess) > 1e-15 * half.normal.norm1() * rounded.norm1()
                    ? excess > 0
                    : ExactVector.of(half.normal).dot(exact()).compareTo(Rational.exactly(half.offset)) > 0;
        }
    }

    private final List<HalfSpace> planes = new ArrayList<>();
    private final List<Vertex> vertices = new ArrayList<>();

    ConvexCell(Box box) {
        for (Vector3 axis : List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1))) {
            planes.add(new HalfSpace(axis.times(-1), -axis.dot(box.low())));
            planes.add(new HalfSpace(axis, axis.dot(box.high())));
        }
        for (int corner = 0; corner < 8; corner++) {
            int a = corner & 1;
            int b = 2 + ((corner >> 1) & 1);
            int c = 4 + (corner >> 2);
            vertices.add(Integer.bitCount(corner) % 2 == 1 ? meet(a, b, c) : meet(a, c, b));
        }
    }

    /** Whether a point with whole coordinates lies strictly inside. */
    boolean contains(Vector3 point) {
        return planes.stream().allMatch(half -> half.normal.dot(point) < half.offset);
    }

    /** Cuts off what lies outside the half-space. */
    void cut(HalfSpace half) {
        var lost = new ArrayList<Vertex>();
        for (Vertex vertex : vertices) {
            if (vertex.isOutside(half)) {
                lost.add(vertex);
            }
        }
        if (lost.isEmpty()) {
            return;
        }
        vertices.removeAll(lost);
        planes.add(half);
        for (Vertex vertex : lost) {
            for (int from : new int[] {vertex.a, vertex.b, vertex.c}) {
                if (find(lost, vertex.after(from), from) < 0) {
                    vertices.add(meet(from, vertex.after(from), planes.size() - 1));
                }
            }
        }
    }

    /** The square of the greatest distance of a vertex from the origin. */
    double reachSquared() {
        return vertices.stream()
                .mapToDouble(v -> v.rounded.dot(v.rounded))
                .max()
                .orElseThrow();
    }

    /** The faces, counter-clockwise seen from outside. After a tie, some repeat a point or have no area. */
    Collection<List<Vertex>> faces() {
        Map<Integer, List<Vertex>> faces = new LinkedHashMap<>();
        for (Vertex start : vertices) {
            for (int plane : new int[] {start.a, start.b, start.c}) {
                faces.computeIfAbsent(plane, unseen -> face(plane, start));
            }
        }
        return faces.values();
    }

    private List<Vertex> face(int plane, Vertex start) {
        var face = new ArrayList<Vertex>();
        Vertex vertex = start;
        do {
            face.add(vertex);
            vertex = vertices.get(find(vertices, plane, vertex.after(vertex.after(plane))));
        } while (vertex.after(plane) != start.after(plane));
        return face;
    }

    Vector3 centroid() {
        double volume = 0;
        Vector3 moment = Vector3.ZERO;
        for (List<Vertex> face : faces()) {
            for (int i = 2; i < face.size(); i++) {
                Vector3 p = face.get(0).rounded;
                Vector3 q = face.get(i - 1).rounded;
                Vector3 r = face.get(i).rounded;
                double part = p.dot(q.cross(r));
                volume += part;
                moment = moment.plus(p.plus(q).plus(r).times(part / 4));
            }
        }
        return new Vector3(moment.x() / volume, moment.y() / volume, moment.z() / volume);
    }

    /** The place of the vertex at which one plane is followed by the other, or −1. */
    private static int find(List<Vertex> among, int plane, int following) {
        for (int i = 0; i < among.size(); i++) {
            if (among.get(i).after(plane) == following) {
                return i;
            }
        }
        return -1;
    }

    /** Cramer's rule. The cross products are exact in double, and the determinants in long. */
    private Vertex meet(int a, int b, int c) {
        HalfSpace p = planes.get(a);
        HalfSpace q = planes.get(b);
        HalfSpace r = planes.get(c);
        Vector3 qr = q.normal.cross(r.normal);
        Vector3 rp = r.normal.cross(p.normal);
        Vector3 pq = p.normal.cross(q.normal);
        var offsets = new Vector3(p.offset, q.offset, r.offset);
        long x = dot(offsets, new Vector3(qr.x(), rp.x(), pq.x()));
        long y = dot(offsets, new Vector3(qr.y(), rp.y(), pq.y()));
        long z = dot(offsets, new Vector3(qr.z(), rp.z(), pq.z()));
        long w = dot(p.normal, qr);
        return new Vertex(a, b, c, x, y, z, w, new Vector3((double) x / w, (double) y / w, (double) z / w));
    }

    private static long dot(Vector3 u, Vector3 v) {
        long sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum = Math.addExact(sum, Math.multiplyExact((long) u.get(axis), (long) v.get(axis)));
        }
        return sum;
    }
}
