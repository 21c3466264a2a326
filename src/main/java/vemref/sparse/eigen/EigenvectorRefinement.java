package vemref.sparse.eigen;

import java.util.ArrayList;
import java.util.List;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.factor.ScaledResidual;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;

/**
 * Takes the eigenvectors of a window from the factor's arithmetic F to the working arithmetic T, and bounds the errors
 * of their values. Each step is Rayleigh–Ritz and the true residuals in T, then a {@link NewtonCorrection} in F, which gains
 * about as many digits as F has. If T is no wider than F, the first residuals usually just confirm the vectors.
 */
final class EigenvectorRefinement<T, F> {
    /** A step must gain so many bits to be worth another. */
    private static final double LEAST_GAIN = 3;
    /** The bits by which round-off in a residual may exceed its estimate. */
    private static final double SLACK = 4;
    /** A value whose relative error may exceed 2^this has no digit to show. */
    private static final double WORST_ERROR = -3;

    private final Pencil<T> pencil;
    private final Arithmetic<T> ar;
    private final ShiftInvert<F> operator;
    private final SpectralWindow window;
    private final Matrix<T> known;
    private final Matrix<T> knownMass;
    private final double log2Epsilon;

    /** B-orthonormal Ritz vectors, their rising values, and the residuals A x − λ B x. */
    private record Estimate<T>(Matrix<T> vectors, List<T> values, Matrix<T> residuals) {}

    /** The known eigenvectors are those that the operator has locked, and are B-orthonormal. */
    EigenvectorRefinement(Pencil<T> pencil, Matrix<T> known, ShiftInvert<F> operator, SpectralWindow window) {
        this.pencil = pencil;
        this.operator = operator;
        this.window = window;
        this.known = known;
        ar = pencil.arithmetic();
        knownMass = known.columns() == 0 ? known : pencil.mass().times(known);
        log2Epsilon = Magnitudes.log2Epsilon(ar);
    }

    /** log₂ of the angle allowed to a vector: half the working digits, which gives all of them in a Rayleigh quotient. */
    static double log2Angle(Arithmetic<?> working) {
        return Magnitudes.log2Epsilon(working) / 2;
    }

