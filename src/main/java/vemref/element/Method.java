package vemref.element;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.base.Limits;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Consistency;
import vemref.option.EdgeDofs;
import vemref.option.Enlargement;
import vemref.option.Load;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.option.SpaceKind;
import vemref.option.StiffnessKind;

/** One exact variant of the method: the degree k and a value for each of {@link Option#ofMethod}. It is immutable. */
public final class Method {
    /** A user's own stabilization of the stiffness. It is an option so that it is passed along with the others. */
    public static final Option<Stabilization> CUSTOM = Option.unlisted(Option.Group.FORMS, "custom-stabilization");

    /** The same for the mass. */
    public static final Option<Stabilization> CUSTOM_MASS =
            Option.unlisted(Option.Group.FORMS, "custom-mass-stabilization");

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
    /** The options that differ from their defaults, and the user's own stabilizations. */
    private final Choices values;

    private final List<String> warnings;

    /** Computed from the options' texts, so that it is the same in every run. */
    private final Lazy<Integer> hash = new Lazy<>(() -> fields().hashCode());

    private Method(int degree, Choices chosen, List<String> warnings) {
        this.degree = Limits.require("The degree k", degree, 1, Limits.DEGREE);
        SpaceKind space = chosen.orDefault(Option.SPACE);
        Choices kept = chosen.only(option -> isCustom(option)
                || (Option.ofMethod().contains(option)
                        && !chosen.get(option).equals(option.byDefault())
                        && !isMeaningless(option, space)));
        this.values = lacksNumber(kept) ? kept.only(option -> !option.equals(Option.SIGMA)) : kept;
        this.warnings = warnings;
        if (space == SpaceKind.NONCONFORMING && hasBoundaryForm(kept)) {
            throw new InputException(
                    argument(Option.STIFFNESS)
                            + " needs the values of a function on the cell's boundary, which only the conforming space provides.");
        }
        if (!isConforming() && values.has(Option.ENLARGE)) {
            throw new InputException(argument(Option.ENLARGE) + " is defined for the conforming space only.");
        }
        if (isMixed() && hasCustomStabilization()) {
            throw new InputException(
                    "The mixed form has its own stabilization of the flux, and cannot use one of yours.");
        }
        if (isMixed() && get(Option.SIGMA).isZero()) {
            throw new InputException(
                    "--sigma must be positive under --space mixed, which inverts the stabilized form of the flux.");
        }
    }

    /** The default method. */
    public static Method of(int degree) {
        return new Method(degree, Choices.NONE, List.of());
    }

    /** The method that a user's options mean: the preset, then what the options imply, then the options themselves. */
    public static Method of(Choices given) {
        requireAlone(given, CUSTOM, Option.STIFFNESS, Option.SIGMA);
        requireAlone(given, CUSTOM_MASS, Option.MASS, Option.TAU);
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
        return new Method(method.degree, method.values, method.ignored(given));
    }

    /** The method with one option changed. */
    public <V> Method with(Option<V> option, V value) {
        return with(Choices.of(option, value));
    }

    /** The method with options changed. Unless those are given too, τ sets the mass, the basis the working basis, and ℓ the consistency. */
    public Method with(Choices given) {
        Choices changed = given.has(Option.TAU) ? values.with(Option.MASS, MassKind.SCALAR) : values;
        if (given.has(Option.BASIS)) {
            changed = changed.with(Option.WORKING_BASIS, given.orDefault(Option.BASIS));
        }
        if (given.has(Option.ENLARGE)) {
            changed = changed.with(Option.CONSISTENCY, Consistency.GRADIENT);
        }
        return new Method(degree, changed.with(given), warnings);
    }

    public Method withDegree(int k) {
        return new Method(k, values, warnings);
    }

    public int degree() {
        return degree;
    }

    public <V> V get(Option<V> option) {
        return values.orDefault(option);
    }

