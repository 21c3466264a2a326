package vemref.sparse.eigen;

import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import vemref.number.Matrix;
import vemref.sparse.factor.Inertia;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.lanczos.RitzValues;

/**
 * Counts the eigenvalues up to a gap between Ritz values. A count at μ is accepted only if the round-off of its
 * factorization, growth included, could move no eigenvalue that was found across μ. Otherwise another μ is tried.
 */
final class InertiaCount<F> {
    /** Where in the gap to count, one after the other. */
    private static final double[] POSITIONS = {0.5, 0.382, 0.691};
    /** An earlier count is used again while it lies this far inside the gap. */
    private static final double MARGIN = 0.2;
    /** The bits by which round-off may exceed its estimate. */
    private static final double SLACK = 1;

    final ShiftInvert<F> operator;
    private final DoubleFunction<Inertia<F>> inertia;
    private final boolean twoSided;
    private @Nullable SpectralWindow last;

    InertiaCount(ShiftInvert<F> operator, DoubleFunction<Inertia<F>> inertia, boolean twoSided) {
        this.operator = operator;
        this.inertia = inertia;
        this.twoSided = twoSided;
    }

    /** The window that ends in the gap after the Ritz values whose vectors x, of energy 1, are given. */
    SpectralWindow count(RitzValues<F> ritz, Matrix<F> vectors) {
        double near = ritz.magnitude(vectors.columns() - 1);
        double width = near - ritz.magnitude(vectors.columns());
        if (last != null && Math.abs((near - 1 / last.radius()) / width - 0.5) <= 0.5 - MARGIN) {
            return last;
        }
        for (double position : POSITIONS) {
            double radius = 1 / (near - position * width);
            OptionalInt upper = countBelow(operator.shift + radius, ritz, vectors);
            OptionalInt lower = twoSided
                    ? countBelow(operator.shift - radius, ritz, vectors)
                    : OptionalInt.of(operator.locked().columns());
            if (upper.isPresent() && lower.isPresent()) {
                last = new SpectralWindow(
                        operator.shift, radius, twoSided, lower.getAsInt(), upper.getAsInt() - lower.getAsInt());
                return last;
            }
        }
        throw new PrecisionException("round-off in the inertia count is as large as the gap between eigenvalues");
    }

    private OptionalInt countBelow(double end, RitzValues<F> ritz, Matrix<F> vectors) {
        if (end <= 0 && operator.offset.definite()) {
            return OptionalInt.of(0);
        }
        Inertia<F> counted;
        try {
            counted = inertia.apply(end);
        } catch (PrecisionException zeroPivot) {
            return OptionalInt.empty();
        }
        Matrix<F> weights = operator.offset.weights(end).plus(counted.growth());
        double[] sensitivity = Magnitudes.log2(ColumnBlocks.weightedSquares(vectors, weights));
        double epsilon = Magnitudes.log2Epsilon(operator.arithmetic());
        for (int j = 0; j < sensitivity.length; j++) {
            double value = operator.eigenvalue(ritz.theta(j));
            double error = SLACK + epsilon + sensitivity[j] + Magnitudes.log2(operator.energy(value));
            if (Double.isNaN(error) || error > Magnitudes.log2(Math.abs(value - end))) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(counted.negative());
    }
}
