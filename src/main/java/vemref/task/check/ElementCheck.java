package vemref.task.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Method;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.compare.Soundness;
import vemref.task.check.compare.StageComparison;
import vemref.task.check.compare.StageSearch;
import vemref.task.check.conventions.Candidate;
import vemref.task.check.conventions.CandidateRanking;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.conventions.DigitLoss;
import vemref.task.check.conventions.KnownDofOrders;
import vemref.task.check.conventions.Models;
import vemref.task.check.explain.CellSize;
import vemref.task.check.explain.Diagnosis;
import vemref.task.check.explain.Reading;
import vemref.task.check.explain.Scaling;
import vemref.task.check.explain.Slips;
import vemref.task.check.explain.StageDiagnosis;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.read.SubmittedStage;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.OptionsFound;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.LocalMatrix;

/**
 * The check of one cell's matrices. The intermediate ones come first, since they show the conventions most directly;
 * the stiffness and the mass are then compared under those.
 */
final class ElementCheck {
    /** The right digits that ranking and comparing need. */
    private static final int RANKED_DIGITS = 7;

    private static final int COMPARED_DIGITS = 22;

    /** The digits computed beyond those of a file that has more than double-double holds. */
    private static final int GUARD_DIGITS = 10;

    /** Beyond this N, arbitrary precision or a search for slips on every space would take many seconds. */
    private static final int FEW_DOFS = 100;

    /** The user is told when an error of this size, relative to the largest entry, could pass. */
    private static final double COARSE = 1e-5;

    private final CellSubmission cell;
    private final Models<?> rough;
    private final int lost;

    private final Map<String, Object> details = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<MatrixKind, double[]> weights = new EnumMap<>(MatrixKind.class);
    private Verdict verdict = Verdict.MATCHES;
    private Optional<LocalMatrix> stage = Optional.empty();
    private Optional<DofOrder> order = Optional.empty();
    private Conventions conventions;

    /**
     * What a cell has shown.
     *
     * @param conventions those under which its matrices are right, as far as they are; none if that is not known
     */
    record Result(
            CellSubmission cell,
            Judgement judgement,
            Conventions conventions,
            CellSize size,
            Map<MatrixKind, double[]> weights) {
        Verdict verdict() {
            return judgement.verdict();
        }

        Result with(Judgement other) {
            return new Result(cell, other, conventions, size, weights);
        }

        Scaling.Sample sample(MatrixKind kind) {
            double[] both = weights.getOrDefault(kind, new double[2]);
            return new Scaling.Sample(size, conventions, both[0], both[1]);
        }
    }

    private ElementCheck(CellSubmission cell, Conventions allowed, int lost) {
        this.cell = cell;
        this.conventions = allowed;
        this.lost = lost;
        this.rough = new Models<>(DigitLoss.atLeast(cell.settings().precision(), lost + RANKED_DIGITS), cell);
    }

    /**
     * Checks the cell under some conventions. On a very thin cell or face, monomials cost our own matrices many digits,
     * which are added. The spaces that need none are then tried first.
     *
     * @param dofs what other cells have shown of the degrees of freedom
     */
    static Result of(CellSubmission cell, Conventions allowed, Diagnosis.Dofs dofs) {
        if (allowed.spaces(cell, false).isEmpty()) {
            return of(cell, Conventions.ALL, Diagnosis.Dofs.UNKNOWN);
        }
        int lost = loss(cell, allowed);
        if (lost + COMPARED_DIGITS > Arithmetics.doubleDouble().digits()
                && cell.stages().isEmpty()) {
            Conventions cheap = allowed.wellConditioned();
            if (!cheap.spaces(cell, false).isEmpty()) {
                Result quick = run(cell, cheap, loss(cell, cheap), dofs);
                if (quick.verdict() == Verdict.MATCHES
                        && quick.judgement.warnings().isEmpty()) {
                    return quick;
                }
            }
        }
        return run(cell, allowed, lost, dofs);
    }

    /** The loss was measured on one space, and another can be singular a little earlier. */
    private static Result run(CellSubmission cell, Conventions allowed, int lost, Diagnosis.Dofs dofs) {
        try {
            return new ElementCheck(cell, allowed, lost).run(dofs);
        } catch (ComputationException singular) {
            return new ElementCheck(cell, allowed, 2 * lost + COMPARED_DIGITS).run(dofs);
        }
    }

    private static int loss(CellSubmission cell, Conventions allowed) {
        return DigitLoss.ofWorst(cell.cell(), allowed.spaces(cell, false).keySet());
    }

