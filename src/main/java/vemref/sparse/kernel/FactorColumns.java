package vemref.sparse.kernel;

import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;

/** The columns [L₁; L₂] of the factor that one front gives, with L₁ lower triangular. X may have spare rows. */
public interface FactorColumns<T> {
    /** X ← [L₁ 0; L₂ I]⁻¹ X. */
    void forward(Matrix<T> x);

    /** X ← [L₁ 0; L₂ I]⁻ᵀ X. */
    void backward(Matrix<T> x);

    /** The columns as a matrix, for any scalar type. */
    record Dense<T>(MatrixView<T> L) implements FactorColumns<T> {
        @Override
        public void forward(Matrix<T> x) {
            int pivots = L.columns();
            MatrixView<T> own = MatrixView.of(x).rows(0, pivots);
            own.solveLower(L.rows(0, pivots), false);
            MatrixView.of(x).rows(pivots, L.rows()).subtractProduct(L.rows(pivots, L.rows()), own);
        }

        @Override
        public void backward(Matrix<T> x) {
            int pivots = L.columns();
            MatrixView<T> own = MatrixView.of(x).rows(0, pivots);
            own.subtractProduct(
                    L.rows(pivots, L.rows()).transpose(), MatrixView.of(x).rows(pivots, L.rows()));
            own.solveUpper(L.rows(0, pivots).transpose(), false);
        }
    }
}
