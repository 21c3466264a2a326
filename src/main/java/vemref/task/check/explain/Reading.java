package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import vemref.base.Parallel;
import vemref.option.Choices;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.conventions.Candidate;
import vemref.task.check.conventions.Interval;
import vemref.task.check.conventions.Models;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Verdict;

/** The verdicts on a code's stiffness and mass, supposing one candidate for its space and its order. */
public record Reading(Candidate candidate, List<Diagnosis<?>> diagnoses) {
    /**
     * The reading that leaves the least unexplained, followed by those that are as good.
     *
     * @param dofs what is known of the code's degrees of freedom beforehand
     */
    public static <T> List<Reading> best(Models<T> models, List<Candidate> candidates, Diagnosis.Dofs dofs) {
        List<List<FormComparison<T>>> comparisons = FormComparison.of(models, candidates);
        List<Reading> readings = Parallel.map(
                candidates.size(), i -> judge(models.submission(), candidates.get(i), comparisons.get(i), dofs));
        Reading best = Collections.min(
                readings,
                Comparator.comparingInt(
                        reading -> reading.doubts().stream().mapToInt(i -> i).sum()));
        return readings.stream()
                .filter(reading -> reading.doubts().equals(best.doubts())
                        && reading.candidate
                                .order()
                                .signedRows()
                                .equals(best.candidate.order().signedRows()))
                .toList();
    }

    private static <T> Reading judge(
            CellSubmission submission, Candidate candidate, List<FormComparison<T>> comparisons, Diagnosis.Dofs dofs) {
        var diagnoses = new ArrayList<Diagnosis<?>>();
        comparisons.forEach(comparison -> diagnoses.add(new Diagnosis<>(submission, comparison, dofs)));
        // A mass matrix has few properties of its own, so it follows the stiffness unless it speaks for itself.
        if (diagnoses.get(0).verdict() == Verdict.WRONG || diagnoses.stream().anyMatch(Diagnosis::identifiesDofs)) {
            diagnoses.replaceAll(diagnosis -> diagnosis.verdict() == Verdict.UNRECOGNISED
                    ? new Diagnosis<>(submission, diagnosis.comparison(), Diagnosis.Dofs.OURS)
                    : diagnosis);
        } else if (diagnoses.size() > 1) {
            diagnoses.set(1, new Diagnosis<>(submission, diagnoses.get(1).comparison(), Diagnosis.Dofs.OTHERS));
        }
        return new Reading(candidate, diagnoses);
    }

    /** The worst of the verdicts. */
    public Verdict verdict() {
        return diagnoses.stream().map(Diagnosis::verdict).reduce(Verdict.MATCHES, Verdict::orWorse);
    }

    /** For each matrix that matches, the forms that give it. */
    public Map<MatrixKind, Map<Choices, Interval>> forms() {
        return diagnoses.stream()
                .filter(diagnosis -> diagnosis.verdict() == Verdict.MATCHES)
                .collect(Collectors.toMap(Diagnosis::kind, Diagnosis::forms));
    }

    private List<Integer> doubts() {
        return diagnoses.stream().map(Diagnosis::doubt).toList();
    }
}
