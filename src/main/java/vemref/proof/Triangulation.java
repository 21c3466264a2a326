package vemref.proof;

import static vemref.proof.Rejection.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.proof.Edge.Vertex;

/** Triangles that are joined along their common edges. Each is listed under its three sides, on whose left it lies. */
public record Triangulation(List<Vertex> vertices, Map<Edge, Triangle> leftOf, Map<Edge, Condition> conditions) {
    /** The most entries of a list of vertices, triangles, conditions or splits. */
    public static final int LONGEST_LIST = 200_000;

    /** Reads the triangles and the conditions. */
    static Triangulation read(Words in, List<Vertex> vertices) {
        var mesh = new Triangulation(vertices, new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int left = in.after("triangles").upTo(LONGEST_LIST); left > 0; left--) {
            List<Vertex> corners = List.of(mesh.vertex(in), mesh.vertex(in), mesh.vertex(in));
            var t = new Triangle(corners, in.number(), in.number(), in.number(), in.number(), in.number());
            require(t.twiceArea().sign() > 0, "The " + t + " is clockwise or flat.");
            require(t.k11().sign() > 0 && t.detK().sign() > 0, "K is not positive definite in the " + t + ".");
            require(t.rho().sign() >= 0, "The density is negative in the " + t + ".");
            mesh.add(t);
        }
        for (int left = in.after("conditions").upTo(LONGEST_LIST); left > 0; left--) {
            var edge = new Edge(mesh.vertex(in), mesh.vertex(in));
            require(mesh.isBoundary(edge), "The " + edge + " is no boundary edge with the domain on its left.");
            require(!mesh.conditions.containsKey(edge), "The " + edge + " has two conditions.");
            mesh.conditions.put(edge, Condition.read(in, edge));
        }
        return mesh;
    }

    /** Reads a list of splits, and returns the finer triangulation that they make of this one. */
    Triangulation refined(Words in) {
        var fine = new Triangulation(
                new ArrayList<>(vertices), new LinkedHashMap<>(leftOf), new LinkedHashMap<>(conditions));
        for (int left = in.after("splits").upTo(LONGEST_LIST); left > 0; left--) {
            fine.split(new Edge(fine.vertex(in), fine.vertex(in)), in.number());
        }
        return fine;
    }

    private void split(Edge edge, Fraction t) {
        Fraction rest = Fraction.ONE.minus(t);
        require(leftOf.containsKey(edge) || leftOf.containsKey(edge.reversed()), "There is no " + edge + " to split.");
        require(t.sign() > 0 && rest.sign() > 0, "The split of the " + edge + " is not between its ends.");
        Fraction x = edge.from().x().plus(t.times(edge.x()));
        Fraction y = edge.from().y().plus(t.times(edge.y()));
        require(x.q().max(y.q()).bitLength() <= 8192, "A split gives a denominator of more than 8192 bits.");
        var middle = new Vertex(vertices.size(), x, y);
        vertices.add(middle);
        cut(edge, middle, t, rest);
        cut(edge.reversed(), middle, rest, t);
    }

    /** Cuts the edge's condition and the triangle on its left in two, if it has them. */
    private void cut(Edge edge, Vertex middle, Fraction firstShare, Fraction secondShare) {
        Triangle triangle = leftOf.get(edge);
        if (triangle != null) {
            Vertex apex = triangle.vertices().get(triangle.sides().indexOf(edge));
            triangle.sides().forEach(leftOf::remove);
            add(triangle.on(List.of(edge.from(), middle, apex)));
            add(triangle.on(List.of(middle, edge.to(), apex)));
        }
        Condition condition = conditions.remove(edge);
        if (condition != null) {
            conditions.put(new Edge(edge.from(), middle), condition.part(firstShare));
            conditions.put(new Edge(middle, edge.to()), condition.part(secondShare));
        }
    }

    private void add(Triangle triangle) {
        triangle.sides().forEach(side -> require(leftOf.put(side, triangle) == null, "The " + side + " occurs twice."));
    }

    Vertex vertex(Words in) {
        return vertices.get(in.upTo(vertices.size() - 1));
    }

    public List<Triangle> triangles() {
        return leftOf.values().stream().distinct().toList();
    }

    public boolean isBoundary(Edge edge) {
        return leftOf.containsKey(edge) && !leftOf.containsKey(edge.reversed());
    }

    public Condition condition(Edge edge) {
        return conditions.getOrDefault(edge, Condition.NEUMANN);
    }
}
