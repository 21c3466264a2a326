package vemref.task.check.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.assembly.Numbering;
import vemref.problem.options.Settings;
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

    /** Whether no row fails, and the stabilizations are neither too light nor too heavy. */
    boolean hasSoundWeights;

    private final Settings stated;
    private final boolean placed;
    private final int[] rows;
    private final double tolerance;
    private final Judgement judgement;

    /** The pencil has the given rows of the file, and entries with a relative error up to the tolerance. */
    PatchDiagnosis(GlobalSubmission submission, int[] rows, double tolerance, Judgement judgement) {
        this.stated = submission.settings();
        this.placed = !submission.positions().isEmpty();
        this.rows = rows;
        this.tolerance = tolerance;
        this.judgement = judgement;
    }

    /** Adds the verdict to the judgement. The positions are those of the file's rows, if it has any. */
    void judge(AssembledPencil theirs, List<Problem> likely, List<List<Rational>> positions) {
        var attempts = new ArrayList<Attempt>();
        var tried = new HashSet<List<Object>>();
        Supplier<Boolean> open = () -> attempts.stream().allMatch(each -> each.failures() > 0);
        for (Problem problem : likely) {
            Method method = problem.method();
            Method space = SearchSpace.space(method.degree(), SearchSpace.valuesOf(method), false);
            boolean fits = !method.isMixed() && new Numbering(problem).unknowns() == theirs.size();
            Object consistency = stated.gives(Option.DIFFUSION) ? method.get(Option.CONSISTENCY) : "";
            if (fits && open.get() && tried.add(List.of(space, consistency))) {
                var test = new PatchTest(problem, Shortcut.of(stated), theirs, tolerance);
                Consumer<DofOrder> attempt = order -> {
                    if (test.hasPattern(order)) {
                        attempts.add(new Attempt(test, order, test.of(A, order), test.of(B, order)));
                    }
                };
                DofOrder listed = placed
                        ? Renumbering.fromPositions(i -> positions.get(rows[i]), problem, test.numbering)
                        : DofOrder.unchanged(rows.length);
                attempt.accept(listed);
                if (open.get() && method.degree() > 1 && Dof.onEdges(method) == Dof.Kind.EDGE_MOMENT) {
                    attempt.accept(Renumbering.withEdgesTurned(listed, theirs, test.pencil(), test.numbering));
                }
                if (open.get() && rows.length <= Renumbering.MOST_UNKNOWNS) {
                    attempt.accept(Renumbering.fromEntries(theirs, test.pencil(), test.numbering));
                }
            }
        }
        Optional<Attempt> best = attempts.stream().min(Comparator.comparingInt(Attempt::failures));
        best.ifPresentOrElse(found -> judge(found, theirs.isLumped()), () -> unrecognised("patch-test.no-numbering"));
    }

    private void judge(Attempt best, boolean diagonal) {
        double sigma = best.A.weight();
        hasSoundWeights = best.failures() == 0
                && !(sigma < 1 / SOUND_WEIGHT || sigma > SOUND_WEIGHT || best.B.weight() > SOUND_WEIGHT);
        double total = best.A.holds() && !stated.gives(Option.DENSITY) ? best.test.totalMass(best.order) : Double.NaN;
        // A lumping that keeps the total mass is never refuted.
        boolean lumped = diagonal && Math.abs(total - 1) <= tolerance;
        refute(best, A, best.A, best.B.holds() && !diagonal && !stated.gives(Option.DIFFUSION));
        if (!lumped) {
            refute(best, B, best.B, false);
        }
        if (Math.abs(total - 1) > tolerance) {
            Finding finding = Finding.of(B.globalName(), "total-mass", Finding.rounded(total));
            judgement.add(Verdict.WRONG, finding.by(Math.abs(total - 1)));
        }
        boolean stabilized = SearchSpace.isSearched(SearchSpace.valuesOf(stated.method()));
        if (best.A.holds() && stabilized && Math.abs(sigma) < tolerance) {
            judgement.add(Verdict.WRONG, Finding.of(A.globalName(), "no-stabilization.assembled"));
        }
        if (judgement.verdict() != Verdict.WRONG) {
            conclude(best, lumped);
        }
    }

    /** The verdict if no fault is proved. */
    private void conclude(Attempt best, boolean lumped) {
        if (best.A.holds() && best.B.holds()) {
            var with =
                    new Shortcut(best.A.shortcut().sampling(), best.B.shortcut().lumping());
            Object[] values = {with, rows.length, best.A.telling(), best.B.telling()};
            judgement.add(Verdict.CONSISTENT, Finding.of(A.globalName(), "patch-test.holds", values));
        } else if (best.A.holds() && lumped) {
            unrecognised("patch-test.other-lumping");
        } else {
            String key = best.failures() == 0 ? "patch-test.too-few-cells" : "patch-test.unproved";
            unrecognised(key, best.A.failing().size(), best.B.failing().size());
        }
    }

    /** Failing rows prove a fault if the other rows, or the other matrix, confirm the degrees of freedom and their numbering. */
    private void refute(Attempt best, MatrixKind kind, PatchTest.Outcome outcome, boolean confirmed) {
        List<Integer> failing = outcome.failing();
        boolean certain = !outcome.shifted() && (placed || failing.stream().anyMatch(best.test::isUnambiguous));
        // Only values at the vertices have a scale that no code chooses.
        boolean conforming = best.test.numbering.describe().get(0).dof().kind() == Dof.Kind.VERTEX_VALUE;
        if (outcome.factor() != 1 && (conforming || Math.abs(best.A.factor() / best.B.factor() - 1) > tolerance)) {
            judgement.add(Verdict.WRONG, Finding.constantFactor(kind.globalName(), outcome.factor(), ""));
        } else if (!failing.isEmpty() && certain && (confirmed || 2 * failing.size() < outcome.telling())) {
            Stream<Integer> inFile = failing.stream().map(i -> rows[best.order.rows()[i]] + 1);
            List<Integer> listed = inFile.sorted().toList();
            Finding finding = Finding.of(kind.globalName(), "patch-test.fails", listed.size(), rows.length, listed);
            judgement.add(Verdict.WRONG, finding.at(listed));
        }
    }

    private void unrecognised(String key, Object... values) {
        String positions = placed ? "" : ", or add the field 'positions' with a point for each row";
        Finding advice = Finding.of(A.globalName(), "patch-test.advice", Finding.text(key, values), positions);
        judgement.add(Verdict.UNRECOGNISED, advice);
    }
}