    /** An option's value, as on the command line. */
    public String text(Option<?> option) {
        boolean custom = option.equals(Option.STIFFNESS)
                ? values.has(CUSTOM)
                : option.equals(Option.MASS) && values.has(CUSTOM_MASS);
        return custom ? "custom" : Option.text(get(option));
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

    /** Whether the gradient may be projected onto a degree above k − 1. */
    public boolean isEnlarged() {
        return values.has(Option.ENLARGE) && get(Option.CONSISTENCY) == Consistency.GRADIENT;
    }

    /** Whether the mass matrix has a built-in stabilization, which makes it definite where the density is positive. */
    public boolean hasDefiniteMass() {
        return !values.has(CUSTOM_MASS)
                && get(Option.MASS) != MassKind.NONE
                && !(uses(Option.TAU) && get(Option.TAU).isZero());
    }

    /** Whether the mass matrix has a stabilization, built in or the user's own. */
    public boolean hasStabilizedMass() {
        return hasDefiniteMass() || values.has(CUSTOM_MASS);
    }

    /** Whether the user supplies a stabilization. It must get each cell alone, at its true size and in the run's arithmetic. */
    public boolean hasCustomStabilization() {
        return values.has(CUSTOM) || values.has(CUSTOM_MASS);
    }

    /** Whether the stabilization of the stiffness may give a function less energy than the scalar one with σ = 1. */
    public boolean mayBeWeaklyStabilized() {
        StiffnessKind kind = get(Option.STIFFNESS);
        Rational sigma = get(Option.SIGMA).number().orElse(Rational.ZERO);
        boolean atLeastUnit =
                kind == StiffnessKind.DIAGONAL || (kind == StiffnessKind.SCALAR && sigma.compareTo(Rational.ONE) >= 0);
        return !isMixed() && (values.has(CUSTOM) || !atLeastUnit);
    }

    /** Whether a local stiffness matrix may annihilate more than the constants. */
    public boolean mayHaveZeroModes() {
        boolean unstabilized =
                uses(Option.SIGMA) ? get(Option.SIGMA).isZero() : get(Option.STIFFNESS) == StiffnessKind.NONE;
        return (unstabilized || values.has(CUSTOM))
                && !(isEnlarged() && get(Option.ENLARGE).equals(Enlargement.AUTO));
    }

    /** Whether an option has an effect, given the values of the others. */
    public boolean uses(Option<?> option) {
        return overriding(option).isEmpty();
    }

    /** An option with its value, as on the command line. */
    public String argument(Option<?> option) {
        return option.flag() + " " + text(option);
    }

    /** The stabilization of the stiffness matrix. */
    Stabilization stiffness() {
        return values.get(CUSTOM).orElseGet(() -> Stabilizations.ofStiffness(get(Option.STIFFNESS), get(Option.SIGMA)));
    }

    /** The stabilization of the mass matrix, if {@link #hasStabilizedMass}. */
    Stabilization mass() {
        return values.get(CUSTOM_MASS).orElseGet(() -> Stabilizations.ofMass(get(Option.MASS), get(Option.TAU)));
    }

    /** The shortest command-line arguments that choose this method. */
    @Override
    public String toString() {
        return Arrays.stream(Preset.values())
                        .filter(preset -> preset != Preset.STABILIZATION_FREE || isEnlarged())
                        .map(this::arguments)
                        .min(Comparator.comparingInt(String::length))
                        .orElseThrow()
                + (hasCustomStabilization() ? " (custom stabilization)" : "");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Method method && degree == method.degree && values.equals(method.values);
    }

    @Override
    public int hashCode() {
        return hash.get();
    }

    private static void requireAlone(Choices given, Option<?> custom, Option<?> kind, Option<?> parameter) {
        if (given.has(custom) && (given.has(kind) || given.has(parameter))) {
            throw new InputException("A stabilization of your own cannot be combined with " + kind.flag() + " or "
                    + parameter.flag() + ".");
        }
    }

    private static boolean isCustom(Option<?> option) {
        return option.equals(CUSTOM) || option.equals(CUSTOM_MASS);
    }

    private static boolean isMeaningless(Option<?> option, SpaceKind space) {
        return switch (space) {
            case CONFORMING -> option.equals(Option.FLUX_WEIGHT);
            case NONCONFORMING -> option.equals(Option.FLUX_WEIGHT) || option.equals(Option.EDGE_DOFS);
            case MIXED -> NOT_MIXED.contains(option);
        };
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
        return given.options().stream()
                .flatMap(option -> overriding(option)
                        .map(cause -> given.only(option::equals) + " has no effect under " + argument(cause) + ".")
                        .stream())
                .toList();
    }

    /** The option whose value leaves the given one without effect. */
    private Optional<Option<?>> overriding(Option<?> option) {
        if (isMeaningless(option, get(Option.SPACE))) {
            return Optional.of(Option.SPACE);
        }
        if (option.equals(Option.SIGMA)
                && (values.has(CUSTOM) || !get(Option.STIFFNESS).hasSigma())) {
            return Optional.of(Option.STIFFNESS);
        }
        if (option.equals(Option.TAU) && (values.has(CUSTOM_MASS) || get(Option.MASS) != MassKind.SCALAR)) {
            return Optional.of(Option.MASS);
        }
        if (option.equals(Option.SIZE) && values.has(Option.FLUX_WEIGHT)) {
            return Optional.of(Option.FLUX_WEIGHT);
        }
        return option.equals(Option.ENLARGE) && values.has(option) && !isEnlarged()
                ? Optional.of(Option.CONSISTENCY)
                : Optional.empty();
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
