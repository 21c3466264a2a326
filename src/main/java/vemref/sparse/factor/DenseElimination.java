package vemref.sparse.factor;

import java.util.function.IntConsumer;
import vemref.base.Parallel;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.Kernels;

/**
 * Eliminates the first unknowns of a dense symmetric matrix in place, without exchanges:
 *
 * <pre>
 *   [F₁₁  · ]   [L₁ 0] [S 0] [L₁ᵀ L₂ᵀ]
 *   [F₂₁ F₂₂] = [L₂ I] [0 U] [ 0   I ],    S = diag(±1).
 * </pre>
 *
 * This is L D Lᵀ with √|D| moved into L. The lower triangle ends up holding L₁, L₂ and U; the upper one is overwritten.
 */
final class DenseElimination<T> {
    /** Up to so many columns are eliminated by the kernels; more are halved, so that the work lies in products. */
    private static final int PANEL = 16;
    /** The columns of one product in an update. Narrow strips waste little above the diagonal; wide ones run faster. */
    private static final int NARROW_STRIP = 48;

    private static final int WIDE_STRIP = 192;
    /** The most rows of one product, so that a single strip is work for several cores too. */
    private static final int HEIGHT = 576;
    /** The multiplications from which the strips of an update are shared among the cores. */
    private static final double PARALLEL = 2e6;

    private final Kernels<T> kernels;
    private final MatrixView<T> front;
    private final boolean[] negative;

    private DenseElimination(Kernels<T> kernels, MatrixView<T> front, int pivots) {
        this.kernels = kernels;
        this.front = front;
        this.negative = new boolean[pivots];
    }

    /** Returns which entries of S are negative. */
    static <T> boolean[] eliminate(Kernels<T> kernels, MatrixView<T> front, int pivots) {
        var elimination = new DenseElimination<>(kernels, front, pivots);
        if (pivots > 0) {
            elimination.factorColumns(0, pivots);
            elimination.update(0, pivots, front.rows());
        }
        return elimination.negative;
    }

    private void factorColumns(int start, int end) {
        if (end - start > PANEL) {
            int middle = start + (end - start + PANEL) / (2 * PANEL) * PANEL;
            factorColumns(start, middle);
            update(start, middle, end);
            factorColumns(middle, end);
            return;
        }
        MatrixView<T> corner = front.block(start, end, start, end);
        MatrixView<T> below = front.block(end, front.rows(), start, end);
        kernels.factor(corner, negative, start);
        kernels.divideByTranspose(below, corner);
        Kernels.flip(below, negative, start);
    }

    /** Subtracts what the columns start..end of L contribute to the columns end..limit. */
    private void update(int start, int end, int limit) {
        int rows = front.rows() - end;
        int columns = limit - end;
        MatrixView<T> L = front.block(end, front.rows(), start, end);
        MatrixView<T> signed = Kernels.signed(L.rows(0, columns), negative, start);
        MatrixView<T> target = front.block(end, front.rows(), end, limit);
        int strip = Math.max(NARROW_STRIP, Math.min(WIDE_STRIP, rows / (4 * NARROW_STRIP) * NARROW_STRIP));
        int pieces = (rows + HEIGHT - 1) / HEIGHT;
        IntConsumer product = i -> {
            int left = i / pieces * strip;
            int right = Math.min(left + strip, columns);
            int top = Math.min(rows, left + i % pieces * HEIGHT);
            int bottom = Math.min(rows, top + HEIGHT);
            target.block(top, bottom, left, right)
                    .subtractProduct(
                            L.rows(top, bottom), signed.rows(left, right).transpose());
        };
        int products = (columns + strip - 1) / strip * pieces;
        if ((double) rows * columns * (end - start) < PARALLEL) {
            for (int i = 0; i < products; i++) {
                product.accept(i);
            }
        } else {
            Parallel.run(products, product);
        }
    }
}
