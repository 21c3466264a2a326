package vemref.sparse.kernel;

import org.jspecify.annotations.Nullable;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/**
 * The innermost loops of the factorization, for any scalar type. In double a call costs more than the few operations
 * that it stands for, so {@link DoubleKernels} spells them out.
 */
public class Kernels<T> {
    public @SuppressWarnings("unchecked") // Equal arithmetics have the same scalar type.
    static <T> Kernels<T> of(Arithmetic<T> ar) {
        return ar.equals(Arithmetics.doubles()) ? (Kernels<T>) new DoubleKernels() : new Kernels<>();
    }

    /** The entries of a matrix, each multiplied by one entry of another. */
    public record Scaled<T>(FlatMatrix<T> entries, FlatMatrix<T> factors, int factor) {}

    /** target[to + indices[first + i]] += source[from + i] for i below count, where that index is not −1. */
    public void add(FlatMatrix<T> target, int to, int[] indices, int first, FlatMatrix<T> source, int from, int count) {
        for (int i = 0, run; i < count; i += run) {
            int index = indices[first + i];
            run = 1;
            while (index >= 0 && i + run < count && indices[first + i + run] == index + run) {
                run++;
            }
            if (index >= 0) {
                target.addRun(to + index, 1, source, from + i, run);
            }
        }
    }

    /** The same for scaled entries. */
    public void addScaled(
            FlatMatrix<T> target, int to, int[] indices, int first, Scaled<T> source, int from, int count) {
        FlatMatrix<T> terms = new MatrixView<>(source.entries, from, 1, count, count, 1).copy();
        terms.multiplyRun(0, 1, source.factors, source.factor, 0, count);
        add(target, to, indices, first, terms, 0, count);
    }

    /** Adds a square of n × n entries to at least the lower triangle of a front, in the rows that the indices give. */
    public void addSquare(MatrixView<T> front, int[] indices, int first, Scaled<T> source, int from, int n) {
        for (int i = 0; i < n; i++) {
            if (indices[first + i] >= 0) {
                addScaled(front.matrix(), front.index(indices[first + i], 0), indices, first, source, from + i * n, n);
            }
        }
    }

    /** Overwrites row i of the target with row {@code rows[i]} of the source, for i from start to end. */
    public void gatherRows(FlatMatrix<T> target, FlatMatrix<T> source, int[] rows, int start, int end) {
        int width = target.columns();
        for (int i = start; i < end; i++) {
            target.copyRun(i * width, 1, source, rows[i] * width, 1, width);
        }
    }

    /** Overwrites row {@code rows[i]} of the target with row i of the source, for i below count. */
    public void scatterRows(FlatMatrix<T> target, int[] rows, FlatMatrix<T> source, int count) {
        int width = target.columns();
        for (int i = 0; i < count; i++) {
            target.copyRun(rows[i] * width, 1, source, i * width, 1, width);
        }
    }

    /** Adds row {@code from + i} of the source to row {@code rows[i]} of the target. */
    public void addRows(FlatMatrix<T> target, int[] rows, FlatMatrix<T> source, int from) {
        int width = target.columns();
        for (int i = 0; i < rows.length; i++) {
            target.addRun(rows[i] * width, 1, source, (from + i) * width, width);
        }
    }

    /**
     * Overwrites the square block's lower triangle with L, where the block is L S Lᵀ and S = diag(±1), and notes the
     * negative entries of S from the given index on.
     *
     * @throws PrecisionException at a pivot that is zero or not finite
     */
    public void factor(MatrixView<T> block, boolean[] negative, int first) {
        FlatMatrix<T> entries = block.matrix();
        Arithmetic<T> ar = entries.arithmetic();
        int n = block.rows();
        for (int j = 0; j < n; j++) {
            MatrixView<T> row = signed(block.block(j, j + 1, 0, j), negative, first);
            block.block(j, n, j, j + 1).subtractProduct(block.block(j, n, 0, j), row.transpose());
            T pivot = block.get(j, j);
            if (!ar.isFinite(pivot) || ar.signum(pivot) == 0) {
                throw PrecisionException.zeroPivot();
            }
            negative[first + j] = ar.signum(pivot) < 0;
            T root = ar.sqrt(ar.abs(pivot));
            block.set(j, j, negative[first + j] ? ar.negate(root) : root);
            entries.divideRun(block.index(j + 1, j), block.rowStep(), entries, block.index(j, j), n - j - 1);
            block.set(j, j, root);
        }
    }

