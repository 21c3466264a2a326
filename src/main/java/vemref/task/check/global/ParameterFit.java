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
import vemref.problem.eigen.Spectrum;
import vemref.task.check.verdict.Finding;

/**
 * Fits σ and τ to a list of eigenvalues. Setting {@link Trial#predicted} equal to their values is linear in the factors x
 * and y on the two parameters. The step is repeated with the new eigenvectors.
 *
 * @param free the parameters to fit, which must be numbers
 * @param solver gives the trial of a method, if it can
 */
record ParameterFit(List<Option<Parameter>> free, Function<Method, Optional<Trial>> solver) {
    private static final int MOST_STEPS = 14;
    /** Modes change their order over a longer step. */
    private static final double LONGEST_STEP = 30;
    /** A fit that leaves more than this share of the misfit at a step is on the wrong method. */
    private static final double LEAST_GAIN = 0.8;
    /** Our own eigenvalues have about this round-off. */
    private static final double NOISE = 1e-13;

    private static final int MOST_DIGITS = 12;

    /** The best trial that is reached from this one, with the roundest parameters that agree as well. */
    Trial from(Trial start) {
        Trial trial = start;
        for (int step = 0; step < MOST_STEPS && trial.misfit() > NOISE; step++) {
            double[] factors = step(trial);
            double before = trial.misfit();
            if (trial.theirs().misfit(trial.predicted(factors[0], factors[1])) > LEAST_GAIN * before) {
                break;
            }
            Method current = trial.method();
            // If the whole step overshoots, a third of it is tried.
            Function<Double, Method> part = share ->
                    changed(current, Math.pow(factors[0], share), Math.pow(factors[1], share), MOST_DIGITS + 3);
            Optional<Trial> next = Stream.of(1.0, 1 / 3.0)
                    .limit(before > ListedSpectrum.MATCH ? 2 : 1)
                    .flatMap(share -> solver.apply(part.apply(share)).stream())
                    .filter(other -> other.misfit() < before)
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            trial = next.get();
        }
        return trial.agrees() ? rounded(trial) : trial;
    }

    /** The least-squares factors x and y, by the normal equations. A parameter that is not free keeps the factor 1. */
    private double[] step(Trial trial) {
        List<Spectrum.Mode> modes = trial.modes();
        Matrix<Double> rows = doubles().matrix(modes.size(), 3, (i, j) -> {
            double ours = modes.get(i).value().doubleValue();
            double ratio = trial.theirs().value(i) / ours;
            double ofSigma = free.contains(Option.SIGMA) ? modes.get(i).energyShare() * Math.signum(ours) : 0;
            double ofTau = free.contains(Option.TAU) ? -ratio * modes.get(i).massShare() : 0;
            return ours == 0 ? 0 : (j == 0 ? ofSigma : j == 1 ? ofTau : ratio - 1) / Math.max(1, Math.abs(ratio));
        });
        Matrix<Double> normal = rows.transposeTimes(rows);
        // A little damping keeps the step finite where the values cannot tell σ from τ.
        double a = normal.get(0, 0) * (1 + 1e-12) + NOISE * NOISE;
        double d = normal.get(1, 1) * (1 + 1e-12) + NOISE * NOISE;
        double b = normal.get(0, 1);
        double x = bounded(1 + (d * normal.get(0, 2) - b * normal.get(1, 2)) / (a * d - b * b));
        double y = bounded(1 + (normal.get(1, 2) - b * (x - 1)) / d);
        return new double[] {bounded(1 + (normal.get(0, 2) - b * (y - 1)) / a), y};
    }

    private static double bounded(double factor) {
        return Double.isNaN(factor) ? 1 : Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, factor));
    }

    private Trial rounded(Trial fitted) {
        for (int digits = 1; digits <= MOST_DIGITS; digits++) {
            Method round = changed(fitted.method(), 1, 1, digits);
            ToDoubleFunction<Option<Parameter>> factor =
                    option -> free.contains(option) ? value(round, option) / value(fitted.method(), option) : 1;
            double misfit = fitted.theirs()
                    .misfit(fitted.predicted(factor.applyAsDouble(Option.SIGMA), factor.applyAsDouble(Option.TAU)));
            Optional<Trial> trial = misfit <= 3 * fitted.misfit() + 100 * NOISE
                    ? solver.apply(round).filter(Trial::agrees)
                    : Optional.empty();
            if (trial.isPresent()) {
                return trial.get();
            }
        }
        return fitted;
    }

    private Method changed(Method start, double x, double y, int digits) {
        Method method = start;
        for (Option<Parameter> option : free) {
            double value = value(start, option) * (option.equals(Option.SIGMA) ? x : y);
            method = method.with(option, Parameter.of(Finding.rounded(BigDecimal.valueOf(value), digits)));
        }
        return method;
    }

    private static double value(Method method, Option<Parameter> option) {
        return method.get(option).number().orElseThrow().doubleValue();
    }
}
