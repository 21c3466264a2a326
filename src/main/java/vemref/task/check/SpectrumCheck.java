package vemref.task.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.number.backend.Arithmetics;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.check.Alignment.Step;

/**
 * Judges another code's lowest eigenvalues. Ours are computed under each preset, and under both boundary conditions if
 * none is stated; the list that aligns best with theirs tells the digits that agree, and what is missing or spurious.
 */
public final class SpectrumCheck {
    private static final String SUBJECT = "eigenvalues";
    private static final int MOST_VALUES = 2000;

    /** Ours reach so much farther than theirs, in case some are missing. */
    private static final int EXTRA = 6;

    /** Assembly and common solvers in double keep at least so many digits, and no two presets agree by chance to more. */
    private static final int MATCH_DIGITS = 8;

    /** The digits of our own run in double that are relied on. */
    private static final int DOUBLE_DIGITS = 13;

    /** Two methods of one degree on a mesh that resolves the modes agree to about 3%. */
    private static final double RELATED_DIGITS = 1.5;

    /** A value with so many digits fewer than the typical one does not come from the same computation. */
    private static final int STRAY_DIGITS = 4;

    private record Trial(Settings settings, Spectrum spectrum, Alignment alignment) {}

    private final Mesh mesh;
    private final List<BigDecimal> theirs;
    private final PrintedPrecision printed;
    private final Progress progress;
    private final List<Finding> findings = new ArrayList<>();

    private SpectrumCheck(Mesh mesh, List<BigDecimal> values, Progress progress) {
        this.mesh = mesh;
        this.theirs = values.stream().sorted().toList();
        this.printed = PrintedPrecision.of(values);
        this.progress = progress;
    }

    /** The verdict. What the settings state is kept, and the rest is searched. */
    public static Judgement of(Mesh mesh, Settings settings, List<BigDecimal> values, Progress progress) {
        if (values.isEmpty()) {
            throw new InputException("The list of eigenvalues is empty.");
        }
        Limits.require("The number of eigenvalues", values.size(), 1, MOST_VALUES);
        var check = new SpectrumCheck(mesh, values, progress);
        return check.judge(check.closest(settings));
    }

    private Trial closest(Settings settings) {
        boolean stated = settings.get(Option.BOUNDARY).isPresent()
                || !settings.all(Option.NEUMANN).isEmpty();
        var trials = new ArrayList<Trial>();
        for (Settings problem : stated
                ? List.of(settings)
                : List.of(
                        settings.with(Option.BOUNDARY, BoundaryKind.DIRICHLET),
                        settings.with(Option.BOUNDARY, BoundaryKind.NEUMANN))) {
            for (Preset preset : settings.get(Option.PRESET).map(List::of).orElse(Option.PRESET.choices())) {
                Settings tried = problem.with(Option.PRESET, preset);
                if (stated || problem.allNeumann() || hasUnknowns(tried)) {
                    trials.add(trial(tried, Precision.DOUBLE, Math.min(printed.digits(), DOUBLE_DIGITS)));
                }
            }
        }
        // Presets that give the same values differ by round-off, and then the first is named.
        Trial best = trials.get(0);
        for (Trial trial : trials) {
            best = trial.alignment.score() > best.alignment.score() + 0.1 * theirs.size() ? trial : best;
        }
        boolean more = printed.digits() > DOUBLE_DIGITS && typical(best.alignment) >= DOUBLE_DIGITS - 1;
        return more ? trial(best.settings, Precision.checked(printed.digits() + 1), printed.digits()) : best;
    }

    private boolean hasUnknowns(Settings settings) {
        var problem = settings.problem(mesh);
        return problem.method().degree() > 1
                || Discretization.of(Arithmetics.doubles(), problem).numbering().unknowns() > 0;
    }

    private Trial trial(Settings settings, Precision precision, int digits) {
        var task = new Eigenproblem(settings.problem(mesh), theirs.size() + EXTRA);
        Spectrum spectrum = precision.run(task, progress).result();
        return new Trial(settings, spectrum, new Alignment(theirs, spectrum.values(), digits));
    }

