package vemref.task.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Progress;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.conventions.SearchSpace;
import vemref.task.check.read.GlobalSubmission;
import vemref.task.check.read.Submissions;
import vemref.task.check.spectrum.AssembledCheck;
import vemref.task.check.spectrum.SpectrumCheck;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Verdict;

/**
 * Judges another code's results. The packages below this one are the steps, in this order:
 *
 * <ol>
 *   <li>{@code read} turns files into {@link Submissions}.
 *   <li>{@code conventions} ranks the options and orders that the code may have.
 *   <li>{@code compare} holds its matrices against ours, stage by stage, each within a measured tolerance.
 *   <li>{@code explain} names the options that fit, or the fault.
 * </ol>
 *
 * <p>{@link ElementCheck} takes one cell through them and {@link CellsCheck} many. {@code spectrum} does the same for
 * eigenvalues and assembled matrices, and {@code verdict} holds the answer.
 */
public final class Check {
    /** The answer on all the cells, and the conventions that they leave possible. */
    record Part(Judgement judgement, Conventions conventions) {}

    private Check() {}

    /**
     * One verdict on all that was submitted.
     *
     * @param strict whether the settings are the method, and anything but a match is wrong
     */
    public static Judgement of(Submissions submissions, boolean strict, Progress progress) {
        var parts = new ArrayList<Judgement>();
        var names = new ArrayList<String>();
        Optional<Part> cells = submissions.cells().isEmpty()
                ? Optional.empty()
                : Optional.of(CellsCheck.of(submissions.cells(), strict));
        cells.ifPresent(part -> {
            parts.add(part.judgement);
            names.add(
                    submissions.cells().size() == 1 ? submissions.cells().get(0).name() : "local matrices");
        });
        var spectra = new ArrayList<SpectrumCheck>();
        for (GlobalSubmission global : submissions.global()) {
            SpectrumCheck.Outcome outcome = global.matrices().isEmpty()
                    ? SpectrumCheck.ofList(global, strict, progress)
                    : AssembledCheck.of(global, strict, progress);
            outcome.check().ifPresent(spectra::add);
            parts.add(outcome.judgement());
            names.add(global.name());
        }
        Judgement judgement = parts.size() == 1 ? parts.get(0) : worst(parts, names);
        if (parts.size() > 1
                && !strict
                && judgement.verdict() == Verdict.MATCHES
                && !shareMethod(parts, cells, spectra)) {
            judgement = judgement.with(
                    Verdict.WRONG,
                    List.of(
                            Finding.of(
                                    "files",
                                    "conventions",
                                    "Each part matches on its own,"
                                            + " but no one set of options gives them all. A sigma or tau that changes with the mesh shows a wrong scaling.")));
        }
        return judgement.withWarnings(submissions.warnings());
    }

    /** One line of a list of cells or files. */
    static Map<String, Object> entry(String name, Judgement judgement) {
        var entry = new LinkedHashMap<String, Object>();
        entry.put("source", name);
        entry.put("verdict", judgement.verdict().toString());
        judgement.stage().ifPresent(stage -> entry.put("stage", stage.field()));
        return entry;
    }

    private static Judgement worst(List<Judgement> parts, List<String> names) {
        Judgement worst = Collections.max(parts, Comparator.comparing(Judgement::verdict));
        var details = new LinkedHashMap<>(worst.details());
        details.put(
                "parts",
                IntStream.range(0, parts.size())
                        .mapToObj(i -> entry(names.get(i), parts.get(i)))
                        .toList());
        List<Finding> findings = IntStream.range(0, parts.size())
                .boxed()
                .flatMap(i -> parts.get(i).findings().stream()
                        .map(finding -> finding.details().containsKey("source") ? finding : finding.in(names.get(i))))
                .toList();
        List<String> warnings = parts.stream()
                .flatMap(part -> part.warnings().stream())
                .distinct()
                .toList();
        return new Judgement(
                worst.verdict(), worst.degree(), worst.stage(), worst.options(), details, findings, warnings);
    }

    /** Tries the method of each spectrum on the other parts, as it is and with the options that the cells have shown. */
    private static boolean shareMethod(List<Judgement> parts, Optional<Part> cells, List<SpectrumCheck> spectra) {
        Choices ofCells = cells.map(part -> part.judgement.options().chosen()).orElse(Choices.NONE);
        return parts.stream()
                .skip(cells.isPresent() ? 1 : 0)
                .map(part -> part.options().chosen().only(Option.ofMethod()::contains))
                .flatMap(options -> Stream.of(options, options.with(ofCells)))
                .distinct()
                .anyMatch(options -> cells.stream()
                                .allMatch(part -> SearchSpace.agree(options, ofCells)
                                        || !part.conventions
                                                .and(Conventions.stating(options))
                                                .isEmpty())
                        && spectra.stream().allMatch(spectrum -> spectrum.matches(options)));
    }
}
