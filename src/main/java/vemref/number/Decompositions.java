package vemref.number;

import java.util.List;

/** Dense symmetric eigenproblems. An eigenvalue's error is a small multiple of epsilon times the matrix's norm. */
public final class Decompositions {
    private Decompositions() {}

    /** Eigenvalues in rising order, and their eigenvectors as orthonormal columns. */
    public record Eigen<T>(List<T> values, Matrix<T> vectors) {}

    /** A x = λ x, for the symmetric part of A. */
    public static <T> Eigen<T> symmetricEigen(Matrix<T> a) {
        return SymmetricEigen.solve(a, true);
    }

    /** The eigenvalues alone, at a fraction of the cost. */
    public static <T> List<T> symmetricEigenvalues(Matrix<T> a) {
        return SymmetricEigen.solve(a, false).values();
    }

    /** A x = λ B x for a positive definite B. The eigenvectors are orthonormal in B's inner product. */
    public static <T> Eigen<T> generalizedEigen(Matrix<T> a, Matrix<T> definite) {
        // With B = L Lᵀ and y = Lᵀ x, it is L⁻¹ A L⁻ᵀ y = λ y.
        View<T> L = View.of(definite.cholesky());
        Matrix<T> reduced = a.copy();
        View.of(reduced).solveLower(L, false);
        View.of(reduced).transpose().solveLower(L, false);
        Eigen<T> eigen = symmetricEigen(reduced);
        View.of(eigen.vectors()).solveUpper(L.transpose(), false);
        return eigen;
    }
}
