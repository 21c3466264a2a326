package vemref.sparse.matrix;

import org.jspecify.annotations.Nullable;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Kernels;

/**
 * Square matrices of various sizes, stored one after the other in one array. A mesh may have millions of distinct local
 * matrices, and the time of the garbage collector grows with the number of objects.
 */
public record SquareBlocks<T>(FlatMatrix<T> entries, int[] offsets, int[] sizes) {
    /** Zero matrices of the given sizes. */
    public static <T> SquareBlocks<T> zeros(Arithmetic<T> ar, int[] sizes) {
        int[] offsets = new int[sizes.length];
        long total = 0;
        for (int block = 0; block < sizes.length; block++) {
            offsets[block] = (int) total;
            total += (long) sizes[block] * sizes[block];
        }
        Limits.requireMemory("Storing the local matrices", 2 * total * ColumnBlocks.bytesPerEntry(ar));
        int length = Limits.require("The number of local matrix entries", total, 0, Integer.MAX_VALUE - 8);
        return new SquareBlocks<>(FlatMatrix.of(ar.zeros(length, 1)), offsets, sizes);
    }

    /** A copy of one matrix. */
    public Matrix<T> get(int block) {
        return view(block).copy();
    }

    /** Overwrites one matrix. Different threads may set different ones. */
    public void set(int block, Matrix<T> matrix) {
        view(block).set(MatrixView.of(matrix));
    }

    /** Overwrites one matrix by the symmetric matrix that has the same lower triangle as the given one. */
    void setFromLower(int block, Matrix<T> matrix) {
        set(block, matrix);
        int n = sizes[block];
        for (int i = 0; i < n; i++) {
            entries.copyRun(offsets[block] + i, n, FlatMatrix.of(matrix), i * n, 1, i);
        }
    }

    public SquareBlocks<T> plus(SquareBlocks<T> other) {
        return new SquareBlocks<>(FlatMatrix.of(entries.plus(other.entries)), offsets, sizes);
    }

    /**
     * The product of X with a block diagonal matrix. The rows from {@code starts[i]} to {@code starts[i + 1]} hold the vectors
     * for block {@code first + i}: the first row of each, then the second row of each, and so on, so that one wide product
     * serves them all.
     *
     * @param defects a column with a number δ for each block A
     * @param error if it is given, it receives δ |A X| + ε |A| |X|
     */
    public Matrix<T> times(int first, int[] starts, Matrix<T> X, Matrix<T> defects, @Nullable Matrix<T> error) {
        Kernels<T> kernels = Kernels.of(X.arithmetic());
        FlatMatrix<T> product = entries.zeros(X.rows(), X.columns());
        for (int i = 0; i < starts.length - 1; i++) {
            int n = sizes[first + i];
            int width = (starts[i + 1] - starts[i]) / n * X.columns();
            var x = new MatrixView<>(FlatMatrix.of(X), starts[i] * X.columns(), n, width, width, 1);
            kernels.multiply(view(first + i), x, product, defects.get(first + i, 0), error);
        }
        return product;
    }

    private MatrixView<T> view(int block) {
        return new MatrixView<>(entries, offsets[block], sizes[block], sizes[block], sizes[block], 1);
    }
}
