package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.option.Choices;
import vemref.task.check.compare.Exactness;
import vemref.task.check.compare.Fit;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.compare.Soundness;
import vemref.task.check.conventions.Interval;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Verdict;

/** The verdict on one matrix, supposing one of our spaces and one order, with the reasons for it. */
public final class Diagnosis<T> {
    /** What the other matrices have shown of the code's degrees of freedom. */
    public enum Dofs {
        OURS,
        OTHERS,
        UNKNOWN
    }

    /** A matrix is near ours if no entry is farther from it than this, against its scale. */
    private static final double NEAR_ENTRIES = 0.02;

    /** Or if, whatever its stabilization, it is as nearly exact on each polynomial as this. */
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
    private boolean explained = true;

    /** Judges the matrix. */
    Diagnosis(CellSubmission submission, FormComparison<T> comparison, Dofs dofs) {
        this.submission = submission;
        this.comparison = comparison;
        this.given = comparison.given();
        this.kind = given.kind();
        this.nearest = comparison.nearest();
        this.forms = comparison.forms();
        this.verdict = forms.isEmpty() ? examine(dofs) : matches();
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

    public MatrixKind kind() {
        return kind;
    }

    /** The forms that give the matrix; none unless it matches. */
    Map<Choices, Interval> forms() {
        return forms;
    }

    /** How much is left unexplained, from 0 on: nothing, a few entries, a stabilization, a known fault, or more. */
    int doubt() {
        if (verdict.passes()) {
            return verdict == Verdict.MATCHES ? 0 : 2;
        }
        return !explained ? 4 : !nearest.fits() && nearest.misses() <= Fit.FEW_ENTRIES ? 1 : 3;
    }

    /** Whether it shows that the supposed degrees of freedom are the code's. */
    public boolean identifiesDofs() {
        return explained;
    }

    private Verdict matches() {
        findings.add(Finding.of(
                        kind,
                        "agreement",
                        "It agrees with ours to " + Finding.brief(nearest.deviation()) + " of the largest entry.")
                .by(nearest.deviation()));
        return Verdict.MATCHES;
    }

    private Verdict examine(Dofs dofs) {
        Exactness exactness = comparison.exactness();
        var causes = new Causes<>(submission, comparison, exactness);

        Optional<Finding> certain = causes.certain();
        OptionalInt degree = exactness.failsFrom();
        List<Finding> violations = Soundness.violations(comparison, degree.isEmpty());
        if (violations.isEmpty() && degree.isEmpty() && certain.isEmpty() && !isOursWithNoise()) {
            findings.add(Finding.of(
                            kind,
                            "stabilization",
                            "It is symmetric, exact on polynomials and "
                                    + (kind == MatrixKind.STIFFNESS ? "stable" : "semidefinite")
                                    + ", but its stabilization is none of ours: the nearest leaves "
                                    + Finding.brief(nearest.deviation()) + " of the largest entry.")
                    .by(nearest.deviation()));
            return Verdict.CONSISTENT;
        }
        explained = certain.isPresent();
        Optional<Finding> cause = certain.or(causes::likely);
        boolean identified = explained || degree.isEmpty() || knowsDofs(dofs);
        if (!identified && violations.isEmpty() && mayBeRight(exactness, causes, dofs)) {
            return Verdict.UNRECOGNISED;
        }
        findings.addAll(violations);
        degree.ifPresent(lowest -> findings.add(inconsistency(exactness, lowest, identified)));
        if (certain.isEmpty()) {
            findings.add(deviation());
        }
        cause.or(() -> nearest.distance() > SAME_STABILIZATION && degree.isPresent()
                        ? causes.possible()
                        : Optional.empty())
                .ifPresent(findings::add);
        if (certain.isEmpty()
                && nearest.distance() < nearest.tolerance().expected() + submission.shoelaceLoss(given.printed())) {
            findings.add(
                    Finding.of(
                            kind,
                            "round-off",
                            "On this cell, a code that works with monomials in double can"
                                    + " lose as much to round-off alone. Check a rounder cell near the origin, or a lower k, before you look for a bug."));
        }
        return Verdict.WRONG;
    }

    /** For k = 1 there is nothing to choose: a value at each vertex, or a mean on each facet. */
    private boolean knowsDofs(Dofs dofs) {
        return dofs == Dofs.OURS
                || submission.degree() == 1
                || (dofs == Dofs.UNKNOWN && nearest.distance() < SAME_STABILIZATION);
    }

    /** Whether a sound matrix that is not exact on our degrees of freedom may be so on others. If so, it says why. */
    private boolean mayBeRight(Exactness exactness, Causes<T> causes, Dofs dofs) {
        if (dofs == Dofs.OTHERS) {
            findings.add(Finding.of(
                    kind,
                    "degrees-of-freedom",
                    "It is symmetric and semidefinite. No more can be said without its degrees of freedom."));
            return true;
        }
        Optional<String> otherDofs = Optional.empty();
        boolean failsOnAnyMoments = false;
        if (kind == MatrixKind.STIFFNESS && exactness.failsFrom().orElseThrow() <= 1) {
            var energy = new LinearEnergy<>(submission, comparison);
            otherDofs = energy.holds()
                    ? Optional.of("other cell moments")
                    : energy.otherNodes().map(name -> name + " on the edges");
            // Moments on edges and faces have further bases and scalings, which are not tried.
            boolean allTried = submission.degree() <= 2
                    || (submission.cell().dimension() == 2
                            && Dof.onEdges(comparison.model().method()) == Dof.Kind.EDGE_VALUE);
            failsOnAnyMoments = allTried && energy.holdsForConstants();
        }
        // An error can be small beside the largest entry and yet swamp the small ones. Other nodes on the edges look
        // alike, but the test above knows them in a stiffness matrix, and they leave a mass matrix exact on constants.
        boolean swamped = comparison.leastDeviation() < SAME_STABILIZATION
                && (kind == MatrixKind.STIFFNESS || exactness.failsFrom().orElseThrow() == 0);
        boolean near = swamped || nearest.distance() < NEAR_ENTRIES || exactness.distance() < NEAR_POLYNOMIALS;
        boolean suspect = causes.likely().isPresent()
                || (failsOnAnyMoments && causes.possible().isPresent());
        if (otherDofs.isEmpty() && (near || suspect)) {
            return false;
        }
        findings.add(unrecognised());
        otherDofs
                .map(name -> Finding.of(
                        kind,
                        "other-dofs",
                        "With " + name + " it gives linear functions their right energy."
                                + " Change to our degrees of freedom for a full check."))
                .or(causes::possible)
                .ifPresent(findings::add);
        return true;
    }

    /** Whether it is one of our stabilizations, with errors that show in the entries but are lost in the sums. */
    private boolean isOursWithNoise() {
        return nearest.beyond(HIDDEN_IN_SUMS).isEmpty()
                && nearest.distance() < SAME_STABILIZATION * nearest.stabilizationSize();
    }

    private Finding inconsistency(Exactness exactness, int degree, boolean near) {
        List<Integer> dofs = exactness.failingDofs(degree);
        String rows = dofs.stream().limit(ROWS_NAMED).map(this::describe).collect(Collectors.joining(", "));
        String letter = kind == MatrixKind.STIFFNESS ? "A" : "M";
        String message = (near ? "It" : "Under the nearest of our degrees of freedom, it")
                + " is not exact on polynomials, from degree " + degree + " on"
                + (degree < kind.kernel() ? " (the constants are not in its kernel)" : "") + ": " + letter
                + " D is off by "
                + Finding.brief(exactness.error()) + " and D' " + letter + " D by "
                + Finding.brief(exactness.pairError())
                + " of their largest entries. At that degree " + dofs.size() + " of " + given.size()
                + " rows fail, most of all " + rows + ".";
        return Finding.of(kind, "consistency", message)
                .by(exactness.error())
                .at(rows(dofs))
                .from(degree);
    }

    private Finding deviation() {
        List<Integer> dofs = nearest.beyond(1).stream()
                .limit(1)
                .flatMap(entry -> Stream.of(entry.row(), entry.column()))
                .distinct()
                .toList();
        return Finding.of(
                        kind,
                        "deviation",
                        "The nearest of our matrices is " + Finding.brief(nearest.deviation())
                                + " of the largest entry away, most clearly at "
                                + dofs.stream().map(this::describe).collect(Collectors.joining(" against ")) + ".")
                .by(nearest.deviation())
                .at(rows(dofs));
    }

    private Finding unrecognised() {
        String message = "It is symmetric and semidefinite"
                + (kind == MatrixKind.STIFFNESS ? " with a one-dimensional kernel" : "")
                + ", so it may be right, but it is near none of our degrees of freedom (the nearest is "
                + Finding.brief(nearest.distance())
                + " away, against the diagonal). Other nodes on the edges, or moments with another scaling, would explain it.";
        return Finding.of(kind, "degrees-of-freedom", message).by(nearest.distance());
    }

    private List<Integer> rows(List<Integer> dofs) {
        return dofs.stream().map(dof -> given.order().row(dof) + 1).toList();
    }

    private String describe(int dof) {
        return (given.order().row(dof) + 1) + " ("
                + submission.meaning(comparison.model().method(), dof) + ")";
    }
}
