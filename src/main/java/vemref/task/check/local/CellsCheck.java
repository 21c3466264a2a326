package vemref.task.check.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.Conventions;
import vemref.task.check.search.SearchSpace;
import vemref.task.check.search.SimplestOptions;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Stage;
import vemref.task.check.verdict.Verdict;

/**
 * One verdict on any number of cells, under one set of conventions. These are searched for on the cell with the most
 * degrees of freedom. The other cells are only held against them, and searched on their own if they do worse.
 */
public final class CellsCheck {
    /** So many cells are searched for one that passes, in case a fault shows only on some shapes. */
    private static final int LEADS = 3;

    private static final int CELLS_NAMED = 5;

    public final Judgement judgement;
    private final List<CellSubmission> cells;
    private final List<ElementCheck> results = new ArrayList<>();

    /** The cells that were searched on their own, whose findings are the best. */
    private final Map<Integer, ElementCheck> searched = new LinkedHashMap<>();

    private Conventions common = Conventions.ALL;

    /** If strict, a cell's settings are its method. */
    public CellsCheck(List<CellSubmission> cells, boolean strict) {
        this.cells = cells;
        this.judgement = strict ? underStatedMethod() : underAnyMethod();
        // A parameter that is the same on cells of different sizes is no power of their size.
        Choices options = judgement.verdict().passes() ? judgement.options().chosen() : Choices.NONE;
        List<Finding> remarks = results.get(0).size.remarks(options, kind -> kind);
        results.forEach(result -> remarks.retainAll(result.size.remarks(options, kind -> kind)));
        judgement.add(Verdict.MATCHES, remarks);
    }

    /** Whether the cells may be those of a method with these options. */
    public boolean allow(Choices options) {
        boolean named = SearchSpace.agree(options, judgement.options().chosen());
        return named || !common.and(Conventions.stating(options)).isEmpty();
    }

    private Judgement underStatedMethod() {
        Map<Method, Conventions> known = new ConcurrentHashMap<>();
        IntFunction<Method> method = i -> cells.get(i).settings().method();
        IntFunction<Conventions> stated =
                i -> known.computeIfAbsent(method.apply(i), key -> Conventions.stating(SearchSpace.valuesOf(key)));
        results.addAll(
                Parallel.map(cells.size(), i -> ElementCheck.of(cells.get(i), stated.apply(i), Diagnosis.Dofs.OURS)));
        for (int i = 0; i < cells.size(); i++) {
            Conventions found = results.get(i).conventions;
            Conventions wanted = stated.apply(i);
            if (results.get(i).verdict() != Verdict.MATCHES || found.and(wanted).isEmpty()) {
                Predicate<MatrixKind> differs = kind ->
                        !found.matches(kind) || found.of(kind, 1).and(wanted).isEmpty();
                Stream<MatrixKind> kinds = cells.get(i).matrices().stream().map(SubmittedMatrix::kind);
                Optional<Stage> otherForm =
                        kinds.filter(differs).map(MatrixKind::stage).findFirst();
                Optional<Stage> stage = results.get(i).judgement.stage().or(() -> otherForm);
                Judgement own = (searched.isEmpty() ? searchAgain(i) : results.get(i)).judgement;
                if (own.verdict().passes()) {
                    String key = own.verdict() == Verdict.MATCHES ? "method.other-options" : "method.sound";
                    own.findings()
                            .add(0, Finding.of(stage.map(Stage::toString).orElse("stages"), key, method.apply(i)));
                }
                own.add(Verdict.WRONG).blame(stage);
            }
        }
        Judgement summary = summary();
        common = stated.apply(0);
        var options = new Judgement.Options(SearchSpace.valuesOf(method.apply(0)), List.of(), List.of());
        return summary.verdict().passes() ? summary.withOptions(options) : summary;
    }

    private Judgement underAnyMethod() {
        var bySize = new ArrayList<>(IntStream.range(0, cells.size()).boxed().toList());
        bySize.sort(Comparator.comparingInt(i -> -cells.get(i).size()));
        boolean passes =
                bySize.stream().limit(LEADS).anyMatch(i -> search(i).verdict().passes());
        ElementCheck lead = Collections.min(searched.values(), Comparator.comparing(ElementCheck::verdict));
        Conventions first = toTry(lead);
        Diagnosis.Dofs dofs = passes && !lead.conventions.isEmpty() ? Diagnosis.Dofs.OURS : Diagnosis.Dofs.UNKNOWN;
        IntFunction<ElementCheck> check =
                i -> searched.containsKey(i) ? searched.get(i) : ElementCheck.of(cells.get(i), first, dofs);
        results.addAll(Parallel.map(cells.size(), check));
        Verdict worst = searched.values().stream().map(ElementCheck::verdict).reduce(Verdict.MATCHES, Verdict::orWorse);
        for (int i = 0; i < cells.size() && worst.passes(); i++) {
            if (results.get(i).verdict().compareTo(worst) > 0) {
                worst = worst.orWorse(searchAgain(i).verdict());
            }
        }
        Judgement summary = summary();
        return summary.verdict().passes() ? together(summary) : summary;
    }

