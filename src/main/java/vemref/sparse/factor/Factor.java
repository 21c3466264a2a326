package vemref.sparse.factor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.FactorColumns;
import vemref.sparse.kernel.Kernels;
import vemref.sparse.ordering.EliminationTree;
import vemref.sparse.ordering.Front;

/**
 * M = R S Rᵀ with R = Pᵀ L and S = diag(±1), as {@link Factorization} leaves it. R⁻¹ takes rows by unknown to rows in the
 * order of elimination, and R⁻ᵀ takes them back.
 */
public final class Factor<T> {
    private final Arithmetic<T> ar;
    private final Kernels<T> kernels;
    private final EliminationTree tree;
    private final List<FactorColumns<T>> columns;
    private final boolean[] negative;

    Factor(Arithmetic<T> ar, EliminationTree tree, List<FactorColumns<T>> columns, boolean[] negative) {
        this.ar = ar;
        this.kernels = Kernels.of(ar);
        this.tree = tree;
        this.columns = columns;
        this.negative = negative;
    }

    public int negativePivots() {
        return Kernels.count(negative);
    }

    /** M⁻¹ X. */
    public Matrix<T> solve(Matrix<T> block) {
        Matrix<T> half = forward(block);
        Kernels.flip(MatrixView.of(half).transpose(), negative, 0);
        return backward(half);
    }

    /** R⁻¹ X. */
    public Matrix<T> forward(Matrix<T> block) {
        return forward(block, ar.zeros(block.rows(), block.columns()));
    }

    /** The same into a target. Each front passes its share of the later rows to its parent, so no two threads add to one row. */
    public Matrix<T> forward(Matrix<T> block, Matrix<T> target) {
        int width = block.columns();
        FlatMatrix<T> source = FlatMatrix.of(block);
        FlatMatrix<T> result = FlatMatrix.of(target);
        List<@Nullable FlatMatrix<T>> pending = new ArrayList<>(Collections.nCopies(columns.size(), null));
        tree.upward(() -> new Scratch<>(ar, tree.largestFront(), width), (front, scratch) -> {
            FlatMatrix<T> rows = scratch.take(front.size());
            kernels.gatherRows(rows, source, front.unknowns, 0, front.pivots);
            kernels.clear(rows, front.pivots * width, front.size() * width);
            for (Front child : front.children) {
                FlatMatrix<T> share = Objects.requireNonNull(pending.set(child.index, null));
                kernels.addRows(rows, child.rowsInParent, share, child.pivots);
                scratch.giveBack(share);
            }
            columns.get(front.index).forward(rows);
            result.copyRun(front.first * width, 1, rows, 0, 1, front.pivots * width);
            pending.set(front.index, rows);
        });
        return result;
    }

    /** R⁻ᵀ Y. */
    public Matrix<T> backward(Matrix<T> block) {
        return backward(block, ar.zeros(block.rows(), block.columns()));
    }

    /** The same into a target. */
    public Matrix<T> backward(Matrix<T> block, Matrix<T> target) {
        int width = block.columns();
        FlatMatrix<T> source = FlatMatrix.of(block);
        FlatMatrix<T> result = FlatMatrix.of(target);
        tree.downward(() -> new Scratch<>(ar, tree.largestFront(), width), (front, scratch) -> {
            FlatMatrix<T> rows = scratch.borrow(front.size());
            rows.copyRun(0, 1, source, front.first * width, 1, front.pivots * width);
            kernels.gatherRows(rows, result, front.unknowns, front.pivots, front.size());
            columns.get(front.index).backward(rows);
            kernels.scatterRows(result, front.unknowns, rows, front.pivots);
        });
        return result;
    }
}
