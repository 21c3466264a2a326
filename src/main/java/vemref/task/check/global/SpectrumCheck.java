package vemref.task.check.global;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Lazy;
import vemref.base.Progress;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.precision.Precision;
import vemref.task.check.local.CellSize;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.search.SearchSpace;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.UnitCell;

/**
 * Judges another code's eigenvalues. They match if {@link MethodSearch} finds their method, and are consistent if every one
 * lies in its {@link SoundRange}. Otherwise their {@link Alignment} with ours tells what is missing, spurious or off.
 */
public final class SpectrumCheck {
    /** A verdict, and a test of whether the results are also those of a method with other options. */
    public record Outcome(Judgement judgement, Predicate<Choices> allows) {}

    /** The field of the answer that says how large a fault a consistent list can hide. */
    public static final String HIDDEN = "undetectable";

    private static final String SUBJECT = Finding.EIGENVALUES;
    /** The digits of our own run in double that are relied on. */
    private static final int DOUBLE_DIGITS = 13;
    /** A value that is farther from ours than this belongs to another mode or another problem. */
    private static final double RELATED = 0.2;
    /** A difference of so many tolerances is no accident of rounding. */
    private static final double CLEAR = 100;
    /** The user is told when the digits of a list let an error of this size pass. */
    private static final double COARSE = 1e-4;

    /** A fitted σ below this is zero. */
    private static final double NO_SIGMA = 1e-6;

    private static final int FINDINGS_SHOWN = 8;

    private final ListedSpectrum theirs;
    private final boolean strict;
    private final MethodSearch search;
    private final Lazy<SoundRange> range;
    private final Judgement judgement;
    private final List<Integer> missing = new ArrayList<>();
    private final List<Integer> spurious = new ArrayList<>();
    private Trial trial;
    private Alignment alignment;
    /** The words for a {@link Shortcut} under which the trial gives the list. */
    private String knownChoice = "";

    /** Finds the closest method. If strict, that is the one stated. */
    SpectrumCheck(MethodSearch search, boolean strict) {
        this.strict = strict;
        this.search = search;
        this.theirs = search.theirs;
        Stream<Trial> shown = search.presets.stream().filter(this::hasStabilizationOf);
        boolean settled = strict || search.matches(search.preset);
        this.trial = settled ? search.preset : shown.findFirst().orElseGet(() -> bestAligned(search.closest()));
        this.range = new Lazy<>(() -> new SoundRange(search, trial));
        this.judgement = new Judgement(trial.method().degree());
        boolean sharp = trial.agrees() && trial.misfit() < Math.pow(10, 1 - DOUBLE_DIGITS);
        if (sharp && theirs.digits() > PrintedPrecision.DOUBLE_DIGITS) {
            // A list with more digits than double is told how many of them agree.
            var task =
                    new Eigenproblem(trial.problem(), trial.spectrum().values().size(), theirs.near());
            Precision precision = trial.settings().precision().withChecked(theirs.digits() + 1);
            Spectrum ours = precision.run(task, search.progress).result();
            this.alignment = new Alignment(theirs.values(), ours.values(), theirs.digits());
        } else {
            this.alignment = align(trial);
        }
    }

    /** The verdict on a list. If strict, the settings are its method. */
    public static Outcome ofList(GlobalSubmission list, boolean strict, Progress progress) {
        ListedSpectrum theirs = ListedSpectrum.of(list.eigenvalues(), list.near());
        var search = new MethodSearch(list.mesh(), list.settings(), strict, theirs, problem -> true, progress);
        var check = new SpectrumCheck(search, strict);
        return check.outcome(check.matches() || strict || !check.takesShortcut());
    }

    boolean matches() {
        return search.matches(trial);
    }

    /** The closest problem, and the presets too unless it matches or was stated, since a fault can lead the search astray. */
    List<Problem> likelyProblems() {
        Stream<Trial> likely = Stream.concat(Stream.of(trial), matches() ? Stream.empty() : search.presets.stream());
        return likely.map(Trial::problem).toList();
    }

    /** Whether they have no more eigenvalues near zero than we have, as a stiffness with too large a kernel would. */
    boolean hasOurKernel() {
        List<BigDecimal> ours = trial.spectrum().values();
        IntPredicate large =
                i -> CLEAR * Math.abs(theirs.value(i)) >= ours.get(i).abs().doubleValue();
        return IntStream.range(0, Math.min(theirs.size(), ours.size())).allMatch(large);
    }

