package vemref.verify.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import vemref.element.Option;
import vemref.number.Arithmetic;

/** The verdicts on all of a code's matrices, supposing one candidate for its space and its order. */
record Reading(Screen.Candidate candidate, List<Diagnosis<?>> diagnoses) {
    /** Judges the matrices in the given arithmetic, each against the variants that are named for it. */
    static <T> Reading of(
            Arithmetic<T> ar,
            Submission submission,
            Screen.Candidate candidate,
            Function<Role, List<Map<Option, String>>> variants) {
        var model = new Model<>(ar, submission.cell(), candidate.method());
        var roundOff = new RoundOff<>(submission, model);
        var diagnoses = new ArrayList<Diagnosis<?>>();
        for (Given given : submission.matrices()) {
            var comparison =
                    new Comparison<>(given.in(candidate.order()), model, roundOff, variants.apply(given.role()));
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
        return new Reading(candidate, diagnoses);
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
    List<Map<Option, String>> explanations() {
        int k = candidate.method().degree();
        List<Map<Option, String>> choices = Conventions.all(Conventions.OF_SPACE).stream()
                .filter(choice -> Conventions.space(k, choice).equals(candidate.method()))
                .toList();
        for (Diagnosis<?> diagnosis : diagnoses) {
            if (diagnosis.verdict() == Verdict.MATCHES) {
                List<Map<Option, String>> joined = Conventions.product(choices, diagnosis.explanations());
                choices = joined.isEmpty() ? choices : joined;
            }
        }
        return choices;
    }
}
