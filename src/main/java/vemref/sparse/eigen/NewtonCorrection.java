package vemref.sparse.eigen;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;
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
 *
 * @param window the window's Ritz vectors y
 * @param values the λ of each residual
 */
record NewtonCorrection<F>(ShiftInvert<F> operator, Matrix<F> window, double[] values) {
    private static final int MOST_STEPS = 400;

    /** The t for each column r, to the given relative accuracy or as far as the factor's own allows. */
    Matrix<F> solve(Matrix<F> residuals, double log2Accuracy) {
        Arithmetic<F> ar = operator.arithmetic();
        Matrix<F> distances = ColumnBlocks.column(ar, values.length, j -> ar.exactly(values[j] - operator.shift));
        // The values are known as doubles, so a factor in extended precision gains no more than double in one step.
        double attainable = Math.max(-50, Magnitudes.log2Epsilon(ar) + operator.log2Condition() / 2);
        double target = 2 * Math.max(log2Accuracy, attainable);
        Matrix<F> rest = outside(outside(operator.precondition(residuals)));
        Matrix<F> solution = ar.zeros(rest.rows(), rest.columns());
        Matrix<F> direction = rest;
        Matrix<F> squares = ColumnBlocks.dots(rest, rest);
        double[] initial = Magnitudes.log2(squares);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] current = Magnitudes.log2(squares);
            IntPredicate active = j -> current[j] > initial[j] + target;
            if (IntStream.range(0, current.length).noneMatch(active)) {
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
        ColumnBlocks.projectOut(block, MatrixView.of(window));
        return block;
    }

    /** The column of quotients of two rows, with 0 for the columns that have converged. */
    private Matrix<F> ratios(Matrix<F> above, Matrix<F> below, IntPredicate active) {
        Arithmetic<F> ar = operator.arithmetic();
        IntPredicate defined = active.and(j -> ar.signum(below.get(0, j)) > 0);
        return ColumnBlocks.column(
                ar, above.columns(), j -> defined.test(j) ? ar.divide(above.get(0, j), below.get(0, j)) : ar.zero());
    }
}
