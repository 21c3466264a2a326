package vemref.proof;

/**
 * Theorem 1 (Rayleigh and Ritz). If a(uᵢ, uⱼ) − U b(uᵢ, uⱼ) has i negative eigenvalues, then λᵢ &lt; U, since a − U b is
 * then negative definite on a space of dimension i.
 */
record UpperBounds(ExactMatrix a, ExactMatrix b) {
    UpperBounds(TrialFunctions functions) {
        this(functions.a(Condition.Problem.STIFF), functions.b(Condition.Problem.STIFF));
    }

    boolean proves(int i, Fraction U) {
        return Inertia.of(a.plus(Fraction.ZERO.minus(U), b)).negative() >= i;
    }
}
