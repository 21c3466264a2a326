package vemref.number.dense;

import java.util.List;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.DoubleScalars;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.ejml.EjmlMatrix;

/**
 * Dense symmetric eigenproblems, by EJML in double. Eigenvalues ascend, and the error of each is a small multiple of
 * epsilon times the matrix's norm.
 */
public final class Decompositions {
    private Decompositions() {}

    /** A x = λ x, for the symmetric part of A. The eigenvectors are orthonormal. */
    public static <T> Eigen<T> symmetricEigen(Matrix<T> a) {
        return solve(a, true);
    }

    /** The eigenvalues alone, at a fraction of the cost. */
    public static <T> List<T> symmetricEigenvalues(Matrix<T> a) {
        return solve(a, false).values();
    }

    /** A x = λ B x for a positive definite B. The eigenvectors are orthonormal in B's inner product. */
    public static <T> Eigen<T> generalizedEigen(Matrix<T> a, Matrix<T> definite) {
        // With B = L Lᵀ, W = L⁻¹ and x = Wᵀ y, it is W A Wᵀ y = λ y.
        Matrix<T> W = definite.cholesky().invertLower();
        Eigen<T> eigen = symmetricEigen(W.times(a).timesTranspose(W));
        return new Eigen<>(eigen.values(), W.transposeTimes(eigen.vectors()));
    }

    private static <T> Eigen<T> solve(Matrix<T> a, boolean withVectors) {
        Arithmetic<T> ar = a.arithmetic();
        T largest = a.maxAbs();
        if (!ar.isFinite(largest)) {
            throw new ComputationException("A matrix has an entry beyond the range of " + ar.name()
                    + ", so its eigenvalues cannot be computed. Try --arithmetic apfloat.");
        }
        // With entries of about one at most, no square overflows, and epsilon is the size of a negligible entry.
        // A power of two scales exactly, and in two halves it stays within the range.
        int exponent = ar.signum(largest) == 0 ? 0 : ar.toRational(largest).exponent() / 2;
        T root = ar.scalb(ar.one(), -exponent);
        Matrix<T> scaled = a.scale(root).scale(root).symmetricPart();
        Eigen<T> eigen = ar instanceof DoubleScalars
                ? EjmlMatrix.symmetricEigen(scaled, withVectors)
                : SymmetricEigen.solve(scaled, withVectors);
        List<T> values = eigen.values().stream()
                .map(value -> ar.scalb(value, 2 * exponent))
                .toList();
        return new Eigen<>(values, eigen.vectors()).sorted(ar::compare);
    }
}