    /** The closest method, with the verdict on the eigenvalues if they are to be judged. It is called once. */
    Outcome outcome(boolean judged) {
        if (judged) {
            judgement.add(matches() ? remarks() : examine());
        }
        var pairs = alignment.steps.stream().filter(step -> step.isPair() && !spurious.contains(step.theirs() + 1));
        double least = pairs.mapToDouble(Alignment.Step::digits).min().orElse(0);
        int digits = (int) Math.max(0, least);
        String which = missing.isEmpty() && spurious.isEmpty() ? "all" : "those that pair up";
        String key = digits > 1 ? "agreement.list" : digits == 1 ? "agreement.one-digit" : "agreement.no-digit";
        String method = trial.method() + knownChoice;
        Finding finding = Finding.of(SUBJECT, key, strict ? "method given" : "closest method", method, which, digits);
        judgement.findings().add(judgement.details().containsKey(HIDDEN) ? 1 : 0, finding.by(Math.pow(10, -least)));
        if (search.wasCutShort() && !matches()) {
            judgement.warn("The mesh is too large to try every method. State the method, or check a coarser mesh.");
        }
        trial.problem().warnings(Optional.empty()).forEach(judgement::warn);
        Choices given = trial.settings().given();
        JsonObject details = judgement.details().with("preset", Option.text(given.orDefault(Option.PRESET)));
        details.with("boundary", Option.text(given.orDefault(Option.BOUNDARY))).with("digits", digits);
        details.with("missing", missing).with("spurious", spurious);
        details.with("suspect", matches() ? Spectrum.suspects(trial.modes()) : List.of());
        Choices problem = given.only(Option.in(Option.Group.MESH, Option.Group.PROBLEM)::contains);
        Choices options = problem.with(SearchSpace.valuesOf(trial.method(), SearchSpace.OF_METHOD));
        judgement.withOptions(new Judgement.Options(options, List.of(), List.of()));
        return new Outcome(
                judgement,
                other -> search.with(trial, other).filter(search::matches).isPresent());
    }

    /** A fit pairs the values in order, which a missing one upsets. So it must gain a digit on each against the presets. */
    private Trial bestAligned(Trial fitted) {
        Trial best = fitted;
        double score = search.matches(fitted) ? Double.POSITIVE_INFINITY : align(fitted).score - theirs.size();
        for (Trial preset : search.presets) {
            double next = align(preset).score;
            if (next > score + 0.1 * theirs.size()) {
                best = preset;
                score = next;
            }
        }
        return best;
    }

    private Alignment align(Trial other) {
        return new Alignment(theirs.values(), other.spectrum().values(), Math.min(theirs.digits(), DOUBLE_DIGITS));
    }

    /** Judges the list if a {@link Shortcut} gives it, or comes much nearer to it than any preset where it is not sound. */
    private boolean takesShortcut() {
        double ofPresets = Collections.min(search.presets, Comparator.comparing(Trial::misfit))
                        .misfit()
                / 2;
        var near = new TreeMap<Double, Shortcut>();
        for (Trial preset : theirs.near().isEmpty() && !hasStabilizationOf(trial) ? search.presets : List.<Trial>of()) {
            List<Shortcut> shortcuts = Shortcut.of(preset.settings());
            int count = preset.spectrum().values().size();
            for (Shortcut shortcut : shortcuts.subList(1, shortcuts.size())) {
                DoubleFunction<List<BigDecimal>> spectrum = w -> shortcut.eigenvalues(preset.problem(), w, count);
                List<BigDecimal> ours = spectrum.apply(1);
                near.put(theirs.misfit(ours), shortcut);
                boolean open = theirs.misfit(ours) < ofPresets
                        && !preset.settings().gives(Option.SIGMA)
                        && theirs.canFit(1, ours);
                double factor = open && !theirs.agrees(ours) ? theirs.fit(spectrum) : 1;
                ours = factor == 1 ? ours : spectrum.apply(factor);
                if (theirs.agrees(ours)) {
                    double last = Math.abs(theirs.value(theirs.size() - 1));
                    String sigma = factor == 1 ? "" : ", and sigma times " + Finding.rounded(factor);
                    adopt(preset, shortcut + sigma, ours);
                    double hidden = theirs.tolerance(theirs.size() - 1, ours, ours.size() - 1) / last;
                    consistent(hidden, "known-choice.exact", preset.method() + knownChoice);
                    return true;
                }
            }
        }
        boolean nearer = !near.isEmpty() && near.firstKey() < ofPresets && !isSound();
        if (nearer) {
            judgement.add(
                    Verdict.UNRECOGNISED,
                    Finding.of(SUBJECT, "known-choice.near", near.firstEntry().getValue()));
        }
        return nearer;
    }

