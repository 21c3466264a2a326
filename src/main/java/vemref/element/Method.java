package vemref.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.base.Limits;
import vemref.option.Choices;
import vemref.option.Consistency;
import vemref.option.EdgeDofs;
import vemref.option.Load;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.option.SpaceKind;
import vemref.option.StiffnessKind;

/** One exact variant of the method: the degree k and a value for each of {@link Option#ofMethod}. It is immutable. */
public final class Method {
    /** A stiffness stabilization that no option names. As an option it goes wherever the user's others go. */
    public static final Option<Stabilization> CUSTOM = Option.unlisted(Option.Group.FORMS, "custom-stabilization");

    /** The options that change nothing in the mixed form. */
    private static final List<Option<?>> NOT_MIXED = List.of(
            Option.EDGE_DOFS,
            Option.ENHANCEMENT,
            Option.MEAN,
            Option.STIFFNESS,
            Option.MASS,
            Option.TAU,
            Option.CONSISTENCY);

    private final int degree;
    /** The options that differ from their defaults. */
    private final Choices values;

    private final Optional<Stabilization> custom;
    private final List<String> warnings;

    /** From the texts, so that it is the same in every run. */
    private final Lazy<Integer> hash = new Lazy<>(() -> fields().hashCode());

    private Method(int degree, Choices chosen, Optional<Stabilization> custom, List<String> warnings) {
        this.degree = Limits.require("The degree k", degree, 1, Limits.DEGREE);
        SpaceKind space = chosen.orDefault(Option.SPACE);
        Choices kept = chosen.only(option -> Option.ofMethod().contains(option)
                && !chosen.get(option).equals(option.byDefault())
                && !isMeaningless(option, space));
        if (space == SpaceKind.NONCONFORMING && hasBoundaryForm(kept)) {
            throw new InputException("--stiffness " + Option.text(kept.orDefault(Option.STIFFNESS))
                    + " integrates over the cell's boundary, where only the conforming space knows its functions.");
        }
        if (space == SpaceKind.MIXED && custom.isPresent()) {
            throw new InputException("The mixed form stabilizes the flux, and takes no other stabilization.");
        }
        this.values = lacksNumber(kept) ? kept.only(option -> !option.equals(Option.SIGMA)) : kept;
        this.custom = custom;
        this.warnings = warnings;
    }

    /** The default method. */
    public static Method of(int degree) {
        return new Method(degree, Choices.NONE, Optional.empty(), List.of());
    }

    /** The method that a user's options mean: the preset, then what the options imply, then the options themselves. */
    public static Method of(Choices given) {
        if (given.has(CUSTOM) && (given.has(Option.STIFFNESS) || given.has(Option.SIGMA))) {
            throw new InputException("A stabilization of your own takes the place of --stiffness and --sigma.");
        }
        Method method = of(given.orDefault(Option.K)).with(Choices.of(given.orDefault(Option.PRESET)));
        if (given.has(Option.DIFFUSION)) {
            method = method.with(Option.CONSISTENCY, Consistency.GRADIENT);
        }
        if (given.orDefault(Option.LOAD) == Load.STABILIZED) {
            method = method.with(Option.MASS, MassKind.SCALAR);
        }
        if (given.orDefault(Option.SPACE) == SpaceKind.NONCONFORMING
                && !given.has(Option.SIGMA)
                && !given.has(Option.PRESET)) {
            method = method.with(Option.STIFFNESS, StiffnessKind.DIAGONAL);
        }
        method = method.with(given);
        if (given.has(Option.SIGMA) && lacksNumber(method.values.with(Option.SIGMA, given.orDefault(Option.SIGMA)))) {
            throw new InputException("--sigma is '" + given.orDefault(Option.SIGMA) + "', but must be a number under "
                    + method.argument(method.isMixed() ? Option.SPACE : Option.STIFFNESS) + ".");
        }
        return new Method(method.degree, method.values, method.custom, method.ignored(given));
    }

    /** The method with a stiffness stabilization that no option names. */
    public Method with(Stabilization stabilization) {
        return with(CUSTOM, stabilization);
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
        return new Method(degree, changed.with(given), given.get(CUSTOM).or(() -> custom), warnings);
    }

    public Method withDegree(int k) {
        return new Method(k, values, custom, warnings);
    }

