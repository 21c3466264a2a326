package vemref.task.check.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
import vemref.option.Preset;
import vemref.option.SpaceKind;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.check.search.SearchSpace;

/**
 * Looks among the options of the {@link SearchSpace} for the method whose spectrum is another code's: the presets, then
 * each with σ and τ fitted, then changes of one option at a time. What the settings state is kept, and both boundary
 * conditions are tried if they state none.
 */
final class MethodSearch {
    /** Our lists reach so much farther than theirs, in case some values are missing. */
    private static final int EXTRA = 6;

    /** Beyond the presets, the search ends when its solves have had this many unknowns times eigenvalues. */
    private static final double MOST_WORK = 3e7;

    private static final Choices NO_MASS_STABILIZATION = Choices.of(Option.MASS, MassKind.NONE);

    final ListedSpectrum theirs;
    final Progress progress;

    /** All that have been solved, by what a spectrum depends on. */
    final Map<List<Object>, Trial> solved = new LinkedHashMap<>();

    /** The trials of the presets under each boundary condition, up to the first that matches. */
    final List<Trial> presets = new ArrayList<>();

    /** The preset that matches, or else the one with the least misfit. */
    final Trial preset;

    private final Mesh mesh;
    private final Settings stated;
    private final Predicate<Problem> confirms;
    private final Set<List<Object>> started = new HashSet<>();
    private final List<RuntimeException> failures = new ArrayList<>();
    private double work;

    /** Solves the presets, or if strict the stated method alone. A spectrum that agrees is a match if the test confirms it. */
    MethodSearch(
            Mesh mesh,
            Settings stated,
            boolean strict,
            ListedSpectrum theirs,
            Predicate<Problem> test,
            Progress progress) {
        this.mesh = mesh;
        this.stated = stated;
        this.theirs = theirs;
        this.confirms = test;
        this.progress = progress;
        // Without a preset, a space or a diffusion implies options of its own.
        var starts = new ArrayList<Settings>();
        for (Settings problem : strict ? List.of(stated) : boundaries(stated)) {
            starts.add(problem);
            for (Preset each : strict || stated.gives(Option.PRESET) ? List.<Preset>of() : Option.PRESET.choices()) {
                starts.addAll(
                        SearchSpace.isSearched(Choices.of(each))
                                ? List.of(problem.with(Option.PRESET, each))
                                : List.of());
            }
        }
        for (int i = 0; i < starts.size() && presets.stream().noneMatch(this::matches); i++) {
            solve(starts.get(i), starts.get(i)::method).ifPresent(presets::add);
        }
        this.preset = presets.stream().reduce(this::better).orElseThrow(() -> failures.get(0));
    }

    /** The settings with each boundary condition that they leave possible. */
    static List<Settings> boundaries(Settings settings) {
        boolean stated = settings.gives(Option.BOUNDARY) || settings.gives(Option.NEUMANN);
        Stream<Settings> both = Option.BOUNDARY.choices().stream().map(kind -> settings.with(Option.BOUNDARY, kind));
        return stated ? List.of(settings) : both.toList();
    }

    boolean matches(Trial trial) {
        return trial.agrees() && confirms.test(trial.problem());
    }

    boolean wasCutShort() {
        return work > MOST_WORK;
    }

