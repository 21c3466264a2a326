package vemref.task.check;

import java.util.List;
import java.util.Map;
import vemref.option.Option;

/**
 * The answer of a check.
 *
 * @param options the options that what was found right determines
 * @param undetermined those whose value makes no difference to it
 * @param alternatives other options that fit as well
 * @param details further fields of the answer, by name
 */
public record Judgement(
        Verdict verdict,
        int degree,
        Map<Option<?>, String> options,
        List<Option<?>> undetermined,
        List<Map<Option<?>, String>> alternatives,
        Map<String, Object> details,
        List<Finding> findings,
        List<String> warnings) {}
