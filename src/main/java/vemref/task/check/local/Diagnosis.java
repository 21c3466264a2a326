package vemref.task.check.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.Comparison;
import vemref.task.check.search.Fit;
import vemref.task.check.search.FormComparison;
import vemref.task.check.search.Interval;
import vemref.task.check.search.Model;
import vemref.task.check.search.OrderReader;
import vemref.task.check.search.Search;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Verdict;

/**
 * The verdict on a stiffness or mass matrix, supposing one of our spaces and one order. It is wrong if it is not
 * symmetric, semidefinite and stable, or if it is not exact on polynomials although its degrees of freedom are ours.
 */
final class Diagnosis {
    /** What the other matrices have shown of the code's degrees of freedom. */
    enum Dofs {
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

    /** An error that grows by less from one degree to the next was there before, hidden by the tolerance. */
    private static final double ABRUPT = 100;

    final FormComparison<?> form;
    final SubmittedMatrix given;
    final Comparison nearest;

    /** The forms that give the matrix; none unless it matches. */
    final Map<Choices, Interval> forms;

    final List<Finding> findings = new ArrayList<>();
    final Verdict verdict;

    /** Whether it shows that the supposed degrees of freedom are the code's. */
    boolean identifiesDofs = true;

    /** How much is left unexplained: 0 nothing, 1 a few entries, 2 a stabilization, 3 a known fault or choice, 4 more. */
    private int doubt;

    private final CellSubmission submission;
    private final MatrixKind kind;
    private final Exactness exactness;
    private final CellSize size;

    private <T> Diagnosis(FormComparison<T> form, Dofs dofs) {
        this.form = form;
        this.submission = form.model().submission;
        this.given = form.given();
        this.kind = given.kind();
        this.nearest = form.nearest().comparison();
        this.exactness = new Exactness(form, form.consistency());
        this.size = CellSize.of(submission.cell().unit);
        this.forms = form.forms();
        this.verdict = forms.isEmpty() ? examine(dofs) : Verdict.MATCHES;
        if (verdict == Verdict.MATCHES) {
            add(nearest.deviation(), "agreement.final", nearest.deviation());
        }
    }

    /**
     * The diagnoses of the stiffness and the mass under the candidate that leaves the least unexplained, followed by those
     * under the candidates that are as good.
     */
    static <T> List<List<Diagnosis>> best(Model.Cache<T> models, List<Search.Candidate> candidates, Dofs dofs) {
        List<List<FormComparison<T>>> forms = FormComparison.of(models, candidates);
        var all = new ArrayList<>(Parallel.map(candidates.size(), i -> together(forms.get(i), dofs)));
        Function<List<Diagnosis>, List<Integer>> doubts =
                both -> both.stream().map(each -> each.doubt).toList();
        List<Diagnosis> best = Collections.min(
                all, Comparator.comparing(both -> doubts.apply(both).stream().reduce(0, Integer::sum)));
        DofOrder order = best.get(0).given.order();
        all.removeIf(both -> !doubts.apply(both).equals(doubts.apply(best))
                || !order.isSameAs(both.get(0).given.order()));
        return all;
    }

    /** A mass matrix has few properties of its own, so it follows the stiffness unless it shows the degrees of freedom itself. */
    private static <T> List<Diagnosis> together(List<FormComparison<T>> forms, Dofs dofs) {
        var both = new ArrayList<Diagnosis>();
        forms.forEach(form -> both.add(new Diagnosis(form, dofs)));
        if (both.stream().anyMatch(each -> each.identifiesDofs)) {
            both.replaceAll(each -> each.verdict == Verdict.UNRECOGNISED ? new Diagnosis(each.form, Dofs.OURS) : each);
        } else if (both.size() > 1 && both.get(0).verdict != Verdict.WRONG) {
            both.set(1, new Diagnosis(forms.get(1), Dofs.OTHERS));
        }
        return both;
    }

    private Verdict examine(Dofs dofs) {

        Optional<Finding> certain = certain();
        boolean exact = exactness.failsFrom.isEmpty();
        List<Finding> violations = Soundness.violations(form, exact);
        boolean sound = violations.isEmpty() && certain.isEmpty();
        identifiesDofs = certain.isPresent() || (sound && exact);
        doubt = 2;
        if (sound && exact && !isOursWithNoise()) {
            String property = kind == MatrixKind.STIFFNESS ? "stable" : "semidefinite";
            add(nearest.deviation(), "stabilization.local", property, nearest.deviation());
            return Verdict.CONSISTENT;
        } else if (violations.isEmpty()
                && given.isLumped()
                && Math.abs(exactness.ratio - 1) <= exactness.ratioTolerance) {
            findings.add(Finding.of(kind, submission.degree() > 1 ? "lumped-mass.higher-degree" : "lumped-mass"));
            return Verdict.CONSISTENT;
        }
        doubt = certain.map(cause -> cause.property().equals("entries") ? 1 : 3).orElse(4);
        if (sound && !exact && mayBeRight(dofs)) {
            return Verdict.UNRECOGNISED;
        }
        findings.addAll(violations);
        exactness.failsFrom.ifPresent(lowest -> findings.add(inconsistency(lowest)));
        certain.ifPresent(findings::add);
        return certain.isPresent() ? Verdict.WRONG : unexplained();
    }

