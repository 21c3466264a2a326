package vemref.task.check.compare;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;

/**
 * The other code's stiffness or mass, held against some forms on one of our spaces.
 *
 * @param matrix its entries, in our order
 * @param nearest the form that fits, or else the one that differs in the fewest entries, and then by the least
 */
public record FormComparison<T>(SubmittedMatrix given, Model<T> model, Matrix<T> matrix, List<Fit> fits, Fit nearest) {
    /** A matrix that cannot tell this σ from zero has too few digits to show its stabilization. */
    private static final double SMALL_SIGMA = 0.01;

    private static final Comparator<Fit> NEAREST = Comparator.<Fit>comparingInt(
                    fit -> Math.min(fit.misses(), Entry.FEW + 1))
            .thenComparingDouble(Fit::distance);

    /**
     * For each candidate, the comparisons of the stiffness and the mass with its forms. The closest agreement with any
     * form bounds a matrix's round-off, and so sharpens the tolerance for all.
     */
    public static <T> List<List<FormComparison<T>>> of(Models<T> models, List<Candidate> candidates) {
        int count = candidates.size();
        CellSubmission submission = models.submission();
        List<RoundOff<T>> roundOffs = Parallel.map(
                count,
                i -> new RoundOff<>(submission, models.get(candidates.get(i).method())));
        List<List<FormComparison<T>>> all = Parallel.map(count, i -> new ArrayList<>());
        for (SubmittedMatrix listed : submission.matrices()) {
            List<Choices> variants = SearchSpace.variants(listed.kind(), SearchSpace.stated(submission.settings()));
            List<SubmittedMatrix> given =
                    Parallel.map(count, i -> listed.in(candidates.get(i).order()));
            List<Matrix<T>> matrices = Parallel.map(count, i -> given.get(i).matrix(models.ar()));
            List<List<Difference>> differences = Parallel.map(
                    count,
                    i -> variants.stream()
                            .filter(candidates.get(i).variants(listed.kind())::contains)
                            .map(variant -> Difference.of(given.get(i), matrices.get(i), roundOffs.get(i), variant))
                            .toList());
            double noise = differences.stream()
                    .flatMap(List::stream)
                    .mapToDouble(Tolerance::noise)
                    .reduce(Double.POSITIVE_INFINITY, (least, level) -> level < least ? level : least);
            Parallel.run(count, i -> {
                List<Fit> fits = differences.get(i).stream()
                        .map(difference -> new Fit(difference, noise))
                        .toList();
                Fit nearest = Collections.min(fits, NEAREST);
                all.get(i)
                        .add(new FormComparison<>(
                                given.get(i), roundOffs.get(i).model(), matrices.get(i), fits, nearest));
            });
        }
        return all;
    }

    public MatrixKind kind() {
        return given.kind();
    }

    /** The consistency part of that form. */
    public Matrix<T> consistency() {
        return model.form(kind(), nearest.variant()).consistency();
    }

    /** The σ or τ with which the scalar stabilization gives the matrix's trace; 0 unless that clearly exceeds the trace of C. */
    public double weight() {
        Form<Double> form = model.rough(kind());
        double weight = matrix.arithmetic().toDouble(Model.factorFromTrace(matrix.trace(), model.form(kind())));
        return weight * form.stabilization().trace() > 10 * given.size() * tolerance() * given.largest() ? weight : 0;
    }

    /** The least difference from any of the forms, relative to the largest entry. */
    public double leastDeviation() {
        return fits.stream().mapToDouble(Fit::deviationOfLargeEntries).min().orElseThrow();
    }

    /** The widest tolerance that a form which fits, or else the nearest, was granted, against the largest entry. */
    public double tolerance() {
        Stream<Fit> granted = fits.stream().filter(fit -> fit.misses() == 0 || fit.equals(nearest));
        return granted.mapToDouble(fit -> fit.tolerance().entries().maxAbs() / given.largest())
                .max()
                .orElseThrow();
    }

    /** The forms that give the matrix, each with the numbers that its parameter can be. */
    public Map<Choices, Interval> forms() {
        var forms = new LinkedHashMap<Choices, Interval>();
        for (Fit fit : fits) {
            boolean positive = fit.factors().to().signum() >= (kind() == MatrixKind.MASS ? 0 : 1);
            if (fit.misses() == 0 && (!fit.isScalar() || (positive && !lacksStabilization(fit)))) {
                forms.put(fit.variant(), fit.isScalar() ? fit.factors() : Interval.ANY);
                SearchSpace.specialCases(kind(), fit.variant()).stream()
                        .filter(special -> model.has(kind(), special) && fit.fits(multiple(special, fit.variant())))
                        .forEach(special -> forms.put(special, Interval.ANY));
            }
        }
        return forms;
    }

    /** The stabilization of one form over that of another, of which it is a multiple. */
    private BigDecimal multiple(Choices form, Choices of) {
        Arithmetic<T> ar = matrix.arithmetic();
        T unit = model.form(kind(), of).stabilization().trace();
        T trace = model.form(kind(), form).stabilization().trace();
        return ar.toDecimal(ar.signum(unit) == 0 ? unit : ar.divide(trace, unit));
    }

    /** Whether the stiffness is the consistency part alone, and clearly not that with a small stabilization. */
    public boolean lacksStabilization(Fit fit) {
        boolean muchNearer =
                10 * (fit.distance() + fit.stabilizationSize(fit.factor())) < fit.stabilizationSize(SMALL_SIGMA);
        return kind() == MatrixKind.STIFFNESS
                && fit.isScalar()
                && fit.fits(BigDecimal.ZERO)
                && (muchNearer || !fit.fits(BigDecimal.valueOf(SMALL_SIGMA)));
    }
}
