package vemref.task.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.conventions.SearchSpace;
import vemref.task.check.explain.Diagnosis;
import vemref.task.check.explain.Explanation;
import vemref.task.check.explain.Scaling;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.OptionsFound;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.LocalMatrix;

/**
 * One verdict on any number of cells, under one set of conventions. These are searched for on the cell with the most
 * degrees of freedom. The other cells are only held against them, and searched on their own if they do worse.
 */
final class CellsCheck {
    /** So many cells are searched for one that passes, in case a fault shows only on some shapes. */
    private static final int LEADS = 3;

    private static final int CELLS_NAMED = 5;

    private final List<CellSubmission> cells;
    private final List<ElementCheck> results = new ArrayList<>();
    /** The cells that were searched on their own, whose findings are the best. */
    private final List<Integer> searched = new ArrayList<>();

    private final Judgement judgement;
    private Conventions common = Conventions.ALL;

    /** If strict, a cell's settings are its method. */
    CellsCheck(List<CellSubmission> cells, boolean strict) {
        this.cells = cells;
        this.judgement = strict ? underStatedMethod() : underAnyMethod();
        if (judgement.verdict().passes()) {
            // A parameter that is the same on cells of different sizes is no power of their size.
            Function<ElementCheck, List<Finding>> remarks =
                    each -> each.size.remarks(judgement.options().chosen(), kind -> kind);
            var ofAll = new ArrayList<>(remarks.apply(results.get(0)));
            results.forEach(result -> ofAll.retainAll(remarks.apply(result)));
            judgement.add(Verdict.MATCHES, ofAll);
        }
    }

    Judgement judgement() {
        return judgement;
    }

    /** Whether the cells may be those of a method with these options. */
    boolean allow(Choices options) {
        return SearchSpace.agree(options, judgement.options().chosen())
                || !common.and(Conventions.stating(options)).isEmpty();
    }

    private Judgement underStatedMethod() {
        Map<Method, Conventions> known = new ConcurrentHashMap<>();
        IntFunction<Conventions> stated = i -> known.computeIfAbsent(
                cells.get(i).settings().method(), method -> Conventions.stating(SearchSpace.valuesOf(method)));
        results.addAll(Parallel.map(cells.size(), i -> check(i, stated.apply(i), Diagnosis.Dofs.OURS)));
        for (int i = 0; i < cells.size(); i++) {
            Conventions found = results.get(i).conventions;
            Conventions method = stated.apply(i);
            if (results.get(i).verdict() != Verdict.MATCHES || found.and(method).isEmpty()) {
                Predicate<MatrixKind> differs = kind ->
                        !found.matches(kind) || found.of(kind, 1).and(method).isEmpty();
                Stream<MatrixKind> kinds = cells.get(i).matrices().stream().map(SubmittedMatrix::kind);
                Optional<LocalMatrix> otherForm =
                        kinds.filter(differs).map(MatrixKind::stage).findFirst();
                Optional<LocalMatrix> stage = results.get(i).judgement.stage().or(() -> otherForm);
                results.set(i, searched.isEmpty() ? searchedIfRecognised(i) : results.get(i));
                Judgement own = results.get(i).judgement;
                if (own.verdict().passes()) {
                    String subject = stage.map(LocalMatrix::field).orElse("stages");
                    String key = own.verdict() == Verdict.MATCHES ? "method.other-options" : "method.sound";
                    Method given = cells.get(i).settings().method();
                    own.findings().add(0, Finding.of(subject, key, given));
                }
                own.add(Verdict.WRONG).blame(stage);
            }
        }
        Judgement summary = summary();
        var options =
                new OptionsFound(SearchSpace.valuesOf(cells.get(0).settings().method()), List.of(), List.of());
        common = stated.apply(0);
        return summary.verdict().passes() ? summary.withOptions(options) : summary;
    }

    private Judgement underAnyMethod() {
        Map<Integer, ElementCheck> leads = new LinkedHashMap<>();
        var bySize = new ArrayList<>(IntStream.range(0, cells.size()).boxed().toList());
        bySize.sort(Comparator.comparingInt(i -> -cells.get(i).size()));
        for (int i : bySize.subList(0, Math.min(LEADS, cells.size()))) {
            if (leads.values().stream().noneMatch(lead -> lead.verdict().passes())) {
                leads.put(i, search(i));
            }
        }
        ElementCheck lead = Collections.min(leads.values(), Comparator.comparing(ElementCheck::verdict));
        Conventions first = toTry(lead);
        Diagnosis.Dofs dofs =
                lead.verdict().passes() && !lead.conventions.isEmpty() ? Diagnosis.Dofs.OURS : Diagnosis.Dofs.UNKNOWN;
        results.addAll(Parallel.map(cells.size(), i -> leads.containsKey(i) ? leads.get(i) : check(i, first, dofs)));
        Conventions known = first;
        Verdict worst = leads.values().stream().map(ElementCheck::verdict).reduce(Verdict.MATCHES, Verdict::orWorse);
        for (int i = 0; i < cells.size() && worst.passes(); i++) {
            if (results.get(i).verdict().compareTo(worst) > 0 && !known.equals(first)) {
                results.set(i, check(i, known, dofs));
            }
            if (results.get(i).verdict().compareTo(worst) > 0) {
                results.set(i, searchedIfRecognised(i));
                worst = worst.orWorse(results.get(i).verdict());
                known = known.or(toTry(results.get(i)));
            }
        }
        Judgement summary = summary();
        return summary.verdict().passes() ? together(summary) : summary;
    }