    /** The verdict on a matrix that fails for no known cause. It is wrong unless round-off could do as much. */
    private Verdict unexplained() {
        Stream<Entry> worst =
                Entry.beyond(nearest.residual(), nearest.tolerance()).stream().limit(1);
        List<Integer> dofs =
                worst.flatMap(at -> Stream.of(at.row(), at.column())).distinct().toList();
        String place = dofs.stream().map(this::describe).collect(Collectors.joining(" against "));
        Finding deviation = Finding.of(kind, "deviation", nearest.deviation(), place);
        findings.add(deviation.by(nearest.deviation()).at(given.order().numbers(dofs)));
        likely().ifPresent(findings::add);
        if (nearest.distance() < nearest.expected() + submission.cell().shoelaceLoss(given.printed())) {
            findings.add(Finding.of(kind, "round-off"));
        }
        return nearest.distance() < Math.min(NEAR_ENTRIES, nearest.expected()) ? Verdict.UNRECOGNISED : Verdict.WRONG;
    }

    /** Whether a sound matrix that is not exact under our conventions may be so under others. If so, it says why. */
    private boolean mayBeRight(Dofs dofs) {
        int k = submission.degree();
        int degree = exactness.failsFrom.orElseThrow();
        boolean far = exactness.distance() > NEAR_POLYNOMIALS;
        // Any projector may serve for the enhancement, which defines the moments of degree k − 1 and k.
        if (kind == MatrixKind.MASS && degree > k - 2 && exactness.pairsFailFrom.isEmpty() && far) {
            add(exactness.distance(), "other-choice.mass");
            return true;
        }
        // For k = 1 the only other choice is integrals over the facets, which a stiffness matrix shows in its kernel.
        // Only on a small cell, however, has every order been tried.
        boolean noChoice =
                k == 1 && (kind == MatrixKind.MASS || degree > 0) && given.size() <= OrderReader.MOST_PERMUTED;
        if (dofs == Dofs.OURS || (dofs == Dofs.UNKNOWN && noChoice)) {
            return false;
        }

        Optional<OtherDofs> other = k > 1 ? OtherDofs.of(form) : Optional.empty();
        if (dofs == Dofs.UNKNOWN
                && other.map(found -> !found.exact()).orElse(!far || isNear(degree) || likely().isPresent())) {
            return false;
        }
        add(nearest.distance(), "degrees-of-freedom.final");
        if (other.filter(OtherDofs::exact).isPresent()) {
            doubt = 3;
            findings.add(Finding.of(kind, "other-dofs.final", other.get().name()));
        }
        return true;
    }

    /** Whether the entries are too near ours for other degrees of freedom. A small error can still swamp the small ones. */
    private boolean isNear(int degree) {
        Predicate<Fit> near = fit ->
                Entry.without(fit.comparison().residual(), fit.S()).maxAbs() < SAME_STABILIZATION * given.largest();
        boolean swamped = (kind == MatrixKind.STIFFNESS || degree == 0)
                && form.fits().stream().anyMatch(near);
        return swamped || nearest.distance() < NEAR_ENTRIES;
    }

    /** Whether it is one of our stabilizations, with errors that show in the entries but are lost in the sums. */
    private boolean isOursWithNoise() {
        double stabilization = form.nearest().stabilizationSize(form.nearest().factor());
        return Entry.ratios(nearest.residual(), nearest.tolerance()).maxAbs() <= HIDDEN_IN_SUMS
                && nearest.distance() < SAME_STABILIZATION * stabilization;
    }

    private Finding inconsistency(int degree) {
        List<Integer> dofs = exactness.failingDofs(degree);
        String letter = kind == MatrixKind.STIFFNESS ? "A" : "M";
        String lumped = "It is lumped, with " + Finding.rounded(exactness.ratio) + " times the right total mass. ";
        String start = given.isLumped() ? lumped : "";
        boolean annihilates = degree < kind.kernel() && !submission.hasLowerOrderTerms();
        String kernel = annihilates ? " (the constants are not in its kernel)" : "";
        List<String> worst = dofs.stream().limit(3).map(this::describe).toList();
        double error = exactness.image.error();
        double pairs = exactness.pairs.error();
        Object[] values = {start, degree, kernel, letter, error, pairs, dofs.size(), given.size(), worst};
        return Finding.of(kind, "consistency", values)
                .by(error)
                .at(given.order().numbers(dofs))
                .from(degree);
    }

