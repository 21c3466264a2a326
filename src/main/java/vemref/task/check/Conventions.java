package vemref.task.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import vemref.element.Method;
import vemref.option.Option;

/** The choices of options that a check tries. */
final class Conventions {
    /** The options on which the space and its degrees of freedom depend. */
    static final List<Option<?>> OF_SPACE =
            List.of(Option.EDGE_DOFS, Option.BASIS, Option.ENHANCEMENT, Option.MEAN, Option.CENTRE, Option.SCALE);

    private Conventions() {}

    /** One method for each different space of degree k, the default first. */
    static List<Method> spaces(int k) {
        return all(OF_SPACE).stream().map(choice -> space(k, choice)).distinct().toList();
    }

    /** The method that stands for a choice of the space's options: those without effect are left at their default. */
    static Method space(int k, Map<Option<?>, String> choice) {
        var options = Conventions.copy(choice);
        options.remove(k == 1 ? Option.EDGE_DOFS : Option.MEAN);
        // Up to k = 2 the only moments are means, and Π⁰ = Π∇.
        if (k <= 2) {
            options.remove(Option.BASIS);
            options.remove(Option.ENHANCEMENT);
        }
        // Gram–Schmidt undoes the scale and the centre, but the monomial enhancement still sees the centre.
        if (!"monomial".equals(options.get(Option.BASIS))) {
            options.remove(Option.SCALE);
            if (!"monomial".equals(options.get(Option.ENHANCEMENT))) {
                options.remove(Option.CENTRE);
            }
        }
        options.put(Option.WORKING_BASIS, "orthonormal");
        return Method.of(k).withText(options);
    }

    /** The method whose matrices cost the most digits to compute. */
    static Method worstConditioned(int k) {
        return space(k, Map.of(Option.BASIS, "monomial", Option.ENHANCEMENT, "monomial"))
                .withText(Map.of(Option.CONSISTENCY, "gradient"));
    }

    /** A copy that can be changed, in the order of the options. */
    static Map<Option<?>, String> copy(Map<Option<?>, String> choice) {
        var copy = new TreeMap<Option<?>, String>(Option.order());
        copy.putAll(choice);
        return copy;
    }

    /** Every choice of words for the options. */
    static List<Map<Option<?>, String>> all(List<Option<?>> options) {
        List<Map<Option<?>, String>> choices = List.of(Map.of());
        for (Option<?> option : options) {
            choices = product(
                    choices,
                    option.words().stream()
                            .map(word -> Map.<Option<?>, String>of(option, word))
                            .toList());
        }
        return choices;
    }

    /** Each choice of the first list joined with each of the second that does not contradict it. */
    static List<Map<Option<?>, String>> product(
            List<Map<Option<?>, String>> first, List<Map<Option<?>, String>> second) {
        var joined = new ArrayList<Map<Option<?>, String>>();
        for (Map<Option<?>, String> a : first) {
            for (Map<Option<?>, String> b : second) {
                var both = new TreeMap<Option<?>, String>(Option.order());
                both.putAll(a);
                both.putAll(b);
                if (both.entrySet().containsAll(a.entrySet())) {
                    joined.add(both);
                }
            }
        }
        return joined;
    }
}
