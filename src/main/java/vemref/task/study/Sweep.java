package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.formula.Constants;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.problem.assembly.SingularProblemException;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;

/**
 * The lowest eigenvalues on one mesh against σ or τ.
 *
 * @param steps how many {@linkplain Range#values values} are sampled
 * @param count how many nonzero eigenvalues
 */
public record Sweep(MeshSource mesh, Settings settings, Option<?> parameter, Range range, int steps, int count) {
    /** The significant digits to which a crossing is located. */
    public static final int DIGITS = 3;

    private static final int MOST_STEPS = 10_000;

    /** Bisection from 0 gives up this far below the first sample above it. */
    private static final double LEAST_SHARE = 1e-12;

    /** If the pencil is singular at 0, the sweep starts so many powers of ten below the next sample. */
    private static final int INSTEAD_OF_ZERO = 6;

    /** The values from one to a greater one. */
    public record Range(double from, double to) {
        /** Reads {@code A..B}, in either order. */
        public static Range parse(String text) {
            String[] ends = text.split("\\.\\.", -1);
            if (ends.length != 2) {
                throw new InputException("'" + text + "' is not a range. Write it as A..B, as in 0.01..1000.");
            }
            double a = Constants.parse(ends[0]).doubleValue();
            double b = Constants.parse(ends[1]).doubleValue();
            if (a == b || Math.min(a, b) < 0 || Double.isInfinite(a + b)) {
                throw new InputException(Study.message("badRange", text));
            }
            return new Range(Math.min(a, b), Math.max(a, b));
        }

        /** The given number of values to six digits, both ends included: evenly on a logarithmic scale, or on a linear one from 0. */
        public List<BigDecimal> values(int steps) {
            Limits.require("The count of steps", steps, 2, MOST_STEPS);
            return IntStream.range(0, steps)
                    .mapToDouble(step -> (double) step / (steps - 1))
                    .mapToObj(t -> rounded(from == 0 ? t * to : Math.pow(from, 1 - t) * Math.pow(to, t), 6))
                    .distinct()
                    .toList();
        }
    }

    /** The spectrum at one value of the parameter. */
    public record Sample(BigDecimal value, Runs.Run run) {
        /** The positions of the suspect modes, from 1. */
        public List<Integer> suspects() {
            return Spectrum.suspects(run.modes());
        }

        public boolean isClean() {
            return suspects().isEmpty();
        }
    }

    /** Refuses a parameter that the method does not use. */
    public Sweep {
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
        settings.precision();
        Method method = at(settings, parameter, rounded(range.from(), 6)).method();
        if (parameter == Option.TAU && method.isMixed()) {
            throw new InputException(Study.message("mixedMass"));
        }
        if (parameter == Option.TAU && settings.gives(Option.STEKLOV) && !settings.gives(Option.DENSITY)) {
            throw new InputException(Study.message("noMass"));
        }
        Option<?> kind = parameter == Option.TAU ? Option.MASS : Option.STIFFNESS;
        if (!method.uses(parameter)) {
            String message = Study.message("unusedParameter", method.argument(kind), parameter.flag(), kind.flag());
            throw new InputException(message);
        }
    }

    /** The request, with the command that repeats it. */
    public Origin origin() {
        return Origin.of("sweep", mesh, settings)
                .with("--" + parameter, rounded(range.from(), 6) + ".." + rounded(range.to(), 6))
                .with("--steps", steps)
                .with("--count", count);
    }

    /** Samples the range, and bisects wherever suspect modes come or go between two samples. */
    public SweepOutput run(Runs runs, Progress progress) {
        List<BigDecimal> values = range.values(steps);
        var warnings = new ArrayList<>(runs.warnings(mesh, at(values.get(0))));
        warnings.forEach(progress::warn);
        var samples = new ArrayList<Sample>();

        for (BigDecimal value : values) {
            progress.report("--" + parameter + " " + value, samples.size(), values.size());
            try {
                warnings.addAll(at(value).method().warnings());
                samples.add(sample(runs, value));
            } catch (SingularProblemException refusal) {
                if (value.signum() != 0) {
                    throw refusal;
                }
                BigDecimal small = values.get(1).scaleByPowerOfTen(-INSTEAD_OF_ZERO);
                samples.add(sample(runs, small));
                warnings.add("The value 0 is replaced by " + Numbers.plain(small.doubleValue()) + ". "
                        + refusal.getMessage());
            }
        }
        var crossings = new ArrayList<BigDecimal>();
        for (int i = 1; i < samples.size(); i++) {
            if (samples.get(i - 1).isClean() != samples.get(i).isClean()) {
                progress.report("locating the critical --" + parameter, 0, 0);
                crossings.add(bisect(runs, samples.get(i - 1), samples.get(i)));
            }
        }
        return new SweepOutput(this, samples, crossings, warnings, runs.mesh(mesh, settings));
    }

    private BigDecimal bisect(Runs runs, Sample below, Sample above) {
        double high = above.value().doubleValue();
        double low = Math.max(below.value().doubleValue(), below.value().signum() == 0 ? LEAST_SHARE * high : 0);
        while (high > (1 + Math.pow(10, -DIGITS)) * low) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (sample(runs, rounded(middle, 2 * DIGITS)).isClean() == below.isClean()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return rounded((low + high) / 2, DIGITS);
    }

    private Sample sample(Runs runs, BigDecimal value) {
        return new Sample(value, runs.lowest(mesh, at(value), count));
    }

    /** The settings at one value of the parameter. */
    Settings at(BigDecimal value) {
        return at(settings, parameter, value);
    }

    private static Settings at(Settings settings, Option<?> parameter, BigDecimal value) {
        return settings.with(parameter.toString(), value.toString());
    }

    private static BigDecimal rounded(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        // So that 1000 is not written as 1E+3.
        return rounded.scale() < 0 && value < 1e9 ? rounded.setScale(0) : rounded;
    }
}
