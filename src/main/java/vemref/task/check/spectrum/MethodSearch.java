package vemref.task.check.spectrum;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.option.BoundaryKind;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.Preset;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.check.conventions.SearchSpace;
import vemref.task.check.read.MatrixKind;

/**
 * Looks for the method whose spectrum is another code's: the presets, then each with σ and τ fitted, then changes of one
 * option at a time. What the settings state is kept, and both boundary conditions are tried if they state none.
 */
final class MethodSearch {
    /** Ours reach so much farther than theirs, in case some are missing. */
    private static final int EXTRA = 6;

    /** Beyond the presets, the search ends when its solves have had this many unknowns times eigenvalues. */
    private static final double MOST_WORK = 3e7;

    /** A method to try. It is made on demand, since its options may not go together. */
    private record Start(Settings settings, Supplier<Method> method) {}

    private final Mesh mesh;
    private final Settings stated;
    private final ListedSpectrum theirs;
    private final Progress progress;
    private final Predicate<Problem> confirms;
    private final Map<List<Object>, Trial> solved = new LinkedHashMap<>();
    private final Set<List<Object>> started = new HashSet<>();
    private final List<Trial> presets = new ArrayList<>();
    private Optional<RuntimeException> failure = Optional.empty();
    private double work;

    /** A method whose spectrum agrees is a match if the given test confirms it. */
    MethodSearch(Mesh mesh, Settings stated, ListedSpectrum theirs, Predicate<Problem> confirms, Progress progress) {
        this.mesh = mesh;
        this.stated = stated;
        this.theirs = theirs;
        this.confirms = confirms;
        this.progress = progress;
    }

    /** The settings with each boundary condition that they leave possible. */
    static List<Settings> boundaries(Settings settings) {
        return settings.gives(Option.BOUNDARY) || settings.gives(Option.NEUMANN)
                ? List.of(settings)
                : Option.BOUNDARY.choices().stream()
                        .map(kind -> settings.with(Option.BOUNDARY, kind))
                        .toList();
    }

    /** The trial of the stated method alone. */
    Trial asStated() {
        return solve(stated, stated::method).orElseThrow(failure::orElseThrow);
    }

    /** The trials of the presets, under each boundary condition. */
    List<Trial> presets() {
        return presets;
    }

    /** All that have been solved. */
    Collection<Trial> trials() {
        return solved.values();
    }

    boolean matches(Trial trial) {
        return trial.agrees() && confirms.test(trial.problem());
    }

    boolean wasCutShort() {
        return work > MOST_WORK;
    }

    /** The preset that matches, or else the one with the least misfit. */
    Trial closestPreset() {
        for (Settings problem : boundaries(stated)) {
            // Without a preset, a space or a diffusion implies options of its own.
            solve(problem, problem::method).ifPresent(presets::add);
            for (Preset preset : stated.gives(Option.PRESET) ? List.<Preset>of() : Option.PRESET.choices()) {
                Settings settings = problem.with(Option.PRESET, preset);
                solve(settings, settings::method).ifPresent(presets::add);
            }
            if (presets.stream().anyMatch(this::matches)) {
                break;
            }
        }
        return best(presets.stream()).orElseThrow(failure::orElseThrow);
    }

    /** The same among all methods, going on from that preset. */
    Trial closest(Trial preset) {
        Set<Optional<BoundaryKind>> likely = presets.stream()
                .filter(trial -> trial.misfit() <= 2 * preset.misfit())
                .map(trial -> trial.settings().get(Option.BOUNDARY))
                .collect(Collectors.toSet());
        List<Trial> starts = presets.stream()
                .filter(trial -> likely.contains(trial.settings().get(Option.BOUNDARY)))
                .sorted(Comparator.comparing(
                        trial -> trial.method().get(Option.SIGMA).number().isEmpty()))
                .toList();
        Trial best = improved(preset, starts.stream().flatMap(this::withNumbers));
        best = improved(
                best,
                starts.stream()
                        .filter(trial ->
                                trial.method().get(Option.SIGMA).number().isPresent())
                        .flatMap(this::otherSpaces));
        double before = Double.POSITIVE_INFINITY;
        while (best.misfit() < before && !matches(best)) {
            before = best.misfit();
            best = improved(best, neighbours(best));
        }
        return best;
    }

    /** Presets that give the same values differ by round-off, and then the first is named. */
    private Optional<Trial> best(Stream<Trial> trials) {
        return trials.reduce((first, second) -> matches(first) == matches(second)
                ? (second.misfit() + 1e-12 < 0.5 * first.misfit() ? second : first)
                : matches(first) ? first : second);
    }

