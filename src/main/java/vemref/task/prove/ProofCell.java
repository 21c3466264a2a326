package vemref.task.prove;

import java.util.List;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/**
 * A counter-clockwise triangle with its data. Side s lies opposite to vertex s.
 *
 * @param metric the numbers 2A K∇ξₛ·∇ξₜ for (s, t) = (1, 1), (1, 2) and (2, 2). Similar triangles have the same
 */
record ProofCell(int[] vertices, Medium medium, List<BoundarySide> sides, Rational twiceArea, List<Rational> metric) {
    static ProofCell of(int[] vertices, List<ExactVector> points, Medium medium, List<BoundarySide> sides) {
        ExactVector first = points.get(vertices[0]);
        ExactVector e1 = first.minus(points.get(vertices[2]));
        ExactVector e2 = points.get(vertices[1]).minus(first);
        Rational twiceArea = first.turn(points.get(vertices[1]), points.get(vertices[2]));
        List<Rational> metric = List.of(
                medium.metric(e1, e1).dividedBy(twiceArea),
                medium.metric(e1, e2).dividedBy(twiceArea),
                medium.metric(e2, e2).dividedBy(twiceArea));
        return new ProofCell(vertices, medium, sides, twiceArea, metric);
    }

    /** The vertex at which side s starts, with the triangle on its left. */
    int from(int s) {
        return vertices[(s + 1) % 3];
    }

    int to(int s) {
        return vertices[(s + 2) % 3];
    }

    /** The side that starts at a vertex. */
    int sideFrom(int vertex) {
        return from(0) == vertex ? 0 : from(1) == vertex ? 1 : 2;
    }

    /** |V| 2A + Σ aₑ, which is about the outflow that a function of size 1 causes. */
    Rational absorption() {
        return sides.stream().map(BoundarySide::a).reduce(medium.V().abs().times(twiceArea), Rational::plus);
    }

    /** The metric in which ∫ K⁻¹σ·σ has the form of an energy ∫ K∇ψ·∇ψ, for σ = curl ψ. */
    List<Rational> fluxMetric() {
        return metric.stream().map(entry -> entry.dividedBy(medium.detK())).toList();
    }

    /** 2A K∇ξₛ·∇ξₜ for any s and t, from ∇ξ₀ = −∇ξ₁ − ∇ξ₂. */
    Rational exactMetric(int s, int t) {
        return s == 0 || t == 0
                ? exactMetric(1, s + t).plus(exactMetric(2, s + t)).negate()
                : metric.get(s + t - 2);
    }

    double metric(int s, int t) {
        return exactMetric(s, t).doubleValue();
    }
}
