package vemref.sparse.factor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.tuned.FlatMatrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Kernels;

/**
 * Matrices of zeros for one thread, which takes back the small ones. Most fronts are small and of a few sizes, and one
 * that is used again is still in the cache, where a new one comes from main memory.
 */
final class Scratch<T> {
    private static final int MOST_ROWS = 160;

    private final Arithmetic<T> ar;
    private final Kernels<T> kernels;
    private final List<ArrayDeque<FlatMatrix<T>>> byRows = new ArrayList<>();

    Scratch(Arithmetic<T> ar) {
        this.ar = ar;
        kernels = Kernels.of(ar);
    }

    /** All matrices with the same rows must have the same columns. */
    FlatMatrix<T> take(int rows, int columns) {
        FlatMatrix<T> used = rows < byRows.size() ? byRows.get(rows).poll() : null;
        return used == null ? ColumnBlocks.flat(ar.zeros(rows, columns)) : kernels.cleared(used);
    }

    void giveBack(FlatMatrix<T> matrix) {
        if (matrix.rows() <= MOST_ROWS) {
            while (byRows.size() <= matrix.rows()) {
                byRows.add(new ArrayDeque<>(2));
            }
            byRows.get(matrix.rows()).push(matrix);
        }
    }
}
