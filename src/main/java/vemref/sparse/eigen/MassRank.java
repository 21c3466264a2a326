package vemref.sparse.eigen;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.factor.ConditionedFactor;
import vemref.sparse.factor.Factorization;
import vemref.sparse.factor.IndefiniteFactor;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;

/**
 * The null space of B at a precision: its dimension, and how many negative directions A has in it. Both are found from the
 * pencil's balanced mass S, so that they do not depend on the size of any coefficient. With D the diagonal of S, a vector x
 * has no mass if xᵀ S x is below δ xᵀ D x.
 */
final class MassRank<T> {
    /** δ is ε to these powers. If the two ranks differ, some masses are neither round-off nor clear of it. */
    private static final double CLEAR = 0.7;

    private static final double DOUBTFUL = 0.8;
    /** The bits by which both rise while S + δ D shows that the round-off in S is larger. */
    private static final double RISE = 10;

    private final Pencil<T> pencil;
    private final SparseMatrix<T> mass;
    private final Arithmetic<T> ar;
    private final double log2Epsilon;

    /**
     * The unknowns that have mass. A diagonal entry below √ε of its row is the round-off of a zero, unless that is only due to
     * the units of the unknowns. So it must be as small when they are scaled to give A a unit diagonal.
     */
    private final BitSet massive = new BitSet();

    /** D, with an entry for each other unknown that is large beside its round-off. */
    private final Matrix<T> reference;

    /** The data have the given log₂ ε, which may be coarser than that of the pencil's arithmetic. */
    MassRank(Pencil<T> pencil, double log2Epsilon) {
        this.pencil = pencil;
        mass = pencil.balancedMass().get();
        ar = pencil.arithmetic();
        Matrix<T> units = ColumnBlocks.normalizers(pencil.stiffnessWeights().transpose());
        Matrix<T> rows = mass.abs().times(ar.ones(mass.size(), 1));
        Matrix<T> scaledRows = mass.abs().times(units);
        T root = Magnitudes.power(ar, log2Epsilon / 2);
        reference = ColumnBlocks.column(ar, mass.size(), i -> {
            T row = rows.get(i, 0);
            T lesser = ar.min(row, ar.divide(scaledRows.get(i, 0), units.get(i, 0)));
            massive.set(i, ar.compare(mass.diagonal().get(i, 0), ar.multiply(root, lesser)) > 0);
            return massive.get(i) ? mass.diagonal().get(i, 0) : ar.signum(row) > 0 ? ar.divide(row, root) : ar.one();
        });
        this.log2Epsilon = log2Epsilon;
    }

    MassRank(Pencil<T> pencil) {
        this(pencil, Magnitudes.log2Epsilon(pencil.arithmetic()));
    }

    /**
     * The number of negative eigenvalues that A has on the null space of B. A + t S has at least so many negative pivots
     * for every t, and just so many once every mass outweighs A.
     *
     * @throws PrecisionException if round-off could change the number
     */
    int negativeWithoutMass() {
        Matrix<T> weights = pencil.stiffnessWeights().plus(pencil.mass().diagonal());
        SparseMatrix<T> covering = scaledTo(weights);
        // The round-off in t S grows with t, so the least t is sought that shows the number.
        for (double power : new double[] {0.3, 0.5, 0.6, CLEAR}) {
            double log2Inverse = power * log2Epsilon;
            SparseMatrix<T> added = covering.scale(Magnitudes.power(ar, -log2Inverse));
            var factor = new IndefiniteFactor<>(List.of(pencil.stiffness(), added), weights);
            if (factor.negativePivots() == 0) {
                return 0;
            }
            // A larger t could change the count only if the sum is within 1/t of a singular matrix, or if t does not
            // yet lift every mass above A.
            boolean settled = factor.log2Condition() + log2Inverse <= ConditionedFactor.MOST_ERROR
                    && (power == CLEAR || positive(-1, log2Inverse + RISE) == atLeast());
            double roundOff = factor.log2Condition(weights.plus(added.diagonal().abs())) + log2Epsilon;
            if (settled && roundOff <= ConditionedFactor.MOST_ERROR) {
                return factor.negativePivots();
            }
        }
        throw new PrecisionException("the operator is nearly singular on the functions without mass, so that the lowest"
                + " eigenvalue cannot be distinguished from −∞");
    }

    /**
     * The least multiple of S whose largest mass in each clique reaches the largest weight among its unknowns with mass. One
     * factor serves all cliques, since a mode may have its negative energy in one cell and its mass in another.
     */
    private SparseMatrix<T> scaledTo(Matrix<T> weights) {
        T factor = ar.zero();
        for (int clique = 0; clique < mass.pattern().cliques(); clique++) {
            int[] own = Arrays.stream(mass.pattern().unknownsOf(clique))
                    .filter(i -> i >= 0 && massive.get(i))
                    .toArray();
            if (own.length > 0) {
                T largestMass = reference.selectRows(own).maxAbs();
                factor = ar.max(factor, ar.divide(weights.selectRows(own).maxAbs(), largestMass));
            }
        }
        return mass.scale(factor);
    }

    /** The number of modes whose mass is clear of round-off, which is no more than the rank. */
    int atLeast() {
        return positive(-1, CLEAR * log2Epsilon);
    }

    /** The rank, or the limit if that is less. It throws a {@link PrecisionException} where that is in doubt. */
    int upTo(int limit) {
        for (double rise = 0; CLEAR * log2Epsilon + rise < -RISE; rise += RISE) {
            if (positive(1, DOUBTFUL * log2Epsilon + rise - 2) == mass.size()) {
                int rank = positive(-1, CLEAR * log2Epsilon + rise);
                if (rank >= limit || rank == positive(-1, DOUBTFUL * log2Epsilon + rise)) {
                    return Math.min(rank, limit);
                }
                break;
            }
        }
        throw new PrecisionException("round-off hides how many eigenvalues are finite");
    }

    /** The number of positive eigenvalues of S ± δ D. */
    private int positive(int sign, double log2Delta) {
        Matrix<T> diagonal = reference.scale(ar.multiply(ar.of(sign), Magnitudes.power(ar, log2Delta)));
        return mass.size() - Factorization.inertia(List.of(mass), diagonal).negative();
    }
}
