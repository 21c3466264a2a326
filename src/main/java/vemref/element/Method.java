package vemref.element;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import vemref.base.Limits;
import vemref.option.Choices;
import vemref.option.Consistency;
import vemref.option.Load;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.option.StiffnessKind;

/** One exact variant of the method: the degree k and a value for each of {@link Option#ofMethod}. It is immutable. */
public final class Method {
    private final int degree;
    /** The options that differ from their defaults. */
    private final Choices values;

    private Method(int degree, Choices values) {
        this.degree = Limits.require("The degree k", degree, 1, Limits.DEGREE);
        this.values = values.only(option ->
                Option.ofMethod().contains(option) && !values.get(option).equals(option.byDefault()));
    }

    /** The default method. */
    public static Method of(int degree) {
        return new Method(degree, Choices.NONE);
    }

    /** The method that a user's options mean: the preset, then what the options imply, then the options themselves. */
    public static Method of(Choices given) {
        Method method = of(given.orDefault(Option.K)).with(Choices.of(given.orDefault(Option.PRESET)));
        if (given.has(Option.DIFFUSION)) {
            method = method.with(Option.CONSISTENCY, Consistency.GRADIENT);
        }
        if (given.orDefault(Option.LOAD) == Load.STABILIZED) {
            method = method.with(Option.MASS, MassKind.SCALAR);
        }
        return method.with(given);
    }

    /** The method with one option changed. */
    public <V> Method with(Option<V> option, V value) {
        return with(Choices.of(option, value));
    }

    /** The method with options changed. τ implies a scalar mass, and the basis the working basis, unless given too. */
    public Method with(Choices given) {
        Choices changed = given.has(Option.TAU) ? values.with(Option.MASS, MassKind.SCALAR) : values;
        if (given.has(Option.BASIS)) {
            changed = changed.with(Option.WORKING_BASIS, given.orDefault(Option.BASIS));
        }
        return new Method(degree, changed.with(given));
    }

    /** The method with options changed to values that are written as on the command line. */
    public Method withText(Map<Option<?>, String> given) {
        Choices choices = Choices.NONE;
        for (Map.Entry<Option<?>, String> entry : given.entrySet()) {
            choices = choices.withText(entry.getKey(), entry.getValue());
        }
        return with(choices);
    }

    public Method withDegree(int k) {
        return new Method(k, values);
    }

    public int degree() {
        return degree;
    }

    public <V> V get(Option<V> option) {
        return values.orDefault(option);
    }

    /** An option's value, as on the command line. */
    public String text(Option<?> option) {
        return Option.text(get(option));
    }

    /** The degree and every option by name, for a result's record. */
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("k", degree);
        Option.ofMethod().forEach(option -> fields.put(option.toString(), text(option)));
        return fields;
    }

    /** Whether the mass matrix is stabilized, and so definite. */
    public boolean hasDefiniteMass() {
        return !mass().vanishes();
    }

    Recipe stiffness() {
        return get(Option.STIFFNESS) == StiffnessKind.SCALAR ? Recipe.scalar(get(Option.SIGMA)) : Recipe.DIAGONAL;
    }

    Recipe mass() {
        return switch (get(Option.MASS)) {
            case NONE -> Recipe.NONE;
            case SCALAR -> Recipe.scalar(get(Option.TAU));
            case DIAGONAL -> Recipe.DIAGONAL;
        };
    }

    /** The shortest command-line arguments that choose this method. */
    @Override
    public String toString() {
        return Arrays.stream(Preset.values())
                .map(this::arguments)
                .min(Comparator.comparingInt(String::length))
                .orElseThrow();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Method method && degree == method.degree && values.equals(method.values);
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private String arguments(Preset preset) {
        Choices given = Choices.of(Option.K, degree);
        given = preset == Preset.DEFAULT ? given : given.with(Option.PRESET, preset);
        // The second pass undoes what the options of the first imply.
        for (int pass = 0; pass < 2; pass++) {
            for (Option<?> option : Option.ofMethod()) {
                if (!of(given).get(option).equals(get(option))) {
                    given = given.withText(option, text(option));
                }
            }
        }
        return given.toString();
    }
}
