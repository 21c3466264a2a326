package vemref.task.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vemref.option.Option;

/**
 * The simplest of the choices of options that fit, and what else does.
 *
 * @param undetermined the options that can be changed alone at no cost, or that play no part
 */
record Explanation(
        Map<Option<?>, String> options, List<Option<?>> undetermined, List<Map<Option<?>, String>> alternatives) {
    /** Chooses round numbers first, and then the fewest departures from the default. */
    static Explanation of(List<Map<Option<?>, String>> choices) {
        List<Map<Option<?>, String>> ranked = choices.stream()
                .sorted(Comparator.comparingInt(Explanation::oddness).thenComparingLong(Explanation::departures))
                .toList();
        Set<Map<Option<?>, String>> all = new HashSet<>(choices);
        Map<Option<?>, String> best = ranked.get(0);
        List<Option<?>> undetermined = Option.ofMethod().stream()
                .filter(option -> option != Option.WORKING_BASIS && isFree(option, best, all))
                .toList();
        var simplified = new ArrayList<>(ranked.stream()
                .map(choice -> {
                    Map<Option<?>, String> needed = Conventions.copy(choice);
                    needed.keySet().removeIf(option -> isDefault(option, choice) && isFree(option, choice, all));
                    return needed;
                })
                .filter(choice ->
                        choice.keySet().stream().noneMatch(option -> isRedundant(option, choice, undetermined)))
                .distinct()
                .toList());
        Map<Option<?>, String> options = simplified.remove(0);
        return new Explanation(options, undetermined, simplified);
    }

    /** A change of an undetermined option of the space is no news, since the option is listed as such. */
    private static boolean isRedundant(Option<?> option, Map<Option<?>, String> choice, List<Option<?>> undetermined) {
        return undetermined.contains(option) && !isDefault(option, choice);
    }

    private static boolean isFree(Option<?> option, Map<Option<?>, String> choice, Set<Map<Option<?>, String>> all) {
        return !choice.containsKey(option)
                || option.words().stream().allMatch(word -> {
                    var changed = Conventions.copy(choice);
                    changed.put(option, word);
                    return all.contains(changed);
                });
    }

    private static boolean isDefault(Option<?> option, Map<Option<?>, String> choice) {
        return Option.text(option.byDefault().orElseThrow()).equals(choice.get(option));
    }

    private static long departures(Map<Option<?>, String> choice) {
        return choice.keySet().stream()
                .filter(option -> !isDefault(option, choice))
                .count();
    }

    /** The factor 1 is the likeliest, then a recipe with a name, then a number with few digits. */
    private static int oddness(Map<Option<?>, String> choice) {
        int oddness = 0;
        for (MatrixKind role : MatrixKind.values()) {
            String factor = choice.getOrDefault(role.factor(), "1");
            if ("none".equals(choice.get(role.recipe()))) {
                oddness--;
            } else if ("diagonal".equals(choice.get(role.recipe()))
                    || role.factor().words().contains(factor)) {
                oddness++;
            } else if (!factor.equals("1")) {
                oddness += 1 + new BigDecimal(factor).stripTrailingZeros().precision();
            }
        }
        return oddness;
    }
}
