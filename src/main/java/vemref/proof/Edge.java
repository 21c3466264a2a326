package vemref.proof;

/** A directed edge. It is also the vector from its first vertex to its second. */
public record Edge(Vertex from, Vertex to) {
    /** A numbered point. The two banks of a slit have vertices with the same position and different numbers. */
    public record Vertex(int number, Fraction x, Fraction y) {}

    public Edge reversed() {
        return new Edge(to, from);
    }

    Fraction x() {
        return to.x.minus(from.x);
    }

    Fraction y() {
        return to.y.minus(from.y);
    }

    @Override
    public String toString() {
        return "edge " + from.number + " " + to.number;
    }
}
