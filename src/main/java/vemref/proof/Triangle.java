package vemref.proof;

import java.util.List;
import vemref.proof.Edge.Vertex;

/** A counter-clockwise triangle with its constant K, V and ρ. Side s lies opposite to vertex s, where ξₛ = 0. */
public record Triangle(List<Vertex> vertices, Fraction k11, Fraction k12, Fraction k22, Fraction V, Fraction rho) {
    /** The triangle on other vertices with the same coefficients. */
    Triangle on(List<Vertex> others) {
        return new Triangle(others, k11, k12, k22, V, rho);
    }

    Fraction detK() {
        return k11.times(k22).minus(k12.times(k12));
    }

    /** Side s, with the triangle on its left. Turned by a right angle, this vector eₛ is 2A ∇ξₛ. */
    public Edge side(int s) {
        return new Edge(vertices.get((s + 1) % 3), vertices.get((s + 2) % 3));
    }

    public List<Edge> sides() {
        return List.of(side(0), side(1), side(2));
    }

    Fraction twiceArea() {
        return side(0).x().times(side(1).y()).minus(side(0).y().times(side(1).x()));
    }

    /** det K · eₛᵀK⁻¹eₜ, which is also (2A)² K∇ξₛ·∇ξₜ. */
    Fraction metric(int s, int t) {
        Fraction x = k22.times(side(t).x()).minus(k12.times(side(t).y()));
        Fraction y = k11.times(side(t).y()).minus(k12.times(side(t).x()));
        return side(s).x().times(x).plus(side(s).y().times(y));
    }

    @Override
    public String toString() {
        return "triangle " + vertices.stream().map(Vertex::number).toList();
    }
}
