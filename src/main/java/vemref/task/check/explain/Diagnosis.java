package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.option.Choices;
import vemref.task.check.compare.Exactness;
import vemref.task.check.compare.Fit;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.compare.OtherDofs;
import vemref.task.check.compare.Soundness;
import vemref.task.check.conventions.Candidate;
import vemref.task.check.conventions.Interval;
import vemref.task.check.conventions.Models;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Verdict;

/**
 * The verdict on a stiffness or mass matrix, supposing one of our spaces and one order. It is wrong if it is not
 * symmetric, semidefinite and stable, or if it is not exact on polynomials although its degrees of freedom are ours.
 */
public final class Diagnosis<T> {
    /** What the other matrices have shown of the code's degrees of freedom. */
    public enum Dofs {
        OURS,
        OTHERS,
        UNKNOWN
    }

    /** A matrix has our degrees of freedom if no entry is farther from ours than this, against its scale. */
    static final double NEAR_ENTRIES = 0.02;
    /** It has them too if, whatever its stabilization, it is as nearly exact on each polynomial as this. */
    private static final double NEAR_POLYNOMIALS = 2e-3;
    /** A sum over a row can hide differences of up to so many tolerances. */
    private static final double HIDDEN_IN_SUMS = 20;
    /** No other stabilization comes as close as this to one of ours, relative to the stabilization's size. */
    private static final double SAME_STABILIZATION = 1e-3;

    private static final int ROWS_NAMED = 3;

    private final CellSubmission submission;
    private final FormComparison<T> comparison;
    private final SubmittedMatrix given;
    private final MatrixKind kind;
    private final Fit nearest;
    private final Map<Choices, Interval> forms;
    private final List<Finding> findings = new ArrayList<>();
    private final Verdict verdict;
    /** How much is left unexplained: 0 nothing, 1 a few entries, 2 a stabilization, 3 a known fault or choice, 4 more. */
    private int doubt;

    private boolean identifiesDofs = true;

    private Diagnosis(CellSubmission submission, FormComparison<T> comparison, Dofs dofs) {
        this.submission = submission;
        this.comparison = comparison;
        this.given = comparison.given();
        this.kind = given.kind();
        this.nearest = comparison.nearest();
        this.forms = comparison.forms();
        this.verdict = forms.isEmpty() ? examine(dofs) : Verdict.MATCHES;
        if (verdict == Verdict.MATCHES) {
            add(nearest.deviation(), "agreement.final", nearest.deviation());
        }
    }

    /**
     * The diagnoses of the stiffness and the mass under the candidate that leaves the least unexplained, followed by those
     * under the candidates that are as good.
     */
    public static <T> List<List<Diagnosis<?>>> best(Models<T> models, List<Candidate> candidates, Dofs dofs) {
        List<List<FormComparison<T>>> comparisons = FormComparison.of(models, candidates);
        List<List<Diagnosis<?>>> all =
                Parallel.map(candidates.size(), i -> together(models.submission(), comparisons.get(i), dofs));
        Function<List<Diagnosis<?>>, List<Integer>> doubts =
                both -> both.stream().map(each -> each.doubt).toList();
        ToIntFunction<List<Diagnosis<?>>> total =
                both -> both.stream().mapToInt(each -> each.doubt).sum();
        List<Diagnosis<?>> best = Collections.min(all, Comparator.comparingInt(total));
        return all.stream()
                .filter(both -> doubts.apply(both).equals(doubts.apply(best)))
                .filter(both ->
                        both.get(0).given.order().isSameAs(best.get(0).given.order()))
                .toList();
    }

    /** A mass matrix has few properties of its own, so it follows the stiffness unless it shows the degrees of freedom itself. */
    private static <T> List<Diagnosis<?>> together(
            CellSubmission submission, List<FormComparison<T>> comparisons, Dofs dofs) {
        var both = new ArrayList<Diagnosis<?>>();
        comparisons.forEach(comparison -> both.add(new Diagnosis<>(submission, comparison, dofs)));
        if (both.stream().anyMatch(each -> each.identifiesDofs)) {
            both.replaceAll(each -> each.verdict == Verdict.UNRECOGNISED
                    ? new Diagnosis<>(submission, each.comparison, Dofs.OURS)
                    : each);
        } else if (both.size() > 1 && both.get(0).verdict != Verdict.WRONG) {
            both.set(1, new Diagnosis<>(submission, comparisons.get(1), Dofs.OTHERS));
        }
        return both;
    }

    public Verdict verdict() {
        return verdict;
    }

    public FormComparison<T> comparison() {
        return comparison;
    }

    public List<Finding> findings() {
        return findings;
    }

    /** The forms that give the matrix; none unless it matches. */
    public Map<Choices, Interval> forms() {
        return forms;
    }

    /** Whether it shows that the supposed degrees of freedom are the code's. */
    public boolean identifiesDofs() {
        return identifiesDofs;
    }

