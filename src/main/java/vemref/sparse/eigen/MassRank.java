package vemref.sparse.eigen;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.factor.Factorization;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;

/**
 * The rank of B at a precision, which is the number of finite eigenvalues: the positive inertia of B − δ D.
 *
 * <p>D is the diagonal of A, scaled in each clique until it just covers that of B. So a mode counts as infinite when its
 * mass is negligible <em>for the cells that it lives on</em>, and the huge eigenvalues of tiny cells stay finite.
 */
final class MassRank<T> {
    /** δ is ε to these powers. If the two ranks differ, some masses are neither round-off nor clear of it. */
    static final double CLEAR = 0.7;

    private static final double DOUBTFUL = 0.8;
    /** The bits by which both rise while B + δ D shows that the round-off in B is larger. */
    private static final double RISE = 10;

    private final SparseMatrix<T> mass;
    private final Arithmetic<T> ar;
    private final Matrix<T> reference;

    MassRank(Pencil<T> pencil) {
        mass = pencil.mass();
        ar = pencil.arithmetic();
        Matrix<T> ratios = ColumnBlocks.column(ar, mass.pattern().cliques(), clique -> largestRatio(pencil, clique));
        Matrix<T> covering = pencil.stiffness().scaleCliques(ratios).diagonal().abs();
        reference = ColumnBlocks.column(ar, mass.size(), i -> {
            T entry = ar.max(covering.get(i, 0), mass.diagonal().get(i, 0));
            // An unknown without any mass is coupled to no other, and any positive number serves.
            return ar.signum(entry) > 0 ? entry : ar.one();
        });
    }

    private static <T> T largestRatio(Pencil<T> pencil, int clique) {
        Arithmetic<T> ar = pencil.arithmetic();
        MatrixView<T> stiffness = pencil.stiffness().local(clique);
        MatrixView<T> mass = pencil.mass().local(clique);
        T largest = ar.zero();
        for (int i = 0; i < mass.rows(); i++) {
            T above = ar.multiply(pencil.mass().factor(clique), mass.get(i, i));
            T below = ar.multiply(pencil.stiffness().factor(clique), stiffness.get(i, i));
            // A negative term may cancel an entry of A. The pencil is scaled so that a ratio of 1 is large.
            below = pencil.semidefinite() ? below : ar.add(ar.abs(below), above);
            if (ar.signum(below) > 0) {
                largest = ar.max(largest, ar.divide(above, below));
            }
        }
        return largest;
    }

    /** B with each clique scaled up until every mass that is clear of round-off outweighs A. */
    static <T> SparseMatrix<T> dominantMass(Pencil<T> pencil, double log2Epsilon) {
        Arithmetic<T> ar = pencil.arithmetic();
        T inverseDelta = Magnitudes.power(ar, -CLEAR * log2Epsilon);
        return pencil.mass()
                .scaleCliques(ColumnBlocks.column(ar, pencil.mass().pattern().cliques(), clique -> {
                    T ratio = largestRatio(pencil, clique);
                    return ar.signum(ratio) > 0 ? ar.divide(inverseDelta, ratio) : ratio;
                }));
    }

    /** The number of modes whose mass is clear of round-off, which is no more than the rank. */
    int atLeast() {
        return positive(-1, CLEAR * Magnitudes.log2Epsilon(ar));
    }

    /** The rank, or the limit if that is less. It throws a {@link PrecisionException} where that is in doubt. */
    int upTo(int limit) {
        double epsilon = Magnitudes.log2Epsilon(ar);
        for (double rise = 0; CLEAR * epsilon + rise < -RISE; rise += RISE) {
            if (positive(1, DOUBTFUL * epsilon + rise - 2) == mass.size()) {
                int rank = positive(-1, CLEAR * epsilon + rise);
                if (rank >= limit || rank == positive(-1, DOUBTFUL * epsilon + rise)) {
                    return Math.min(rank, limit);
                }
                break;
            }
        }
        throw new PrecisionException("round-off hides how many eigenvalues are finite");
    }

    /** The number of positive eigenvalues of B ± δ D. */
    private int positive(int sign, double log2Delta) {
        Matrix<T> diagonal = reference.scale(ar.multiply(ar.of(sign), Magnitudes.power(ar, log2Delta)));
        return mass.size() - Factorization.inertia(List.of(mass), diagonal).negative();
    }
}