    private Trial improved(Trial best, Stream<Start> starts) {
        Trial found = best;
        for (Start start : starts.toList()) {
            if (!matches(found) && !wasCutShort()) {
                found = best(Stream.concat(
                                Stream.of(found), solve(start.settings, start.method).map(this::fitted).stream()))
                        .orElseThrow();
            }
        }
        return found;
    }

    /** A list with no more different values than parameters could be fitted whatever it is. */
    private Trial fitted(Trial trial) {
        Choices options = SearchSpace.valuesOf(trial.method(), Option.ofMethod());
        List<Option<Parameter>> free = Stream.of(MatrixKind.values())
                .filter(kind -> kind.hasParameter(options) && !stated.gives(kind.parameter()))
                .map(MatrixKind::parameter)
                .filter(option -> trial.method().get(option).number().isPresent())
                .toList();
        List<Spectrum.Mode> modes = trial.modes();
        long different = IntStream.range(0, modes.size())
                .filter(i ->
                        modes.get(i).value().signum() != 0 && (i == 0 || !theirs.agrees(i, theirs.values(), i - 1)))
                .count();
        return free.isEmpty()
                        || different <= free.size()
                        || matches(trial)
                        || !started.add(key(trial.settings(), trial.method()))
                ? trial
                : new ParameterFit(free, method -> solve(trial.settings(), () -> method)).from(trial);
    }

    private Stream<Start> otherSpaces(Trial start) {
        return Option.SPACE.choices().stream()
                .filter(space ->
                        !stated.gives(Option.SPACE) && space != start.method().get(Option.SPACE))
                .map(space -> start.settings().with(Option.SPACE, space))
                .map(settings -> new Start(settings, settings::method));
    }

    /** The method with σ as it is and as a number, and with its own mass, none, and a τ too small for spurious modes. */
    private Stream<Start> withNumbers(Trial start) {
        List<Choices> masses = List.of(
                Choices.NONE,
                Choices.of(Option.MASS, MassKind.NONE),
                Choices.of(Option.MASS, MassKind.SCALAR).with(Option.TAU, Parameter.of("0.01")));
        return changes(
                start,
                Stream.of(Choices.NONE, Choices.of(Option.SIGMA, Parameter.ONE))
                        .flatMap(sigma -> masses.stream().map(sigma::with)));
    }

    private Stream<Start> neighbours(Trial start) {
        return changes(
                start,
                Option.ofMethod().stream()
                        .filter(option -> !option.equals(Option.WORKING_BASIS))
                        .flatMap(option ->
                                option.searchedWords().stream().map(word -> Choices.NONE.withText(option, word))));
    }

    private Stream<Start> changes(Trial start, Stream<Choices> changes) {
        return changes.filter(change -> SearchSpace.agree(change, stated.given())
                        && !(stated.gives(Option.TAU) && change.has(Option.MASS)))
                .map(change -> new Start(start.settings(), () -> start.method().with(change)));
    }

    /** Our spectrum, unless the options do not go together or it cannot be computed in double. */
    Optional<Trial> solve(Settings settings, Supplier<Method> options) {
        try {
            Method method = options.get();
            Problem problem = settings.problem(mesh).with(method);
            Trial known = solved.computeIfAbsent(key(settings, method), key -> {
                var task = new Eigenproblem(problem, theirs.size() + EXTRA);
                Spectrum found =
                        stated.precision().inDouble().run(task, progress).result();
                work += (double) found.unknowns() * task.count();
                return new Trial(settings, problem, found, theirs);
            });
            return Optional.of(new Trial(settings, problem, known.spectrum(), theirs));
        } catch (InputException | ComputationException e) {
            failure = failure.or(() -> Optional.of(e));
            return Optional.empty();
        }
    }

    /** What a spectrum depends on. */
    private static List<Object> key(Settings settings, Method method) {
        Choices options = SearchSpace.valuesOf(method, Option.ofMethod());
        var idle = new HashSet<Option<?>>(Option.in(Option.Group.SPACE));
        Stream.of(MatrixKind.values())
                .filter(kind -> !kind.hasParameter(options))
                .forEach(kind -> idle.add(kind.parameter()));
        return List.of(
                settings.get(Option.BOUNDARY),
                SearchSpace.space(method.degree(), options, false),
                options.only(option -> !idle.contains(option)));
    }
}
