package vemref.proof;

import static vemref.proof.Fraction.ONE;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;

/** The functions u and their fluxes σ = (g₁ e₂ − g₂ e₁) / 2A on one triangle, whose sides are the vectors eₛ. */
record Piece(Triangle triangle, Polynomials u, Polynomials g1, Polynomials g2) {
    /** Reads a triangle of the mesh in any rotation, the degree, and then u, g₁ and g₂ for each of n functions. */
    static Piece read(Words in, Triangulation mesh, int n) {
        List<Edge.Vertex> corners = List.of(mesh.vertex(in), mesh.vertex(in), mesh.vertex(in));
        Triangle found = mesh.leftOf().get(new Edge(corners.get(0), corners.get(1)));
        if (found == null || !corners.containsAll(found.vertices())) {
            throw new Rejection("A piece is not on a counter-clockwise triangle of the mesh.");
        }
        int degree = in.upTo(40);
        Rejection.require(degree > 0, "The piece on the " + found + " has degree 0.");
        int size = Polynomials.monomials(degree).size();
        ExactMatrix rows = ExactMatrix.of(3 * n, size, BigInteger.ONE, (i, k) -> in.whole());
        IntFunction<Polynomials> part =
                s -> new Polynomials(degree, ExactMatrix.of(n, size, BigInteger.ONE, (i, k) -> rows.p()[3 * i + s][k]));
        return new Piece(found.on(corners), part.apply(0), part.apply(1), part.apply(2));
    }

    /** The trace of f along a side of the triangle, which may be given in either direction. */
    Polynomials along(Edge edge, Polynomials f) {
        List<Edge.Vertex> corners = triangle.vertices();
        return f.trace(corners.indexOf(edge.from()), corners.indexOf(edge.to()));
    }

    /** The outward flux F = |e| σ·n along such a side. On side s it is −gₛ, with g₀ = −g₁ − g₂. */
    Polynomials outflow(Edge edge) {
        int s = Math.max(triangle.sides().indexOf(edge), triangle.sides().indexOf(edge.reversed()));
        return along(edge, s == 0 ? g1.plus(ONE, g2) : (s == 1 ? g1 : g2).times(Fraction.MINUS_ONE));
    }

    /** ρu + div σ, with 2A div σ = Σ ∂gₛ/∂ξₛ. */
    Polynomials residual() {
        Polynomials divergence = g1.derivative(1).plus(ONE, g2.derivative(2));
        return u.times(triangle.rho()).plus(ONE.over(triangle.twiceArea()), divergence);
    }

    /** ∫ fᵢ fⱼ. */
    ExactMatrix mass(Polynomials f) {
        return f.integrals(f).times(triangle.twiceArea());
    }

    /** ∫ K∇uᵢ·∇uⱼ + ∫ V uᵢ uⱼ. */
    ExactMatrix a() {
        ExactMatrix stiffness = energy(u.derivative(1), u.derivative(2));
        return triangle.V().sign() == 0 ? stiffness : stiffness.plus(triangle.V(), mass(u));
    }

    /** ∫ K⁻¹σᵢ·σⱼ. */
    ExactMatrix fluxEnergy() {
        return energy(g2.times(Fraction.MINUS_ONE), g1).times(ONE.over(triangle.detK()));
    }

    /** ∫ K vᵢ·vⱼ for the fields v = p ∇ξ₁ + q ∇ξ₂. That is also det K ∫ K⁻¹wᵢ·wⱼ for w = (p e₁ + q e₂) / 2A. */
    private ExactMatrix energy(Polynomials p, Polynomials q) {
        Polynomials first = p.times(triangle.metric(1, 1)).plus(triangle.metric(1, 2), q);
        Polynomials second = p.times(triangle.metric(2, 1)).plus(triangle.metric(2, 2), q);
        return p.integrals(first).plus(ONE, q.integrals(second)).times(ONE.over(triangle.twiceArea()));
    }
}
