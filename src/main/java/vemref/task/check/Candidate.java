package vemref.task.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import vemref.base.Parallel;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;

/** The verdicts on all of a code's matrices, supposing one candidate for its space and its order. */
record Candidate(CandidateRanking.Candidate candidate, List<Diagnosis<?>> diagnoses) {
    /** For each matrix, its differences from the forms on one candidate's space. */
    private record Trial<T>(Model<T> model, List<List<Difference>> differences) {}

    /**
     * Judges the matrices in the given arithmetic under each candidate, against the variants that are named for them.
     * The closest agreement with any form bounds a matrix's round-off, and so sharpens the tolerance for all.
     */
    static <T> List<Candidate> of(
            Arithmetic<T> ar,
            Submission submission,
            List<CandidateRanking.Candidate> candidates,
            BiFunction<Integer, MatrixKind, List<Map<Option<?>, String>>> variants) {
        List<Trial<T>> trials = Parallel.map(
                candidates.size(), i -> trial(ar, submission, candidates.get(i), role -> variants.apply(i, role)));
        double[] noises = new double[submission.matrices().size()];
        Arrays.setAll(
                noises,
                m -> trials.stream()
                        .flatMap(trial -> trial.differences.get(m).stream())
                        .mapToDouble(Tolerance::noise)
                        .filter(noise -> !Double.isNaN(noise))
                        .reduce(Double.POSITIVE_INFINITY, Math::min));
        return Parallel.map(candidates.size(), i -> judge(submission, candidates.get(i), trials.get(i), noises));
    }

    private static <T> Trial<T> trial(
            Arithmetic<T> ar,
            Submission submission,
            CandidateRanking.Candidate candidate,
            Function<MatrixKind, List<Map<Option<?>, String>>> variants) {
        var model = new Model<>(ar, submission.cell(), candidate.method());
        var roundOff = new RoundOff<>(submission, model);
        var differences = new ArrayList<List<Difference>>();
        for (SubmittedMatrix listed : submission.matrices()) {
            SubmittedMatrix given = listed.in(candidate.order());
            Matrix<T> matrix = given.matrix(ar);
            differences.add(variants.apply(given.role()).stream()
                    .map(variant -> Difference.of(given, matrix, roundOff, variant))
                    .toList());
        }
        return new Trial<>(model, differences);
    }

    private static <T> Candidate judge(
            Submission submission, CandidateRanking.Candidate candidate, Trial<T> trial, double[] noises) {
        var diagnoses = new ArrayList<Diagnosis<?>>();
        for (int m = 0; m < noises.length; m++) {
            var comparison = new Comparison<>(trial.model, trial.differences.get(m), noises[m]);
            diagnoses.add(new Diagnosis<>(submission, comparison, Diagnosis.Dofs.UNKNOWN));
        }
        // A mass matrix has few properties of its own, so it follows the stiffness unless it speaks for itself.
        Verdict first = diagnoses.get(0).verdict();
        if (first == Verdict.WRONG || diagnoses.stream().anyMatch(Diagnosis::identifiesDofs)) {
            diagnoses.replaceAll(diagnosis -> diagnosis.verdict() == Verdict.UNRECOGNISED
                    ? new Diagnosis<>(submission, diagnosis.comparison(), Diagnosis.Dofs.OURS)
                    : diagnosis);
        } else if (diagnoses.size() > 1) {
            diagnoses.set(1, new Diagnosis<>(submission, diagnoses.get(1).comparison(), Diagnosis.Dofs.OTHERS));
        }
        return new Candidate(candidate, diagnoses);
    }

    /** The comparison of the matrix in this role. */
    Comparison<?> comparison(MatrixKind role) {
        return diagnoses.stream()
                .<Comparison<?>>map(Diagnosis::comparison)
                .filter(comparison -> comparison.given().role() == role)
                .findFirst()
                .orElseThrow();
    }

    /** The worst of the verdicts. */
    Verdict verdict() {
        return diagnoses.stream()
                .map(Diagnosis::verdict)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** What is left unexplained. The reading with the least is believed. */
    int doubt() {
        return diagnoses.stream().mapToInt(Diagnosis::doubt).sum();
    }

    /** All the choices of options under which the matrices that match do so, and those that are consistent are. */
    List<Map<Option<?>, String>> explanations() {
        int k = candidate.method().degree();
        List<Map<Option<?>, String>> choices = Conventions.all(Conventions.OF_SPACE).stream()
                .filter(choice -> Conventions.space(k, choice).equals(candidate.method()))
                .toList();
        for (Diagnosis<?> diagnosis : diagnoses) {
            if (diagnosis.verdict() == Verdict.MATCHES) {
                List<Map<Option<?>, String>> joined = Conventions.product(choices, diagnosis.explanations());
                choices = joined.isEmpty() ? choices : joined;
            }
        }
        return choices;
    }
}
