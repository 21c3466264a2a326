package vemref.sparse.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.dense.Eigenpairs;
import vemref.number.dense.RayleighRitz;
import vemref.number.tuned.MatrixView;
import vemref.sparse.factor.ScaledResidual;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.lanczos.Orthonormalizer;

/**
 * Takes the eigenvectors of a window from the factor's arithmetic F to the working arithmetic T, and bounds the errors
 * of their values. Each step is Rayleigh–Ritz and the true residuals in T, then a {@link NewtonCorrection} in F, which gains
 * about as many digits as F has. If T has no more digits than F, the first residuals usually just confirm the vectors.
 */
final class EigenvectorRefinement<T, F> {
    /** The refinement has stalled if a step gains fewer bits than this. */
    private static final double LEAST_GAIN = 3;
    /** The bits by which round-off in a residual may exceed its estimate. */
    private static final double SLACK = 4;
    /** A value whose relative error may exceed 2^this has no correct digit. */
    private static final double WORST_ERROR = -3;

    private final Pencil<T> pencil;
    private final Arithmetic<T> ar;
    private final ShiftInvert<F> operator;
    private final SpectralWindow window;
    private final Matrix<T> known;
    private final Matrix<T> knownMass;
    private final double log2Epsilon;

    /** B-orthonormal Ritz vectors, their ascending values, and the residuals A x − λ B x. */
    private record Estimate<T>(Matrix<T> vectors, List<T> values, Matrix<T> residuals) {}

    /** The known eigenvectors are those that the operator has locked, and are B-orthonormal. */
    EigenvectorRefinement(Pencil<T> pencil, Matrix<T> known, ShiftInvert<F> operator, SpectralWindow window) {
        this.pencil = pencil;
        this.operator = operator;
        this.window = window;
        this.known = known;
        ar = pencil.arithmetic();
        knownMass = known.columns() == 0 ? known : massTimesKnown();
        log2Epsilon = Magnitudes.log2Epsilon(ar);
    }

    /**
     * B k for each known eigenvector k. If its λ is greater in magnitude than the window's values, this is computed as
     * A k / λ. Otherwise orthogonalization would leave a part ε of k in each vector, and so add ε² λ to its value.
     */
    private Matrix<T> massTimesKnown() {
        Matrix<T> BK = pencil.mass().times(known);
        Matrix<T> AK =
                pencil.semidefinite() ? known.columns(0, 0) : pencil.stiffness().times(known);
        T largest = ar.exactly(Math.abs(operator.offset.origin() + window.shift()) + window.radius());
        for (int j = 0; j < AK.columns(); j++) {
            T value = known.column(j).transposeTimes(AK.column(j)).get(0, 0);
            if (ar.compare(ar.abs(value), largest) > 0) {
                BK.setBlock(0, j, AK.column(j).scale(ar.power(value, -1)));
            }
        }
        return BK;
    }

    Eigenpairs<T> run(WindowSearch.RitzWindow<F> found) {
        Matrix<T> X = ColumnBlocks.in(ar, found.lifted());
        Matrix<F> y = found.vectors();
        if (pencil.semidefinite() || pencil.kernel().columns() == 0) {
            return refine(X, y);
        }
        // A cluster is never split, so the window holds all of the kernel or none of it.
        Matrix<T> kernel = pencil.unitKernel();
        Matrix<T> BX = pencil.mass().times(X);
        Matrix<T> overlaps = ColumnBlocks.inner(BX, kernel);
        Matrix<T> cosines = overlaps.scaleRows(ColumnBlocks.normalizers(ColumnBlocks.dots(X, BX)));
        return ar.toDouble(cosines.norm()) < 0.5 ? refine(X, y) : aroundKernel(X, y, kernel, overlaps);
    }

    /** The kernel with its exact zeros, among the pairs in the part of X that is B-orthogonal to it. */
    private Eigenpairs<T> aroundKernel(Matrix<T> X, Matrix<F> y, Matrix<T> kernel, Matrix<T> overlaps) {
        int others = X.columns() - kernel.columns();
        if (others < 0) {
            throw new PrecisionException("the zero eigenvalues are lost in round-off");
        }
        if (others == 0) {
            return Eigenpairs.zeros(kernel, window.below());
        }
        var orthonormalizer = new Orthonormalizer<>(ar);
        Matrix<T> rest = orthonormalizer.complete(
                orthonormalizer.draw(X.columns(), others), List.of(MatrixView.of(Orthonormalizer.of(overlaps))));
        Eigenpairs<T> pairs = new EigenvectorRefinement<>(pencil, ColumnBlocks.beside(known, kernel), operator, window)
                .refine(ColumnBlocks.combine(X, rest), y);
        int negative = (int)
                pairs.values().stream().filter(value -> ar.signum(value) < 0).count();
        return pairs.part(0, negative)
                .followedBy(Eigenpairs.zeros(kernel, window.below()))
                .followedBy(pairs.part(negative, others));
    }

