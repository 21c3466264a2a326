package vemref.task.check.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.assembly.Numbering;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.SearchSpace;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;

/** The verdict of the {@link PatchTest} on matrices that are none of ours, in the space and numbering that suit them best. */
final class PatchDiagnosis {
    private static final MatrixKind A = MatrixKind.STIFFNESS;
    private static final MatrixKind B = MatrixKind.MASS;

    /** A stabilization within this factor of the scalar one with the parameter 1 is sound. */
    private static final double SOUND_WEIGHT = 10;

    private record Attempt(PatchTest test, DofOrder order, PatchTest.Outcome A, PatchTest.Outcome B) {
        int failures() {
            return A.failing().size() + B.failing().size();
        }
    }

    private final GlobalSubmission submission;
    private final AssembledPencil theirs;
    private final int[] rows;
    private final double tolerance;
    private final List<Attempt> attempts = new ArrayList<>();
    private final Judgement judgement;

    /** The pencil has the given rows of the file, and entries with a relative error up to the tolerance. */
    PatchDiagnosis(
            GlobalSubmission submission, List<Problem> likely, AssembledPencil theirs, int[] rows, double tolerance) {
        this.submission = submission;
        this.theirs = theirs;
        this.rows = rows;
        this.tolerance = tolerance;
        this.judgement = new Judgement(likely.get(0).method().degree());
        var tried = new HashSet<List<Object>>();

        for (Problem problem : likely) {
            Method method = problem.method();
            Method space = SearchSpace.space(method.degree(), SearchSpace.valuesOf(method), false);
            boolean fits = !method.isMixed() && new Numbering(problem).unknowns() == theirs.size();
            Object consistency = submission.settings().gives(Option.DIFFUSION) ? method.get(Option.CONSISTENCY) : "";
            if (fits && !isSettled() && tried.add(List.of(space, consistency))) {
                var test = new PatchTest(problem, Shortcut.of(submission.settings()), theirs, tolerance);
                boolean placed = !submission.positions().isEmpty();
                IntFunction<List<Rational>> position =
                        i -> submission.positions().get(rows[i]);
                DofOrder listed = DofOrder.unchanged(rows.length);
                attempt(test, placed ? Renumbering.fromPositions(position, problem, test.numbering()) : listed);
                if (!isSettled() && rows.length <= Renumbering.MOST_UNKNOWNS) {
                    attempt(test, Renumbering.fromEntries(theirs, test.pencil(), test.numbering()));
                }
            }
        }
        best().ifPresentOrElse(this::judge, () -> unrecognised("patch-test.no-numbering"));
    }

    Judgement judgement() {
        return judgement;
    }

    /** Whether no row fails, and the stabilizations are neither too light nor too heavy. */
    boolean hasSoundWeights() {
        Predicate<Attempt> unsound = best ->
                best.A.weight() < 1 / SOUND_WEIGHT || best.A.weight() > SOUND_WEIGHT || best.B.weight() > SOUND_WEIGHT;
        return isSettled() && best().filter(unsound).isEmpty();
    }

    private void attempt(PatchTest test, DofOrder order) {
        if (test.hasPattern(order)) {
            attempts.add(new Attempt(test, order, test.of(A, order), test.of(B, order)));
        }
    }

    private Optional<Attempt> best() {
        return attempts.stream().min(Comparator.comparingInt(Attempt::failures));
    }

    private boolean isSettled() {
        return best().filter(best -> best.failures() == 0).isPresent();
    }

    private void judge(Attempt best) {
        boolean stiffnessHolds = best.A.failing().isEmpty() && best.A.telling() > 0;
        boolean massHolds = best.B.failing().isEmpty() && best.B.telling() > 0;
        boolean exactData = !submission.settings().gives(Option.DENSITY);
        double total =
                stiffnessHolds && exactData ? best.test.totalMass(best.order).orElse(Double.NaN) : Double.NaN;
        // Any lumping is right if it keeps the total mass.
        boolean lumped = theirs.isLumped() && Math.abs(total - 1) <= tolerance;
        boolean confirmed =
                massHolds && !theirs.isLumped() && !submission.settings().gives(Option.DIFFUSION);
        refute(best, A, best.A, confirmed);
        if (!lumped) {
            refute(best, B, best.B, false);
        }
        if (Math.abs(total - 1) > tolerance) {
            Finding finding = Finding.of(B.globalName(), "total-mass", Finding.rounded(total));
            judgement.add(Verdict.WRONG, finding.by(Math.abs(total - 1)));
        }
        if (stiffnessHolds
                && SearchSpace.isSearched(
                        SearchSpace.valuesOf(submission.settings().method()))
                && Math.abs(best.A.weight()) < tolerance) {
            judgement.add(Verdict.WRONG, Finding.of(A.globalName(), "no-stabilization.assembled"));
        }
        if (judgement.verdict() != Verdict.WRONG) {
            conclude(best, stiffnessHolds && (massHolds || lumped), massHolds, lumped);
        }
    }

    /** The verdict if no fault is proved. */
    private void conclude(Attempt best, boolean borneOut, boolean massHolds, boolean lumped) {
        if (borneOut) {
            Shortcut.Lumping lumping =
                    lumped ? Shortcut.Lumping.ROW_SUMS : best.B.shortcut().lumping();
            var shortcut = new Shortcut(best.A.shortcut().sampling(), lumping);
            String with = shortcut.equals(Shortcut.NONE) ? "" : " with " + shortcut;
            String mass = massHolds ? " and " + best.B.telling() + " in the mass" : ", and the total mass is right";
            judgement.add(
                    Verdict.CONSISTENT,
                    Finding.of(A.globalName(), "patch-test.holds", with, rows.length, best.A.telling(), mass));
        } else if (best.failures() == 0) {
            unrecognised("patch-test.too-few-cells");
        } else {
            unrecognised(
                    "patch-test.unproved",
                    best.A.failing().size(),
                    best.B.failing().size());
        }
    }

    /** Failing rows prove a fault if the other rows, or the other matrix, confirm the degrees of freedom and their numbering. */
    private void refute(Attempt best, MatrixKind kind, PatchTest.Outcome outcome, boolean confirmed) {
        List<Integer> failing = outcome.failing();
        boolean placed = !submission.positions().isEmpty() || failing.stream().anyMatch(best.test::isUnambiguous);
        // Only values at the vertices have a scale that no code chooses.
        boolean conforming = best.test.numbering().describe().get(0).dof().kind() == Dof.Kind.VERTEX_VALUE;
        if (outcome.factor() != 1 && (conforming || Math.abs(best.A.factor() / best.B.factor() - 1) > tolerance)) {
            judgement.add(Verdict.WRONG, Finding.constantFactor(kind.globalName(), outcome.factor(), ""));
        } else if (!failing.isEmpty() && placed && (confirmed || 2 * failing.size() < outcome.telling())) {
            List<Integer> listed = failing.stream()
                    .map(i -> rows[best.order.rows()[i]] + 1)
                    .sorted()
                    .toList();
            judgement.add(
                    Verdict.WRONG,
                    Finding.of(kind.globalName(), "patch-test.fails", listed.size(), rows.length, listed)
                            .at(listed));
        }
    }

    private void unrecognised(String key, Object... values) {
        Finding reason = Finding.of(A.globalName(), key, values);
        String positions =
                submission.positions().isEmpty() ? ", or add the field 'positions' with a point for each row" : "";
        judgement.add(
                Verdict.UNRECOGNISED, Finding.of(reason.subject(), "patch-test.advice", reason.message(), positions));
    }
}
