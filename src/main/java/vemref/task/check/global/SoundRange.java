package vemref.task.check.global;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.problem.eigen.Spectrum;
import vemref.task.check.search.SearchSpace;

/**
 * What sound stabilizations can do to the eigenvalues on this mesh. It is measured: each stabilization, each preset and a
 * ladder of σ and τ is tried, and counts unless it has a spurious mode in the list before the default has one. Each
 * eigenvalue so gets a range. On a coarse mesh these are wide, but one stabilization cannot take its values from different
 * ends of them.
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
    /** The spectra of the sound stabilizations on the ladder. */
    private final List<List<BigDecimal>> spectra;

    /** The ranges for the problem and the space of the given trial. */
    SoundRange(MethodSearch search, Trial closest) {
        Choices plain = SearchSpace.UNIT.with(Option.MASS, MassKind.NONE);
        var ladder = new ArrayList<>(search.presets);
        var changes = new ArrayList<Choices>();
        SIGMAS.forEach(sigma -> changes.add(plain.withText(Option.SIGMA, sigma)));
        TAUS.forEach(tau -> changes.add(plain.with(Option.MASS, MassKind.SCALAR).withText(Option.TAU, tau)));
        Option.STIFFNESS.searchedWords().forEach(kind -> changes.add(plain.withText(Option.STIFFNESS, kind)));
        changes.forEach(change -> search.with(closest, change).ifPresent(ladder::add));
        long genuine = genuineModes(search.with(closest, plain).orElse(closest));
        Predicate<Trial> isSound = trial -> genuineModes(trial) >= genuine && trial.hasBoundaryOf(closest);
        SpaceKind space = closest.method().get(Option.SPACE);
        ladder.removeIf(trial -> !isSound.test(trial) || trial.method().get(Option.SPACE) != space);
        sound = search.solved.values().stream().filter(isSound).toList();
        spectra = ladder.stream().map(trial -> trial.spectrum().values()).toList();
    }

    /** The modes before the first in which a stabilization has more than half of the energy or of the mass. */
    private static long genuineModes(Trial trial) {
        return trial.modes().stream().takeWhile(mode -> !mode.isDominated()).count();
    }

    /** The two ends of the range of our j-th eigenvalue; not numbers if no sound stabilization gives so many. */
    double[] of(int j) {
        Stream<List<BigDecimal>> longer = spectra.stream().filter(values -> j < values.size());
        double[] all =
                longer.mapToDouble(each -> each.get(j).doubleValue()).sorted().toArray();
        IntToDoubleFunction end = i -> all.length == 0 ? Double.NaN : all[i] + MARGIN * (all[i] - all[all.length / 2]);
        return new double[] {end.applyAsDouble(0), end.applyAsDouble(all.length - 1)};
    }

    /**
     * Whether one stabilization can give the whole list; if so, the largest relative change of a value that would go
     * unnoticed. By the min-max principle, a stabilization within a factor of ours keeps each eigenvalue between ours for
     * the two extreme multiples.
     */
    OptionalDouble allowance() {
        DoubleStream widths = sound.stream().mapToDouble(SoundRange::bracketWidth);
        return widths.filter(width -> !Double.isNaN(width)).max();
    }

    /** Whether a stabilization within that factor of the trial's can give the whole list. */
    static boolean brackets(Trial trial) {
        return !Double.isNaN(bracketWidth(trial));
    }

    /** The farthest that a value of theirs can move within its bracket, relative to it. It is no number if one is outside. */
    private static double bracketWidth(Trial trial) {
        ListedSpectrum theirs = trial.theirs();
        List<BigDecimal> ours = trial.modes().stream().map(Spectrum.Mode::value).toList();
        double[] low = trial.predicted(1 / EQUIVALENCE, EQUIVALENCE);
        double[] high = trial.predicted(EQUIVALENCE, 1 / EQUIVALENCE);
        double width = ours.size() == theirs.size() ? 0 : Double.NaN;
        for (int i = 0; i < ours.size(); i++) {
            double below = theirs.value(i) - low[i];
            double above = high[i] - theirs.value(i);
            double size = ListedSpectrum.sizeAt(ours, i).doubleValue();
            boolean inside = Math.min(below, above) >= -theirs.tolerance(i, ours, i);
            width = inside ? Math.max(width, Math.max(below, above) / size) : Double.NaN;
        }
        return width;
    }
}