    private Result run(Diagnosis.Dofs dofs) {
        Method anySpace = conventions.spaces(cell, false).keySet().iterator().next();
        if (cell.isBent()) {
            warnings.add("Some faces are not plane, and were projected onto their mean planes. Another code may treat"
                    + " them otherwise: give plane faces, and vertices with all their digits.");
        }
        boolean ourDofs = cell.stages().isEmpty() || checkStages();
        if (ourDofs && !cell.matrices().isEmpty()) {
            checkFinalMatrices(order.isPresent() ? Diagnosis.Dofs.OURS : dofs);
        }
        order.filter(found -> verdict != Verdict.UNRECOGNISED).ifPresent(found -> {
            details.put("order", found.name());
            details.put("rows", found.signedRows());
        });
        var judgement = new Judgement(verdict, cell.degree(), stage, OptionsFound.NONE, details, findings, warnings);
        return new Result(
                cell,
                judgement,
                conventions,
                CellSize.of(rough.get(anySpace).space().piece(), cell.exponent()),
                weights);
    }

    /** Returns whether the degrees of freedom may be ours. If not, the final matrices have been judged too. */
    private boolean checkStages() {
        List<StageComparison> best = StageSearch.best(rough, conventions);
        StageComparison comparison = best.get(0);
        StageDiagnosis diagnosis = StageDiagnosis.of(comparison);
        verdict = diagnosis.verdict();
        stage = diagnosis.stage();
        findings.addAll(diagnosis.findings());
        if (diagnosis.ownDofs()) {
            if (verdict.passes() && !cell.matrices().isEmpty()) {
                checkSoundness(comparison.reference().model().method());
            }
            conventions = new Conventions(List.of());
            return false;
        }
        boolean showsDofs =
                cell.stages().stream().anyMatch(given -> given.hasDofs() && comparison.isRight(given.name()));
        order = showsDofs ? Optional.of(comparison.order()) : order;
        if (showsDofs || verdict.passes()) {
            Map<Method, Set<Choices>> spaces = conventions.spaces(cell, true);
            conventions = conventions.and(Conventions.ofSpaces(best.stream()
                    .flatMap(
                            each -> spaces.getOrDefault(each.reference().model().method(), Set.of()).stream())
                    .toList()));
        }
        for (SubmittedStage given : cell.stages()) {
            if (comparison.isRight(given.name())) {
                warnIfCoarse(
                        given.name().field(), comparison.largestTolerance(given), comparison.largestDeviation(given));
            }
        }
        return true;
    }

    private void checkSoundness(Method space) {
        var models = new Models<>(DigitLoss.atLeast(cell.settings().precision(), lost + COMPARED_DIGITS), cell);
        for (FormComparison<?> comparison : FormComparison.of(
                        models, List.of(Candidate.plain(space, DofOrder.unchanged(cell.size()))))
                .get(0)) {
            List<Finding> violations = Soundness.violations(comparison, true);
            findings.addAll(violations);
            note(comparison.given().kind(), violations.isEmpty() ? Verdict.CONSISTENT : Verdict.WRONG);
        }
    }

    private void checkFinalMatrices(Diagnosis.Dofs dofs) {
        Models<?> precise = new Models<>(DigitLoss.atLeast(cell.settings().precision(), lost + COMPARED_DIGITS), cell);
        Models<?> inFull = withAllDigits().orElse(precise);
        var ranking = new CandidateRanking(rough, conventions);
        List<Candidate> candidates = order.map(ranking::in).orElseGet(() -> ranking.inAnyOrder(inFull));
        Models<?> compared = candidates.get(0).distance() < CandidateRanking.CLOSE ? inFull : precise;
        List<Reading> readings = Reading.best(compared, candidates, dofs);
        Map<MatrixKind, Slips.Found> slips = verdict.passes() ? slips(readings.get(0)) : Map.of();
        if (!slips.isEmpty() && readings.get(0).diagnoses().stream().noneMatch(Diagnosis::identifiesDofs)) {
            Candidate found = slips.values().iterator().next().candidate();
            Conventions itsSpace =
                    Conventions.ofSpaces(conventions.spaces(cell, false).getOrDefault(found.method(), Set.of()));
            readings =
                    Reading.best(precise, new CandidateRanking(rough, itsSpace).in(found.order()), Diagnosis.Dofs.OURS);
        }
        Optional<LocalMatrix> wrongStage = stage;
        Reading reading = readings.get(0);
        for (int m = 0; m < reading.diagnoses().size(); m++) {
            Diagnosis<?> diagnosis = reading.diagnoses().get(m);
            MatrixKind kind = diagnosis.kind();
            summarize(readings, m);
            note(kind, diagnosis.verdict());
            if (!diagnosis.verdict().passes()
                    && wrongStage.filter(kind.inputs()::contains).isPresent()) {
                findings.add(Finding.of(
                        kind,
                        "consequence",
                        "It is built on " + wrongStage.get().field() + ", and differs too."));
                continue;
            }
            Optional.ofNullable(slips.get(kind)).ifPresent(slip -> findings.add(slip.finding()));
            findings.addAll(diagnosis.findings());
            if (!diagnosis.verdict().passes()) {
                findings.add(nextStep(kind));
            }
        }
        boolean identified = order.isPresent()
                || !slips.isEmpty()
                || reading.diagnoses().stream().anyMatch(Diagnosis::identifiesDofs);
        order = Optional.of(reading.candidate().order());
        Map<Method, Set<Choices>> spaces = conventions.spaces(cell, false);
        conventions = new Conventions(readings.stream()
                .filter(each -> identified)
                .map(each -> new Conventions.Group(
                        spaces.getOrDefault(each.candidate().method(), Set.of()), each.forms()))
                .toList());
    }

