package vemref.task.check.global;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.SpaceKind;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.check.search.SearchSpace;

/**
 * Looks for the method whose spectrum is another code's: the presets, then each with σ and τ fitted, then changes of one
 * option at a time. What the settings state is kept, and both boundary conditions are tried if they state none.
 */
public final class MethodSearch {
    /** Our lists reach so much farther than theirs, in case some values are missing. */
    private static final int EXTRA = 6;
    /** Beyond the presets, the search ends when its solves have had this many unknowns times eigenvalues. */
    private static final double MOST_WORK = 3e7;

    private static final Choices NO_MASS_STABILIZATION = Choices.of(Option.MASS, MassKind.NONE);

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
    public MethodSearch(
            Mesh mesh, Settings stated, ListedSpectrum theirs, Predicate<Problem> confirms, Progress progress) {
        this.mesh = mesh;
        this.stated = stated;
        this.theirs = theirs;
        this.confirms = confirms;
        this.progress = progress;
    }

    /** The settings with each boundary condition that they leave possible. */
    public static List<Settings> boundaries(Settings settings) {
        boolean stated = settings.gives(Option.BOUNDARY) || settings.gives(Option.NEUMANN);
        return stated
                ? List.of(settings)
                : Option.BOUNDARY.choices().stream()
                        .map(kind -> settings.with(Option.BOUNDARY, kind))
                        .toList();
    }

    /** The trial of the stated method alone. */
    Trial asStated() {
        return solve(stated, stated::method).orElseThrow(() -> failure.orElseThrow());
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
            Stream<Settings> withPresets = Option.PRESET.choices().stream()
                    .filter(preset -> !stated.gives(Option.PRESET) && SearchSpace.isSearched(Choices.of(preset)))
                    .map(preset -> problem.with(Option.PRESET, preset));
            Stream.concat(Stream.of(problem), withPresets)
                    .filter(settings -> presets.stream().noneMatch(this::matches))
                    .forEachOrdered(
                            settings -> solve(settings, settings::method).ifPresent(presets::add));
        }
        return presets.stream().reduce(this::better).orElseThrow(() -> failure.orElseThrow());
    }

    /** The same among all methods, going on from that preset. */
    Trial closest(Trial preset) {
        List<Trial> likely = presets.stream()
                .filter(trial -> trial.misfit() <= 2 * preset.misfit())
                .toList();
        Predicate<Trial> hasNumber =
                trial -> trial.method().get(Option.SIGMA).number().isPresent();
        List<Trial> starts = presets.stream()
                .filter(trial -> likely.stream().anyMatch(trial::hasBoundaryOf))
                .sorted(Comparator.comparing(trial -> !hasNumber.test(trial)))
                .toList();
        // Each preset starts with its own mass, with none, and with a τ too small for spurious modes.
        Choices smallTau = Choices.of(Option.MASS, MassKind.SCALAR).with(Option.TAU, Parameter.of("0.01"));
        List<Choices> masses = List.of(Choices.NONE, NO_MASS_STABILIZATION, smallTau);
        Trial best = preset;
        for (Trial start : starts) {
            for (Choices sigma : List.of(Choices.NONE, Choices.of(Option.SIGMA, Parameter.ONE))) {
                best = changed(best, start, masses.stream().map(sigma::with));
            }
        }
        for (Trial start : starts.stream().filter(hasNumber).toList()) {
            for (SpaceKind space : Option.SPACE.choices()) {
                Settings settings = start.settings().with(Option.SPACE, space);
                best = stated.gives(Option.SPACE) || space == start.method().get(Option.SPACE)
                        ? best
                        : improved(best, settings, settings::method);
            }
        }
        List<Choices> singleChanges = Option.ofMethod().stream()
                .filter(option -> !option.equals(Option.WORKING_BASIS))
                .flatMap(option -> option.searchedWords().stream().map(word -> Choices.NONE.withText(option, word)))
                .toList();
        for (double before = Double.POSITIVE_INFINITY; best.misfit() < before && !matches(best); ) {
            before = best.misfit();
            best = changed(best, best, singleChanges.stream());
        }
        return withoutNeedlessTau(best);
    }

    /** A fit reaches τ = 0 only in the limit. So no stabilization of the mass is preferred unless it is clearly worse. */
    private Trial withoutNeedlessTau(Trial best) {
        return solve(best.settings(), () -> best.method().with(NO_MASS_STABILIZATION))
                .filter(none -> isOpen(NO_MASS_STABILIZATION))
                .map(this::fitted)
                .map(none -> better(none, best))
                .orElse(best);
    }

    /** Methods that give the same values differ by round-off, and then the first is kept. */
    private Trial better(Trial first, Trial second) {
        boolean clearlyNearer = second.misfit() + 1e-12 < 0.5 * first.misfit();
        return !matches(first) && (clearlyNearer || matches(second)) ? second : first;
    }

    private Trial changed(Trial best, Trial start, Stream<Choices> changes) {
        Trial found = best;
        for (Choices change : changes.filter(this::isOpen).toList()) {
            found = improved(found, start.settings(), () -> start.method().with(change));
        }
        return found;
    }

    private boolean isOpen(Choices change) {
        return SearchSpace.agree(change, stated.given()) && !(stated.gives(Option.TAU) && change.has(Option.MASS));
    }

    private Trial improved(Trial best, Settings settings, Supplier<Method> method) {
        Optional<Trial> next = matches(best) || wasCutShort() ? Optional.empty() : solve(settings, method);
        return next.map(trial -> better(best, fitted(trial))).orElse(best);
    }

    /** A list with no more different values than parameters could be fitted whatever it is, and so is not fitted. */
    private Trial fitted(Trial trial) {
        Method method = trial.method();
        List<Option<Parameter>> free = Stream.of(Option.SIGMA, Option.TAU)
                .filter(option -> method.uses(option)
                        && !stated.gives(option)
                        && method.get(option).number().isPresent())
                .toList();
        List<Spectrum.Mode> modes = trial.modes();
        long different = IntStream.range(0, modes.size())
                .filter(i ->
                        modes.get(i).value().signum() != 0 && (i == 0 || !theirs.agrees(i, theirs.values(), i - 1)))
                .count();
        boolean worthIt = !free.isEmpty()
                && different > free.size()
                && !matches(trial)
                && started.add(key(trial.settings(), method));
        return worthIt ? new ParameterFit(free, other -> solve(trial.settings(), () -> other)).from(trial) : trial;
    }

    /** Our spectrum, unless the options do not go together or it cannot be computed in double. */
    Optional<Trial> solve(Settings settings, Supplier<Method> options) {
        try {
            Method method = options.get();
            Problem problem = settings.problem(mesh).with(method);
            Trial known = solved.computeIfAbsent(key(settings, method), key -> {
                var task =
                        new Eigenproblem(problem, theirs.size() + (theirs.near().isEmpty() ? EXTRA : 0), theirs.near());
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
        Choices forms = options.only(option -> Option.in(Option.Group.FORMS).contains(option) && method.uses(option));
        return List.of(settings.get(Option.BOUNDARY), SearchSpace.space(method.degree(), options, false), forms);
    }
}