    private ElementCheck check(int cell, Conventions allowed, Diagnosis.Dofs dofs) {
        return ElementCheck.of(cells.get(cell), allowed, dofs);
    }

    private ElementCheck search(int cell) {
        searched.add(cell);
        return check(cell, Conventions.ALL, Diagnosis.Dofs.UNKNOWN);
    }

    /** A cell that shows no conventions of its own is judged by those of the others. */
    private ElementCheck searchedIfRecognised(int cell) {
        ElementCheck own = search(cell);
        return own.verdict() == Verdict.UNRECOGNISED ? results.get(cell) : own;
    }

    /** All the conventions of a match. Otherwise many spaces tie, and one of them stands for all. */
    private static Conventions toTry(ElementCheck lead) {
        List<Conventions.Group> groups = lead.conventions.groups();
        if (groups.isEmpty()) {
            return lead.cell.stages().isEmpty()
                    ? Conventions.stating(SearchSpace.valuesOf(Method.of(1), SearchSpace.OF_SPACE))
                    : Conventions.ALL;
        }
        return lead.verdict() == Verdict.MATCHES ? lead.conventions : new Conventions(groups.subList(0, 1));
    }

    /** The judgement of the worst cell, with a list of all. */
    private Judgement summary() {
        ElementCheck shown = Stream.concat(searched.stream().map(results::get), results.stream())
                .max(Comparator.comparing(ElementCheck::verdict))
                .orElseThrow();
        Judgement worst = shown.judgement;
        if (!worst.verdict().passes()) {
            worst.withOptions(Explanation.of(shown.conventions, worst.degree()));
        }
        if (cells.size() == 1) {
            return worst;
        }
        List<String> failing = results.stream()
                .filter(each -> !each.verdict().passes())
                .map(each -> each.cell.name())
                .toList();
        String named = String.join("; ", failing.subList(0, Math.min(CELLS_NAMED, failing.size())));
        String end = failing.size() > CELLS_NAMED ? "; ..." : ".";
        Finding count = failing.isEmpty()
                ? Finding.of("cells", "count.all-right", cells.size())
                : Finding.of("cells", "count.some-fail", failing.size(), cells.size(), named, end);
        Judgement summary = worst.outline().add(Verdict.MATCHES, count);
        worst.findings().removeIf(finding -> finding.property().equals("agreement"));
        worst.findings().forEach(finding -> summary.findings().add(finding.in(shown.cell.name())));
        summary.details().with("cells", results, each -> each.judgement.entry(each.cell.name()));
        results.stream()
                .flatMap(each -> each.judgement.warnings().stream().map(warning -> each.cell.name() + ": " + warning))
                .limit(CELLS_NAMED)
                .forEach(summary::warn);
        return summary;
    }

    /** Cells that pass one by one must also have their conventions in common. Those that were stated are preferred. */
    private Judgement together(Judgement summary) {
        List<ElementCheck> identified =
                results.stream().filter(each -> !each.conventions.isEmpty()).toList();
        if (identified.isEmpty()) {
            return summary;
        }
        Conventions exactly = identified.get(0).conventions;
        Conventions upToNumbers = exactly;
        Optional<String> odd = Optional.empty();
        for (ElementCheck each : identified) {
            exactly = exactly.and(each.conventions);
            upToNumbers = upToNumbers.andUpToNumbers(each.conventions);
            odd = odd.isEmpty() && upToNumbers.isEmpty() ? Optional.of(each.cell.name()) : odd;
        }
        if (odd.isPresent() && summary.verdict() == Verdict.MATCHES) {
            summary.add(Verdict.WRONG, Finding.of("cells", "conventions.cells", odd.get()));
        }
        for (MatrixKind kind : MatrixKind.values()) {
            var samples = new ArrayList<Scaling.Sample>();
            identified.forEach(each -> Optional.ofNullable(each.weights.get(kind))
                    .ifPresent(w -> samples.add(new Scaling.Sample(each.size, each.conventions, w[0], w[1]))));
            Optional<Finding> found = Scaling.of(kind, samples);
            boolean fault = found.filter(finding -> finding.property().equals("scaling"))
                    .isPresent();
            if (fault || (found.isPresent() && odd.isEmpty())) {
                summary.add(fault ? Verdict.WRONG : Verdict.CONSISTENT, found.get());
                upToNumbers = upToNumbers.of(kind.other(), 1);
            }
        }
        Conventions found = exactly.isEmpty() ? upToNumbers : exactly;
        Choices stated = SearchSpace.stated(cells.get(0).settings());
        Conventions asStated = stated.equals(Choices.NONE) ? found : found.and(Conventions.stating(stated));
        if (asStated.isEmpty() && !found.isEmpty()) {
            summary.warn("The matrices are not those of " + stated
                    + ". The verdict is on any method; --strict holds them to the command's.");
        }
        common = found.isEmpty() ? common : found;
        return summary.withOptions(Explanation.of(asStated.isEmpty() ? found : asStated, summary.degree()));
    }
}
