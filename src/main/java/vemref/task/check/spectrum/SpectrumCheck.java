package vemref.task.check.spectrum;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Lazy;
import vemref.base.Progress;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.check.conventions.SearchSpace;
import vemref.task.check.explain.CellSize;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.OptionsFound;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.UnitCell;

/**
 * Judges another code's lowest eigenvalues. They match if {@link MethodSearch} finds their method, and are consistent if
 * every one lies in its {@link SoundRange}. Otherwise their {@link Alignment} with ours tells what is missing, spurious or off.
 */
public final class SpectrumCheck {
    /** A verdict, and the check that gave it if there were eigenvalues to compare. */
    public record Outcome(Judgement judgement, Optional<SpectrumCheck> check) {}

    private static final String SUBJECT = Finding.EIGENVALUES;

    /** The digits of our own run in double that are relied on. */
    private static final int DOUBLE_DIGITS = 13;

    /** A value that is farther from ours than this belongs to another mode or another problem. */
    private static final double RELATED = 0.2;

    /** A difference of so many tolerances is no accident of rounding. */
    private static final double CLEAR = 100;

    /** The user is told when the digits of a list let an error of this size pass. */
    private static final double COARSE = 1e-4;

    private static final int FINDINGS_SHOWN = 8;

    private final ListedSpectrum theirs;
    private final boolean strict;
    private final MethodSearch search;
    private final Trial trial;
    private final Alignment alignment;
    private final Lazy<SoundRange> range;
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Integer> missing = new ArrayList<>();
    private final List<Integer> spurious = new ArrayList<>();

    /** Finds the closest method. See {@link MethodSearch} for the test. */
    SpectrumCheck(
            Mesh mesh,
            Settings settings,
            ListedSpectrum theirs,
            boolean strict,
            Predicate<Problem> confirms,
            Progress progress) {
        this.theirs = theirs;
        this.strict = strict;
        this.search = new MethodSearch(mesh, settings, theirs, confirms, progress);
        Trial preset = strict ? search.asStated() : search.closestPreset();
        this.trial = strict || search.matches(preset)
                ? preset
                : search.presets().stream()
                        .filter(this::hasStabilizationOf)
                        .findFirst()
                        .orElseGet(() -> bestAligned(search.closest(preset)));
        this.range = new Lazy<>(() -> new SoundRange(search, trial));
        Alignment inDouble = align(trial);
        // A list with more digits than double is told how many of them agree.
        this.alignment = theirs.digits() > PrintedPrecision.DOUBLE_DIGITS
                        && trial.agrees()
                        && trial.misfit() < Math.pow(10, 1 - DOUBLE_DIGITS)
                ? new Alignment(
                        theirs.values(),
                        settings.precision()
                                .withChecked(theirs.digits() + 1)
                                .run(
                                        new Eigenproblem(
                                                trial.problem(),
                                                trial.spectrum().modes().size()),
                                        progress)
                                .result()
                                .values(),
                        theirs.digits())
                : inDouble;
    }

    /** The verdict on a list. If strict, the settings are its method. */
    public static Outcome ofList(GlobalSubmission list, boolean strict, Progress progress) {
        var check = new SpectrumCheck(
                list.mesh(), list.settings(), ListedSpectrum.of(list.eigenvalues()), strict, problem -> true, progress);
        return new Outcome(check.judge(), Optional.of(check));
    }

    /** Whether the eigenvalues are also those of the method with these options. */
    public boolean matches(Choices options) {
        return search.solve(trial.settings(), () -> trial.method().with(options))
                .filter(search::matches)
                .isPresent();
    }

    /** The closest, and unless the method was stated the presets, since a fault can lead the search astray. */
    Stream<Problem> likelyProblems() {
        return Stream.concat(
                        Stream.of(trial), strict || search.matches(trial) ? Stream.empty() : search.presets().stream())
                .map(Trial::problem);
    }

