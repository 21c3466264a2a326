package vemref.task.check;

import java.util.ArrayList;
import java.util.EnumMap;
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
import vemref.output.JsonObject;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.compare.Soundness;
import vemref.task.check.compare.StageComparison;
import vemref.task.check.compare.StageSearch;
import vemref.task.check.conventions.Candidate;
import vemref.task.check.conventions.CandidateRanking;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.conventions.DigitLoss;
import vemref.task.check.conventions.Interval;
import vemref.task.check.conventions.KnownDofOrders;
import vemref.task.check.conventions.Models;
import vemref.task.check.explain.CellSize;
import vemref.task.check.explain.Diagnosis;
import vemref.task.check.explain.Scaling;
import vemref.task.check.explain.Slips;
import vemref.task.check.explain.StageDiagnosis;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.Sampling;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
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

    private static final String TAKEN_AS_SINGLE =
            "The numbers are taken to come from single precision, since double does not explain them. Write them with nine digits or more to show that.";

    final CellSubmission cell;
    final CellSize size;
    final Judgement judgement;

    /** The weights of {@link Scaling.Sample}, for each final matrix. */
    final Map<MatrixKind, double[]> weights = new EnumMap<>(MatrixKind.class);

    /** The conventions under which the matrices are right, as far as they are; none if that is not known. */
    Conventions conventions;

    private final int lost;
    private Optional<DofOrder> order = Optional.empty();

    private ElementCheck(CellSubmission cell, Conventions allowed, int lost, Diagnosis.Dofs dofs) {
        this.cell = cell;
        this.conventions = allowed;
        this.lost = lost;
        Models<?> rough = models(RANKED_DIGITS);
        this.size = CellSize.of(cell.cell().unit(), cell.cell().exponent());
        this.judgement = new Judgement(cell.degree());
        if (cell.cell().isBent()) {
            judgement.warn(
                    "Some faces are not plane, and were projected onto their mean planes. Another code may treat them otherwise: give plane faces, and vertices with all their digits.");
        }
        Optional<StageDiagnosis> stages = cell.stages().isEmpty() ? Optional.empty() : Optional.of(checkStages(rough));
        if (!cell.matrices().isEmpty()
                && stages.filter(StageDiagnosis::coversFinal).isEmpty()) {
            Optional<LocalMatrix> doubtful = stages.flatMap(StageDiagnosis::stage);
            checkFinalMatrices(rough, order.isPresent() ? Diagnosis.Dofs.OURS : dofs, doubtful);
        }
        if (order.isPresent() && verdict() != Verdict.UNRECOGNISED) {
            DofOrder found = order.get();
            judgement.details().with("order", found.name()).with("rows", found.signedRows());
        }
    }

    /**
     * Checks the cell under some conventions. If it fails, the known choices that no option names are tried too.
     *
     * @param dofs what other cells have shown of the degrees of freedom
     */
    static ElementCheck of(CellSubmission cell, Conventions allowed, Diagnosis.Dofs dofs) {
        ElementCheck check = asItIs(cell, allowed, dofs);
        if (check.verdict().passes()) {
            return check;
        }
        Optional<ElementCheck> single = cell.inSinglePrecision().map(same -> asItIs(same, allowed, dofs));
        if (single.isPresent() && single.get().verdict().compareTo(check.verdict()) < 0) {
            single.get().judgement.warn(TAKEN_AS_SINGLE);
            return single.get();
        }
        List<Sampling> samplings = Sampling.of(cell.settings());
        for (int i = 1; i < samplings.size() * samplings.size(); i++) {
            Sampling diffusion = samplings.get(i % samplings.size());
            Sampling density = samplings.get(i / samplings.size());
            var where = Map.of(MatrixKind.STIFFNESS, diffusion, MatrixKind.MASS, density);
            ElementCheck other = asItIs(cell.sampled(where), allowed, dofs);
            if (other.verdict().passes()) {
                other.judgement.add(Verdict.CONSISTENT, diffusion.remarks(MatrixKind.STIFFNESS));
                other.judgement.add(Verdict.CONSISTENT, density.remarks(MatrixKind.MASS));
                return other;
            }
        }
        return check;
    }

    /** On a very thin cell or face, monomials cost our own matrices many digits. The spaces that need none are then tried first. */
    private static ElementCheck asItIs(CellSubmission cell, Conventions allowed, Diagnosis.Dofs dofs) {
        if (allowed.spaces(cell, false).isEmpty()) {
            return asItIs(cell, Conventions.ALL, Diagnosis.Dofs.UNKNOWN);
        }
        int lost = DigitLoss.ofWorst(cell, allowed);
        if (lost + COMPARED_DIGITS > Arithmetics.doubleDouble().digits()
                && cell.stages().isEmpty()) {
            Conventions cheap = allowed.and(Conventions.WELL_CONDITIONED);
            if (!cheap.spaces(cell, false).isEmpty()) {
                ElementCheck quick = run(cell, cheap, DigitLoss.ofWorst(cell, cheap), dofs);
                if (quick.verdict() == Verdict.MATCHES
                        && quick.judgement.warnings().isEmpty()) {
                    return quick;
                }
            }
        }
        return run(cell, allowed, lost, dofs);
    }

    /** The loss was measured on one space, and another can be singular a little earlier. */
    private static ElementCheck run(CellSubmission cell, Conventions allowed, int lost, Diagnosis.Dofs dofs) {
        try {
            return new ElementCheck(cell, allowed, lost, dofs);
        } catch (ComputationException singular) {
            return new ElementCheck(cell, allowed, 2 * lost + COMPARED_DIGITS, dofs);
        }
    }

    Verdict verdict() {
        return judgement.verdict();
    }

    private Models<?> models(int rightDigits) {
        return new Models<>(DigitLoss.atLeast(cell.settings().precision(), lost + rightDigits), cell);
    }

    private StageDiagnosis checkStages(Models<?> rough) {
        List<StageComparison> best = StageSearch.best(rough, conventions);
        StageComparison comparison = best.get(0);
        StageDiagnosis diagnosis = StageDiagnosis.of(comparison);
        judgement.add(diagnosis.verdict(), diagnosis.findings()).blame(diagnosis.stage());
        if (diagnosis.coversFinal()) {
            var candidate = Candidate.plain(comparison.model().method(), DofOrder.unchanged(cell.size()));
            if (verdict() != Verdict.WRONG) {
                for (var form : FormComparison.of(models(COMPARED_DIGITS), List.of(candidate))
                        .get(0)) {
                    List<Finding> violations = Soundness.violations(form, true);
                    judgement.add(violations.isEmpty() ? Verdict.CONSISTENT : Verdict.WRONG, violations);
                    judgement.blame(Optional.of(form.given().name()));
                }
            }
            conventions = new Conventions(List.of());
            return diagnosis;
        }
        // A D that agrees in a basis which was read from it shows the order only if that basis is confirmed.
        boolean shown = comparison.showsDofs() && verdict() != Verdict.UNRECOGNISED;
        order = shown ? Optional.of(comparison.order()) : order;
        if (shown || verdict().passes()) {
            Map<Method, Set<Choices>> spaces = conventions.spaces(cell, true);
            conventions = conventions.and(Conventions.ofSpaces(best.stream()
                    .flatMap(each -> spaces.getOrDefault(each.model().method(), Set.of()).stream())
                    .toList()));
        }
        for (LocalMatrix name : comparison.agreeingStages()) {
            double tolerance =
                    comparison.tolerance(name).maxAbs() / comparison.ours(name).maxAbs();
            warnIfCoarse(name, tolerance, comparison.deviation(name));
        }
        return diagnosis;
    }

    /** The doubtful stage is the first that was not confirmed. */
    private void checkFinalMatrices(Models<?> rough, Diagnosis.Dofs dofs, Optional<LocalMatrix> doubtful) {
        Models<?> precise = models(COMPARED_DIGITS);
        int digits = (int) -Math.log10(cell.matrices().stream()
                .mapToDouble(given -> given.printed().epsilon())
                .min()
                .orElseThrow());
        Models<?> inFull = digits > Arithmetics.doubleDouble().digits() && cell.size() <= FEW_DOFS
                ? models(GUARD_DIGITS + digits)
                : precise;
        var ranking = new CandidateRanking(rough, conventions);
        List<Candidate> candidates = order.map(ranking::in).orElseGet(() -> ranking.inAnyOrder(inFull));
        Models<?> compared = candidates.get(0).distance() < CandidateRanking.CLOSE ? inFull : precise;
        List<List<Diagnosis<?>>> readings = Diagnosis.best(compared, candidates, dofs);
        Map<Method, Set<Choices>> spaces = conventions.spaces(cell, false);
        List<Slips.Found> slips = verdict() == Verdict.WRONG
                ? List.of()
                : readings.get(0).stream()
                        .flatMap(each -> slip(rough, each, spaces.keySet()).stream())
                        .toList();
        boolean identified = readings.get(0).stream().anyMatch(Diagnosis::identifiesDofs);
        if (!slips.isEmpty() && !identified) {
            Conventions itsSpace =
                    Conventions.ofSpaces(spaces.getOrDefault(slips.get(0).space(), Set.of()));
            List<Candidate> itsOrder =
                    new CandidateRanking(rough, itsSpace).in(slips.get(0).order());
            readings = Diagnosis.best(precise, itsOrder, Diagnosis.Dofs.OURS);
        }
        for (int m = 0; m < cell.matrices().size(); m++) {
            double tolerance = 0;
            for (List<Diagnosis<?>> both : readings) {
                tolerance = Math.max(tolerance, both.get(m).comparison().tolerance());
            }
            report(readings.get(0).get(m), tolerance, slips, doubtful);
        }
        var groups = new ArrayList<Conventions.Group>();
        for (List<Diagnosis<?>> both : readings) {
            var forms = new EnumMap<MatrixKind, Map<Choices, Interval>>(MatrixKind.class);
            both.stream()
                    .filter(each -> !each.forms().isEmpty())
                    .forEach(each -> forms.put(each.comparison().given().kind(), each.forms()));
            groups.add(new Conventions.Group(
                    spaces.getOrDefault(both.get(0).comparison().model().method(), Set.of()), forms));
        }
        conventions = new Conventions(identified || order.isPresent() || !slips.isEmpty() ? groups : List.of());
        order = Optional.of(readings.get(0).get(0).comparison().given().order());
    }

    private Optional<Slips.Found> slip(Models<?> rough, Diagnosis<?> diagnosis, Set<Method> spaces) {
        SubmittedMatrix given = diagnosis.comparison().given();
        Function<Method, List<DofOrder>> known = order.isPresent() ? space -> List.of() : KnownDofOrders.of(cell);
        Function<Method, List<DofOrder>> orders =
                space -> Stream.concat(known.apply(space).stream(), Stream.of(given.order()))
                        .toList();
        var tried = new LinkedHashSet<>(List.of(diagnosis.comparison().model().method()));
        tried.addAll(cell.size() <= FEW_DOFS ? spaces : Set.of());
        return tried.stream()
                .filter(space ->
                        !diagnosis.identifiesDofs() && !diagnosis.verdict().passes())
                .flatMap(space -> Slips.find(given, rough.get(space), orders.apply(space)).stream())
                .findFirst();
    }

    private void report(
            Diagnosis<?> diagnosis, double tolerance, List<Slips.Found> slips, Optional<LocalMatrix> doubtful) {
        FormComparison<?> comparison = diagnosis.comparison();
        SubmittedMatrix given = comparison.given();
        MatrixKind kind = given.kind();
        double deviation = comparison.nearest().deviation();
        var summary = new JsonObject().with("verdict", diagnosis.verdict().toString());
        summary.with("digits", given.printed().digits()).with("deviation", Finding.brief(deviation));
        judgement.details().put(kind.toString(), summary.with("tolerance", Finding.brief(tolerance)));
        double width = Math.pow(size.measure(), 1.0 / size.dimension())
                / Math.pow(10, cell.cell().exponent());
        double mean = comparison.model().rough(kind).consistency().trace() / given.size();
        double weight = comparison.weight();
        weights.put(kind, new double[] {weight, weight * Math.pow(width, kind.lengthPower(size.dimension())) / mean});
        Optional<LocalMatrix> input = doubtful.filter(kind.inputs()::contains);
        boolean afterFault = input.isPresent() && verdict() == Verdict.WRONG;
        String faulty = input.map(LocalMatrix::field).orElse("");
        if (diagnosis.verdict().passes()) {
            warnIfCoarse(given.name(), tolerance, deviation);
            judgement.add(diagnosis.verdict(), diagnosis.findings());
            boolean direct =
                    afterFault && (kind == MatrixKind.STIFFNESS || input.get().compareTo(LocalMatrix.H) >= 0);
            if (direct && input.get() != LocalMatrix.PI_NABLA) {
                judgement.add(Verdict.MATCHES, Finding.of(kind, "independent", faulty));
            }
        } else if (afterFault) {
            judgement.add(Verdict.WRONG, Finding.of(kind, "consequence", faulty));
        } else {
            slips.stream()
                    .map(Slips.Found::finding)
                    .filter(slip -> slip.subject().equals(kind.toString()))
                    .forEach(slip -> judgement.add(Verdict.WRONG, slip));
            judgement.add(diagnosis.verdict(), diagnosis.findings()).blame(input.or(() -> Optional.of(given.name())));
            judgement.findings().addAll(input.isEmpty() ? List.of(nextStep(kind)) : List.of());
        }
    }

    /** Short entries that agree exactly, such as 0.5, were not rounded. */
    private void warnIfCoarse(LocalMatrix matrix, double tolerance, double deviation) {
        if (tolerance > COARSE && deviation > 1e3 * PrintedPrecision.DOUBLE_EPSILON) {
            String remedy = cell.get(matrix).orElseThrow().printed().isSingle()
                    ? "The numbers are in single precision."
                    : "More digits in the file, or a rounder cell, make the check sharper.";
            judgement.warn("An error in '" + matrix.field() + "' of up to " + Finding.brief(tolerance)
                    + " of the largest entry could pass for round-off. " + remedy);
        }
    }

    /** Says which stages would locate a fault in a final matrix. */
    private Finding nextStep(MatrixKind kind) {
        List<String> absent = kind.inputs().stream()
                .filter(name -> !cell.has(name))
                .map(LocalMatrix::field)
                .toList();
        boolean factors = kind == MatrixKind.MASS
                ? cell.has(LocalMatrix.H) && cell.has(LocalMatrix.C)
                : cell.has(LocalMatrix.B) && cell.has(LocalMatrix.G);
        if (verdict() == Verdict.WRONG && cell.has(LocalMatrix.D) && (factors || cell.has(kind.projector()))) {
            return Finding.of(kind, "assembly");
        }
        return Finding.of(kind, "stages", String.join(", ", absent)).with("stages", absent);
    }
}
