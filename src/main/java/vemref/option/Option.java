package vemref.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.number.Rational;

/**
 * An option with values of type V. Its flag, JSON field and the search of {@code check} follow from its entry here, and
 * {@code help.properties} has its sentence for the help. spec/method.md defines the options of the method.
 */
public final class Option<V> {
    /** What an option is about. */
    public enum Group {
        MESH,
        PROBLEM,
        LOAD,
        VALUES,
        ARITHMETIC,
        /** The degree and the preset. */
        METHOD,
        /** The local space, its degrees of freedom or its projectors. */
        SPACE,
        /** Only the forms that are built on a space. */
        FORMS
    }

    private static final List<Option<?>> ALL = new ArrayList<>();

    /** The seed of the random mesh families. */
    public static final Option<Long> SEED = single(Group.MESH, "seed S", ValueType.LONG, null);
    /** The distance within which a file's vertices are joined. */
    public static final Option<Rational> WELD = single(Group.MESH, "weld TOL", ValueType.DISTANCE, null);

    /** The condition on the facets that have no other. */
    public static final Option<BoundaryKind> BOUNDARY =
            among(Group.PROBLEM, "boundary KIND", BoundaryKind.DIRICHLET, BoundaryKind.NEUMANN);
    /** A Neumann part of the boundary: a tag, a condition such as {@code "x=0"}, or {@code "all"}. */
    public static final Option<String> NEUMANN = repeated("neumann WHERE");
    /** A Robin part of the boundary, named in the same way. */
    public static final Option<String> ROBIN = repeated("robin WHERE");
    /** Robin's α: a formula, or {@code TAG=FORMULA}. */
    public static final Option<String> ALPHA = repeated("alpha [TAG=]A");
    /** A Steklov part of the boundary. */
    public static final Option<String> STEKLOV = repeated("steklov WHERE");
    /** K: a formula or a tensor, which {@code REGION=} may precede. */
    public static final Option<String> DIFFUSION = repeated("diffusion [REGION=]K");
    /** V: a formula, which {@code REGION=} may precede. */
    public static final Option<String> POTENTIAL = repeated("potential [REGION=]V");
    /** ρ: a formula, which {@code REGION=} may precede. */
    public static final Option<String> DENSITY = repeated("density [REGION=]RHO");

    /** The right-hand side of a source problem. */
    public static final Option<Load> LOAD = choice(Group.LOAD, "load FORM", Load.PROJECTED);

    /** A point at which the functions are evaluated, such as {@code "0.5,0.25"}. */
    public static final Option<String> AT =
            listed(new Option<>(Group.VALUES, "at X,Y[,Z]", ValueType.TEXT, null, true));

    /** The number of checked digits. */
    public static final Option<Integer> DIGITS = single(Group.ARITHMETIC, "digits D", ValueType.INTEGER, null);
    /** The least number of working digits. */
    public static final Option<Integer> PRECISION = single(Group.ARITHMETIC, "precision P", ValueType.INTEGER, null);
    /** The scalar type, which otherwise follows from the digits. */
    public static final Option<ScalarType> ARITHMETIC =
            single(Group.ARITHMETIC, "arithmetic TYPE", ValueType.oneOf(List.of(ScalarType.values())), null);
    /** The linear algebra that is used. */
    public static final Option<Backend> BACKEND = choice(Group.ARITHMETIC, "backend NAME", Backend.TUNED);

    /** The polynomial degree. */
    public static final Option<Integer> K = single(Group.METHOD, "k K", ValueType.INTEGER, 2);
    /** A choice of all the options below. */
    public static final Option<Preset> PRESET = choice(Group.METHOD, "preset NAME", Preset.DEFAULT);

    /** The discrete space. */
    public static final Option<SpaceKind> SPACE = choice(Group.SPACE, "space V", SpaceKind.CONFORMING);
    /** The degrees of freedom inside an edge. */
    public static final Option<EdgeDofs> EDGE_DOFS = choice(Group.SPACE, "edge-dofs V", EdgeDofs.LOBATTO);
    /** The polynomials against which moments are taken. */
    public static final Option<BasisKind> BASIS = choice(Group.SPACE, "basis V", BasisKind.ORTHONORMAL);
    /** The basis in which the projectors are computed. */
    public static final Option<BasisKind> WORKING_BASIS = choice(Group.SPACE, "working-basis V", BasisKind.ORTHONORMAL);
    /** The polynomials of the enhancement. */
    public static final Option<Enhancement> ENHANCEMENT = choice(Group.SPACE, "enhancement V", Enhancement.ORTHOGONAL);
    /** The mean that fixes the constant of Π∇. */
    public static final Option<Mean> MEAN = choice(Group.SPACE, "mean V", Mean.BOUNDARY);
    /** The centre of the scaled monomials. */
    public static final Option<Centre> CENTRE = choice(Group.SPACE, "centre V", Centre.CENTROID);
    /** The length by which the monomials are scaled. */
    public static final Option<Length> SCALE = choice(Group.SPACE, "scale V", Length.DIAMETER);

    /** The length h in the stabilizations. */
    public static final Option<Length> SIZE = among(Group.FORMS, "size V", Length.MEASURE, Length.DIAMETER);
    /** The stabilization of the stiffness. */
    public static final Option<StiffnessKind> STIFFNESS = choice(Group.FORMS, "stiffness V", StiffnessKind.SCALAR);
    /** The factor σ of that stabilization. */
    public static final Option<Parameter> SIGMA = single(Group.FORMS, "sigma V", ValueType.PARAMETER, Parameter.ONE);