    /** Makes a preset under a known choice the closest method. The zeros of the constants stay exact. */
    private void adopt(Trial preset, String choice, List<BigDecimal> values) {
        List<Spectrum.Mode> modes = preset.spectrum().modes();
        Stream<BigDecimal> ours = IntStream.range(0, values.size())
                .mapToObj(i -> modes.get(i).isConstant() ? BigDecimal.ZERO : values.get(i));
        trial = preset;
        knownChoice = choice;
        alignment = new Alignment(theirs.values(), ours.toList(), Math.min(theirs.digits(), DOUBLE_DIGITS));
    }

    /** The text of the finding starts with the size of the fault that could hide in the list. */
    private void consistent(double hidden, String key, Object... values) {
        judgement.details().with(HIDDEN, Finding.brief(hidden));
        Object[] all = Stream.concat(Stream.of(hidden), Stream.of(values)).toArray();
        judgement.add(Verdict.CONSISTENT, Finding.of(SUBJECT, key, all).by(hidden));
    }

    /** The verdict on a list that one of our methods gives, with remarks on its parameters. */
    private Verdict remarks() {
        Optional<Rational> sigma = trial.method().get(Option.SIGMA).number();
        boolean fitted = trial.method().uses(Option.SIGMA) && !trial.settings().gives(Option.SIGMA);
        if (fitted && sigma.filter(value -> value.doubleValue() < NO_SIGMA).isPresent()) {
            add(List.of(), "no-stabilization.list");
            return Verdict.WRONG;
        }
        List<Integer> suspects = Spectrum.suspects(trial.modes());
        if (!suspects.isEmpty()) {
            Spectrum.Mode first = trial.modes().get(suspects.get(0) - 1);
            add(
                    suspects,
                    first.massShare() > first.energyShare() ? "spurious-modes.tau" : "spurious-modes.sigma",
                    suspects.toString());
        }
        CellSize size = CellSize.of(UnitCell.of(trial.problem().mesh().cell(0)));
        judgement.add(Verdict.MATCHES, size.remarks(SearchSpace.valuesOf(trial.method()), kind -> SUBJECT));
        double coarseness = theirs.uncertainties().get(theirs.size() - 1) / Math.abs(theirs.value(theirs.size() - 1));
        if (coarseness > COARSE && trial.misfit() > ListedSpectrum.MATCH) {
            judgement.warn(Finding.text("warning.short-list", coarseness));
        }
        return Verdict.MATCHES;
    }

    private Verdict examine() {
        List<BigDecimal> ours = alignment.ours;
        boolean exact = strict || hasStabilizationOf(trial);
        if (!exact && isSound()) {
            OptionalDouble allowance = range.get().allowance();
            if (allowance.isPresent()) {
                consistent(allowance.getAsDouble(), "stabilization.sound");
                return Verdict.CONSISTENT;
            }
            add(List.of(), "stabilization.no-single");
            return Verdict.UNRECOGNISED;
        }
        if (!exact && isLikeHeavyPreset()) {
            add(List.of(), "spurious-modes.unknown");
            return Verdict.UNRECOGNISED;
        }
        var pairs = alignment.steps.stream()
                .filter(step -> step.isPair() && ours.get(step.ours()).signum() != 0);
        List<Boolean> related = pairs.map(step -> step.error() <= RELATED).toList();
        if (related.isEmpty() || (!related.get(0) && 2 * Collections.frequency(related, true) <= related.size())) {
            add(List.of(), "problem");
            return strict ? Verdict.WRONG : Verdict.UNRECOGNISED;
        }
        noteDifferences(exact);
        return Verdict.WRONG;
    }

