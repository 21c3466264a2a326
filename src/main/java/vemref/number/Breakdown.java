package vemref.number;

import vemref.base.ComputationException;

/** How a dense decomposition fails, in the same words for every back end. */
public final class Breakdown {
    private Breakdown() {}

    public static ComputationException singular(Matrix<?> a) {
        return of(a.arithmetic(), a.rows(), "is singular");
    }

    public static ComputationException notDefinite(Matrix<?> a) {
        return of(a.arithmetic(), a.rows(), "is not positive definite");
    }

    public static ComputationException notConverged(Arithmetic<?> ar, int size) {
        return of(ar, size, "has eigenvalues that do not converge");
    }

    private static ComputationException of(Arithmetic<?> ar, int size, String fault) {
        return new ComputationException("A " + size + " × " + size + " matrix " + fault + " at " + ar.digits()
                + " digits. Try a higher --precision, or --digits.");
    }
}