    private Judgement judge(Trial trial) {
        Alignment alignment = trial.alignment;

        // Rounding to n digits can leave as few as n − 1 that agree.
        int wanted = Math.min(MATCH_DIGITS, printed.digits() - 1);
        var missing = new ArrayList<Integer>();
        var spurious = new ArrayList<Integer>();
        double least = printed.digits();
        for (Step step : alignment.steps()) {
            boolean stray = step.isPair() && isStray(step, trial, wanted);
            if (step.theirs() < 0) {
                if (alignment.ours().get(step.ours()).signum() != 0) {
                    missing.add(step.ours() + 1);
                }
            } else if (step.ours() < 0 || (stray && step.digits() < 2)) {
                spurious.add(step.theirs() + 1);
                if (stray && step.theirs() + 1 < theirs.size()) {
                    missing.add(step.ours() + 1);
                }
            } else {
                least = Math.min(least, step.digits());
                if (stray) {
                    findings.add(inaccurate(step, alignment));
                }
            }
        }
        Verdict verdict = verdict(alignment, wanted, missing, spurious);
        int digits = (int) Math.max(0, least);
        String preset = Option.text(trial.settings.get(Option.PRESET).orElseThrow());
        findings.add(
                0,
                Finding.of(
                                SUBJECT,
                                "agreement",
                                "Under the closest preset, " + preset + ", "
                                        + (missing.isEmpty() && spurious.isEmpty() ? "all" : "those that pair up")
                                        + " agree to " + digits
                                        + " digits or more."
                                        + (verdict == Verdict.CONSISTENT
                                                ? " Another stabilization would explain the rest."
                                                : ""))
                        .by(Math.pow(10, -least)));

        var details = new LinkedHashMap<String, Object>();
        details.put("preset", preset);
        details.put("boundary", Option.text(trial.settings.given().orDefault(Option.BOUNDARY)));
        details.put("digits", digits);
        details.put("missing", missing);
        details.put("spurious", spurious);
        Method method = trial.settings.method();
        Map<Option<?>, String> options = new TreeMap<>(Option.order());
        Option.ofMethod().stream().forEach(option -> options.put(option, method.text(option)));
        options.remove(Option.WORKING_BASIS);
        return new Judgement(
                verdict,
                method.degree(),
                options,
                List.of(),
                List.of(),
                details,
                findings,
                trial.settings.problem(mesh).warnings(Precision.DOUBLE.digitsAskedFor()));
    }

    private Verdict verdict(Alignment alignment, int wanted, List<Integer> missing, List<Integer> spurious) {
        if (typical(alignment) < RELATED_DIGITS) {
            missing.clear();
            spurious.clear();
            findings.add(Finding.of(
                    SUBJECT,
                    "problem",
                    "They are near none of our spectra on this mesh. Check k, the boundary"
                            + " conditions, the diffusion and the unit (eigenvalues, not frequencies or multiples of pi^2), and that the"
                            + " list starts at the lowest."));
            return Verdict.UNRECOGNISED;
        }
        for (int position : missing) {
            findings.add(Finding.of(
                            SUBJECT,
                            "missing",
                            "Our eigenvalue " + position + ", "
                                    + shown(alignment.ours().get(position - 1))
                                    + ", is missing from the list. Solvers most often skip a copy of a repeated one.")
                    .at(List.of(position)));
        }
        for (int position : spurious) {
            findings.add(Finding.of(
                            SUBJECT,
                            "spurious",
                            "Value " + position + " of the sorted list, " + shown(theirs.get(position - 1))
                                    + ", is spurious: we have no eigenvalue for it. A mass stabilization, or a 1 on the diagonal of a"
                                    + " Dirichlet row, makes such values.")
                    .at(List.of(position)));
        }
        if (!findings.isEmpty()) {
            return Verdict.WRONG;
        }
        return alignment.steps().stream().filter(Step::isPair).allMatch(step -> agrees(step, alignment, wanted))
                ? Verdict.MATCHES
                : Verdict.CONSISTENT;
    }

    /**
     * Whether a value is far off while most agree. On regular meshes many modes do not feel the stabilization, and their
     * agreement says nothing against another recipe for one that does.
     */
    private boolean isStray(Step step, Trial trial, int wanted) {
        double typical = typical(trial.alignment);
        if (typical < wanted
                || agrees(step, trial.alignment, wanted)
                || step.digits() >= typical - Math.min(STRAY_DIGITS, typical / 2)) {
            return false;
        }
        return sensitivity(step, trial) < Math.pow(10, -step.digits() - 1)
                || trial.alignment.steps().stream()
                        .anyMatch(other ->
                                other.isPair() && sensitivity(other, trial) > Math.pow(10, 1 - other.digits()));
    }

    /** About the relative change of our eigenvalue when the stabilizations are doubled. */
    private static double sensitivity(Step step, Trial trial) {
        Spectrum.Mode mode = trial.spectrum.modes().get(step.ours());
        return mode.energyShare() + mode.massShare();
    }

    /** A list with a fixed number of decimals has fewer digits in its small values. */
    private boolean agrees(Step step, Alignment alignment, int wanted) {
        BigDecimal value = theirs.get(step.theirs());
        return step.digits() >= wanted
                || value.subtract(alignment.ours().get(step.ours())).abs().doubleValue() <= printed.unit(value);
    }

    private Finding inaccurate(Step step, Alignment alignment) {
        double error = Math.pow(10, -step.digits());
        return Finding.of(
                        SUBJECT,
                        "accuracy",
                        "Value " + (step.theirs() + 1) + " of the sorted list is off by " + Finding.brief(error)
                                + ", far more than the others. Ours is "
                                + shown(alignment.ours().get(step.ours())) + ".")
                .by(error)
                .at(List.of(step.theirs() + 1));
    }

    /** The median of the digits to which their values agree. */
    private static double typical(Alignment alignment) {
        List<Step> steps = alignment.steps().stream()
                .filter(step -> step.theirs() >= 0)
                .sorted(Comparator.comparingDouble(Step::digits))
                .toList();
        return steps.get(steps.size() / 2).digits();
    }

    private static String shown(BigDecimal value) {
        return value.round(new MathContext(10)).toString();
    }
}
