package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.Problem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.check.verdict.Finding;

/**
 * Our spectrum under one method and one boundary condition, paired with another code's value by value.
 *
 * @param settings the problem's options, and the preset from which the method started
 */
record Trial(Settings settings, Problem problem, Spectrum spectrum, ListedSpectrum theirs) {
    /** Modes change their order if σ or τ changes by more than this factor in one step of a fit. */
    private static final double LONGEST_STEP = 30;

    /** A fit that leaves more than this share of the misfit at a step is on the wrong method. */
    private static final double LEAST_GAIN = 0.8;

    /** Our own eigenvalues have about this round-off, which leaves a parameter twelve digits. */
    private static final double NOISE = 1e-13;

    private static final int MOST_DIGITS = 12;

    Method method() {
        return problem.method();
    }

    /** Our modes, from the one that goes with their first value on. There may be fewer than they have values. */
    List<Spectrum.Mode> modes() {
        Stream<Spectrum.Mode> rest = spectrum.modes().stream().skip(theirs.omittedZeros(spectrum.values()));
        return rest.limit(theirs.size()).toList();
    }

    boolean agrees() {
        return theirs.agrees(spectrum.values());
    }

    double misfit() {
        return theirs.misfit(spectrum.values());
    }

    boolean hasBoundaryOf(Trial other) {
        return settings.get(Option.BOUNDARY).equals(other.settings.get(Option.BOUNDARY));
    }

    /**
     * The eigenvalues of those modes with σ times x and τ times y, if the eigenvectors stayed as they are: λ becomes
     * λ (1 + (x − 1) e) / (1 + (y − 1) m), where e and m are the stabilizations' shares of the mode's energy and mass.
     */
    double[] predicted(double x, double y) {
        ToDoubleFunction<Spectrum.Mode> changed = mode -> {
            double value = mode.value().doubleValue();
            return (value + Math.abs(value) * (x - 1) * mode.energyShare()) / (1 + (y - 1) * mode.massShare());
        };
        return modes().stream().mapToDouble(changed).toArray();
    }

    /**
     * The best trial that changes of the free parameters reach, with the roundest numbers that agree as well. Setting {@link
     * #predicted} equal to their values is linear in x and y, and that step is repeated with the new eigenvectors.
     */
    Trial fitted(List<Option<Parameter>> free, Function<Method, Optional<Trial>> solver) {
        Trial trial = this;
        for (int step = 0; step <= MOST_DIGITS && trial.misfit() > NOISE; step++) {
            double[] xy = trial.step(free);
            double before = trial.misfit();
            Optional<Trial> next = Optional.empty();
            boolean promising = theirs.misfit(trial.predicted(xy[0], xy[1])) <= LEAST_GAIN * before;
            // If the whole step overshoots, a third of it is tried.
            for (double share : before > ListedSpectrum.MATCH ? List.of(1.0, 1 / 3.0) : List.of(1.0)) {
                Method method = trial.changed(free, Math.pow(xy[0], share), Math.pow(xy[1], share), MOST_DIGITS + 3);
                next = promising && next.isEmpty() ? solver.apply(method).filter(it -> it.misfit() < before) : next;
            }
            if (next.isEmpty()) {
                break;
            }
            trial = next.get();
        }
        return trial.agrees() ? trial.rounded(free, solver) : trial;
    }

    /** The least-squares factors x and y, by the normal equations. A parameter that is not free keeps the factor 1. */
    private double[] step(List<Option<Parameter>> free) {
        List<Spectrum.Mode> modes = modes();
        Matrix<Double> rows = doubles().matrix(modes.size(), 3, (i, j) -> {
            double ours = modes.get(i).value().doubleValue();
            double ratio = theirs.value(i) / ours;
            double ofSigma = free.contains(Option.SIGMA) ? modes.get(i).energyShare() * Math.signum(ours) : 0;
            double ofTau = free.contains(Option.TAU) ? -ratio * modes.get(i).massShare() : 0;
            return ours == 0 ? 0 : (j == 0 ? ofSigma : j == 1 ? ofTau : ratio - 1) / Math.max(1, Math.abs(ratio));
        });
        Matrix<Double> normal = rows.transposeTimes(rows);
        // A little damping keeps the step finite where the values cannot tell σ from τ.
        double a = normal.get(0, 0) * (1 + 10 * NOISE) + NOISE * NOISE;
        double d = normal.get(1, 1) * (1 + 10 * NOISE) + NOISE * NOISE;
        double b = normal.get(0, 1);
        double x = bounded(1 + (d * normal.get(0, 2) - b * normal.get(1, 2)) / (a * d - b * b));
        double y = bounded(1 + (normal.get(1, 2) - b * (x - 1)) / d);
        return new double[] {bounded(1 + (normal.get(0, 2) - b * (y - 1)) / a), y};
    }

    private static double bounded(double factor) {
        return Double.isNaN(factor) ? 1 : Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, factor));
    }

    private Trial rounded(List<Option<Parameter>> free, Function<Method, Optional<Trial>> solver) {
        Optional<Trial> found = Optional.empty();
        for (int digits = 1; digits <= MOST_DIGITS && found.isEmpty(); digits++) {
            Method round = changed(free, 1, 1, digits);
            double x = free.contains(Option.SIGMA) ? value(round, Option.SIGMA) / value(method(), Option.SIGMA) : 1;
            double y = free.contains(Option.TAU) ? value(round, Option.TAU) / value(method(), Option.TAU) : 1;
            if (theirs.misfit(predicted(x, y)) <= 3 * misfit() + 100 * NOISE) {
                found = solver.apply(round).filter(Trial::agrees);
            }
        }
        return found.orElse(this);
    }

    private Method changed(List<Option<Parameter>> free, double x, double y, int digits) {
        Method method = method();
        for (Option<Parameter> option : free) {
            double value = value(method, option) * (option.equals(Option.SIGMA) ? x : y);
            method = method.with(option, Parameter.of(Finding.rounded(BigDecimal.valueOf(value), digits)));
        }
        return method;
    }

    private static double value(Method method, Option<Parameter> option) {
        return method.get(option).number().orElseThrow().doubleValue();
    }
}
