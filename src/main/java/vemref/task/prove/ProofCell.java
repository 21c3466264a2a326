package vemref.task.prove;

import java.util.List;
import java.util.stream.Stream;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;
import vemref.option.BoundaryKind;

/**
 * A counter-clockwise triangle with its data. Side s lies opposite to vertex s.
 *
 * @param metric the numbers 2A K∇ξₛ·∇ξₜ for (s, t) = (1, 1), (1, 2) and (2, 2), which are equal for similar triangles
 */
record ProofCell(int[] vertices, Medium medium, List<Side> sides, Rational twiceArea, List<Rational> metric) {
    /** The exact coefficients in a triangle: the entries of K, the potential V and the density ρ. */
    record Medium(Rational k11, Rational k12, Rational k22, Rational V, Rational rho) {
        Rational detK() {
            return k11.times(k22).minus(k12.times(k12));
        }

        /** λρ − V, which is −div(K∇u) / u for an eigenfunction. */
        Rational c(Rational lambda) {
            return lambda.times(rho).minus(V);
        }

        /** √det K. The determinant itself may lie beyond the range of double. */
        double conductivity() {
            return k11.doubleValue()
                    * Math.sqrt(detK().dividedBy(k11.times(k11)).doubleValue());
        }

        /** det K · K⁻¹f. */
        ExactVector adjugateTimes(ExactVector f) {
            return new ExactVector(k22, k12.negate())
                    .times(f.x())
                    .plus(new ExactVector(k12.negate(), k11).times(f.y()));
        }
    }

    /** The condition on a side, with the side's length. Inner sides count as Neumann, with zero weights. */
    record Side(BoundaryKind kind, Rational alpha, Rational length) {
        static final Side INNER = new Side(BoundaryKind.NEUMANN, Rational.ZERO, Rational.ZERO);

        boolean isDirichlet() {
            return kind == BoundaryKind.DIRICHLET;
        }

        /** Whether the flux through the side is prescribed, as it is on the boundary outside its Dirichlet part. */
        boolean isWall() {
            return length.signum() > 0 && !isDirichlet();
        }

        /** The weight aₑ of the side's mean ⨍ u v in the form a. */
        Rational a() {
            return alpha.times(length);
        }

        /** The weight bₑ of that mean in the form b. */
        Rational b() {
            return kind == BoundaryKind.STEKLOV ? length : Rational.ZERO;
        }

        /** λbₑ − aₑ, which is the outflow F / u for an eigenfunction. */
        Rational c(Rational lambda) {
            return lambda.times(b()).minus(a());
        }
    }

    static ProofCell of(List<ExactVector> points, Medium medium, List<Side> sides, int... vertices) {
        ExactVector e1 = points.get(vertices[0]).minus(points.get(vertices[2]));
        ExactVector e2 = points.get(vertices[1]).minus(points.get(vertices[0]));
        Rational twiceArea = e1.cross(e2).z();
        ExactVector f2 = medium.adjugateTimes(e2);
        Stream<Rational> products = Stream.of(e1.dot(medium.adjugateTimes(e1)), e1.dot(f2), e2.dot(f2));
        List<Rational> metric = products.map(x -> x.dividedBy(twiceArea)).toList();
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

    /** The metric in which ∫ K⁻¹σ·σ has the form of an energy ∫ K∇ψ·∇ψ, for σ = curl ψ. */
    List<Rational> fluxMetric() {
        return metric.stream().map(entry -> entry.dividedBy(medium.detK())).toList();
    }

    /** 2A K∇ξₛ·∇ξₜ for any s and t, from ∇ξ₀ = −∇ξ₁ − ∇ξ₂. */
    Rational exactMetric(int s, int t) {
        return s * t > 0
                ? metric.get(s + t - 2)
                : exactMetric(1, s + t).plus(exactMetric(2, s + t)).negate();
    }

    double metric(int s, int t) {
        return exactMetric(s, t).doubleValue();
    }

    /** The squared length of side s in the coordinates that make K isotropic and keep areas. */
    double isotropicLength(int s) {
        return metric(s, s) / medium.conductivity() * twiceArea.doubleValue();
    }
}
