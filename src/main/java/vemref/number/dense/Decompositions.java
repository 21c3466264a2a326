package vemref.number.dense;

import java.util.List;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;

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
        MatrixView<T> L = MatrixView.of(definite.cholesky());
        Matrix<T> reduced = a.copy();
        MatrixView.of(reduced).solveLower(L, false);
        MatrixView.of(reduced).transpose().solveLower(L, false);
        Eigen<T> eigen = symmetricEigen(reduced);
        MatrixView.of(eigen.vectors()).solveUpper(L.transpose(), false);
        return eigen;
    }
}
