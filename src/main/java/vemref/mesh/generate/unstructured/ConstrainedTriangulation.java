package vemref.mesh.generate.unstructured;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.IntList;

/**
 * A constrained Delaunay triangulation that can change. Triangle t owns the directed edges 3t, 3t + 1 and 3t + 2,
 * counter-clockwise. An edge on a wall (the boundary or an interface) knows that wall's number, and is never flipped.
 */
class ConstrainedTriangulation {
    static final int NONE = -1;

    /** Four points on one circle, up to round-off, must not flip back and forth. */
    private static final double FLIP_MARGIN = 1e-11;

    private record Edge(int from, int to, int twin, int wall, int region) {}

    private double[] xy = new double[64];
    private int[] outgoing = new int[32];
    private int vertexCount;
    private int[] origins = new int[96];
    private int[] twins = new int[96];
    private int[] walls = new int[96];
    private int[] regions = new int[32];
    private int count;
    private final Deque<Integer> doubtful = new ArrayDeque<>();

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    int count() {
        return count;
    }

    int vertexCount() {
        return vertexCount;
    }

    Vector3 at(int vertex) {
        return new Vector3(xy[2 * vertex], xy[2 * vertex + 1]);
    }

    int from(int edge) {
        return origins[edge];
    }

    int to(int edge) {
        return origins[next(edge)];
    }

    /** The third vertex of the edge's triangle. */
    int apex(int edge) {
        return origins[previous(edge)];
    }

    /** The same edge in the neighbouring triangle, or NONE. */
    int twin(int edge) {
        return twins[edge];
    }

    int wall(int edge) {
        return walls[edge];
    }

    int region(int triangle) {
        return regions[triangle];
    }

    int[] vertices(int triangle) {
        return Arrays.copyOfRange(origins, 3 * triangle, 3 * triangle + 3);
    }

    Vector3 start(int edge) {
        return at(from(edge));
    }

    Vector3 end(int edge) {
        return at(to(edge));
    }

    /** The position of the {@link #apex}. */
    Vector3 opposite(int edge) {
        return at(apex(edge));
    }

    double length(int edge) {
        return start(edge).distance(end(edge));
    }

    double area(int t) {
        return start(3 * t).turn(start(3 * t + 1), start(3 * t + 2)) / 2;
    }

    Vector3 circumcentre(int t) {
        return start(3 * t).circumcentre(start(3 * t + 1), start(3 * t + 2));
    }

    /** The point's least barycentric coordinate, which is positive inside the triangle. */
    double depth(int t, Vector3 point) {
        Vector3 a = start(3 * t);
        Vector3 b = start(3 * t + 1);
        Vector3 c = start(3 * t + 2);
        return Math.min(point.turn(a, b), Math.min(point.turn(b, c), point.turn(c, a))) / a.turn(b, c);
    }

    /** The edges that leave a vertex, counter-clockwise. At the boundary, the first lies on it. */
    int[] fan(int vertex) {
        int first = outgoing[vertex];
        int[] closed = fanFrom(twins[previous(first)]);
        if (closed.length > 0 && closed[closed.length - 1] == first) {
            return closed;
        }
        while (twins[first] != NONE) {
            first = next(twins[first]);
        }
        return fanFrom(first);
    }

    private int[] fanFrom(int first) {
        var fan = new IntList();
        for (int edge = first; edge != NONE && (edge != first || fan.size() == 0); edge = twins[previous(edge)]) {
            fan.add(edge);
        }
        return fan.toArray();
    }

    int addVertex(Vector3 point) {
        if (vertexCount == outgoing.length) {
            outgoing = Arrays.copyOf(outgoing, 2 * vertexCount);
            xy = Arrays.copyOf(xy, 4 * vertexCount);
        }
        move(vertexCount, point);
        return vertexCount++;
    }

    void move(int vertex, Vector3 point) {
        xy[2 * vertex] = point.x();
        xy[2 * vertex + 1] = point.y();
    }

    /** Adds a triangle whose edges are still to be set. */
    int addTriangle(int region) {
        if (count == regions.length) {
            regions = Arrays.copyOf(regions, 2 * count);
            origins = Arrays.copyOf(origins, 6 * count);
            twins = Arrays.copyOf(twins, 6 * count);
            walls = Arrays.copyOf(walls, 6 * count);
        }
        regions[count] = region;
        return count++;
    }

