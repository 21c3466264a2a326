package vemref.sparse.factor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.FactorColumns;
import vemref.sparse.kernel.Kernels;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.EliminationTree;
import vemref.sparse.ordering.Front;
import vemref.sparse.ordering.SparsityPattern;

/**
 * The multifrontal factorization P M Pᵀ = L S Lᵀ, S = diag(±1), of a sum of sparse matrices and a diagonal. It makes no
 * exchanges, so a scaling of the unknowns changes nothing but exponents; {@link Inertia} tells what that costs in
 * accuracy when M is indefinite.
 */
public final class Factorization<T> {
    private final List<SparseMatrix<T>> terms;
    private final @Nullable Matrix<T> diagonal;
    private final Purpose purpose;
    private final Arithmetic<T> ar;
    private final Kernels<T> kernels;
    private final SparsityPattern pattern;
    private final EliminationTree tree;
    // By front: the lower triangle of its update, row by row, until its parent has taken it;
    // its columns of L; and what its negative pivots add.
    private final List<@Nullable FlatMatrix<T>> pending;
    private final List<@Nullable FactorColumns<T>> columns;
    private final List<@Nullable Matrix<T>> growth;
    private final boolean[] negative;

    private enum Purpose {
        DEFINITE,
        INDEFINITE,
        COUNT
    }

    private Factorization(List<SparseMatrix<T>> terms, @Nullable Matrix<T> diagonal, Purpose purpose) {
        this.terms = terms;
        this.diagonal = diagonal;
        this.purpose = purpose;
        ar = terms.get(0).arithmetic();
        kernels = Kernels.of(ar);
        pattern = terms.get(0).pattern();
        tree = pattern.tree();
        double entries = tree.workingEntries() + (purpose == Purpose.COUNT ? 0 : tree.factorEntries());
        Limits.requireMemory(
                "Factoring a matrix of " + pattern.size() + " unknowns", entries * ColumnBlocks.bytesPerEntry(ar));
        pending = new ArrayList<>(Collections.nCopies(tree.fronts().size(), null));
        columns = new ArrayList<>(Collections.nCopies(pending.size(), null));
        growth = new ArrayList<>(pending);
        negative = new boolean[pattern.size()];
        int largest = Limits.require(
                "The entries of a front", (long) tree.largestFront() * tree.largestFront(), 0, Integer.MAX_VALUE - 8);
        tree.upward(() -> new Scratch<>(ar, largest, 1), this::eliminate);
    }

    /** The factor of a positive definite sum. It throws a {@link PrecisionException} at the first other pivot. */
    static <T> Factor<T> ofDefinite(List<SparseMatrix<T>> terms) {
        return new Factorization<>(terms, null, Purpose.DEFINITE).factor();
    }

    /** The factor of the sum, with a column added to its diagonal if there is one. */
    public static <T> Factor<T> ofIndefinite(List<SparseMatrix<T>> terms, @Nullable Matrix<T> diagonal) {
        return new Factorization<>(terms, diagonal, Purpose.INDEFINITE).factor();
    }

    /** The inertia of the sum, with a column added to its diagonal if there is one. No factor is kept. */
    public static <T> Inertia<T> inertia(List<SparseMatrix<T>> terms, @Nullable Matrix<T> diagonal) {
        return new Factorization<>(terms, diagonal, Purpose.COUNT).inertia();
    }

    private void eliminate(Front front, Scratch<T> scratch) {
        int size = front.size();
        var matrix = new MatrixView<>(scratch.borrow(size * size), 0, size, size, size, 1);
        for (int i = 0; i < size; i++) {
            kernels.clear(matrix.matrix(), i * size, i * size + i + 1);
        }
        assemble(front, matrix, scratch);
        boolean[] signs = DenseElimination.eliminate(kernels, matrix, front.pivots);
        System.arraycopy(signs, 0, negative, front.first, signs.length);
        if (Kernels.count(signs) > 0) {
            if (purpose == Purpose.DEFINITE) {
                throw new PrecisionException("a matrix that should be positive definite has a negative pivot");
            }
            growth.set(front.index, squaresOfNegativeColumns(matrix, signs));
        }
        if (purpose != Purpose.COUNT) {
            columns.set(front.index, kernels.keep(matrix.columns(0, front.pivots)));
        }
        int rest = front.rowsInParent.length;
        FlatMatrix<T> update = scratch.take(rest * (rest + 1) / 2);
        for (int i = 0, at = 0; i < rest; i++, at += i) {
            update.copyRun(at, 1, matrix.matrix(), matrix.index(front.pivots + i, front.pivots), 1, i + 1);
        }
        pending.set(front.index, update);
    }

    private void assemble(Front front, MatrixView<T> view, Scratch<T> scratch) {
        FlatMatrix<T> matrix = view.matrix();
        int size = front.size();
        for (SparseMatrix<T> term : terms) {
            for (int clique : front.cliques) {
                term.addToLeaf(clique, view, tree.rowsInLeaf);
            }
        }
        for (Front child : front.children) {
            FlatMatrix<T> update = Objects.requireNonNull(pending.set(child.index, null));
            int[] rows = child.rowsInParent;
            for (int i = 0, from = 0; i < rows.length; i++, from += i) {
                kernels.add(matrix, rows[i] * size, rows, 0, update, from, i + 1);
            }
            scratch.giveBack(update);
        }
        if (diagonal != null) {
            for (int i = 0; i < front.pivots; i++) {
                matrix.addRun(i * (size + 1), 1, FlatMatrix.of(diagonal), front.unknowns[i], 1);
            }
        }
    }

    /** For each row of the front, the sum of its squared entries of L in the columns of negative pivots. */
    private Matrix<T> squaresOfNegativeColumns(MatrixView<T> front, boolean[] signs) {
        int[] selected = IntStream.range(0, signs.length).filter(j -> signs[j]).toArray();
        MatrixView<T> transposed = MatrixView.of(ar.zeros(selected.length, front.rows()));
        for (int j = 0; j < selected.length; j++) {
            int pivot = selected[j];
            transposed
                    .block(j, j + 1, pivot, front.rows())
                    .set(front.transpose().block(pivot, pivot + 1, pivot, front.rows()));
        }
        return transposed.matrix().columnDots(transposed.matrix()).transpose();
    }

    private Factor<T> factor() {
        return new Factor<>(
                ar, tree, columns.stream().map(Objects::requireNonNull).toList(), negative);
    }

    private Inertia<T> inertia() {
        // M = L S Lᵀ gives diag(L Lᵀ) = diag(M) + 2 Σ l², summed over the columns of negative pivots.
        Matrix<T> weights = ar.zeros(pattern.size(), 1);
        for (Front front : tree.fronts()) {
            Matrix<T> squares = growth.get(front.index);
            if (squares != null) {
                weights.addToRows(front.unknowns, squares.plus(squares));
            }
        }
        return new Inertia<>(Kernels.count(negative), weights);
    }
}