    private Verdict examine(Dofs dofs) {
        var exactness = new Exactness(comparison, comparison.consistency());
        var causes = new Causes<>(submission, comparison, exactness);
        Optional<Finding> certain = causes.certain();
        OptionalInt degree = exactness.failsFrom();
        List<Finding> violations = Soundness.violations(comparison, degree.isEmpty());
        boolean sound = violations.isEmpty() && certain.isEmpty();
        identifiesDofs = certain.isPresent() || (sound && degree.isEmpty());
        doubt = certain.map(cause -> cause.property().equals("entries") ? 1 : 3).orElse(4);
        if (sound && degree.isEmpty() && !isOursWithNoise()) {
            doubt = 2;
            String property = kind == MatrixKind.STIFFNESS ? "stable" : "semidefinite";
            add(nearest.deviation(), "stabilization.local", property, nearest.deviation());
            return Verdict.CONSISTENT;
        }
        if (violations.isEmpty() && given.isLumped() && Math.abs(exactness.ratio() - 1) <= exactness.ratioTolerance()) {
            doubt = 2;
            findings.add(Finding.of(kind, submission.degree() > 1 ? "lumped-mass.higher-degree" : "lumped-mass"));
            return Verdict.CONSISTENT;
        }
        if (sound && degree.isPresent() && mayBeRight(exactness, causes, dofs)) {
            return Verdict.UNRECOGNISED;
        }
        findings.addAll(violations);
        degree.ifPresent(lowest -> findings.add(inconsistency(exactness, lowest)));
        certain.ifPresent(findings::add);
        return certain.isPresent() ? Verdict.WRONG : unexplained(causes);
    }

    /** The verdict on a matrix that fails for no known cause. It is wrong unless round-off could do as much. */
    private Verdict unexplained(Causes<T> causes) {
        findings.add(deviation());
        causes.likely().ifPresent(findings::add);
        if (nearest.distance() < nearest.expectedRoundOff() + submission.cell().shoelaceLoss(given.printed())) {
            findings.add(Finding.of(kind, "round-off"));
        }
        boolean excused = nearest.distance() < Math.min(NEAR_ENTRIES, nearest.expectedRoundOff());
        return excused ? Verdict.UNRECOGNISED : Verdict.WRONG;
    }

    /** Whether a sound matrix that is not exact under our conventions may be so under others. If so, it says why. */
    private boolean mayBeRight(Exactness exactness, Causes<T> causes, Dofs dofs) {
        int degree = exactness.failsFrom().orElseThrow();

        // Any projector may serve for the enhancement, which defines the moments of degree k − 1 and k.
        if (kind == MatrixKind.MASS
                && degree > submission.degree() - 2
                && exactness.pairsFailFrom().isEmpty()
                && exactness.distance() > NEAR_POLYNOMIALS) {
            add(exactness.distance(), "other-choice.mass");
            return true;
        }
        // For k = 1 the only other choice is integrals over the facets, which a stiffness matrix shows in its kernel.
        boolean noChoice = submission.degree() == 1 && (kind == MatrixKind.MASS || degree > 0);
        if (dofs == Dofs.OURS || (dofs == Dofs.UNKNOWN && noChoice)) {
            return false;
        }
        Optional<OtherDofs> other = submission.degree() > 1 ? OtherDofs.of(comparison) : Optional.empty();

        boolean refuted = other.isPresent()
                ? !other.get().exact()
                : isNear(exactness) || causes.likely().isPresent();
        if (dofs == Dofs.UNKNOWN && refuted) {
            return false;
        }
        add(nearest.distance(), "degrees-of-freedom.final");
        if (other.filter(OtherDofs::exact).isPresent()) {
            doubt = 3;
            findings.add(Finding.of(kind, "other-dofs.final", other.get().name()));
        }
        return true;
    }

    /** Whether the matrix is too near ours to have other degrees of freedom. */
    private boolean isNear(Exactness exactness) {
        // An error can be small beside the largest entry and yet swamp the small ones.
        boolean swamped = comparison.leastDeviation() < SAME_STABILIZATION
                && (kind == MatrixKind.STIFFNESS || exactness.failsFrom().orElseThrow() == 0);
        return swamped || nearest.distance() < NEAR_ENTRIES || exactness.distance() < NEAR_POLYNOMIALS;
    }

    /** Whether it is one of our stabilizations, with errors that show in the entries but are lost in the sums. */
    private boolean isOursWithNoise() {
        return nearest.beyond(HIDDEN_IN_SUMS).isEmpty()
                && nearest.distance() < SAME_STABILIZATION * nearest.stabilizationSize(nearest.factor());
    }

    private Finding inconsistency(Exactness exactness, int degree) {
        List<Integer> dofs = exactness.failingDofs(degree);
        String letter = kind == MatrixKind.STIFFNESS ? "A" : "M";
        String lumped = given.isLumped()
                ? "It is lumped, with " + Finding.rounded(exactness.ratio()) + " times the right total mass. "
                : "";
        String kernel = degree < kind.kernel() ? " (the constants are not in its kernel)" : "";
        List<String> worst = dofs.stream().limit(ROWS_NAMED).map(this::describe).toList();
        double error = exactness.error();
        Object[] values = {
            lumped, degree, kernel, letter, error, exactness.pairError(), dofs.size(), given.size(), worst
        };
        return Finding.of(kind, "consistency", values)
                .by(error)
                .at(given.order().numbers(dofs))
                .from(degree);
    }

    private Finding deviation() {
        Stream<Entry> worst = nearest.beyond(1).stream().limit(1);
        List<Integer> dofs =
                worst.flatMap(at -> Stream.of(at.row(), at.column())).distinct().toList();
        String place = dofs.stream().map(this::describe).collect(Collectors.joining(" against "));
        return Finding.of(kind, "deviation", nearest.deviation(), place)
                .by(nearest.deviation())
                .at(given.order().numbers(dofs));
    }

    private void add(double size, String key, Object... values) {
        findings.add(Finding.of(kind, key, values).by(size));
    }

    private String describe(int dof) {
        return (given.order().rows()[dof] + 1) + " ("
                + submission.cell().meaning(comparison.model().method(), dof) + ")";
    }
}