    /** A fit pairs the values in order, which a missing one upsets. So it must gain a digit on each against the presets. */
    private Trial bestAligned(Trial fitted) {
        if (search.matches(fitted)) {
            return fitted;
        }
        Trial best = fitted;
        double score = align(fitted).score() - theirs.size();
        for (Trial preset : search.presets()) {
            double next = align(preset).score();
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

    Judgement judge() {
        Verdict verdict = search.matches(trial) ? matches() : examine();
        double least = alignment.steps().stream()
                .filter(step -> step.isPair() && !spurious.contains(step.theirs() + 1))
                .mapToDouble(Alignment.Step::digits)
                .min()
                .orElse(0);
        int digits = (int) Math.max(0, least);
        String which = missing.isEmpty() && spurious.isEmpty() ? "all" : "those that pair up";
        findings.add(
                0,
                Finding.of(
                                SUBJECT,
                                "agreement",
                                "Under the " + (strict ? "method given, " : "closest method, ") + trial.method()
                                        + (digits > 0
                                                ? ", " + which + " agree to " + digits
                                                        + (digits > 1 ? " digits" : " digit") + " or more."
                                                : ", some have no digit in common with ours."))
                        .by(Math.pow(10, -least)));
        if (search.wasCutShort() && verdict != Verdict.MATCHES) {
            warnings.add("The mesh is too large to try every method. State the method, or check a coarser mesh.");
        }
        warnings.addAll(trial.problem().warnings(Optional.empty()));
        var details = new LinkedHashMap<String, Object>();
        details.put("preset", Option.text(trial.settings().given().orDefault(Option.PRESET)));
        details.put("boundary", Option.text(trial.settings().given().orDefault(Option.BOUNDARY)));
        details.put("digits", digits);
        details.put("missing", missing);
        details.put("spurious", spurious);
        details.put("suspect", verdict == Verdict.MATCHES ? suspects() : List.of());
        Choices options = trial.settings()
                .given()
                .only(Option.in(Option.Group.MESH, Option.Group.PROBLEM)::contains)
                .with(SearchSpace.valuesOf(trial.method(), Option.ofMethod()))
                .only(option -> !option.equals(Option.WORKING_BASIS));
        return new Judgement(
                verdict,
                trial.method().degree(),
                Optional.empty(),
                new OptionsFound(options, List.of(), List.of()),
                details,
                findings,
                warnings);
    }

    private List<Integer> suspects() {
        return Spectrum.suspects(trial.modes());
    }

    private Verdict matches() {
        List<Integer> suspects = suspects();
        if (!suspects.isEmpty()) {
            Spectrum.Mode first = trial.modes().get(suspects.get(0) - 1);
            String remedy = first.massShare() > first.energyShare()
                    ? "Lower tau, or leave the mass without stabilization"
                    : "Raise sigma, or take the diagonal stabilization";
            findings.add(Finding.of(
                            SUBJECT,
                            "spurious-modes",
                            "The code is right, and the parameter is the trouble: the values " + suspects
                                    + " of the sorted list are spurious modes of the stabilization, and approximate no eigenvalue. "
                                    + remedy + ".")
                    .at(suspects));
        }
        Cell cell = trial.problem().mesh().cell(0);
        findings.addAll(CellSize.of(
                        new ElementFactory<>(Arithmetics.doubles(), Method.of(1))
                                .on(UnitCell.of(cell).cell())
                                .space()
                                .piece(),
                        UnitCell.of(cell).exponent())
                .remarks(SearchSpace.valuesOf(trial.method(), Option.ofMethod()), kind -> SUBJECT));
        int last = theirs.size() - 1;
        double coarseness = theirs.uncertainties().get(last)
                / Math.abs(theirs.values().get(last).doubleValue());
        if (coarseness > COARSE && trial.misfit() > ListedSpectrum.MATCH) {
            warnings.add("The digits that were written let an error of " + Finding.brief(coarseness)
                    + " in an eigenvalue pass. Write them all.");
        }
        return Verdict.MATCHES;
    }

    private Verdict examine() {
        List<BigDecimal> ours = alignment.ours();
        boolean exact = strict || hasStabilizationOf(trial);
        int first = theirs.omittedZeros(ours);
        if (!exact
                && first + theirs.size() <= ours.size()
                && IntStream.range(0, theirs.size()).allMatch(i -> isSound(i, first + i))) {
            OptionalDouble allowance = range.get().allowance();
            findings.add(Finding.of(
                    SUBJECT,
                    "stabilization",
                    "They are those of none of our methods"
                            + (allowance.isPresent()
                                    ? ", but a sound stabilization can give them on this mesh. So could a fault that moves them by up to "
                                            + Finding.brief(allowance.getAsDouble())
                                    : ". A sound stabilization could give each of them, but none that is like ours gives them all, which points to a fault in the assembly or the boundary conditions")
                            + ". Check the local and the assembled matrices too, or state the method with --strict."));
            return allowance.isPresent() ? Verdict.CONSISTENT : Verdict.UNRECOGNISED;
        }
        List<Alignment.Step> pairs = alignment.steps().stream()
                .filter(step -> step.isPair() && ours.get(step.ours()).signum() != 0)
                .toList();
        boolean related = 2 * pairs.stream().filter(SpectrumCheck::isRelated).count() > pairs.size()
                || pairs.stream().limit(1).anyMatch(SpectrumCheck::isRelated);
        if (!related) {
            findings.add(
                    Finding.of(
                            SUBJECT,
                            "problem",
                            "They are near none of our spectra on this mesh. Check k, the boundary"
                                    + " conditions, the diffusion and the unit (eigenvalues, not frequencies or multiples of pi^2), and that the list starts at the lowest."));
            return strict ? Verdict.WRONG : Verdict.UNRECOGNISED;
        }
        for (Alignment.Step step : alignment.steps()) {
            if (step.theirs() < 0) {
                noteMissing(step.ours());
            } else if (step.ours() < 0) {
                noteSpurious(step.theirs(), "we have no eigenvalue for it");
            } else if (exact
                    ? !theirs.agrees(step.theirs(), ours, step.ours())
                    : !isSound(step.theirs(), step.ours())) {
                noteFarOff(
                        step,
                        exact
                                ? "ours is " + shown(ours.get(step.ours()))
                                : range.get().describe(step.ours()));
            }
        }
        findings.subList(Math.min(FINDINGS_SHOWN, findings.size()), findings.size())
                .clear();
        return Verdict.WRONG;
    }

    private static boolean isRelated(Alignment.Step step) {
        return Math.pow(10, -step.digits()) <= RELATED;
    }

    private boolean isSound(int i, int j) {
        return range.get().holds(j, theirs.values().get(i), theirs.tolerance(i, alignment.ours(), j));
    }

    /**
     * Whether most values agree, one that feels the stabilization among them, and another is clearly off or absent. On
     * regular meshes many modes do not feel it, and their agreement says nothing of it.
     */
    private boolean hasStabilizationOf(Trial other) {
        List<Alignment.Step> steps = align(other).steps();
        List<BigDecimal> ours = other.spectrum().values();
        List<Alignment.Step> agreeing = steps.stream()
                .filter(step -> step.isPair() && theirs.agrees(step.theirs(), ours, step.ours()))
                .toList();
        ToDoubleFunction<Alignment.Step> tolerance = step -> theirs.tolerance(step.theirs(), ours, step.ours())
                / ListedSpectrum.sizeAt(ours, step.ours()).doubleValue();
        boolean felt = agreeing.stream().anyMatch(step -> {
            Spectrum.Mode mode = other.spectrum().modes().get(step.ours());
            return mode.energyShare() + mode.massShare() > CLEAR * tolerance.applyAsDouble(step);
        });
        boolean off = steps.stream()
                .anyMatch(step -> step.isPair()
                        ? Math.pow(10, -step.digits()) > CLEAR * tolerance.applyAsDouble(step)
                        : step.ours() < 0 || ours.get(step.ours()).signum() != 0);
        return 2 * agreeing.size() >= theirs.size() && felt && off;
    }

    private void noteFarOff(Alignment.Step step, String expected) {
        if (isRelated(step)) {
            findings.add(Finding.of(SUBJECT, "accuracy", value(step.theirs()) + " is off: " + expected + ".")
                    .by(Math.pow(10, -step.digits()))
                    .at(List.of(step.theirs() + 1)));
            return;
        }
        noteSpurious(step.theirs(), expected);
        if (theirs.values().get(theirs.size() - 1).compareTo(alignment.ours().get(step.ours())) > 0
                && step.theirs() + 1 < theirs.size()) {
            noteMissing(step.ours());
        }
    }

    private void noteMissing(int j) {
        if (alignment.ours().get(j).signum() != 0) {
            missing.add(j + 1);
            findings.add(Finding.of(
                            SUBJECT,
                            "missing",
                            "Our eigenvalue " + (j + 1) + ", "
                                    + shown(alignment.ours().get(j)) + ", is missing from the list."
                                    + (missing.size() > 1 ? "" : " Solvers most often skip a copy of a repeated one."))
                    .at(List.of(j + 1)));
        }
    }

    private void noteSpurious(int i, String reason) {
        spurious.add(i + 1);
        String cause = theirs.agrees(i, List.of(BigDecimal.ONE), 0)
                ? " Identity rows for the Dirichlet unknowns, in both matrices, give the eigenvalue 1."
                : " Too large a stabilization of the mass, or too small a one of the stiffness, makes such values.";
        findings.add(Finding.of(
                        SUBJECT,
                        "spurious",
                        value(i) + " is spurious: " + reason + "." + (spurious.size() > 1 ? "" : cause))
                .at(List.of(i + 1)));
    }

    private String value(int i) {
        return "Value " + (i + 1) + " of the sorted list, "
                + shown(theirs.values().get(i)) + ",";
    }

    private static String shown(BigDecimal value) {
        return Finding.rounded(value, 10);
    }
}
