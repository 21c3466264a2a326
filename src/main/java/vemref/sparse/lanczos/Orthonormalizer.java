package vemref.sparse.lanczos;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.PrecisionException;

/**
 * Makes a block orthonormal, and orthogonal to others, through the eigenvectors of its Gram matrix (Stathopoulos and Wu's
 * SVQB). A pass that cancels much is repeated. Directions that turn out to be missing are drawn at random, so the
 * result always has as many columns as the block.
 */
public final class Orthonormalizer<F> {
    /** A pass is accurate if no direction keeps less than this of its squared length. */
    private static final double KEPT = 0.02;
    /** Each pass can enlarge a direction by 1/√ε. What is still missing after two was below round-off. */
    private static final int PASSES_BEFORE_DRAWING = 2;

    private static final int MOST_PASSES = 12;
    private static final long SEED = 2;

    private final Arithmetic<F> ar;
    private final SplittableRandom random = new SplittableRandom(SEED);

    public Orthonormalizer(Arithmetic<F> ar) {
        this.ar = ar;
    }

    public static <F> Matrix<F> of(Matrix<F> block) {
        return block.columns() == 0 ? block : new Orthonormalizer<>(block.arithmetic()).complete(block, List.of());
    }

    public Matrix<F> draw(int rows, int columns) {
        return ColumnBlocks.random(ar, rows, columns, random);
    }

    /** Orthonormal columns that span the block's part outside the others, which leave room. It overwrites the block. */
    public Matrix<F> complete(Matrix<F> block, List<MatrixView<F>> others) {
        return complete(block, others, null);
    }

    /** The same, where a spare block of that shape may become the result. */
    Matrix<F> complete(Matrix<F> block, List<MatrixView<F>> others, @Nullable Matrix<F> spare) {
        Matrix<F> current = block;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Matrix<F> removed = ar.zeros(1, block.columns());
            for (MatrixView<F> other : others) {
                Matrix<F> coefficients = ColumnBlocks.projectOut(current, other);
                removed = removed.plus(coefficients.columnDots(coefficients));
            }
            Matrix<F> gram = ColumnBlocks.inner(current, current);
            Matrix<F> scales =
                    ColumnBlocks.normalizers(removed.plus(gram.diagonal().transpose()));
            var eigen = Decompositions.symmetricEigen(
                    gram.scaleRows(scales).scaleColumns(scales).symmetricPart());
            List<F> kept = eigen.values();
            Matrix<F> stretch =
                    ColumnBlocks.normalizers(ar.matrix(1, kept.size(), (i, j) -> ar.max(kept.get(j), ar.epsilon())));
            Matrix<F> target = pass == 0 && spare != null ? spare : ar.zeros(block.rows(), block.columns());
            current = ColumnBlocks.combine(
                    MatrixView.of(current), eigen.vectors().scaleRows(scales).scaleColumns(stretch), target);
            if (ar.toDouble(kept.get(0)) >= KEPT) {
                return current;
            }
            for (int j = 0; j < kept.size() && pass >= PASSES_BEFORE_DRAWING; j++) {
                if (ar.compare(kept.get(j), ar.sqrt(ar.epsilon())) < 0) {
                    current.setBlock(0, j, draw(block.rows(), 1));
                }
            }
        }
        throw new PrecisionException("the vectors could not be kept orthogonal");
    }
}
