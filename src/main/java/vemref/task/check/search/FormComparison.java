package vemref.task.check.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.polynomial.Polytope;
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

    private static final Comparator<Comparison> NEAREST = Comparator.<Comparison>comparingInt(
                    each -> Math.min(each.differing().size(), Entry.FEW + 1))
            .thenComparingDouble(Comparison::distance);

    /**
     * For each candidate, the comparisons of the stiffness and the mass with its forms. The closest agreement with any
     * form bounds a matrix's round-off, and so sharpens the tolerance for all.
     */
    public static <T> List<List<FormComparison<T>>> of(Model.Cache<T> models, List<Search.Candidate> candidates) {
        int count = candidates.size();
        List<Model<T>> spaces =
                Parallel.map(count, i -> models.get(candidates.get(i).space()));
        List<RoundOff> roundOffs = spaces.stream().map(RoundOff::new).toList();
        List<List<FormComparison<T>>> all = Parallel.map(count, i -> new ArrayList<>());
        for (SubmittedMatrix listed : models.submission().matrices()) {
            List<SubmittedMatrix> given =
                    Parallel.map(count, i -> listed.in(candidates.get(i).order()));
            List<Matrix<T>> matrices = Parallel.map(count, i -> given.get(i).matrix(models.ar()));
            IntFunction<List<Fit.Start>> start = i -> candidates.get(i).variants(listed.kind()).stream()
                    .map(variant -> Fit.start(given.get(i), matrices.get(i), spaces.get(i), roundOffs.get(i), variant))
                    .toList();
            List<List<Fit.Start>> starts = Parallel.map(count, start);
            var levels = new TreeSet<Double>();
            for (int i = 0; i < count; i++) {
                for (Fit.Start each : starts.get(i)) {
                    levels.add(Comparison.shownRoundOff(given.get(i), each.residual()));
                }
            }
            Parallel.run(count, i -> {
                Stream<Fit> fitted = starts.get(i).stream().map(each -> Fit.of(given.get(i), each, levels.first()));
                List<Fit> fits = fitted.toList();
                Fit nearest = Collections.min(fits, Comparator.comparing(Fit::comparison, NEAREST));
                all.get(i).add(new FormComparison<>(given.get(i), spaces.get(i), matrices.get(i), fits, nearest));
            });
        }
        return all;
    }

    /** The consistency part of the nearest form. */
    public Matrix<T> consistency() {
        return model.form(given.kind(), nearest.variant()).consistency();
    }

    /**
     * The σ or τ with which the scalar stabilization gives the matrix's trace, or 0 unless that clearly exceeds the trace of
     * C; and the same weight over the mean eigenvalue of C.
     */
    public double[] weights() {
        Form<Double> form = model.plain(given.kind());
        double weight = Model.factorFromTrace(given.values().trace(), form);
        boolean clear = weight * form.stabilization().trace() > 10 * given.size() * allowance() * given.largest();
        Polytope<T> cell = model.space.polytope();
        double unit = Math.pow(
                matrix.arithmetic().toDouble(cell.width()), given.kind().lengthPower(cell.dimension()));
        return new double[] {
            clear ? weight : 0,
            weight * unit * given.size() / form.consistency().trace()
        };
    }

    /** The widest tolerance that a form which fits, or else the nearest, was granted, against the largest entry. */
    public double allowance() {
        Stream<Comparison> fitting = fits.stream().map(Fit::comparison).filter(Comparison::agrees);
        return fitting.mapToDouble(Comparison::allowance)
                .reduce(nearest.comparison().allowance(), Math::max);
    }

    /** The forms that give the matrix, each with the numbers that its parameter can be. */
    public Map<Choices, Interval> forms() {
        MatrixKind kind = given.kind();
        var forms = new LinkedHashMap<Choices, Interval>();
        for (Fit fit : fits) {
            boolean positive = fit.factors().to().signum() >= (kind == MatrixKind.MASS ? 0 : 1);
            if (fit.comparison().agrees() && positive && !lacksStabilization(fit)) {
                forms.put(fit.variant(), fit.factors());
                SearchSpace.specialCases(kind, fit.variant()).stream()
                        .filter(special -> model.has(kind, special) && fit.fits(multiple(special, fit.variant())))
                        .forEach(special -> forms.put(special, Interval.ANY));
            }
        }
        return forms;
    }

    /** The stabilization of one form over that of another, of which it is a multiple. */
    private BigDecimal multiple(Choices form, Choices of) {
        Arithmetic<T> ar = matrix.arithmetic();
        T unit = model.form(given.kind(), of).stabilization().trace();
        T trace = model.form(given.kind(), form).stabilization().trace();
        return ar.toDecimal(ar.signum(unit) == 0 ? unit : ar.divide(trace, unit));
    }

    /** Whether the stiffness is the consistency part alone, and clearly not that with a small stabilization. */
    public boolean lacksStabilization(Fit fit) {
        double distance = fit.comparison().distance() + fit.stabilizationSize(fit.factor());
        return given.kind() == MatrixKind.STIFFNESS
                && SearchSpace.takesNumber(given.kind(), fit.variant())
                && fit.fits(BigDecimal.ZERO)
                && (10 * distance < fit.stabilizationSize(SMALL_SIGMA) || !fit.fits(BigDecimal.valueOf(SMALL_SIGMA)));
    }
}
