package vemref.sparse.eigen;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Kernels;
import vemref.sparse.kernel.Magnitudes;

/**
 * Newton's step for eigenvectors: (A − λ B) t = r, with t outside the window's eigenspace. In the operator's variables
 * it reads
 *
 * <pre>
 *   (I − (λ − σ) G) Pᵀt = Pᵀ (A − σ B)⁻¹ r.
 * </pre>
 *
 * Every eigenvalue outside the window lies farther from σ than λ does, so this matrix is positive definite there, and
 * conjugate gradients solve for all columns side by side.
 */
final class NewtonCorrection<F> {
    private static final int MOST_STEPS = 400;

    private final ShiftInvert<F> operator;
    private final Arithmetic<F> ar;
    private final MatrixView<F> window;
    private final Matrix<F> distances;

    /** The window's Ritz vectors y, and the λ of each residual. */
    NewtonCorrection(ShiftInvert<F> operator, Matrix<F> window, double[] values) {
        this.operator = operator;
        this.window = MatrixView.of(window);
        ar = operator.arithmetic();
        distances = ColumnBlocks.column(ar, values.length, j -> ar.exactly(values[j] - operator.shift));
    }

    /** The t for each column r, to the given relative accuracy or as far as the factor's own allows. */
    Matrix<F> solve(Matrix<F> residuals, double log2Accuracy) {
        // The values are known as doubles, so a factor in extended precision gains no more than double in one step.
        double attainable = Math.max(-50, Magnitudes.log2Epsilon(ar) + operator.log2Condition() / 2);
        double target = 2 * Math.max(log2Accuracy, attainable);
        Matrix<F> rest = outside(outside(operator.precondition(residuals)));
        Matrix<F> solution = ar.zeros(rest.rows(), rest.columns());
        Matrix<F> direction = rest;
        Matrix<F> squares = ColumnBlocks.dots(rest, rest);
        double[] initial = Magnitudes.log2(squares);
        for (int step = 0; step < MOST_STEPS; step++) {
            boolean[] active = active(squares, initial, target);
            if (Kernels.count(active) == 0) {
                break;
            }
            Matrix<F> image = outside(direction.minus(operator.apply(direction).scaleColumns(distances)));
            Matrix<F> lengths = ratios(squares, ColumnBlocks.dots(direction, image), active);
            solution = solution.plus(direction.scaleColumns(lengths));
            rest = rest.minus(image.scaleColumns(lengths));
            Matrix<F> previous = squares;
            squares = ColumnBlocks.dots(rest, rest);
            direction = rest.plus(direction.scaleColumns(ratios(squares, previous, active)));
        }
        return operator.correction(solution, residuals, distances);
    }

    private Matrix<F> outside(Matrix<F> block) {
        ColumnBlocks.projectOut(block, operator.locked());
        ColumnBlocks.projectOut(block, window);
        return block;
    }

    private boolean[] active(Matrix<F> squares, double[] initial, double target) {
        double[] current = Magnitudes.log2(squares);
        boolean[] active = new boolean[current.length];
        for (int j = 0; j < active.length; j++) {
            active[j] = current[j] > initial[j] + target;
        }
        return active;
    }

    /** The column of quotients of two rows, with 0 for the columns that are done. */
    private Matrix<F> ratios(Matrix<F> above, Matrix<F> below, boolean[] active) {
        return ColumnBlocks.column(
                ar,
                active.length,
                j -> active[j] && ar.signum(below.get(0, j)) > 0
                        ? ar.divide(above.get(0, j), below.get(0, j))
                        : ar.zero());
    }
}