    /** Sets the entries from start to end to zero. */
    public void clear(FlatMatrix<T> matrix, int start, int end) {
        matrix.copyRun(start, 1, matrix.zeros(1, 1), 0, 0, end - start);
    }

    /** C ← C − A B. */
    void subtractProduct(MatrixView<T> c, MatrixView<T> a, MatrixView<T> b) {
        c.subtractProduct(a, b);
    }

    /**
     * Writes A X, and δ |A X| + ε |A| |X| if that is wanted, into matrices of zeros. They take the place there that X, which is
     * stored without gaps, has in its own matrix.
     */
    public void multiply(MatrixView<T> A, MatrixView<T> X, FlatMatrix<T> product, T defect, @Nullable Matrix<T> error) {
        var AX = new MatrixView<>(product, X.offset(), X.rows(), X.columns(), X.columns(), 1);
        AX.addProduct(A, X);
        if (error != null) {
            Matrix<T> rounding = A.copy()
                    .abs()
                    .times(X.copy().abs())
                    .scale(product.arithmetic().epsilon());
            FlatMatrix<T> sum = FlatMatrix.of(AX.copy().abs().scale(defect).plus(rounding));
            FlatMatrix.of(error).copyRun(X.offset(), 1, sum, 0, 1, sum.size());
        }
    }

    /** The row of the dot products of like columns. */
    Matrix<T> columnDots(MatrixView<T> x, MatrixView<T> y) {
        Matrix<T> row = x.matrix().zeros(1, x.columns());
        for (int j = 0; j < x.columns(); j++) {
            MatrixView.of(row).columns(j, j + 1).addProduct(x.columns(j, j + 1).transpose(), y.columns(j, j + 1));
        }
        return row;
    }

    /** X ← X L⁻ᵀ. Both are stored row by row. */
    public void divideByTranspose(MatrixView<T> x, MatrixView<T> lower) {
        x.transpose().solveLower(lower, false);
    }

    /** A copy of a front's columns of the factor. */
    public FactorColumns<T> keep(MatrixView<T> L) {
        return new FactorColumns.Dense<>(MatrixView.of(L.copy()));
    }

    /** X S for the signs from the given index on: X itself if none is negative, and a copy otherwise. */
    public static <T> MatrixView<T> signed(MatrixView<T> x, boolean[] negative, int first) {
        for (int j = 0; j < x.columns(); j++) {
            if (negative[first + j]) {
                MatrixView<T> copy = MatrixView.of(x.copy());
                flip(copy, negative, first);
                return copy;
            }
        }
        return x;
    }

    /** X ← X S. */
    public static <T> void flip(MatrixView<T> x, boolean[] negative, int first) {
        for (int j = 0; j < x.columns(); j++) {
            if (negative[first + j]) {
                Arithmetic<T> ar = x.matrix().arithmetic();
                FlatMatrix<T> minusOne = FlatMatrix.of(ar.matrix(1, 1, (row, column) -> ar.of(-1)));
                x.matrix().multiplyRun(x.index(0, j), x.rowStep(), minusOne, 0, 0, x.rows());
            }
        }
    }

    /** How many flags are set. */
    public static int count(boolean[] flags) {
        int count = 0;
        for (boolean flag : flags) {
            count += flag ? 1 : 0;
        }
        return count;
    }
}
