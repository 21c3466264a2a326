package vemref.option;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.Constants;
import vemref.number.Rational;

/**
 * The values that an option takes, and how they are read.
 *
 * @param choices the values that have a name, which is read in any letter case
 * @param others what else it takes, as in "a whole number"; empty if nothing else
 * @param parser reads those others
 * @param allowed refuses a value that is out of range
 */
record ValueType<V>(List<V> choices, String others, Function<String, Optional<V>> parser, Predicate<V> allowed) {
    static final ValueType<String> TEXT = of("any text", text -> text, text -> true);
    static final ValueType<Long> LONG = new ValueType<>(
            List.of(),
            "a whole number from -2^63 to 2^63-1",
            text -> Optional.of(Constants.whole(text))
                    .filter(n -> n.bitLength() < Long.SIZE)
                    .map(BigInteger::longValue),
            n -> true);
    static final ValueType<Integer> INTEGER = of("a whole number", Constants::integer, n -> true);
    static final ValueType<Rational> DISTANCE = of("a non-negative number", Constants::parse, x -> x.signum() >= 0);

    static final ValueType<Parameter> PARAMETER = new ValueType<>(
            List.of(Parameter.MEAN, Parameter.MEAN_NONZERO),
            "a non-negative number",
            text -> Optional.of(Parameter.of(text)),
            value -> value.number().map(Rational::signum).orElse(1) >= 0);

    static final ValueType<Enlargement> ENLARGEMENT = new ValueType<>(
            List.of(Enlargement.AUTO),
            "a whole number from 0 to " + Limits.DEGREE,
            text -> INTEGER.parse(text).map(Enlargement::of),
            value -> value.number().stream().allMatch(n -> n >= 0 && n <= Limits.DEGREE));

    static <V> ValueType<V> oneOf(List<V> choices) {
        return new ValueType<>(choices, "", text -> Optional.empty(), choices::contains);
    }

    private static <V> ValueType<V> of(String description, Function<String, V> parser, Predicate<V> allowed) {
        return new ValueType<>(List.of(), description, parser.andThen(Optional::of), allowed);
    }

    /** The value that the text means, if there is one. */
    Optional<V> parse(String text) {
        try {
            return choices.stream()
                    .filter(choice -> Option.text(choice).equalsIgnoreCase(text.strip()))
                    .findFirst()
                    .or(() -> parser.apply(text));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** What a value must be, for a refusal. */
    String description() {
        List<String> words = choices.stream().map(Option::text).toList();
        String named = words.size() <= (others.isEmpty() ? 2 : 1) ? String.join(" or ", words) : "one of " + words;
        return choices.isEmpty() ? others : others.isEmpty() ? named : others + " or " + named;
    }
}
