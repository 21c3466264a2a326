package vemref.task.check.local;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Method;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.output.JsonObject;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.Sampling;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.Comparison;
import vemref.task.check.search.Conventions;
import vemref.task.check.search.DigitLoss;
import vemref.task.check.search.FormComparison;
import vemref.task.check.search.Interval;
import vemref.task.check.search.KnownOrders;
import vemref.task.check.search.Model;
import vemref.task.check.search.Reading;
import vemref.task.check.search.Search;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Stage;
import vemref.task.check.verdict.Verdict;

/**
 * The check of one cell's matrices. The intermediate ones come first, since they show the conventions most directly;
 * the stiffness and the mass are then compared under those.
 */
final class ElementCheck {
    /** The right digits that the search needs, and that a comparison with numbers in double needs. */
    private static final int SEARCHED_DIGITS = 7;

    private static final int COMPARED_DIGITS = 22;

    /** Beyond this N, arbitrary precision or a search for slips on every space would take many seconds. */
    private static final int FEW_DOFS = 100;

    /** The user is told when an error of this size, relative to the largest entry, could pass. */
    private static final double COARSE = 1e-5;

    final CellSubmission cell;
    final CellSize size;
    final Judgement judgement;

    /** For each final matrix that was compared with ours, its {@link FormComparison#weights}. */
    final Map<MatrixKind, double[]> weights = new EnumMap<>(MatrixKind.class);

    /** The conventions under which the matrices are right, as far as they are; none if that is not known. */
    Conventions conventions;

    private final int lost;
    private final Model.Cache<?> rough;
    private Optional<DofOrder> order = Optional.empty();

    /** The first stage that is not confirmed. */
    private Optional<Stage> doubtful = Optional.empty();

    private ElementCheck(CellSubmission cell, Conventions allowed, int lost, Diagnosis.Dofs dofs) {
        this.cell = cell;
        this.conventions = allowed;
        this.lost = lost;
        this.rough = models(SEARCHED_DIGITS);
        this.size = CellSize.of(cell.cell().unit);
        this.judgement = new Judgement(cell.degree());
        if (cell.cell().isBent()) {
            judgement.warn(Finding.text("warning.bent"));
        }
        if ((cell.stages().isEmpty() || checkStages()) && !cell.matrices().isEmpty()) {
            checkFinalMatrices(order.isPresent() ? Diagnosis.Dofs.OURS : dofs);
        }
        if (order.isPresent() && verdict() != Verdict.UNRECOGNISED) {
            judgement.details().put("order", order.get().name());
            judgement.details().put("rows", order.get().signedRows());
        }
    }

