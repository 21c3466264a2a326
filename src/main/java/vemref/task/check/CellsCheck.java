package vemref.task.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.option.Option;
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
    private final List<ElementCheck.Result> results = new ArrayList<>();

    /** The cells that were searched on their own, whose findings are the best. */
    private final List<Integer> searched = new ArrayList<>();

    private CellsCheck(List<CellSubmission> cells) {
        this.cells = cells;
    }

    /** The verdict, and the conventions that all the cells have. If strict, a cell's settings are its method. */
    static Check.Part of(List<CellSubmission> cells, boolean strict) {
        var check = new CellsCheck(cells);
        return strict ? check.underStatedMethod() : check.underAnyMethod();
    }

    private Check.Part underStatedMethod() {
        Map<Method, Conventions> stated = new ConcurrentHashMap<>();
        Function<CellSubmission, Conventions> statedFor = cell -> stated.computeIfAbsent(
                cell.settings().method(),
                method -> Conventions.stating(SearchSpace.valuesOf(method, Option.ofMethod())));
        results.addAll(Parallel.map(
                cells.size(), i -> ElementCheck.of(cells.get(i), statedFor.apply(cells.get(i)), Diagnosis.Dofs.OURS)));
        for (int i = 0; i < cells.size(); i++) {
            ElementCheck.Result result = results.get(i);
            Conventions method = statedFor.apply(cells.get(i));
            if (result.verdict() != Verdict.MATCHES
                    || result.conventions().and(method).isEmpty()) {
                Optional<LocalMatrix> stage = result.judgement().stage().or(() -> firstOtherForm(result, method));
                results.set(i, refused(searched.isEmpty() ? searchedIfRecognised(i) : result, stage));
            }
        }
        Method method = cells.get(0).settings().method();
        Judgement judgement = summary();
        return judgement.verdict().passes()
                ? new Check.Part(
                        remarked(judgement.withOptions(new OptionsFound(
                                SearchSpace.valuesOf(method, Option.ofMethod()), List.of(), List.of()))),
                        statedFor.apply(cells.get(0)))
                : new Check.Part(judgement, Conventions.ALL);
    }

    private static Optional<LocalMatrix> firstOtherForm(ElementCheck.Result result, Conventions method) {
        return result.cell().matrices().stream()
                .map(SubmittedMatrix::kind)
                .filter(kind -> !result.conventions().matches(kind)
                        || result.conventions().of(kind).and(method).isEmpty())
                .map(MatrixKind::stage)
                .findFirst();
    }

    private static ElementCheck.Result refused(ElementCheck.Result result, Optional<LocalMatrix> stageUnderMethod) {
        Judgement found = result.judgement();
        Optional<LocalMatrix> stage = found.stage().or(() -> stageUnderMethod);
        List<Finding> findings = new ArrayList<>(found.findings());
        if (found.verdict().passes()) {
            findings.add(
                    0,
                    Finding.of(
                            stage.map(LocalMatrix::field).orElse("stages"),
                            "method",
                            "It is not that of the method given, "
                                    + result.cell().settings().method()
                                    + (found.verdict() == Verdict.MATCHES
                                            ? ", but ours under the options that are named here."
                                            : ", though it is that of a sound method.")));
        }
        return result.with(new Judgement(
                Verdict.WRONG, found.degree(), stage, found.options(), found.details(), findings, found.warnings()));
    }

    private Check.Part underAnyMethod() {
        Map<Integer, ElementCheck.Result> leads = new HashMap<>();
        List<Integer> bySize = IntStream.range(0, cells.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> -cells.get(i).size()))
                .toList();
        for (int i : bySize.subList(0, Math.min(LEADS, cells.size()))) {
            if (leads.values().stream().noneMatch(lead -> lead.verdict().passes())) {
                leads.put(i, search(i));
            }
        }
        ElementCheck.Result lead = Collections.min(
                searched.stream().map(leads::get).toList(), Comparator.comparing(ElementCheck.Result::verdict));
        Conventions first = toTry(lead);
        Diagnosis.Dofs dofs = lead.verdict().passes() ? Diagnosis.Dofs.OURS : Diagnosis.Dofs.UNKNOWN;
        results.addAll(Parallel.map(
                cells.size(), i -> leads.containsKey(i) ? leads.get(i) : ElementCheck.of(cells.get(i), first, dofs)));
        Conventions known = first;
        Verdict worst =
                leads.values().stream().map(ElementCheck.Result::verdict).reduce(Verdict.MATCHES, Verdict::orWorse);
        for (int i = 0; i < cells.size() && worst.passes(); i++) {
            if (results.get(i).verdict().compareTo(worst) > 0 && !known.equals(first)) {
                results.set(i, ElementCheck.of(cells.get(i), known, dofs));
            }
            if (results.get(i).verdict().compareTo(worst) > 0) {
                results.set(i, searchedIfRecognised(i));
                worst = worst.orWorse(results.get(i).verdict());
                known = known.or(toTry(results.get(i)));
            }
        }
        Judgement judgement = summary();
        return judgement.verdict().passes() ? together(judgement) : new Check.Part(judgement, Conventions.ALL);
    }

    private ElementCheck.Result search(int cell) {
        searched.add(cell);
        return ElementCheck.of(cells.get(cell), Conventions.ALL, Diagnosis.Dofs.UNKNOWN);
    }

    /** A cell that shows no conventions of its own is judged by those of the others. */
    private ElementCheck.Result searchedIfRecognised(int cell) {
        ElementCheck.Result own = search(cell);
        return own.verdict() == Verdict.UNRECOGNISED ? results.get(cell) : own;
    }

    /** All the conventions of a match. Otherwise many spaces tie, and one of them stands for all. */
    private static Conventions toTry(ElementCheck.Result lead) {
        List<Conventions.Group> groups = lead.conventions().groups();
        if (groups.isEmpty()) {
            return lead.cell().stages().isEmpty()
                    ? Conventions.stating(SearchSpace.valuesOf(Method.of(1), SearchSpace.OF_SPACE))
                    : Conventions.ALL;
        }
        return lead.verdict() == Verdict.MATCHES ? lead.conventions() : new Conventions(groups.subList(0, 1));
    }

    /** The judgement of the worst cell, with a list of all. */
    private Judgement summary() {
        int shown = IntStream.concat(searched.stream().mapToInt(i -> i), IntStream.range(0, cells.size()))
                .boxed()
                .max(Comparator.comparing(i -> results.get(i).verdict()))
                .orElseThrow();
        ElementCheck.Result result = results.get(shown);
        Judgement worst = result.judgement();
        OptionsFound options =
                worst.verdict().passes() ? OptionsFound.NONE : Explanation.of(result.conventions(), worst.degree());
        if (cells.size() == 1) {
            return worst.withOptions(options);
        }
        List<String> failing = results.stream()
                .filter(each -> !each.verdict().passes())
                .map(each -> each.cell().name())
                .toList();
        var findings = new ArrayList<Finding>();
        findings.add(Finding.of(
                "cells",
                "count",
                failing.isEmpty()
                        ? "Each of the " + cells.size() + " cells is right on its own."
                        : failing.size() + " of the " + cells.size() + " cells fail: "
                                + String.join("; ", failing.subList(0, Math.min(CELLS_NAMED, failing.size())))
                                + (failing.size() > CELLS_NAMED ? "; ..." : ".")));
        worst.findings().stream()
                .filter(finding -> !finding.property().equals("agreement"))
                .forEach(finding -> findings.add(finding.in(result.cell().name())));
        var details = new LinkedHashMap<>(worst.details());
        details.put(
                "cells",
                results.stream()
                        .map(each -> Check.entry(each.cell().name(), each.judgement()))
                        .toList());
        List<String> warnings = results.stream()
                .flatMap(each -> each.judgement().warnings().stream()
                        .map(warning -> each.cell().name() + ": " + warning))
                .limit(CELLS_NAMED)
                .toList();
        return new Judgement(worst.verdict(), worst.degree(), worst.stage(), options, details, findings, warnings);
    }

    /** Cells that pass one by one must also have their conventions in common. */
    private Check.Part together(Judgement separately) {
        List<ElementCheck.Result> identified = results.stream()
                .filter(result -> !result.conventions().isEmpty())
                .toList();
        if (identified.isEmpty()) {
            return new Check.Part(separately, Conventions.ALL);
        }
        Conventions common = identified.get(0).conventions();
        Conventions upToNumbers = common;
        Optional<CellSubmission> odd = Optional.empty();
        for (ElementCheck.Result result : identified) {
            common = common.and(result.conventions());
            upToNumbers = upToNumbers.andUpToNumbers(result.conventions());
            odd = odd.isEmpty() && upToNumbers.isEmpty() ? Optional.of(result.cell()) : odd;
        }
        Judgement judgement = separately;
        for (MatrixKind kind : MatrixKind.values()) {
            List<Scaling.Sample> samples = identified.stream()
                    .filter(result -> result.weights().containsKey(kind))
                    .map(result -> result.sample(kind))
                    .toList();
            Optional<Finding> fault = samples.size() > 1 ? Scaling.fault(kind, samples) : Optional.empty();
            Optional<Finding> variation = odd.isEmpty() ? Scaling.variation(kind, samples) : Optional.empty();
            if (fault.isPresent() || variation.isPresent()) {
                judgement = judgement.with(
                        fault.isPresent() ? Verdict.WRONG : Verdict.CONSISTENT,
                        fault.or(() -> variation).stream().toList());
                upToNumbers = upToNumbers.of(kind.other());
            }
        }
        if (odd.isPresent() && separately.verdict() == Verdict.MATCHES) {
            judgement = judgement.with(
                    Verdict.WRONG,
                    List.of(Finding.of(
                            "cells",
                            "conventions",
                            "No one set of options gives all the cells: "
                                    + odd.get().name()
                                    + " needs others than those before it. Check it alone to see them.")));
        }
        return named(judgement, common.isEmpty() ? upToNumbers : common);
    }

    /** Names the options, and prefers those that were stated. */
    private Check.Part named(Judgement judgement, Conventions common) {
        Choices stated = cells.get(0).statedMethod();
        Conventions asStated = stated.equals(Choices.NONE) ? common : common.and(Conventions.stating(stated));
        List<String> warnings = asStated.isEmpty() && !common.isEmpty()
                ? List.of("The matrices are not those of " + stated
                        + ". The verdict is on any method; --strict holds them to the command's.")
                : List.of();
        return new Check.Part(
                remarked(judgement
                        .withOptions(Explanation.of(asStated.isEmpty() ? common : asStated, judgement.degree()))
                        .withWarnings(warnings)),
                common.isEmpty() ? Conventions.ALL : common);
    }

    /** A parameter that is the same on cells of different sizes is no power of their size. */
    private Judgement remarked(Judgement judgement) {
        List<Finding> remarks = new ArrayList<>(
                results.get(0).size().remarks(judgement.options().chosen(), kind -> kind));
        results.forEach(result ->
                remarks.retainAll(result.size().remarks(judgement.options().chosen(), kind -> kind)));
        return judgement.with(Verdict.MATCHES, remarks);
    }
}
