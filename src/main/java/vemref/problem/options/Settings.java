package vemref.problem.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.element.Method;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.PointLocation;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;
import vemref.option.Backend;
import vemref.option.BoundaryKind;
import vemref.option.Choices;
import vemref.option.Load;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.boundary.BoundaryConditions;
import vemref.problem.equation.Equation;
import vemref.problem.precision.Precision;

/** The options that a user gave, and the method, precision and problem that follow from them. */
public record Settings(Choices given) {
    /** Nothing given: the default method with k = 2, Dirichlet conditions, double. */
    public static final Settings DEFAULT = new Settings(Choices.NONE);

    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\\\\'|[^\\s'])++");

    /** Reads options as {@link #toString} writes them, such as {@code -k 3 --sigma 'sqrt(2)'}. */
    public static Settings parse(String arguments) {
        Settings settings = DEFAULT;
        String[] words = words(arguments);
        if (words.length % 2 != 0) {
            throw new InputException("'" + arguments + "' is not a list of options with their values.");
        }
        for (int i = 0; i < words.length; i += 2) {
            settings = settings.with(words[i], words[i + 1]);
        }
        return settings;
    }

    /** The words of a command line, without their quotes. */
    static String[] words(String line) {
        Stream<String> quoted = WORD.matcher(line).results().map(word -> word.group());
        return quoted.map(word -> word.replaceAll("'([^']*)'|\\\\(')", "$1$2")).toArray(String[]::new);
    }

    /** These settings and one more option, as a user wrote it: named with or without its dashes. */
    public Settings with(String option, String value) {
        return new Settings(given.withText(Option.named(option), value));
    }

    public <V> Settings with(Option<V> option, V value) {
        return new Settings(given.with(option, value));
    }

    /** These settings, with the values of the others where both have an option. */
    public Settings with(Choices others) {
        return new Settings(given.with(others));
    }

    public <V> Optional<V> get(Option<V> option) {
        return given.get(option);
    }

    public <V> List<V> all(Option<V> option) {
        return given.all(option);
    }

    /** Whether the option was given, rather than left to the preset or the default. */
    public boolean gives(Option<?> option) {
        return given.has(option);
    }

    /** The seed of the random mesh families. */
    public long seed() {
        return get(Option.SEED).orElse(MeshSpec.DEFAULT_SEED);
    }

    public Method method() {
        return Method.of(given);
    }

    public Precision precision() {
        return Precision.of(get(Option.PRECISION), get(Option.DIGITS), get(Option.ARITHMETIC), backend());
    }

    /** The system property {@code vem.libraryProducts} changes the default. */
    public Backend backend() {
        return get(Option.BACKEND).orElse(Boolean.getBoolean("vem.libraryProducts") ? Backend.LIBRARY : Backend.TUNED);
    }

    /** Whether the source problem takes its second form. */
    public boolean stabilizedLoad() {
        return given.orDefault(Option.LOAD) == Load.STABILIZED;
    }

    /** Whether the boundary is Neumann wherever no other condition is given. */
    public boolean allNeumann() {
        return given.orDefault(Option.BOUNDARY) == BoundaryKind.NEUMANN;
    }

    public Problem problem(Mesh mesh) {
        Problem problem = uncheckedProblem(mesh);
        Equation equation = problem.equation();
        return new Problem(mesh, problem.method(), problem.boundary(), equation.warned(equation.refuseNegative(mesh)));
    }

    /** The same without the search for a negative density or diffusion, for a mesh that only approximates the domain. */
    public Problem uncheckedProblem(Mesh mesh) {
        var parts = Map.of(
                BoundaryKind.NEUMANN, all(Option.NEUMANN),
                BoundaryKind.ROBIN, all(Option.ROBIN),
                BoundaryKind.STEKLOV, all(Option.STEKLOV));
        BoundaryConditions boundary = BoundaryConditions.of(mesh, given.orDefault(Option.BOUNDARY), parts);
        return new Problem(mesh, method(), boundary, Equation.of(mesh, boundary, given));
    }

    /** The points of {@code --at}. */
    public List<List<Rational>> points(int dimension) {
        int digits = PointLists.DIGITS + precision().digitsAskedFor().orElse(0);
        var points = new ArrayList<List<Rational>>();
        all(Option.AT).forEach(text -> points.addAll(PointLists.parseOne(text, digits)));
        if (points.stream().anyMatch(point -> point.size() != dimension)) {
            throw new InputException("--at takes points with " + dimension
                    + " coordinates on this mesh, as in \"0.5,0.25" + (dimension == 3 ? ",0.5" : "") + "\".");
        }
        return points;
    }

    /** The points of {@code --at}, located in a mesh. */
    public List<PointLocation> points(Mesh mesh) {
        return points(mesh.dimension()).stream()
                .map(point -> PointLocation.of(mesh, point))
                .toList();
    }

    /** The options as arguments of a command. */
    @Override
    public String toString() {
        return given.toString();
    }
}
