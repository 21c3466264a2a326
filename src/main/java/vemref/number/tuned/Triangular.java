package vemref.number.tuned;

import vemref.number.Arithmetic;
import vemref.number.Breakdown;
import vemref.number.Matrix;

/**
 * Substitution, LU and Cholesky, for every scalar type. Each halves a large problem, so that its work is in large
 * products, and takes a small one a row or a column at a time.
 */
final class Triangular {
    /** The size up to which a problem is not halved. */
    private static final int SMALL = 24;

    private Triangular() {}

    /** X ← L⁻¹ X. */
    static <T> void substitute(MatrixView<T> L, MatrixView<T> X, boolean unitDiagonal) {
        int n = L.rows();
        if (n > SMALL) {
            int half = n / 2;
            substitute(L.block(0, half, 0, half), X.rows(0, half), unitDiagonal);
            X.rows(half, n).subtractProduct(L.block(half, n, 0, half), X.rows(0, half));
            substitute(L.block(half, n, half, n), X.rows(half, n), unitDiagonal);
            return;
        }
        for (int i = 0; i < n; i++) {
            X.rows(i, i + 1).subtractProduct(L.block(i, i + 1, 0, i), X.rows(0, i));
            if (!unitDiagonal) {
                X.matrix().divideRun(X.index(i, 0), X.columnStep(), L.matrix(), L.index(i, i), X.columns());
            }
        }
    }

    /** A⁻¹ B, from P A = L U. */
    static <T> Matrix<T> solve(FlatMatrix<T> A, FlatMatrix<T> B) {
        int n = A.rows();
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
        }
        MatrixView<T> LU = MatrixView.of(A.copy());
        eliminate(LU, 0, n, order);
        Matrix<T> X = B.selectRows(order);
        MatrixView.of(X).solveLower(LU, true);
        MatrixView.of(X).solveUpper(LU, false);
        return X;
    }

    /** Factors columns start..end, which the earlier columns have updated. It exchanges whole rows, and their order. */
    private static <T> void eliminate(MatrixView<T> A, int start, int end, int[] order) {
        int n = A.rows();
        if (end - start > SMALL) {
            int middle = (start + end) / 2;
            eliminate(A, start, middle, order);
            MatrixView<T> U = A.block(start, middle, middle, end);
            U.solveLower(A.block(start, middle, start, middle), true);
            A.block(middle, n, middle, end).subtractProduct(A.block(middle, n, start, middle), U);
            eliminate(A, middle, end, order);
            return;
        }
        FlatMatrix<T> entries = A.matrix();
        FlatMatrix<T> spare = entries.zeros(1, n);
        for (int j = start; j < end; j++) {
            A.block(j, n, j, j + 1).subtractProduct(A.block(j, n, start, j), A.block(start, j, j, j + 1));
            int pivot = j + entries.largestInRun(A.index(j, j), n, n - j);
            if (pivot != j) {
                spare.copyRun(0, 1, entries, j * n, 1, n);
                entries.copyRun(j * n, 1, entries, pivot * n, 1, n);
                entries.copyRun(pivot * n, 1, spare, 0, 1, n);
                int displaced = order[j];
                order[j] = order[pivot];
                order[pivot] = displaced;
            }
            requireRegular(A, j);
            entries.divideRun(A.index(j + 1, j), n, entries, A.index(j, j), n - j - 1);
            A.block(j, j + 1, j + 1, end).subtractProduct(A.block(j, j + 1, start, j), A.block(start, j, j + 1, end));
        }
    }

    static <T> Matrix<T> cholesky(FlatMatrix<T> A) {
        int n = A.rows();
        FlatMatrix<T> work = A.copy();
        factorDefinite(MatrixView.of(work));
        FlatMatrix<T> L = A.zeros(n, n);
        for (int i = 0; i < n; i++) {
            L.copyRun(i * n, 1, work, i * n, 1, i + 1);
        }
        return L;
    }

    /** Overwrites the lower triangle with its Cholesky factor, and spoils the upper one. */
    private static <T> void factorDefinite(MatrixView<T> A) {
        int n = A.rows();
        if (n > SMALL) {
            int half = n / 2;
            MatrixView<T> first = A.block(0, half, 0, half);
            MatrixView<T> below = A.block(half, n, 0, half);
            MatrixView<T> last = A.block(half, n, half, n);
            factorDefinite(first);
            below.transpose().solveLower(first, false);
            last.subtractProduct(below, below.transpose());
            factorDefinite(last);
            return;
        }
        Arithmetic<T> ar = A.matrix().arithmetic();
        for (int j = 0; j < n; j++) {
            A.block(j, n, j, j + 1)
                    .subtractProduct(
                            A.block(j, n, 0, j), A.block(j, j + 1, 0, j).transpose());
            T pivot = A.get(j, j);
            if (!ar.isFinite(pivot) || ar.signum(pivot) <= 0) {
                throw Breakdown.notDefinite(A.matrix());
            }
            A.set(j, j, ar.sqrt(pivot));
            A.matrix().divideRun(A.index(j + 1, j), A.rowStep(), A.matrix(), A.index(j, j), n - j - 1);
        }
    }

    static <T> Matrix<T> invertLower(FlatMatrix<T> lower) {
        int n = lower.rows();
        MatrixView<T> L = MatrixView.of(lower);
        for (int i = 0; i < n; i++) {
            requireRegular(L, i);
        }
        Matrix<T> inverse = lower.arithmetic().identity(n);
        // A panel of columns is zero above its diagonal block, and stays so.
        int width = Math.max(SMALL, n / 4 + 1);
        for (int j = 0; j < n; j += width) {
            MatrixView.of(inverse).block(j, n, j, Math.min(j + width, n)).solveLower(L.block(j, n, j, n), false);
        }
        return inverse;
    }

    private static <T> void requireRegular(MatrixView<T> A, int i) {
        Arithmetic<T> ar = A.matrix().arithmetic();
        T pivot = A.get(i, i);
        if (!ar.isFinite(pivot) || ar.signum(pivot) == 0) {
            throw Breakdown.singular(A.matrix());
        }
    }
}