    public int degree() {
        return degree;
    }

    public <V> V get(Option<V> option) {
        return values.orDefault(option);
    }

    /** An option's value, as on the command line. */
    public String text(Option<?> option) {
        return custom.isPresent() && option.equals(Option.STIFFNESS) ? "custom" : Option.text(get(option));
    }

    /** The degree and every option by name, for a result's record. */
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("k", degree);
        Option.ofMethod().forEach(option -> fields.put(option.toString(), text(option)));
        if (!isConforming()) {
            fields.put(Option.EDGE_DOFS.toString(), Option.text(EdgeDofs.MOMENTS));
        }
        return fields;
    }

    /** Which of the options that the user gave have no effect. */
    public List<String> warnings() {
        return warnings;
    }

    public boolean isConforming() {
        return get(Option.SPACE) == SpaceKind.CONFORMING;
    }

    public boolean isMixed() {
        return get(Option.SPACE) == SpaceKind.MIXED;
    }

    /** Whether the mass matrix is stabilized, and so definite where the density is positive. */
    public boolean hasDefiniteMass() {
        return switch (get(Option.MASS)) {
            case NONE -> false;
            case SCALAR -> get(Option.TAU).number().map(tau -> tau.signum() > 0).orElse(true);
            case DIAGONAL -> true;
        };
    }

    /** The stabilization of the stiffness matrix. */
    public Stabilization stiffness() {
        return custom.orElseGet(() -> Stabilizations.ofStiffness(get(Option.STIFFNESS), get(Option.SIGMA)));
    }

    /** The shortest command-line arguments that choose this method. */
    @Override
    public String toString() {
        return Arrays.stream(Preset.values())
                        .map(this::arguments)
                        .min(Comparator.comparingInt(String::length))
                        .orElseThrow()
                + (custom.isPresent() ? " (custom stabilization)" : "");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Method method
                && degree == method.degree
                && values.equals(method.values)
                && custom.equals(method.custom);
    }

    @Override
    public int hashCode() {
        return hash.get();
    }

    private static boolean isMeaningless(Option<?> option, SpaceKind space) {
        return space == SpaceKind.MIXED
                ? NOT_MIXED.contains(option)
                : space == SpaceKind.NONCONFORMING && option.equals(Option.EDGE_DOFS);
    }

    private static boolean hasBoundaryForm(Choices values) {
        return List.of(StiffnessKind.TANGENTIAL, StiffnessKind.HP).contains(values.orDefault(Option.STIFFNESS));
    }

    /** Whether σ is a mean where it must be a number. */
    private static boolean lacksNumber(Choices values) {
        return values.orDefault(Option.SIGMA).number().isEmpty()
                && (hasBoundaryForm(values) || values.orDefault(Option.SPACE) == SpaceKind.MIXED);
    }

    private List<String> ignored(Choices given) {
        var ignored = new ArrayList<String>();
        for (Option<?> option : given.options()) {
            overriding(option)
                    .ifPresent(cause ->
                            ignored.add(given.only(option::equals) + " has no effect under " + argument(cause) + "."));
        }
        return ignored;
    }

    /** The option whose value leaves the given one without effect. */
    private Optional<Option<?>> overriding(Option<?> option) {
        if (isMeaningless(option, get(Option.SPACE))) {
            return Optional.of(Option.SPACE);
        }
        if (option.equals(Option.SIGMA) && get(Option.STIFFNESS) == StiffnessKind.DIAGONAL) {
            return Optional.of(Option.STIFFNESS);
        }
        return option.equals(Option.TAU) && get(Option.MASS) != MassKind.SCALAR
                ? Optional.of(Option.MASS)
                : Optional.empty();
    }

    private String argument(Option<?> option) {
        return option.flag() + " " + text(option);
    }

    private String arguments(Preset preset) {
        Choices given = Choices.of(Option.K, degree);
        given = preset == Preset.DEFAULT ? given : given.with(Option.PRESET, preset);
        Method meant = of(given);
        // The second pass undoes what the options of the first imply.
        for (int pass = 0; pass < 2; pass++) {
            for (Option<?> option : Option.ofMethod()) {
                if (!meant.get(option).equals(get(option))) {
                    given = given.withText(option, Option.text(get(option)));
                    meant = of(given);
                }
            }
        }
        return given.toString();
    }
}