    Eigenpairs<T> run(WindowSearch.Result<F> found) {
        Matrix<T> vectors = ColumnBlocks.in(ar, found.lifted());
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            Estimate<T> estimate = rayleighRitz(vectors);
            double[] values =
                    estimate.values().stream().mapToDouble(ar::toDouble).toArray();
            ScaledResidual<F> residual = ScaledResidual.of(estimate.residuals(), operator.arithmetic());
            double[] sizes = relativeSizes(residual, values);
            double[] conditions = conditions(estimate.vectors(), values);
            double excess = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < values.length; j++) {
                double wanted = log2Angle(ar) + Magnitudes.log2(gap(values[j]));
                double roundOff = SLACK
                        + log2Epsilon
                        + Magnitudes.add((conditions[j] + operator.log2Condition) / 2, spread(values));
                excess = Math.max(excess, sizes[j] - Math.max(wanted, roundOff));
            }
            if (excess <= 0) {
                return new Eigenpairs<>(
                        estimate.values(), estimate.vectors(), window.below(), bounds(values, sizes, conditions));
            }
            if (Double.isNaN(excess) || excess > previous - LEAST_GAIN) {
                throw new PrecisionException("the residuals of the eigenvectors do not fall");
            }
            previous = excess;
            Matrix<F> step =
                    new NewtonCorrection<>(operator, found.vectors(), values).solve(residual.scaled(), -excess - SLACK);
            vectors = estimate.vectors().minus(residual.restore(ar, step));
        }
    }

    private Estimate<T> rayleighRitz(Matrix<T> X) {
        if (known.columns() > 0) {
            ColumnBlocks.subtract(X, MatrixView.of(known), ColumnBlocks.inner(knownMass, X));
        }
        Matrix<T> AX = pencil.stiffness().times(X);
        Matrix<T> BX = pencil.mass().times(X);
        RayleighRitz<T> ritz;
        try {
            ritz = RayleighRitz.of(ColumnBlocks.inner(X, AX), ColumnBlocks.inner(X, BX));
        } catch (ComputationException e) {
            throw new PrecisionException("the eigenvectors are dependent to within round-off");
        }
        Matrix<T> residuals = ColumnBlocks.combine(AX, ritz.rotation());
        ColumnBlocks.subtract(residuals, MatrixView.of(BX), ritz.rotation().scaleColumns(ar.column(ritz.values())));
        return new Estimate<>(ColumnBlocks.combine(X, ritz.rotation()), ritz.values(), residuals);
    }

    /** log₂ η for each vector: its residual in the norm of M⁻¹, over its length in the norm of M. */
    private double[] relativeSizes(ScaledResidual<F> residual, double[] values) {
        Matrix<F> measured = operator.measure(residual.scaled());
        ColumnBlocks.projectOut(measured, operator.locked);
        double[] sizes = residual.log2Norms(measured);
        for (int j = 0; j < sizes.length; j++) {
            sizes[j] -= Magnitudes.log2(operator.energy(values[j])) / 2;
        }
        return sizes;
    }

    /** log₂ κ for each vector: xᵀ(diag A + λ diag B) x over its energy, by which the round-off in the entries counts. */
    private double[] conditions(Matrix<T> vectors, double[] values) {
        Matrix<F> x = ColumnBlocks.in(operator.arithmetic(), vectors);
        double[] stiffness = Magnitudes.log2(
                ColumnBlocks.weightedSquares(x, operator.pencil.stiffness().diagonal()));
        double[] mass = Magnitudes.log2(
                ColumnBlocks.weightedSquares(x, operator.pencil.mass().diagonal()));
        double[] conditions = new double[values.length];
        for (int j = 0; j < values.length; j++) {
            conditions[j] = Magnitudes.add(stiffness[j], mass[j] + Magnitudes.log2(Math.abs(values[j])))
                    - Magnitudes.log2(operator.energy(values[j]));
        }
        return conditions;
    }

    /** log₂ of what the dense solver's round-off is relative to: the ratio of the extreme energies, times the size. */
    private double spread(double[] values) {
        return Magnitudes.log2(
                Math.sqrt(values.length) * operator.energy(values[values.length - 1]) / operator.energy(values[0]));
    }

    /** The relative distance, in 1 / (λ + s), from a value to the nearer end of the window. */
    private double gap(double value) {
        double end = window.nearerEnd(value);
        return Math.abs(end - value) / operator.energy(end);
    }

    /**
     * The count shows that all other eigenvalues lie outside the window, so the error of a Ritz value is of second order:
     * Σ η² / gap, summed over the values that lie within that gap of it. Round-off adds ε κ.
     */
    private List<T> bounds(double[] values, double[] sizes, double[] conditions) {
        var bounds = new ArrayList<T>();
        for (int i = 0; i < values.length; i++) {
            double squares = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < values.length; j++) {
                if (Math.abs(values[j] - values[i]) <= gap(values[i]) * operator.energy(values[j])) {
                    squares = Magnitudes.add(squares, 2 * sizes[j]);
                }
            }
            // One bit covers the error of the factor that measured the residuals.
            double truncation = 1 + squares - Magnitudes.log2(gap(values[i]));
            double roundOff = log2Epsilon + Magnitudes.add(conditions[i] + 1, spread(values) + 2);
            double bound =
                    Magnitudes.add(truncation, roundOff) + Magnitudes.log2(operator.energy(values[i]) / values[i]);
            boolean inside = !window.twoSided() || values[i] > window.shift() - window.radius();
            if (Double.isNaN(bound) || bound > WORST_ERROR || !inside || values[i] > window.shift() + window.radius()) {
                throw new PrecisionException("eigenvalue " + (window.below() + i + 1) + " is lost in round-off");
            }
            bounds.add(Magnitudes.power(ar, bound));
        }
        return List.copyOf(bounds);
    }
}
