package vemref.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** Values for some options, in the order in which they were given. It is immutable. */
public record Choices(Map<Option<?>, List<Object>> values) {
    public static final Choices NONE = new Choices(Map.of());

    public static <V> Choices of(Option<V> option, V value) {
        return NONE.with(option, value);
    }

    /** What a preset chooses differently from the default. */
    public static Choices of(Preset preset) {
        Choices monomial = of(Option.BASIS, BasisKind.MONOMIAL).with(Option.MASS, MassKind.SCALAR);
        return switch (preset) {
            case DEFAULT -> NONE;
            case PAPER_TEXT ->
                monomial.with(Option.EDGE_DOFS, EdgeDofs.MOMENTS)
                        .with(Option.SIZE, Length.DIAMETER)
                        .with(Option.SIGMA, Parameter.MEAN);
            case PAPER_TABLES ->
                monomial.with(Option.ENHANCEMENT, Enhancement.MONOMIAL)
                        .with(Option.SIGMA, Parameter.MEAN_NONZERO)
                        .with(Option.TAU, Parameter.MEAN_NONZERO);
            case HIGH_ORDER ->
                of(Option.CONSISTENCY, Consistency.GRADIENT).with(Option.STIFFNESS, StiffnessKind.DIAGONAL);
            case TEXTBOOK ->
                monomial.with(Option.ENHANCEMENT, Enhancement.MONOMIAL)
                        .with(Option.MEAN, Mean.VERTICES)
                        .with(Option.TAU, Parameter.ONE);
            case STABILIZATION_FREE ->
                of(Option.CONSISTENCY, Consistency.GRADIENT)
                        .with(Option.STIFFNESS, StiffnessKind.NONE)
                        .with(Option.ENLARGE, Enlargement.AUTO);
        };
    }

    /** These and one more value, which replaces an earlier one unless the option repeats. */
    public <V> Choices with(Option<V> option, V value) {
        var list = new ArrayList<Object>(option.repeats() ? all(option) : List.of());
        list.add(option.require(value));
        return with(new Choices(Map.of(option, List.copyOf(list))));
    }

    /** These and one more value, as a user wrote it. */
    public <V> Choices withText(Option<V> option, String text) {
        return with(option, option.parse(text));
    }

    /** These, with the values of the others where both have an option. */
    public Choices with(Choices others) {
        var changed = new LinkedHashMap<>(values);
        changed.putAll(others.values);
        return new Choices(changed);
    }

    /** Those of the options that pass a test. */
    public Choices only(Predicate<Option<?>> test) {
        var changed = new LinkedHashMap<>(values);
        changed.keySet().removeIf(test.negate());
        return new Choices(changed);
    }

    public boolean has(Option<?> option) {
        return values.containsKey(option);
    }

    /** The options that have a value. */
    public List<Option<?>> options() {
        return List.copyOf(values.keySet());
    }

    /** The option's values: none, one, or more if it repeats. */
    @SuppressWarnings("unchecked") // Only with(Option<V>, V) puts values in.
    public <V> List<V> all(Option<V> option) {
        return (List<V>) values.getOrDefault(option, List.of());
    }

    public <V> Optional<V> get(Option<V> option) {
        return all(option).stream().findFirst();
    }

    /** The option's value, or else its default. */
    public <V> V orDefault(Option<V> option) {
        List<V> given = all(option);
        return given.isEmpty() ? option.byDefault().orElseThrow() : given.get(0);
    }

    /** A word as a POSIX shell needs it. */
    public static String quoted(String word) {
        return word.matches("[\\w.:,=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** The values as arguments of a command. */
    @Override
    public String toString() {
        var text = new StringJoiner(" ");
        values.forEach(
                (option, list) -> list.forEach(value -> text.add(option.flag()).add(quoted(Option.text(value)))));
        return text.toString();
    }
}
