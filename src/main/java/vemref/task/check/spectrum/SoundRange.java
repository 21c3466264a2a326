package vemref.task.check.spectrum;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.StiffnessKind;
import vemref.problem.eigen.Spectrum;
import vemref.task.check.verdict.Finding;

/**
 * What sound stabilizations can do to the eigenvalues on this mesh. It is measured: each stabilization, preset and a ladder
 * of σ and τ is tried, and counts unless it has a spurious mode in the list before the default has one. Each eigenvalue so
 * gets a range. On a coarse mesh these are wide, but one stabilization cannot take its values from different ends of them.
 */
final class SoundRange {
    /** Eigenvalues ascend with σ and descend with τ, so the ends of a ladder bound all that lies between. */
    private static final List<String> SIGMAS = List.of("0.1", "0.2", "0.5", "2", "5", "10");

    private static final List<String> TAUS = List.of("0.01", "0.1", "1");

    /** Another code's stabilization is none of those tried, so each side of the range is lengthened by this share. */
    private static final double MARGIN = 0.25;

    /** Another code's stabilizations are taken to lie within this factor of some that were tried, on the low modes. */
    private static final double EQUIVALENCE = 2;

    private final List<Trial> sound;

    /** For each eigenvalue, its values under the sound stabilizations, ascending. */
    private final List<List<Double>> values;

    /** The ranges for the problem and the space of the given trial. */
    SoundRange(MethodSearch search, Trial closest) {
        Choices plain = Choices.of(Option.STIFFNESS, StiffnessKind.SCALAR)
                .with(Option.SIGMA, Parameter.ONE)
                .with(Option.MASS, MassKind.NONE);
        Stream<Choices> stabilizations = Stream.of(
                        SIGMAS.stream().map(sigma -> plain.with(Option.SIGMA, Parameter.of(sigma))),
                        TAUS.stream()
                                .map(tau ->
                                        plain.with(Option.MASS, MassKind.SCALAR).with(Option.TAU, Parameter.of(tau))),
                        Option.STIFFNESS.searchedWords().stream().map(kind -> plain.withText(Option.STIFFNESS, kind)))
                .flatMap(Function.identity());
        Function<Choices, Optional<Trial>> solved = change ->
                search.solve(closest.settings(), () -> closest.method().with(change));
        List<Trial> ladder = Stream.concat(
                        stabilizations.flatMap(change -> solved.apply(change).stream()),
                        search.presets().stream()
                                .filter(preset -> preset.method().get(Option.SPACE)
                                        == closest.method().get(Option.SPACE)))
                .toList();
        long genuine = genuineModes(solved.apply(plain).orElse(closest));
        Predicate<Trial> isSound = trial -> genuineModes(trial) >= genuine
                && trial.settings()
                        .get(Option.BOUNDARY)
                        .equals(closest.settings().get(Option.BOUNDARY));
        sound = search.trials().stream().filter(isSound).toList();
        values = IntStream.range(0, closest.spectrum().modes().size())
                .mapToObj(j -> ladder.stream()
                        .filter(trial -> j < trial.spectrum().modes().size() && isSound.test(trial))
                        .map(trial -> trial.spectrum().modes().get(j).value().doubleValue())
                        .sorted()
                        .toList())
                .toList();
    }

    private static long genuineModes(Trial trial) {
        return trial.modes().stream().takeWhile(mode -> !mode.isSuspect()).count();
    }

    /** Whether a value, known to within the tolerance, can be our j-th eigenvalue. */
    boolean holds(int j, BigDecimal value, double tolerance) {
        return !values.get(j).isEmpty()
                && value.doubleValue() >= end(j, 0) - tolerance
                && value.doubleValue() <= end(j, 1) + tolerance;
    }

    /** The range of our j-th eigenvalue, as the end of a sentence. */
    String describe(int j) {
        return values.get(j).isEmpty()
                ? "no sound stabilization gives so many eigenvalues on this mesh"
                : "sound stabilizations put it between " + Finding.rounded(end(j, 0)) + " and "
                        + Finding.rounded(end(j, 1));
    }

    /**
     * Whether one stabilization can give the whole list; if so, the relative change that would go unnoticed. By the min-max
     * principle, one within a factor of ours keeps each eigenvalue between ours for the two extreme multiples.
     */
    OptionalDouble allowance() {
        return sound.stream()
                .filter(SoundRange::brackets)
                .mapToDouble(trial -> trial.modes().stream()
                        .mapToDouble(mode -> mode.energyShare() + mode.massShare())
                        .max()
                        .orElse(0))
                .min();
    }

    private static boolean brackets(Trial trial) {
        List<Spectrum.Mode> modes = trial.modes();
        List<BigDecimal> ours = modes.stream().map(Spectrum.Mode::value).toList();
        return modes.size() == trial.theirs().size()
                && IntStream.range(0, modes.size()).allMatch(i -> {
                    double value = trial.theirs().values().get(i).doubleValue();
                    double tolerance = trial.theirs().tolerance(i, ours, i);
                    return ParameterFit.predicted(modes.get(i), 1 / EQUIVALENCE, EQUIVALENCE) - tolerance <= value
                            && value <= ParameterFit.predicted(modes.get(i), EQUIVALENCE, 1 / EQUIVALENCE) + tolerance;
                });
    }

    /** The lower end for side 0, and the upper for side 1. */
    private double end(int j, int side) {
        List<Double> sorted = values.get(j);
        double end = sorted.get(side * (sorted.size() - 1));
        return end + MARGIN * (end - sorted.get(sorted.size() / 2));
    }
}