    /** The arithmetic for a file with more digits than double-double holds. */
    private Optional<Models<?>> withAllDigits() {
        double epsilon = cell.matrices().stream()
                .mapToDouble(given -> given.printed().epsilon())
                .min()
                .orElseThrow();
        int digits = (int) -Math.log10(epsilon);
        return digits > Arithmetics.doubleDouble().digits() && cell.size() <= FEW_DOFS
                ? Optional.of(new Models<>(
                        DigitLoss.atLeast(cell.settings().precision(), lost + GUARD_DIGITS + digits), cell))
                : Optional.empty();
    }

    private Map<MatrixKind, Slips.Found> slips(Reading reading) {
        var slips = new EnumMap<MatrixKind, Slips.Found>(MatrixKind.class);
        Function<Method, List<DofOrder>> known = KnownDofOrders.of(cell);
        var spaces = new LinkedHashSet<>(List.of(reading.candidate().method()));
        if (cell.size() <= FEW_DOFS) {
            spaces.addAll(conventions.spaces(cell, false).keySet());
        }
        for (int m = 0; m < cell.matrices().size(); m++) {
            if (!reading.diagnoses().get(m).identifiesDofs()) {
                SubmittedMatrix given = cell.matrices().get(m);
                Slips.find(
                                given,
                                rough,
                                spaces,
                                space -> order.map(List::of)
                                        .orElseGet(() -> Stream.concat(
                                                        known.apply(space).stream(),
                                                        Stream.of(reading.candidate()
                                                                .order()))
                                                .toList()))
                        .ifPresent(slip -> slips.put(given.kind(), slip));
            }
        }
        return slips;
    }

    private void note(MatrixKind kind, Verdict found) {
        verdict = verdict.orWorse(found);
        stage = stage.or(() -> found == Verdict.WRONG ? Optional.of(kind.stage()) : Optional.empty());
    }

    private void summarize(List<Reading> readings, int m) {
        Diagnosis<?> diagnosis = readings.get(0).diagnoses().get(m);
        FormComparison<?> comparison = diagnosis.comparison();
        double deviation = comparison.nearest().deviation();
        double tolerance = readings.stream()
                .mapToDouble(each -> each.diagnoses().get(m).comparison().tolerance())
                .max()
                .orElseThrow();
        var summary = new LinkedHashMap<String, Object>();
        summary.put("verdict", diagnosis.verdict().toString());
        summary.put("digits", comparison.given().printed().digits());
        summary.put("deviation", Finding.brief(deviation));
        summary.put("tolerance", Finding.brief(tolerance));
        details.put(diagnosis.kind().toString(), summary);
        weights.put(diagnosis.kind(), comparison.weights());
        if (diagnosis.verdict().passes()) {
            warnIfCoarse(diagnosis.kind().toString(), tolerance, deviation);
        }
    }

    /** Short entries that agree exactly, such as 0.5, were not rounded. */
    private void warnIfCoarse(String matrix, double tolerance, double deviation) {
        if (tolerance > COARSE && deviation > 1e3 * PrintedPrecision.DOUBLE_EPSILON) {
            warnings.add(
                    "An error in '" + matrix + "' of up to " + Finding.brief(tolerance) + " of the largest entry could"
                            + " pass for round-off. More digits in the file, or a rounder cell, make the check sharper.");
        }
    }

    /** Which stages would locate a fault in a final matrix. */
    private Finding nextStep(MatrixKind kind) {
        List<String> absent = kind.inputs().stream()
                .filter(name -> cell.stage(name).isEmpty())
                .map(LocalMatrix::field)
                .toList();
        boolean projectorRight = Stream.of(
                        kind == MatrixKind.MASS
                                ? List.of(LocalMatrix.H, LocalMatrix.C)
                                : List.of(LocalMatrix.B, LocalMatrix.G),
                        List.of(kind.projector()))
                .anyMatch(stages ->
                        stages.stream().allMatch(name -> cell.stage(name).isPresent()));
        return projectorRight && cell.stage(LocalMatrix.D).isPresent()
                ? Finding.of(
                        kind,
                        "assembly",
                        "The stages that it is built on are right, so the fault is in putting it together from them.")
                : Finding.of(
                                kind,
                                "stages",
                                "To find the line at fault, add " + String.join(", ", absent)
                                        + " to the file, or any of them: the first that is wrong is then named.")
                        .with("stages", absent);
    }
}