    /** Refines vectors x in the space of the window's Ritz vectors y. */
    private Eigenpairs<T> refine(Matrix<T> start, Matrix<F> y) {
        Matrix<T> vectors = start;
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            Estimate<T> estimate = rayleighRitz(vectors);
            double[] values = estimate.values().stream()
                    .mapToDouble(value -> operator.offset.offset(ar, value))
                    .toArray();
            ScaledResidual<F> residual = ScaledResidual.of(estimate.residuals(), operator.arithmetic());
            double[] sizes = relativeSizes(residual, values);
            double[] conditions = conditions(estimate.vectors(), values);
            double excess = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < values.length; j++) {
                // Half the working digits in a vector give all of them in its Rayleigh quotient.
                double wanted = log2Epsilon / 2 + Magnitudes.log2(gap(values[j]));
                double roundOff = SLACK
                        + log2Epsilon
                        + Magnitudes.add((conditions[j] + operator.log2Condition()) / 2, spread(values));
                excess = Math.max(excess, sizes[j] - Math.max(wanted, roundOff));
            }
            boolean stalled = Double.isNaN(excess) || excess > previous - LEAST_GAIN;
            if (excess <= 0 || (stalled && !pencil.semidefinite() && leavesValuesAlone(sizes, conditions))) {
                List<T> bounds = bounds(estimate.values(), values, sizes, conditions);
                return new Eigenpairs<>(estimate.values(), estimate.vectors(), window.below(), bounds);
            }
            if (stalled) {
                throw new PrecisionException("the residuals of the eigenvectors do not fall");
            }
            previous = excess;
            Matrix<F> step = new NewtonCorrection<>(operator, y, values).solve(residual.scaled(), -excess - SLACK);
            vectors = estimate.vectors().minus(residual.restore(ar, step));
        }
    }

    /**
     * Whether η² is below the round-off ε κ of every value. Near a resonance no more can be reached, since the norm
     * of an indefinite factor overstates the round-off in a residual.
     */
    private boolean leavesValuesAlone(double[] sizes, double[] conditions) {
        return IntStream.range(0, sizes.length).allMatch(j -> 2 * sizes[j] <= SLACK + log2Epsilon + conditions[j]);
    }

    private Estimate<T> rayleighRitz(Matrix<T> X) {
        if (known.columns() > 0) {
            ColumnBlocks.subtract(X, MatrixView.of(known), ColumnBlocks.inner(knownMass, X));
        }
        Matrix<T> AX = pencil.stiffness().times(X);
        Matrix<T> BX = pencil.mass().times(X);
        Eigen<T> ritz;
        try {
            ritz = RayleighRitz.of(ColumnBlocks.inner(X, AX), ColumnBlocks.inner(X, BX));
        } catch (ComputationException e) {
            throw new PrecisionException("the eigenvectors are dependent to within round-off");
        }
        Matrix<T> residuals = ColumnBlocks.combine(AX, ritz.vectors());
        ColumnBlocks.subtract(residuals, MatrixView.of(BX), ritz.vectors().scaleColumns(ar.column(ritz.values())));
        if (!pencil.semidefinite() && known.columns() > 0) {
            // What remains along the known vectors is their own error, or the round-off in A.
            ColumnBlocks.subtract(residuals, MatrixView.of(knownMass), ColumnBlocks.inner(known, residuals));
        }
        return new Estimate<>(ColumnBlocks.combine(X, ritz.vectors()), ritz.values(), residuals);
    }

    /** log₂ η for each vector: its residual in the norm of M⁻¹, over its length in the norm of M. */
    private double[] relativeSizes(ScaledResidual<F> residual, double[] values) {
        double[] sizes = operator.log2Norms(residual);
        for (int j = 0; j < sizes.length; j++) {
            sizes[j] -= Magnitudes.log2(operator.energy(values[j])) / 2;
        }
        return sizes;
    }

    /** log₂ κ for each vector: xᵀ(diag A + λ diag B) x over its energy, by which the round-off in the entries counts. */
    private double[] conditions(Matrix<T> vectors, double[] values) {
        Matrix<F> x = ColumnBlocks.in(operator.arithmetic(), vectors);
        double[] stiffness = Magnitudes.log2(ColumnBlocks.weightedSquares(x, operator.pencil.stiffnessWeights()));
        double[] mass = Magnitudes.log2(
                ColumnBlocks.weightedSquares(x, operator.pencil.mass().diagonal()));
        double[] conditions = new double[values.length];
        for (int j = 0; j < values.length; j++) {
            double lambda = Magnitudes.log2(Math.abs(values[j] + operator.offset.origin()));
            conditions[j] =
                    Magnitudes.add(stiffness[j], mass[j] + lambda) - Magnitudes.log2(operator.energy(values[j]));
        }
        return conditions;
    }

    /** log₂ of what the dense solver's round-off is relative to: the ratio of the extreme energies, times the size. */
    private double spread(double[] values) {
        double largest = Math.abs(operator.offset.origin()) + operator.energy(values[values.length - 1]);
        return Magnitudes.log2(Math.sqrt(values.length) * largest / operator.energy(values[0]));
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
    private List<T> bounds(List<T> eigenvalues, double[] values, double[] sizes, double[] conditions) {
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
            double error = Magnitudes.add(truncation, roundOff);
            // A value that may be zero is lost only if its distance from the shift is.
            double size = pencil.semidefinite() ? values[i] : operator.energy(values[i]);
            double bound = error + Magnitudes.log2(operator.energy(values[i]) / size);
            boolean inside = !window.twoSided() || values[i] > window.shift() - window.radius();
            if (Double.isNaN(bound) || bound > WORST_ERROR || !inside || values[i] > window.shift() + window.radius()) {
                throw new PrecisionException("eigenvalue " + (window.below() + i + 1) + " is lost in round-off");
            }
            T value = eigenvalues.get(i);
            T absolute = Magnitudes.power(ar, error + Magnitudes.log2(operator.energy(values[i])));
            bounds.add(ar.signum(value) == 0 ? absolute : ar.divide(absolute, ar.abs(value)));
        }
        return List.copyOf(bounds);
    }
}
