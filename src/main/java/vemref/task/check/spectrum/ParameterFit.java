package vemref.task.check.spectrum;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.eigen.Spectrum;
import vemref.task.check.verdict.Finding;

/**
 * Fits σ and τ to a list of eigenvalues. With the eigenvectors held fixed, multiplying σ by x and τ by y turns λ into
 * λ (1 + (x − 1) e) / (1 + (y − 1) m), where e and m are the stabilizations' shares of the mode's energy and mass. Setting
 * that equal to their value is linear in x and y. The step is repeated with the new eigenvectors.
 */
final class ParameterFit {
    private static final int MOST_STEPS = 14;

    /** Modes change their order over a longer step. */
    private static final double LONGEST_STEP = 30;

    /** A fit that leaves more than this share of the misfit at a step is on the wrong method. */
    private static final double LEAST_GAIN = 0.8;

    /** Our own eigenvalues have about this round-off. */
    private static final double NOISE = 1e-13;

    private static final int MOST_DIGITS = 12;

    private final List<Option<Parameter>> free;
    private final Function<Method, Optional<Trial>> solver;

    /** Fits the given parameters, which must be numbers. The solver gives the trial of a method, if it can. */
    ParameterFit(List<Option<Parameter>> free, Function<Method, Optional<Trial>> solver) {
        this.free = free;
        this.solver = solver;
    }

    /** The best trial that is reached from this one, with the roundest parameters that agree as well. */
    Trial from(Trial start) {
        Trial trial = start;
        for (int step = 0; step < MOST_STEPS && trial.misfit() > NOISE; step++) {
            double[] factors = step(trial);
            if (predictedMisfit(trial, factors) > LEAST_GAIN * trial.misfit()) {
                break;
            }
            double before = trial.misfit();
            // The short step is for a long one that has overshot.
            Optional<Trial> next =
                    solver.apply(changed(trial, factors, MOST_DIGITS + 3)).filter(other -> other.misfit() < before);
            if (next.isEmpty() && before > ListedSpectrum.MATCH) {
                next = solver.apply(changed(
                                trial, Arrays.stream(factors).map(Math::cbrt).toArray(), MOST_DIGITS + 3))
                        .filter(other -> other.misfit() < before);
            }
            if (next.isEmpty()) {
                break;
            }
            trial = next.get();
        }
        return trial.agrees() ? rounded(trial) : trial;
    }

    /** The least-squares factors x and y, by the normal equations. A parameter that is not free keeps the factor 1. */
    private double[] step(Trial trial) {
        double[][] normal = new double[2][3];
        List<Spectrum.Mode> modes = trial.modes();
        for (int i = 0; i < modes.size(); i++) {
            Spectrum.Mode mode = modes.get(i);
            double ours = mode.value().doubleValue();
            double ratio = trial.theirs().values().get(i).doubleValue() / ours;
            double[] row = {
                free.contains(Option.SIGMA) ? mode.energyShare() * Math.signum(ours) : 0,
                free.contains(Option.TAU) ? -ratio * mode.massShare() : 0,
                ratio - 1
            };
            for (int entry = 0; ours != 0 && entry < 6; entry++) {
                normal[entry / 3][entry % 3] += row[entry / 3] * row[entry % 3] / Math.max(1, ratio * ratio);
            }
        }
        // A little damping keeps the step finite where the values cannot tell σ from τ.
        double a = normal[0][0] * (1 + 1e-12) + NOISE * NOISE;
        double d = normal[1][1] * (1 + 1e-12) + NOISE * NOISE;
        double b = normal[0][1];
        double x = bounded(1 + (d * normal[0][2] - b * normal[1][2]) / (a * d - b * b));
        double y = bounded(1 + (normal[1][2] - b * (x - 1)) / d);
        return new double[] {bounded(1 + (normal[0][2] - b * (y - 1)) / a), y};
    }

    private static double bounded(double factor) {
        return Double.isNaN(factor) ? 1 : Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, factor));
    }

    private static double predictedMisfit(Trial trial, double[] factors) {
        List<Spectrum.Mode> modes = trial.modes();
        double sum = trial.theirs().size() - modes.size();
        for (int i = 0; i < modes.size(); i++) {
            double predicted = predicted(modes.get(i), factors[0], factors[1]);
            sum += Math.pow(Trial.difference(trial.theirs().values().get(i).doubleValue(), predicted), 2);
        }
        return Math.sqrt(sum);
    }

    /** The eigenvalue with σ times x and τ times y, if the eigenvector stayed as it is. */
    static double predicted(Spectrum.Mode mode, double x, double y) {
        double value = mode.value().doubleValue();
        return (value + Math.abs(value) * (x - 1) * mode.energyShare()) / (1 + (y - 1) * mode.massShare());
    }

    private Trial rounded(Trial fitted) {
        double[] unchanged = {1, 1};
        double allowed = 3 * fitted.misfit() + 100 * NOISE;
        for (int digits = 1; digits <= MOST_DIGITS; digits++) {
            Method round = changed(fitted, unchanged, digits);
            double[] factors = Stream.of(Option.SIGMA, Option.TAU)
                    .mapToDouble(
                            option -> free.contains(option) ? value(round, option) / value(fitted.method(), option) : 1)
                    .toArray();
            Optional<Trial> trial = predictedMisfit(fitted, factors) <= allowed
                    ? solver.apply(round).filter(Trial::agrees)
                    : Optional.empty();
            if (trial.isPresent()) {
                return trial.get();
            }
        }
        return fitted;
    }

    private Method changed(Trial trial, double[] factors, int digits) {
        Method method = trial.method();
        for (Option<Parameter> option : free) {
            double value = value(method, option) * factors[option.equals(Option.SIGMA) ? 0 : 1];
            method = method.with(option, Parameter.of(Finding.rounded(BigDecimal.valueOf(value), digits)));
        }
        return method;
    }

    private static double value(Method method, Option<Parameter> option) {
        return method.get(option).number().orElseThrow().doubleValue();
    }
}
