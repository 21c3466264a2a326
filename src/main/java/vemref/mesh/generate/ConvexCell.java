package vemref.mesh.generate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A convex polyhedron about the origin, cut down by planes with integer coefficients. Each vertex is the exact meeting
 * point of three planes. A vertex on a new plane is kept, so ties make repeated vertices but never false ones.
 */
final class ConvexCell {
    /** The half-space of the points p with (x, y, z) · p ≤ offset. */
    record Plane(long x, long y, long z, long offset) {}

    /** The point (x, y, z) / w with w > 0, where planes a, b and c meet, counter-clockwise seen from outside. */
    record Vertex(int a, int b, int c, long x, long y, long z, long w) {
        /** The plane that follows the given one round this vertex, or −1 if the given one does not pass here. */
        int after(int plane) {
            if (plane == a) {
                return b;
            }
            return plane == b ? c : plane == c ? a : -1;
        }

        double[] approximate() {
            return new double[] {(double) x / w, (double) y / w, (double) z / w};
        }
    }

    private final List<Plane> planes = new ArrayList<>();
    private List<Vertex> vertices = new ArrayList<>();

    /** The box between two corners. */
    ConvexCell(long[] least, long[] most) {
        planes.addAll(List.of(new Plane(-1, 0, 0, -least[0]), new Plane(1, 0, 0, most[0])));
        planes.addAll(List.of(new Plane(0, -1, 0, -least[1]), new Plane(0, 1, 0, most[1])));
        planes.addAll(List.of(new Plane(0, 0, -1, -least[2]), new Plane(0, 0, 1, most[2])));
        for (int corner = 0; corner < 8; corner++) {
            int a = corner & 1;
            int b = 2 + ((corner >> 1) & 1);
            int c = 4 + (corner >> 2);
            vertices.add(Integer.bitCount(corner) % 2 == 1 ? meet(a, b, c) : meet(a, c, b));
        }
    }

    /** Whether the point lies strictly inside. */
    boolean contains(long[] point) {
        return planes.stream().allMatch(p -> p.x * point[0] + p.y * point[1] + p.z * point[2] < p.offset);
    }

    /** Cuts off what lies beyond the plane. */
    void cut(Plane plane) {
        int first = 0;
        while (first < vertices.size() && !isBeyond(vertices.get(first), plane)) {
            first++;
        }
        if (first == vertices.size()) {
            return;
        }
        var kept = new ArrayList<Vertex>(vertices.size() + 4);
        var lost = new ArrayList<Vertex>();
        for (Vertex vertex : vertices) {
            (isBeyond(vertex, plane) ? lost : kept).add(vertex);
        }
        planes.add(plane);
        for (Vertex vertex : lost) {
            int from = vertex.a;
            for (int i = 0; i < 3; i++) {
                int to = vertex.after(from);
                if (find(lost, to, from) < 0) {
                    kept.add(meet(from, to, planes.size() - 1));
                }
                from = to;
            }
        }
        vertices = kept;
    }

    /** The square of the greatest distance of a vertex from the origin. */
    double reachSquared() {
        double reach = 0;
        for (Vertex vertex : vertices) {
            double[] p = vertex.approximate();
            reach = Math.max(reach, p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
        }
        return reach;
    }

    /** The faces, counter-clockwise seen from outside. After a tie, some repeat a point or have no area. */
    List<List<Vertex>> faces() {
        var faces = new ArrayList<List<Vertex>>();
        boolean[] done = new boolean[planes.size()];
        for (Vertex start : vertices) {
            for (int plane : new int[] {start.a, start.b, start.c}) {
                if (!done[plane]) {
                    done[plane] = true;
                    var face = new ArrayList<Vertex>();
                    Vertex vertex = start;
                    do {
                        face.add(vertex);
                        vertex = vertices.get(find(vertices, plane, vertex.after(vertex.after(plane))));
                    } while (vertex.after(plane) != start.after(plane));
                    faces.add(face);
                }
            }
        }
        return faces;
    }

    double[] centroid() {
        double volume = 0;
        double[] moment = new double[3];
        for (List<Vertex> face : faces()) {
            double[] p = face.get(0).approximate();
            for (int i = 2; i < face.size(); i++) {
                double[] q = face.get(i - 1).approximate();
                double[] r = face.get(i).approximate();
                double part = p[0] * (q[1] * r[2] - q[2] * r[1])
                        + p[1] * (q[2] * r[0] - q[0] * r[2])
                        + p[2] * (q[0] * r[1] - q[1] * r[0]);
                volume += part;
                for (int axis = 0; axis < 3; axis++) {
                    moment[axis] += part * (p[axis] + q[axis] + r[axis]) / 4;
                }
            }
        }
        return new double[] {moment[0] / volume, moment[1] / volume, moment[2] / volume};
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

    /** Cramer's rule. */
    private Vertex meet(int a, int b, int c) {
        Plane p = planes.get(a);
        Plane q = planes.get(b);
        Plane r = planes.get(c);
        long[] xs = {p.x, q.x, r.x};
        long[] ys = {p.y, q.y, r.y};
        long[] zs = {p.z, q.z, r.z};
        long[] offsets = {p.offset, q.offset, r.offset};
        return new Vertex(
                a,
                b,
                c,
                determinant(offsets, ys, zs),
                determinant(offsets, zs, xs),
                determinant(offsets, xs, ys),
                determinant(xs, ys, zs));
    }

    private static long determinant(long[] u, long[] v, long[] w) {
        long sum = Math.multiplyExact(u[0], v[1] * w[2] - v[2] * w[1]);
        sum = Math.addExact(sum, Math.multiplyExact(u[1], v[2] * w[0] - v[0] * w[2]));
        return Math.addExact(sum, Math.multiplyExact(u[2], v[0] * w[1] - v[1] * w[0]));
    }

    /** Exact: double decides unless the sum is within its round-off, five roundings of each term, of zero. */
    private static boolean isBeyond(Vertex vertex, Plane plane) {
        double x = (double) plane.x * vertex.x;
        double y = (double) plane.y * vertex.y;
        double z = (double) plane.z * vertex.z;
        double w = (double) plane.offset * vertex.w;
        double excess = x + y + z - w;
        if (Math.abs(excess) > 1e-15 * (Math.abs(x) + Math.abs(y) + Math.abs(z) + Math.abs(w))) {
            return excess > 0;
        }
        BigInteger sum =
                product(plane.x, vertex.x).add(product(plane.y, vertex.y)).add(product(plane.z, vertex.z));
        return sum.compareTo(product(plane.offset, vertex.w)) > 0;
    }

    private static BigInteger product(long a, long b) {
        return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
    }
}
