package vemref.proof;

import static vemref.proof.Condition.Problem.SOFT;
import static vemref.proof.Rejection.require;

/**
 * Theorem 3 (Lehmann and Goerisch). Let L′ = L + γ and ν′ = ν + γ with 0 &lt; L′ ≤ ν′, and let at most m eigenvalues lie
 * below ν. If a + (γ − L′ − ν′) b + L′ν′ W has more than m − i negative eigenvalues, then λᵢ ≥ L. Here
 * Wᵢⱼ = ∫ K⁻¹σᵢ·σⱼ + ∫ rᵢ rⱼ / q + Σ ⨍ rₑᵢ rₑⱼ / qₑ, with r = ρu + div σ, q = V + γρ, rₑ = bₑu − F and qₑ = aₑ + γbₑ.
 */
record LowerBounds(ExactMatrix a, ExactMatrix b, ExactMatrix W, Fraction gamma) {
    static LowerBounds of(TrialFunctions functions, Fraction gamma) {
        require(gamma.sign() > 0, "The shift is not positive.");
        ExactMatrix inside = functions.sum(functions.pieces, piece -> {
            Triangle t = piece.triangle();
            Polynomials r = piece.residual();
            return piece.fluxEnergy().plus(weight(t.V().plus(gamma.times(t.rho())), r, t), piece.mass(r));
        });
        ExactMatrix onBoundary = functions.sum(functions.boundary, side -> {
            Condition e = side.condition();
            Polynomials r = side.u().times(e.b(SOFT)).plus(Fraction.MINUS_ONE, side.F());
            return r.means(weight(e.a(SOFT).plus(gamma.times(e.b(SOFT))), r, side.edge()));
        });
        return new LowerBounds(functions.a(SOFT), functions.b(SOFT), inside.plus(Fraction.ONE, onBoundary), gamma);
    }

    /** The weight 1/q of a residual. Where q is zero, the residual must vanish, and adds nothing. */
    private static Fraction weight(Fraction q, Polynomials r, Object place) {
        require(q.sign() >= 0, "V + γρ is negative in the " + place + ".");
        require(q.sign() > 0 || r.isZero(), "The flux leaves a residual on the " + place + ", where q is zero.");
        return q.sign() == 0 ? q : Fraction.ONE.over(q);
    }

    boolean proves(int i, Fraction lower, EigenvalueCount count) {
        Fraction L = lower.plus(gamma);
        Fraction nu = count.nu().plus(gamma);
        ExactMatrix matrix = a.plus(gamma.minus(L).minus(nu), b).plus(L.times(nu), W);
        return L.sign() > 0 && nu.minus(L).sign() >= 0 && Inertia.of(matrix).negative() > count.m() - i;
    }
}