    /** The stabilization of the mass. */
    public static final Option<MassKind> MASS = choice(Group.FORMS, "mass V", MassKind.NONE);
    /** The factor τ of that stabilization. */
    public static final Option<Parameter> TAU = single(Group.FORMS, "tau V", ValueType.PARAMETER, Parameter.MEAN);
    /** The gradient in the stiffness. */
    public static final Option<Consistency> CONSISTENCY = choice(Group.FORMS, "consistency V", Consistency.ELLIPTIC);
    /** The amount by which the degree of the projected gradient exceeds k − 1. */
    public static final Option<Enlargement> ENLARGE =
            single(Group.FORMS, "enlarge L", ValueType.ENLARGEMENT, Enlargement.NONE);
    /** The weight of a facet in the mixed form's stabilization. */
    public static final Option<FluxWeight> FLUX_WEIGHT = choice(Group.FORMS, "flux-weight V", FluxWeight.CELL);

    private static final List<Option<?>> OF_METHOD = in(Group.SPACE, Group.FORMS);

    private final Group group;
    private final String name;
    private final String label;
    private final ValueType<V> type;
    private final Optional<V> byDefault;
    private final boolean repeats;

    /** The usage is the option's name, a space, and the label of its value in the help. */
    private Option(Group group, String usage, ValueType<V> type, @Nullable V byDefault, boolean repeats) {
        this.group = group;
        this.name = usage.substring(0, usage.indexOf(' '));
        this.label = usage.substring(name.length() + 1);
        this.type = type;
        this.byDefault = Optional.ofNullable(byDefault);
        this.repeats = repeats;
    }

    /** An option that only Java can give, and that no list or help shows. Its values have no text form. */
    public static <V> Option<V> unlisted(Group group, String name) {
        var type = new ValueType<V>(List.of(), "given from Java", text -> Optional.empty(), value -> true);
        return new Option<>(group, name + " V", type, null, false);
    }

    /** All options, in the order of the help. */
    public static List<Option<?>> all() {
        return List.copyOf(ALL);
    }

    /** The options of some groups. */
    public static List<Option<?>> in(Group... groups) {
        return ALL.stream()
                .filter(option -> List.of(groups).contains(option.group))
                .toList();
    }

    /** The options that a preset chooses. */
    public static List<Option<?>> ofMethod() {
        return OF_METHOD;
    }

    /** The option with this name, with or without its dashes. */
    public static Option<?> named(String flag) {
        String name = flag.replaceFirst("^--?", "");
        return ALL.stream()
                .filter(option ->
                        option.flags().contains("--" + name) || option.flags().contains("-" + name))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("There is no option '" + name + "'. The options are " + ALL + "."));
    }

    /** A value as it is written on the command line and in JSON. */
    public static String text(Object value) {
        return value instanceof Enum<?> choice
                ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : value.toString();
    }

    public Group group() {
        return group;
    }

    /** Its names on the command line, the usual one first. */
    public List<String> flags() {
        return name.equals("k") ? List.of("-k", "--degree") : List.of("--" + name);
    }

    public String flag() {
        return flags().get(0);
    }

    /** What stands for its value in the help. */
    public String label() {
        return label;
    }

    public String help() {
        String values = (type.others().isEmpty() ? "" : "a number, ") + String.join(", ", words());
        return ResourceBundle.getBundle("vemref.option.help", Locale.ROOT).getString(name)
                + (choices().isEmpty() ? "" : ": " + values)
                + byDefault.map(value -> " (default: " + text(value) + ")").orElse("")
                + (repeats ? ". Repeatable." : ".");
    }

    /** The values that have a name. σ and τ take a number too. */
    public List<V> choices() {
        return type.choices();
    }

    /** The names of the {@link #choices}. */
    public List<String> words() {
        return choices().stream().map(Option::text).toList();
    }

    /**
     * The {@link #words} that {@code check} tries where a code does not state the option. The methods without
     * stabilization and the facet weights of the mixed form are judged only if they are stated.
     */
    public List<String> searchedWords() {
        var words = new ArrayList<>(equals(ENLARGE) || equals(FLUX_WEIGHT) ? List.of() : words());
        words.removeIf(word -> equals(STIFFNESS) && word.equals("none"));
        return words;
    }

    public Optional<V> byDefault() {
        return byDefault;
    }

    /** Whether a second value adds to the first, rather than replaces it. */
    public boolean repeats() {
        return repeats;
    }

    /** The value that a user's text means. */
    public V parse(String text) {
        return require(type.parse(text).orElseThrow(() -> refusal(text)));
    }

    V require(V value) {
        if (!type.allowed().test(value)) {
            throw refusal(text(value));
        }
        return value;
    }

    private InputException refusal(String text) {
        return new InputException(flag() + " is '" + text + "', but must be " + type.description() + ".");
    }

    @Override
    public String toString() {
        return name;
    }

    private static <V> Option<V> single(Group group, String usage, ValueType<V> type, @Nullable V byDefault) {
        return listed(new Option<>(group, usage, type, byDefault, false));
    }

    private static <V extends Enum<V>> Option<V> choice(Group group, String usage, V byDefault) {
        List<V> all = List.of(byDefault.getDeclaringClass().getEnumConstants());
        return single(group, usage, ValueType.oneOf(all), byDefault);
    }

    private static <V> Option<V> among(Group group, String usage, V byDefault, V other) {
        return single(group, usage, ValueType.oneOf(List.of(byDefault, other)), byDefault);
    }

    /** Formulas and parts of the mesh stay text until the mesh is known. */
    private static Option<String> repeated(String usage) {
        return listed(new Option<>(Group.PROBLEM, usage, ValueType.TEXT, null, true));
    }

    private static <V> Option<V> listed(Option<V> option) {
        ALL.add(option);
        return option;
    }
}
