package vemref.element.method;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.number.Rational;

/** One exact variant of the method: the degree k and a value for every {@link Option}. It is immutable. */
public final class Method {
    /** What the k − 1 degrees of freedom on an edge are. */
    public enum EdgeDofs {
        LOBATTO,
        MOMENTS
    }

    /** A basis of the polynomials on a piece. */
    public enum BasisKind {
        ORTHONORMAL,
        MONOMIAL
    }

    /** The polynomials q for which ∫ v q = ∫ (Π∇ v) q. */
    public enum Enhancement {
        ORTHOGONAL,
        MONOMIAL
    }

    /** What fixes the constant of Π∇ for k = 1. */
    public enum Mean {
        BOUNDARY,
        VERTICES
    }

    /** The centre x_ω of the scaled monomials. */
    public enum Centre {
        CENTROID,
        VERTICES
    }

    /** A length of a piece: its diameter, or |ω|^(1/d). */
    public enum Length {
        DIAMETER,
        MEASURE
    }

    /** The gradient in the stiffness matrix: ∇Π∇v, or Π⁰_(k−1)∇v. */
    public enum Consistency {
        ELLIPTIC,
        GRADIENT
    }

    private final int degree;
    private final Map<Option, String> values;
    private final EdgeDofs edgeDofs;
    private final BasisKind basis;
    private final BasisKind workingBasis;
    private final Enhancement enhancement;
    private final Mean mean;
    private final Centre centre;
    private final Length scale;
    private final Length size;
    private final Recipe stiffness;
    private final Recipe mass;
    private final Consistency consistency;

    private Method(int degree, Map<Option, String> values) {
        this.degree = Limits.require("The degree k", degree, 1, Limits.DEGREE);
        this.values = values;
        edgeDofs = EdgeDofs.valueOf(constant(Option.EDGE_DOFS));
        basis = BasisKind.valueOf(constant(Option.BASIS));
        workingBasis = BasisKind.valueOf(constant(Option.WORKING_BASIS));
        enhancement = Enhancement.valueOf(constant(Option.ENHANCEMENT));
        mean = Mean.valueOf(constant(Option.MEAN));
        centre = Centre.valueOf(constant(Option.CENTRE));
        scale = Length.valueOf(constant(Option.SCALE));
        size = Length.valueOf(constant(Option.SIZE));
        consistency = Consistency.valueOf(constant(Option.CONSISTENCY));
        stiffness = recipe(Option.STIFFNESS, Option.SIGMA);
        mass = recipe(Option.MASS, Option.TAU);
    }

    /** The default method. */
    public static Method of(int degree) {
        return of(degree, "default", Map.of());
    }

    /** A preset, with options changed as by {@link #with(Map)}. */
    public static Method of(int degree, String preset, Map<Option, String> given) {
        var values = new EnumMap<Option, String>(Option.class);
        for (Option option : Option.values()) {
            values.put(option, option.under(preset));
        }
        return new Method(degree, values).with(given);
    }

    /** The method with one option changed. */
    public Method with(Option option, String value) {
        return with(Map.of(option, value));
    }

    /** The method with options changed. τ implies a scalar mass, and the basis the working basis, unless given too. */
    public Method with(Map<Option, String> given) {
        var changed = new EnumMap<>(values);
        if (given.containsKey(Option.TAU)) {
            changed.put(Option.MASS, "scalar");
        }
        if (given.containsKey(Option.BASIS)) {
            changed.put(Option.WORKING_BASIS, given.get(Option.BASIS));
        }
        changed.putAll(given);
        return new Method(degree, changed);
    }

    public Method withDegree(int k) {
        return new Method(k, values);
    }

    public int degree() {
        return degree;
    }

    /** An option's value, as on the command line. */
    public String get(Option option) {
        return Objects.requireNonNull(values.get(option));
    }

    /** The degree and every option by name, for a result's record. */
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("k", degree);
        values.forEach((option, value) -> fields.put(option.toString(), value));
        return fields;
    }

    /** Whether the mass matrix is stabilized, and so definite. */
    public boolean hasDefiniteMass() {
        return !mass.vanishes();
    }

    public EdgeDofs edgeDofs() {
        return edgeDofs;
    }

    public BasisKind basis() {
        return basis;
    }

    public BasisKind workingBasis() {
        return workingBasis;
    }

    public Enhancement enhancement() {
        return enhancement;
    }

    public Mean mean() {
        return mean;
    }

    public Centre centre() {
        return centre;
    }

    public Length scale() {
        return scale;
    }

    public Length size() {
        return size;
    }

    public Recipe stiffness() {
        return stiffness;
    }

    public Recipe mass() {
        return mass;
    }

    public Consistency consistency() {
        return consistency;
    }

    /** The shortest command-line arguments that choose this method. */
    @Override
    public String toString() {
        return Option.PRESETS.stream()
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

    private String arguments(String preset) {
        var given = new EnumMap<Option, String>(Option.class);
        // The second pass undoes what the options of the first imply.
        for (int pass = 0; pass < 2; pass++) {
            for (Option option : Option.values()) {
                if (!of(degree, preset, given).get(option).equals(get(option))) {
                    given.put(option, get(option));
                }
            }
        }
        var text = new StringBuilder("-k " + degree + (preset.equals("default") ? "" : " --preset " + preset));
        given.forEach((option, value) -> text.append(" --" + option + " " + value));
        return text.toString();
    }

    private String constant(Option option) {
        if (!option.words().contains(get(option))) {
            throw new InputException(
                    "--" + option + " is '" + get(option) + "', but must be one of " + option.words() + ".");
        }
        return get(option).toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private Recipe recipe(Option kind, Option parameter) {
        Recipe scalar = parameter.words().contains(get(parameter))
                ? new Recipe(Recipe.Kind.valueOf(constant(parameter)), Rational.ONE)
                : new Recipe(Recipe.Kind.NUMBER, number(parameter));
        return constant(kind).equals("SCALAR") ? scalar : new Recipe(Recipe.Kind.valueOf(constant(kind)), Rational.ONE);
    }

    private Rational number(Option parameter) {
        // With σ = 0 the stiffness matrix is singular; τ = 0 is the unstabilized mass.
        boolean positive = parameter == Option.SIGMA;
        String refusal = "--" + parameter + " is '" + get(parameter) + "', but must be a "
                + (positive ? "positive" : "non-negative") + " number or one of " + parameter.words() + ".";
        Rational number;
        try {
            number = Rational.parse(get(parameter));
        } catch (InputException e) {
            throw new InputException(refusal, e);
        }
        if (number.signum() < (positive ? 1 : 0)) {
            throw new InputException(refusal);
        }
        return number;
    }
}