    void setEdge(int edge, int from, int twin, int wall) {
        origins[edge] = from;
        outgoing[from] = edge;
        walls[edge] = wall;
        twins[edge] = twin;
        if (twin != NONE) {
            twins[twin] = edge;
        }
    }

    /** Adds a vertex in the triangle, and returns it. */
    int insert(int triangle, Vector3 point) {
        int first = 3 * triangle;
        Edge[] rim = {edge(first), edge(first + 1), edge(first + 2)};
        return fill(rim, new int[] {triangle, addTriangle(0), addTriangle(0)}, point, NONE);
    }

    /** Adds a vertex on a wall's edge, and returns it. */
    int split(int edge, Vector3 point) {
        int twin = twins[edge];
        if (twin == NONE) {
            Edge[] rim = {edge(next(edge)), edge(previous(edge))};
            return fill(rim, new int[] {edge / 3, addTriangle(0)}, point, walls[edge]);
        }
        Edge[] rim = {edge(next(edge)), edge(previous(edge)), edge(next(twin)), edge(previous(twin))};
        return fill(rim, new int[] {edge / 3, addTriangle(0), twin / 3, addTriangle(0)}, point, walls[edge]);
    }

    /** Flips edges until every triangle is Delaunay again. */
    void restore() {
        for (int edge = 0; edge < 3 * count; edge++) {
            if (twins[edge] > edge && shouldFlip(edge)) {
                flip(edge);
                settle();
            }
        }
    }

    /** Flips an edge that is not on a wall, Delaunay or not, if both new triangles are positive. Says whether it did. */
    boolean tryFlip(int edge) {
        if (!canFlip(edge)) {
            return false;
        }
        flip(edge);
        doubtful.clear();
        return true;
    }

    /** Joins each edge of the rim to a new vertex. Every other spoke, from the first, lies on the given wall. */
    private int fill(Edge[] rim, int[] triangles, Vector3 point, int wall) {
        int vertex = addVertex(point);
        for (int i = 0; i < rim.length; i++) {
            int first = 3 * triangles[i];
            boolean closesRim = i == rim.length - 1 && rim[i].to == rim[0].from;
            put(first, rim[i]);
            setEdge(first + 1, rim[i].to, closesRim ? 3 * triangles[0] + 2 : NONE, i % 2 == 1 ? wall : NONE);
            setEdge(first + 2, vertex, i > 0 ? 3 * triangles[i - 1] + 1 : NONE, i % 2 == 0 ? wall : NONE);
        }
        settle();
        return vertex;
    }

    private void settle() {
        while (!doubtful.isEmpty()) {
            int edge = doubtful.pop();
            if (shouldFlip(edge)) {
                flip(edge);
            }
        }
    }

    /** Whether the two angles opposite the edge exceed 180°, by the sine of their sum, which suits flat triangles. */
    private boolean shouldFlip(int edge) {
        if (walls[edge] != NONE) {
            return false;
        }
        Vector3 a = start(edge);
        Vector3 b = end(edge);
        Vector3 c = opposite(edge);
        Vector3 d = opposite(twins[edge]);
        double first = c.turn(a, b) * d.spread(b, a);
        double second = c.spread(a, b) * d.turn(b, a);
        return first + second < -FLIP_MARGIN * (Math.abs(first) + Math.abs(second)) && canFlip(edge);
    }

    private boolean canFlip(int edge) {
        Vector3 c = opposite(edge);
        Vector3 d = opposite(twins[edge]);
        return c.turn(start(edge), d) > 0 && d.turn(end(edge), c) > 0;
    }

    private void flip(int edge) {
        int twin = twins[edge];
        Edge[] rim = {edge(previous(edge)), edge(next(twin)), edge(previous(twin)), edge(next(edge))};
        int left = edge - edge % 3;
        int right = twin - twin % 3;
        put(left, rim[0]);
        put(left + 1, rim[1]);
        put(right, rim[2]);
        put(right + 1, rim[3]);
        setEdge(left + 2, rim[2].from, right + 2, NONE);
        setEdge(right + 2, rim[0].from, left + 2, NONE);
    }

    private Edge edge(int edge) {
        return new Edge(from(edge), to(edge), twins[edge], walls[edge], regions[edge / 3]);
    }

    private void put(int place, Edge edge) {
        setEdge(place, edge.from, edge.twin, edge.wall);
        regions[place / 3] = edge.region;
        doubtful.push(place);
    }
}