    /**
     * Checks the cell under some conventions. If it fails, the known choices that no option names are tried too.
     *
     * @param dofs what other cells have shown of the degrees of freedom
     */
    static ElementCheck of(CellSubmission cell, Conventions allowed, Diagnosis.Dofs dofs) {
        ElementCheck check = asItIs(cell, allowed, dofs);
        if (!check.verdict().passes()
                && cell.all().stream().anyMatch(given -> given.printed().mayBeSingle())) {
            ElementCheck single = asItIs(cell.asSingle(), allowed, dofs);
            single.judgement.warn(Finding.text("warning.single"));
            check = single.verdict().compareTo(check.verdict()) < 0 ? single : check;
        }
        List<Sampling> samplings = Sampling.of(cell.settings());
        for (int i = 1;
                i < samplings.size() * samplings.size() && !check.verdict().passes();
                i++) {
            Sampling diffusion = samplings.get(i % samplings.size());
            Sampling density = samplings.get(i / samplings.size());
            var where = Map.of(MatrixKind.STIFFNESS, diffusion, MatrixKind.MASS, density);
            ElementCheck other = asItIs(cell.sampled(where), allowed, dofs);
            other.judgement.add(Verdict.CONSISTENT, diffusion.remarks(MatrixKind.STIFFNESS));
            other.judgement.add(Verdict.CONSISTENT, density.remarks(MatrixKind.MASS));
            check = other.verdict().passes() ? other : check;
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

    private Model.Cache<?> models(int rightDigits) {
        return new Model.Cache<>(DigitLoss.atLeast(cell.settings().precision(), lost + rightDigits), cell);
    }

    /** Returns whether the final matrices can be compared with ours. If not, the identities have judged them. */
    private boolean checkStages() {
        Supplier<List<DofOrder>> ofFinal = () -> cell.matrices().isEmpty()
                ? List.of()
                : List.of(search(conventions).inAnyOrder(rough).get(0).order());
        List<Reading> readings = new Search(rough, conventions, cell.stages()).readings(ofFinal);
        var diagnosis = new StageDiagnosis(readings);
        Reading best = diagnosis.reading;
        doubtful = diagnosis.doubtful;
        judgement.add(diagnosis.verdict, diagnosis.findings).blame(doubtful);
        if (diagnosis.coversFinal) {
            var plain = new Search.Candidate(best.stages.model().method, DofOrder.unchanged(cell.size()), Map.of());
            for (var form :
                    FormComparison.of(models(COMPARED_DIGITS), List.of(plain)).get(0)) {
                List<Finding> violations = verdict() == Verdict.WRONG ? List.of() : Soundness.violations(form, true);
                judgement.add(violations.isEmpty() ? Verdict.CONSISTENT : Verdict.WRONG, violations);
                judgement.blame(Optional.of(form.given().name()));
            }
            conventions = Conventions.NONE;
            return false;
        }
        // A D that agrees in a basis which was read from it shows the order only if that basis is confirmed.
        order = Optional.of(best.order).filter(any -> best.showsDofs() && verdict() != Verdict.UNRECOGNISED);
        if (order.isPresent() || verdict().passes()) {
            Stream<Reading> asGood = readings.stream()
                    .filter(other -> other.differing.equals(best.differing) && other.order.isSameAs(best.order))
                    .filter(other -> other.stages.polynomials() == best.stages.polynomials())
                    .filter(other -> StageDiagnosis.NEAREST.compare(other, best) == 0);
            conventions = conventions.on(
                    asGood.map(each -> each.stages.model().method).toList(), cell, true);
        }
        best.comparisons.values().stream()
                .filter(Comparison::agrees)
                .forEach(each -> warnIfCoarse(each, each.allowance()));
        return true;
    }

    private Search search(Conventions allowed) {
        return new Search(rough, allowed, cell.matrices());
    }

    private void checkFinalMatrices(Diagnosis.Dofs dofs) {
        Model.Cache<?> precise = models(COMPARED_DIGITS);
        DoubleStream epsilons =
                cell.matrices().stream().map(SubmittedMatrix::printed).mapToDouble(PrintedPrecision::epsilon);
        int digits = (int) -Math.log10(epsilons.reduce(1, Math::min));
        // Numbers with more digits than double-double holds are compared with ten more.
        boolean wide = digits > Arithmetics.doubleDouble().digits() && cell.size() <= FEW_DOFS;
        Model.Cache<?> inFull = wide ? models(digits + 10) : precise;
        Search search = search(conventions);
        List<Search.Candidate> candidates = order.map(search::in).orElseGet(() -> search.inAnyOrder(inFull));
        Model.Cache<?> compared = candidates.get(0).distance() < Search.CLOSE ? inFull : precise;
        List<List<Diagnosis>> best = Diagnosis.best(compared, candidates, dofs);
        List<Slips.Found> slips = best.get(0).stream().flatMap(this::slip).toList();
        boolean identified = best.get(0).stream().anyMatch(each -> each.identifiesDofs);
        if (!slips.isEmpty() && !identified) {
            Search onItsSpace = search(conventions.on(List.of(slips.get(0).space()), cell, false));
            best = Diagnosis.best(precise, onItsSpace.in(slips.get(0).order()), Diagnosis.Dofs.OURS);
        }
        var groups = new ArrayList<Conventions.Group>();
        var allowances = new EnumMap<MatrixKind, Double>(MatrixKind.class);
        for (List<Diagnosis> both : best) {
            var forms = new EnumMap<MatrixKind, Map<Choices, Interval>>(MatrixKind.class);
            both.forEach(each -> forms.put(each.given.kind(), each.forms));
            both.forEach(each -> allowances.merge(each.given.kind(), each.form.allowance(), Math::max));
            forms.values().removeIf(Map::isEmpty);
            Method space = both.get(0).form.model().method;
            groups.add(new Conventions.Group(conventions.spaces(cell, false).getOrDefault(space, Set.of()), forms));
        }
        best.get(0).forEach(each -> report(each, allowances.getOrDefault(each.given.kind(), 0.0), slips));
        conventions = identified || order.isPresent() || !slips.isEmpty() ? new Conventions(groups) : Conventions.NONE;
        order = Optional.of(best.get(0).get(0).given.order());
    }

    /** The slip that gives a matrix whose fault is not explained. It may have led the search to another space or order. */
    private Stream<Slips.Found> slip(Diagnosis diagnosis) {
        if (verdict() == Verdict.WRONG || diagnosis.identifiesDofs || diagnosis.verdict.passes()) {
            return Stream.empty();
        }
        SubmittedMatrix listed = cell.get(diagnosis.given.name()).orElseThrow();
        Function<Method, List<DofOrder>> known = order.isPresent() ? space -> List.of() : KnownOrders.of(cell);
        var spaces = new LinkedHashSet<>(List.of(diagnosis.form.model().method));
        spaces.addAll(cell.size() <= FEW_DOFS ? conventions.spaces(cell, false).keySet() : Set.of());
        Function<Method, Optional<Slips.Found>> find = space -> {
            Stream<DofOrder> orders = Stream.concat(known.apply(space).stream(), Stream.of(diagnosis.given.order()));
            return Slips.find(listed, rough.get(space), orders.toList());
        };
        return spaces.stream().map(find).flatMap(Optional::stream).findFirst().stream();
    }

    private void report(Diagnosis diagnosis, double allowance, List<Slips.Found> slips) {
        Stage name = diagnosis.given.name();
        var summary = new JsonObject().with("verdict", diagnosis.verdict.toString());
        summary.with("digits", diagnosis.given.printed().digits());
        summary.with("deviation", Finding.brief(diagnosis.nearest.deviation()));
        judgement.details().put(name.toString(), summary.with("tolerance", Finding.brief(allowance)));
        weights.put(diagnosis.given.kind(), diagnosis.form.weights());
        Optional<Stage> input = doubtful.filter(name.inputs()::contains);
        boolean afterFault = input.isPresent() && verdict() == Verdict.WRONG;
        if (diagnosis.verdict.passes()) {
            warnIfCoarse(diagnosis.nearest, allowance);
            judgement.add(diagnosis.verdict, diagnosis.findings);
            boolean direct =
                    afterFault && (name == Stage.STIFFNESS || input.get().compareTo(Stage.H) >= 0);
            if (direct && input.get() != Stage.PI_NABLA) {
                judgement.add(Verdict.MATCHES, Finding.of(name, "independent", input.get()));
            }
        } else if (afterFault) {
            judgement.add(Verdict.WRONG, Finding.of(name, "consequence", input.get()));
        } else {
            Stream<Finding> causes = slips.stream().map(Slips.Found::finding);
            causes.filter(slip -> slip.subject().equals(name.toString()))
                    .forEach(slip -> judgement.add(Verdict.WRONG, slip));
            judgement.add(diagnosis.verdict, diagnosis.findings).blame(input.or(() -> Optional.of(name)));
            judgement.findings().addAll(input.isEmpty() ? List.of(nextStep(diagnosis.given.kind())) : List.of());
        }
    }

    /** Short entries that agree exactly, such as 0.5, were not rounded. */
    private void warnIfCoarse(Comparison comparison, double allowance) {
        if (allowance > COARSE && comparison.deviation() > 1e3 * PrintedPrecision.DOUBLE_EPSILON) {
            String key = comparison.given().printed().isSingle() ? "warning.coarse-single" : "warning.coarse";
            judgement.warn(Finding.text(key, comparison.given().name(), allowance));
        }
    }

    /** Says which stages would locate a fault in a final matrix. */
    private Finding nextStep(MatrixKind kind) {
        boolean factors = kind == MatrixKind.MASS
                ? cell.has(Stage.H) && cell.has(Stage.C)
                : cell.has(Stage.B) && cell.has(Stage.G);
        if (verdict() == Verdict.WRONG && cell.has(Stage.D) && (factors || cell.has(kind.projector()))) {
            return Finding.of(kind, "assembly");
        }
        Stream<Stage> lacking = kind.stage().inputs().stream().filter(name -> !cell.has(name));
        List<String> absent = lacking.map(Stage::toString).toList();
        return Finding.of(kind, "stages", absent).with("stages", absent);
    }
}