    private ElementCheck search(int cell) {
        return searched.computeIfAbsent(
                cell, i -> ElementCheck.of(cells.get(i), Conventions.ALL, Diagnosis.Dofs.UNKNOWN));
    }

    /** A cell that shows no conventions of its own stays judged by those of the others. */
    private ElementCheck searchAgain(int cell) {
        results.set(cell, search(cell).verdict() == Verdict.UNRECOGNISED ? results.get(cell) : search(cell));
        return results.get(cell);
    }

    /** All the conventions of a match. Otherwise many spaces tie, and one of them stands for all. */
    private static Conventions toTry(ElementCheck lead) {
        if (lead.conventions.isEmpty()) {
            Choices plain = SearchSpace.valuesOf(Method.of(1), SearchSpace.OF_SPACE);
            return lead.cell.stages().isEmpty() ? Conventions.stating(plain) : Conventions.ALL;
        }
        return lead.verdict() == Verdict.MATCHES
                ? lead.conventions
                : new Conventions(lead.conventions.groups.subList(0, 1));
    }

    /** The judgement of the worst cell, with a list of all. */
    private Judgement summary() {
        Stream<ElementCheck> all = Stream.concat(searched.keySet().stream().map(results::get), results.stream());
        ElementCheck shown =
                all.max(Comparator.comparing(ElementCheck::verdict)).orElseThrow();
        Judgement worst = shown.judgement;
        if (!worst.verdict().passes()) {
            worst.withOptions(SimplestOptions.of(shown.conventions, worst.degree()));
        }
        if (cells.size() == 1) {
            return worst;
        }
        Stream<ElementCheck> failed =
                results.stream().filter(each -> !each.verdict().passes());
        List<String> failing = failed.map(each -> each.cell.name()).toList();
        String named = String.join("; ", failing.subList(0, Math.min(CELLS_NAMED, failing.size())));
        String end = failing.size() > CELLS_NAMED ? "; ..." : ".";
        String key = failing.isEmpty() ? "count.all-right" : "count.some-fail";
        Judgement summary = worst.outline()
                .add(Verdict.MATCHES, Finding.of("cells", key, cells.size(), failing.size(), named, end));
        worst.findings().removeIf(finding -> finding.property().equals("agreement"));
        worst.findings().forEach(finding -> summary.findings().add(finding.in(shown.cell.name())));
        summary.details().with("cells", results, each -> each.judgement.entry(each.cell.name()));
        results.stream()
                .flatMap(each -> each.judgement.warnings().stream().map(warning -> each.cell.name() + ": " + warning))
                .limit(CELLS_NAMED)
                .forEach(summary::warn);
        return summary;
    }

    /** Cells that pass one by one must also have their conventions in common. */
    private Judgement together(Judgement summary) {
        var identified = new ArrayList<>(results);
        identified.removeIf(each -> each.conventions.isEmpty());
        if (identified.isEmpty()) {
            return summary;
        }
        Conventions exactly = identified.get(0).conventions;
        Conventions upToNumbers = exactly;
        Optional<String> odd = Optional.empty();
        for (ElementCheck each : identified) {
            exactly = exactly.and(each.conventions);
            upToNumbers = upToNumbers.and(each.conventions, (first, second) -> first);
            odd = odd.isEmpty() && upToNumbers.isEmpty() ? Optional.of(each.cell.name()) : odd;
        }
        if (odd.isPresent() && summary.verdict() == Verdict.MATCHES) {
            summary.add(Verdict.WRONG, Finding.of("cells", "conventions.cells", odd.get()));
        }
        for (MatrixKind kind : MatrixKind.values()) {
            Optional<Finding> found = Scaling.of(kind, identified);
            boolean fault = found.isPresent() && found.get().property().equals("scaling");
            if (fault || (found.isPresent() && odd.isEmpty())) {
                summary.add(fault ? Verdict.WRONG : Verdict.CONSISTENT, found.get());
                upToNumbers = upToNumbers.of(kind == MatrixKind.MASS ? MatrixKind.STIFFNESS : MatrixKind.MASS, 1);
            }
        }
        return named(summary, exactly.isEmpty() ? upToNumbers : exactly);
    }

    /** Names the options that were found, and prefers those that were stated. */
    private Judgement named(Judgement summary, Conventions found) {
        Choices stated = SearchSpace.stated(cells.get(0).settings());
        Conventions asStated = stated.equals(Choices.NONE) ? found : found.and(Conventions.stating(stated));
        if (asStated.isEmpty() && !found.isEmpty()) {
            summary.warn(Finding.text("warning.not-as-stated", stated));
        }
        common = found.isEmpty() ? common : found;
        return summary.withOptions(SimplestOptions.of(asStated.isEmpty() ? found : asStated, summary.degree()));
    }
}
