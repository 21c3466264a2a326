package vemref.task.check.verdict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.task.oracle.LocalMatrix;

/**
 * The answer of a check.
 *
 * @param stage the first local matrix that is wrong
 * @param details further fields of the answer, by name
 */
public record Judgement(
        Verdict verdict,
        int degree,
        Optional<LocalMatrix> stage,
        OptionsFound options,
        Map<String, Object> details,
        List<Finding> findings,
        List<String> warnings) {
    /** The answer with further findings, and with the given verdict if that is worse. */
    public Judgement with(Verdict other, List<Finding> more) {
        return new Judgement(verdict.orWorse(other), degree, stage, options, details, joined(findings, more), warnings);
    }

    public Judgement withWarnings(List<String> more) {
        return new Judgement(verdict, degree, stage, options, details, findings, joined(warnings, more));
    }

    public Judgement withOptions(OptionsFound other) {
        return new Judgement(verdict, degree, stage, other, details, findings, warnings);
    }

    private static <V> List<V> joined(List<V> first, List<V> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