    /** The method that matches, or else the one with the least misfit. */
    Trial closest() {
        var starts = new ArrayList<>(presets);
        Predicate<Trial> isLikely = trial -> trial.misfit() <= 2 * preset.misfit();
        starts.removeIf(trial -> presets.stream().filter(isLikely).noneMatch(trial::hasBoundaryOf));
        starts.sort(Comparator.comparing(trial -> !hasNumber(trial.method(), Option.SIGMA)));
        // Each preset starts with its own mass, with none, and with a τ too small for spurious modes.
        Choices smallTau = Choices.of(Option.MASS, MassKind.SCALAR).with(Option.TAU, Parameter.of("0.01"));
        var changes = new ArrayList<>(List.of(Choices.NONE, NO_MASS_STABILIZATION, smallTau));
        List.copyOf(changes).forEach(mass -> changes.add(mass.with(Option.SIGMA, Parameter.ONE)));
        Trial best = preset;
        for (Trial start : starts) {
            best = changed(best, start, changes);
        }
        starts.removeIf(start -> !hasNumber(start.method(), Option.SIGMA) || stated.gives(Option.SPACE));
        for (Trial start : starts) {
            for (SpaceKind space : Option.SPACE.choices()) {
                Settings settings = start.settings().with(Option.SPACE, space);
                best = space == start.method().get(Option.SPACE) ? best : improved(best, settings, settings::method);
            }
        }
        changes.clear();
        SearchSpace.OF_METHOD.forEach(option -> changes.addAll(SearchSpace.all(List.of(option))));
        for (double before = Double.POSITIVE_INFINITY; best.misfit() < before && !matches(best); ) {
            before = best.misfit();
            best = changed(best, best, changes);
        }
        // A fit reaches τ = 0 only in the limit. So no stabilization of the mass is preferred unless it is clearly
        // worse.
        Optional<Trial> none = isOpen(NO_MASS_STABILIZATION) ? with(best, NO_MASS_STABILIZATION) : Optional.empty();
        return none.isPresent() ? better(fitted(none.get()), best) : best;
    }

    /** The trial with some options changed, unless they do not go together or it cannot be computed in double. */
    Optional<Trial> with(Trial trial, Choices change) {
        return solve(trial.settings(), () -> trial.method().with(change));
    }

    /** Methods that give the same values differ by round-off, and then the first is kept. */
    private Trial better(Trial first, Trial second) {
        boolean clearlyNearer = second.misfit() + 1e-12 < 0.5 * first.misfit();
        return !matches(first) && (clearlyNearer || matches(second)) ? second : first;
    }

    private Trial changed(Trial best, Trial start, List<Choices> changes) {
        Trial found = best;
        for (Choices change : changes.stream().filter(this::isOpen).toList()) {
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

    private Trial fitted(Trial trial) {
        var free = new ArrayList<>(List.of(Option.SIGMA, Option.TAU));
        free.removeIf(
                option -> !trial.method().uses(option) || stated.gives(option) || !hasNumber(trial.method(), option));
        boolean worthIt =
                !free.isEmpty() && theirs.canFit(free.size(), trial.spectrum().values()) && !matches(trial);
        return worthIt && started.add(key(trial.settings(), trial.method()))
                ? trial.fitted(free, other -> solve(trial.settings(), () -> other))
                : trial;
    }

    private static boolean hasNumber(Method method, Option<Parameter> option) {
        return method.get(option).number().isPresent();
    }

    private Optional<Trial> solve(Settings settings, Supplier<Method> options) {
        try {
            Problem problem = settings.problem(mesh).with(options.get());
            var task = new Eigenproblem(problem, theirs.size() + (theirs.near().isEmpty() ? EXTRA : 0), theirs.near());
            Precision precision = stated.precision().inDouble();
            Trial known = solved.computeIfAbsent(key(settings, problem.method()), key -> {
                Spectrum found = precision.run(task, progress).result();
                work += (double) found.unknowns() * task.count();
                return new Trial(settings, problem, found, theirs);
            });
            return Optional.of(new Trial(settings, problem, known.spectrum(), theirs));
        } catch (InputException | ComputationException e) {
            failures.add(e);
            return Optional.empty();
        }
    }

    private static List<Object> key(Settings settings, Method method) {
        Choices options = SearchSpace.valuesOf(method, Option.ofMethod());
        Choices forms = options.only(option -> option.group() == Option.Group.FORMS && method.uses(option));
        return List.of(settings.get(Option.BOUNDARY), SearchSpace.space(method.degree(), options, false), forms);
    }
}
