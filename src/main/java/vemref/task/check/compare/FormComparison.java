package vemref.task.check.compare;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.conventions.Candidate;
import vemref.task.check.conventions.Interval;
import vemref.task.check.conventions.Model;
import vemref.task.check.conventions.Models;
import vemref.task.check.conventions.SearchSpace;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;

/** One of the other code's matrices, held against some forms on one of our spaces. */
public final class FormComparison<T> {
    /** A matrix that cannot tell this σ from zero has too few digits to show its stabilization. */
    private static final BigDecimal SMALL_SIGMA = new BigDecimal("0.01");

    private final Arithmetic<T> ar;
    private final SubmittedMatrix given;
    private final MatrixKind kind;
    private final Model<T> model;
    private final Matrix<T> matrix;
    private final List<Fit> fits;
    private final Fit nearest;

    /** The differences are those of one matrix from the model's forms. See {@link Tolerance} for the noise. */
    private FormComparison(Model<T> model, List<Difference> differences, double noise) {
        this.ar = model.space().D().arithmetic();
        this.given = differences.get(0).given();
        this.kind = given.kind();
        this.model = model;
        this.matrix = given.matrix(ar);
        this.fits = differences.stream()
                .map(difference -> new Fit(difference, noise))
                .toList();
        this.nearest = fits.stream()
                .min(Comparator.<Fit>comparingInt(fit -> Math.min(fit.misses(), Fit.FEW_ENTRIES + 1))
                        .thenComparingDouble(Fit::distance))
                .orElseThrow();
    }

    /**
     * For each candidate, the comparisons of the stiffness and the mass with its forms. The closest agreement with any
     * form bounds a matrix's round-off, and so sharpens the tolerance for all.
     */
    public static <T> List<List<FormComparison<T>>> of(Models<T> models, List<Candidate> candidates) {
        List<List<List<Difference>>> differences =
                Parallel.map(candidates.size(), i -> differences(models, candidates.get(i)));
        double[] noises = IntStream.range(0, models.submission().matrices().size())
                .mapToDouble(m -> differences.stream()
                        .flatMap(ofCandidate -> ofCandidate.get(m).stream())
                        .mapToDouble(Tolerance::noise)
                        .filter(noise -> !Double.isNaN(noise))
                        .reduce(Double.POSITIVE_INFINITY, Math::min))
                .toArray();
        return Parallel.map(
                candidates.size(),
                i -> IntStream.range(0, noises.length)
                        .mapToObj(m -> new FormComparison<>(
                                models.get(candidates.get(i).method()),
                                differences.get(i).get(m),
                                noises[m]))
                        .toList());
    }

    private static <T> List<List<Difference>> differences(Models<T> models, Candidate candidate) {
        var roundOff = new RoundOff<>(models.submission(), models.get(candidate.method()));
        return models.submission().matrices().stream()
                .map(listed -> {
                    SubmittedMatrix given = listed.in(candidate.order());
                    Matrix<T> matrix = given.matrix(roundOff.model().space().D().arithmetic());
                    return SearchSpace.variants(given.kind()).stream()
                            .filter(candidate.variants(given.kind())::contains)
                            .map(variant -> Difference.of(given, matrix, roundOff, variant))
                            .toList();
                })
                .toList();
    }

    public SubmittedMatrix given() {
        return given;
    }

    public Model<T> model() {
        return model;
    }

    /** The other code's matrix, in our order. */
    public Matrix<T> matrix() {
        return matrix;
    }

    /** The form that fits, or else the one that differs in the fewest entries, and then by the least. */
    public Fit nearest() {
        return nearest;
    }

    /**
     * The σ or τ with which the scalar stabilization gives the matrix's trace, and that over the mean eigenvalue of the
     * consistency part. Both are 0 if the trace does not clearly exceed that part's.
     */
    public double[] weights() {
        Form<T> form = model.form(kind);
        double weight = ar.toDouble(Model.factorFromTrace(matrix.trace(), form));
        double noise = given.size() * tolerance() * given.largest();
        T unit = ar.power(
                model.space().piece().width(),
                kind.lengthPower(model.space().piece().dimension()));
        return weight * ar.toDouble(form.stabilization().trace()) > 10 * noise
                ? new double[] {
                    weight,
                    weight
                            * given.size()
                            * ar.toDouble(ar.divide(unit, form.consistency().trace()))
                }
                : new double[2];
    }

    /** The least difference from any of the forms, relative to the largest entry. */
    public double leastDeviation() {
        return fits.stream().mapToDouble(Fit::deviationOfLargeEntries).min().orElseThrow();
    }

    /** Whether the block of the degrees of freedom on the boundary is that of one of the forms. */
    public boolean fitsOnBoundary() {
        return fits.stream().anyMatch(fit -> fit.fitsLeading(model.onBoundary()));
    }

    /** The widest tolerance that a form which fits, or else the nearest, was granted, against the largest entry. */
    public double tolerance() {
        return fits.stream()
                        .filter(fit -> fit.fits() || fit.equals(nearest))
                        .mapToDouble(fit ->
                                DoubleArrays.maxAbs(DoubleArrays.of(given.size(), given.size(), fit.tolerance()::at)))
                        .max()
                        .orElseThrow()
                / given.largest();
    }

    /** How the matrix acts on polynomials. */
    public Exactness exactness() {
        return new Exactness(this, model.form(kind, nearest.variant()).consistency());
    }

    /** The forms that give the matrix, each with the numbers that its parameter can be. */
    public Map<Choices, Interval> forms() {
        var forms = new LinkedHashMap<Choices, Interval>();
        for (Fit fit : fits) {
            boolean positive = fit.factors().to().signum() >= (kind == MatrixKind.MASS ? 0 : 1);
            if (fit.fits() && !fit.isScalar()) {
                forms.put(fit.variant(), Interval.ANY);
            } else if (fit.fits() && positive && !lacksStabilization(fit)) {
                forms.put(fit.variant(), fit.factors());
                for (Choices special : SearchSpace.specialCases(kind, fit.variant())) {
                    if (model.has(kind, special) && fit.fits(multiple(special, fit.variant()))) {
                        forms.put(special, Interval.ANY);
                    }
                }
            }
        }
        return forms;
    }

    /** The stabilization of one form over that of another, of which it is a multiple. */
    private BigDecimal multiple(Choices form, Choices of) {
        T unit = model.form(kind, of).stabilization().trace();
        return ar.toDecimal(
                ar.signum(unit) == 0
                        ? unit
                        : ar.divide(model.form(kind, form).stabilization().trace(), unit));
    }

    /** Whether the stiffness is seen to be the consistency part alone. */
    public boolean lacksStabilization(Fit fit) {
        return kind == MatrixKind.STIFFNESS
                && fit.isScalar()
                && fit.fits(BigDecimal.ZERO)
                && (!fit.fits(SMALL_SIGMA) || fit.rulesOut(SMALL_SIGMA.doubleValue()));
    }
}
