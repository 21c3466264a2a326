package vemref.task.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import vemref.base.Progress;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.task.check.global.AssembledCheck;
import vemref.task.check.global.SpectrumCheck;
import vemref.task.check.local.CellsCheck;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.Submissions;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;

/**
 * Judges another code's results. Identities decide the verdict, and a search for the code's conventions explains it. The
 * packages below this one are the steps, in this order:
 *
 * <ol>
 *   <li>{@code read} turns files into {@link Submissions}.
 *   <li>{@code search} finds the options and orders that the code may have, and holds its matrices against ours.
 *   <li>{@code local} tests the identities of local matrices, gives the verdict, and names the fault.
 *   <li>{@code global} does the same for eigenvalues and assembled matrices.
 * </ol>
 *
 * <p>{@code verdict} holds the answer.
 */
public final class Check {
    private Check() {}

    /**
     * One verdict on all that was submitted.
     *
     * @param strict whether the settings are the method, and anything but a match is wrong
     */
    public static Judgement of(Submissions submissions, boolean strict, Progress progress) {
        var parts = new ArrayList<Judgement>();
        var names = new ArrayList<String>();
        List<CellSubmission> local = submissions.cells();
        // For each part, whether it may come from a method with given options.
        var tests = new ArrayList<Predicate<Choices>>();
        if (!submissions.cells().isEmpty()) {
            var cells = new CellsCheck(submissions.cells(), strict);
            parts.add(cells.judgement);
            names.add(local.size() == 1 ? local.get(0).name() : "local matrices");
            tests.add(cells::allow);
        }
        Choices ofCells =
                parts.isEmpty() ? Choices.NONE : parts.get(0).options().chosen();
        var methods = new LinkedHashSet<Choices>();
        for (GlobalSubmission global : submissions.global()) {
            SpectrumCheck.Outcome outcome = global.matrices().isEmpty()
                    ? SpectrumCheck.ofList(global, strict, progress)
                    : AssembledCheck.of(global, strict, progress);
            Choices options = outcome.judgement().options().chosen().only(Option.ofMethod()::contains);
            methods.addAll(List.of(options, options.with(ofCells)));
            parts.add(outcome.judgement());
            names.add(global.name());
            tests.add(outcome.allows());
        }
        Judgement judgement = parts.size() == 1 ? parts.get(0) : worst(parts, names);
        boolean allMatch = parts.size() > 1 && !strict && judgement.verdict() == Verdict.MATCHES;
        if (allMatch && methods.stream().noneMatch(tests.stream().reduce(any -> true, Predicate::and))) {
            judgement.add(Verdict.WRONG, Finding.of("files", "conventions.files"));
        }
        submissions.warnings().forEach(judgement::warn);
        return judgement;
    }

    private static Judgement worst(List<Judgement> parts, List<String> names) {
        Judgement all =
                Collections.max(parts, Comparator.comparing(Judgement::verdict)).outline();
        var entries = new ArrayList<JsonObject>();
        for (int i = 0; i < parts.size(); i++) {
            entries.add(parts.get(i).entry(names.get(i)));
            for (Finding finding : parts.get(i).findings()) {
                all.findings().add(finding.details().containsKey("source") ? finding : finding.in(names.get(i)));
            }
            parts.get(i).warnings().forEach(all::warn);
        }
        all.details().with("parts", entries);
        return all;
    }
}
