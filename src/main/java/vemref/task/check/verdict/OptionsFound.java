package vemref.task.check.verdict;

import java.util.List;
import vemref.option.Choices;
import vemref.option.Option;

/**
 * The options under which another code's results are ours.
 *
 * @param chosen the simplest choice that fits
 * @param undetermined the options whose value makes no difference
 * @param alternatives other choices that fit as well
 */
public record OptionsFound(Choices chosen, List<Option<?>> undetermined, List<Choices> alternatives) {
    public static final OptionsFound NONE = new OptionsFound(Choices.NONE, List.of(), List.of());
}