    private void add(double by, String key, Object... values) {
        findings.add(Finding.of(kind, key, values).by(by));
    }

    private String describe(int dof) {
        return (given.order().rows()[dof] + 1) + " (" + submission.cell().meaning(form.model().method, dof) + ")";
    }

    /** A fault that explains the whole matrix: with it undone, the matrix is right. */
    private Optional<Finding> certain() {
        Fit fit = form.nearest();
        List<Entry> wrong = nearest.differing();
        if (form.lacksStabilization(fit)) {
            return found("no-stabilization.local");
        } else if (wrong.isEmpty() && fit.factor() < 0) {
            return found("negative-stabilization", kind.parameter(), Finding.rounded(fit.factor()));
        } else if (!wrong.isEmpty() && wrong.size() <= Entry.FEW) {
            return Optional.of(entries(wrong));
        }
        return exactness.failsFrom.isEmpty()
                ? Optional.empty()
                : ellipticProjector(form).or(this::constantFactor);
    }

    /** A fault whose mark is on the matrix, although the matrix is not reproduced. */
    private Optional<Finding> likely() {
        return unsignedAreas().or(this::weakQuadrature);
    }

    private Finding entries(List<Entry> wrong) {

        Matrix<Double> residual = nearest.residual();
        Function<Entry, List<Integer>> inFile = at -> given.order().numbers(List.of(at.row(), at.column()));
        List<List<Integer>> entries = wrong.stream().map(inFile).toList();
        double error = Math.abs(Collections.max(wrong, Entry.bySizeIn(residual)).in(residual)) / given.largest();
        String positions = Finding.listed(entries).replace('[', '(').replace(']', ')');
        List<Integer> rows = entries.stream().flatMap(List::stream).distinct().toList();
        return Finding.of(kind, "entries.local", positions, error).by(error).at(rows);
    }

    /** Whatever the stabilization, such a mass acts on polynomials as Π∇ᵀ H Π∇ does. */
    private <T> Optional<Finding> ellipticProjector(FormComparison<T> form) {
        Space<T> space = form.model().space;
        Matrix<T> elliptic = space.piNabla().transposeTimes(space.H().times(space.piNabla()));
        boolean possible = kind == MatrixKind.MASS && submission.degree() > 2;
        return found("elliptic-projector.mass")
                .filter(any -> possible && new Exactness(form, elliptic).failsFrom.isEmpty());
    }

    private Optional<Finding> constantFactor() {
        double error = exactness.ratioTolerance / Math.abs(exactness.ratio) + CellSize.ACCURACY;
        String power = size.nameOf(exactness.ratio, error)
                .map(name -> " That is " + name + ".")
                .orElse("");
        String hint = isRatio(-1) ? " A clockwise loop gives that, through its signed area." : power;
        Finding factor = Finding.constantFactor(kind, exactness.ratio, hint);
        return Optional.of(unsignedAreas().orElse(factor)).filter(any -> exactness.isProportional());
    }

    private Optional<Finding> unsignedAreas() {
        Optional<String> apex =
                size.overlapping(ratio -> isRatio(ratio) && exactness.ratioTolerance < (ratio - 1) / ABRUPT);
        return apex.flatMap(point -> found("unsigned-areas.final", Finding.rounded(exactness.ratio), point))
                .map(finding -> finding.by(exactness.ratio - 1));
    }

    /** A rule of too low a degree is right on the pairs of polynomials up to some sum of degrees, and wrong beyond. */
    private Optional<Finding> weakQuadrature() {
        int k = submission.degree();
        int sum = exactness.pairsFailFrom.orElse(0);
        int lost = 2 * kind.kernel();
        // Other nodes on the edges, which are possible from k = 3 on, first show on two linear polynomials.
        boolean late = sum >= (k <= 2 && lost == 0 ? 2 : 3);
        boolean abrupt = exactness.pairErrorUpTo(sum) >= ABRUPT * exactness.pairErrorUpTo(sum - 1);
        return late && abrupt ? found("weak-quadrature.final", sum - 1 - lost, 2 * k - lost) : Optional.empty();
    }

    private boolean isRatio(double value) {
        return Math.abs(exactness.ratio - value) <= exactness.ratioTolerance + CellSize.ACCURACY * Math.abs(value);
    }

    private Optional<Finding> found(String key, Object... values) {
        return Optional.of(Finding.of(kind, key, values));
    }
}