    /** Names the values that are missing, spurious or off: against ours if exact, and otherwise against the sound ranges. */
    private void noteDifferences(boolean exact) {
        List<BigDecimal> ours = alignment.ours;
        for (Alignment.Step step : alignment.steps) {
            if (step.theirs() < 0) {
                noteMissing(step.ours());
            } else if (step.ours() < 0) {
                noteSpurious(step.theirs(), "we have no eigenvalue for it");
            } else if (exact && !theirs.agrees(step.theirs(), ours, step.ours())) {
                noteFarOff(step, "ours is " + Finding.rounded(ours.get(step.ours()), 10));
            } else if (!exact && !isSound(step.theirs(), step.ours())) {
                double[] ends = range.get().of(step.ours());
                String key = Double.isNaN(ends[0]) ? "reason.too-many" : "reason.range";
                noteFarOff(step, Finding.text(key, Finding.rounded(ends[0]), Finding.rounded(ends[1])));
            }
        }
    }

    /** Whether the list is like a preset's with spurious modes of the mass. A right code is then outside the sound ranges too. */
    private boolean isLikeHeavyPreset() {
        Predicate<Spectrum.Mode> ofMass = mode -> mode.isDominated() && mode.massShare() > mode.energyShare();
        Predicate<Trial> heavy = each -> each.modes().stream().anyMatch(ofMass);
        return heavy.test(trial) && search.presets.stream().filter(heavy).anyMatch(SoundRange::brackets);
    }

    private boolean isSound() {
        int first = theirs.omittedZeros(alignment.ours);
        return first + theirs.size() <= alignment.ours.size()
                && IntStream.range(0, theirs.size()).allMatch(i -> isSound(i, first + i));
    }

    /** Whether their i-th value lies in the range of our j-th. */
    private boolean isSound(int i, int j) {
        double[] ends = range.get().of(j);
        return Math.max(ends[0] - theirs.value(i), theirs.value(i) - ends[1]) <= theirs.tolerance(i, alignment.ours, j);
    }

    /**
     * Whether most values agree, one that depends on the stabilization among them, and another is clearly off or absent. On
     * regular meshes many modes do not depend on it, and their agreement says nothing of it.
     */
    private boolean hasStabilizationOf(Trial other) {
        List<BigDecimal> ours = other.spectrum().values();
        int agreeing = 0;
        boolean shown = false;
        boolean off = false;
        for (Alignment.Step step : align(other).steps) {
            if (step.isPair()) {
                double clear = CLEAR
                        * theirs.tolerance(step.theirs(), ours, step.ours())
                        / ListedSpectrum.sizeAt(ours, step.ours()).doubleValue();
                Spectrum.Mode mode = other.spectrum().modes().get(step.ours());
                boolean agrees = theirs.agrees(step.theirs(), ours, step.ours());
                agreeing += agrees ? 1 : 0;
                shown |= agrees && mode.energyShare() + mode.massShare() > clear;
                off |= step.error() > clear;
            } else {
                off |= step.ours() < 0 || ours.get(step.ours()).signum() != 0;
            }
        }
        return 2 * agreeing >= theirs.size() && shown && off;
    }

    private void noteFarOff(Alignment.Step step, String expected) {
        if (step.error() <= RELATED) {
            Finding finding = Finding.of(SUBJECT, "accuracy", value(step.theirs()), expected);
            add(finding.by(step.error()).at(List.of(step.theirs() + 1)));
            return;
        }
        noteSpurious(step.theirs(), expected);
        if (theirs.value(theirs.size() - 1) > alignment.ours.get(step.ours()).doubleValue()
                && step.theirs() + 1 < theirs.size()) {
            noteMissing(step.ours());
        }
    }

    private void noteMissing(int j) {
        BigDecimal value = alignment.ours.get(j);
        if (value.signum() != 0) {
            add(List.of(j + 1), missing.isEmpty() ? "missing.first" : "missing", j + 1, Finding.rounded(value, 10));
            missing.add(j + 1);
        }
    }

    private void noteSpurious(int i, String reason) {
        String cause = theirs.agrees(i, List.of(BigDecimal.ONE), 0) ? "spurious.identity-rows" : "spurious.first";
        add(List.of(i + 1), spurious.isEmpty() ? cause : "spurious", value(i), reason);
        spurious.add(i + 1);
    }

    private String value(int i) {
        return "Value " + (i + 1) + " of the sorted list, "
                + Finding.rounded(theirs.values().get(i), 10) + ",";
    }

    private void add(List<Integer> positions, String key, Object... values) {
        add(Finding.of(SUBJECT, key, values).at(positions));
    }

    private void add(Finding finding) {
        judgement.findings().addAll(judgement.findings().size() < FINDINGS_SHOWN ? List.of(finding) : List.of());
    }
}
