package vemref.arbitrary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.option.Option;

/** Methods with every option drawn on its own. They shrink towards k = 1 and the default. */
public final class Methods {
    private Methods() {}

    /** Methods up to the given degree. */
    public static Arbitrary<Method> upTo(int degree) {
        var choices = new ArrayList<Arbitrary<String>>();
        for (Option<?> option : Option.ofMethod()) {
            var words = new ArrayList<>(option.searchedWords());
            if (words.isEmpty()) {
                words.add(Method.of(1).text(option));
            }
            words.removeAll(
                    List.of("nonconforming", "mixed", "boundary-always", "vertices-always", "tangential", "hp"));
            if (option.equals(Option.STIFFNESS)) {
                words.remove("boundary");
            }
            if (option == Option.SIGMA || option == Option.TAU) {
                words.addAll(0, List.of("1", "0.3", "7/3"));
            }
            choices.add(Arbitraries.of(words));
        }
        Arbitrary<Map<Option<?>, String>> options = Combinators.combine(choices).as(words -> {
            var given = new LinkedHashMap<Option<?>, String>();
            for (Option<?> option : Option.ofMethod()) {
                given.put(option, words.get(given.size()));
            }
            return given;
        });
        List<Integer> degrees = new ArrayList<>();
        for (int k = 1; k <= degree; k++) {
            degrees.add(k);
        }
        return Combinators.combine(Arbitraries.of(degrees), options)
                .as((k, given) -> Method.of(k).with(choices(given)));
    }

    /** Values that are written as on the command line. */
    public static Choices choices(Map<Option<?>, String> given) {
        Choices choices = Choices.NONE;
        for (Map.Entry<Option<?>, String> entry : given.entrySet()) {
            choices = choices.withText(entry.getKey(), entry.getValue());
        }
        return choices;
    }
}
