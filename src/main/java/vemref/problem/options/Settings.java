package vemref.problem.options;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import vemref.base.InputException;
import vemref.element.method.Method;
import vemref.element.method.Option;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.problem.Problem;
import vemref.problem.boundary.BoundaryConditions;
import vemref.problem.equation.Diffusion;
import vemref.problem.precision.Precision;

/** The options that a user gave, by name, and what follows from them. It is immutable. */
public final class Settings {
    /** Nothing given: the default method with k = 2, Dirichlet conditions, double. */
    public static final Settings DEFAULT = new Settings(Map.of());

    private final Map<String, List<String>> given;

    private Settings(Map<String, List<String>> given) {
        this.given = given;
    }

    /** Reads options as the command line has them, such as {@code -k 3 --boundary neumann}, without quotes. */
    public static Settings parse(String arguments) {
        Settings settings = DEFAULT;
        String[] words = arguments.isBlank() ? new String[0] : arguments.strip().split("\\s+", -1);
        if (words.length % 2 != 0) {
            throw new InputException("'" + arguments + "' is not a list of options with their values.");
        }
        for (int i = 0; i < words.length; i += 2) {
            settings = settings.with(words[i], words[i + 1]);
        }
        return settings;
    }

    /** These settings and one more: a {@link OptionName} or an {@link Option}, named with or without its dashes. */
    public Settings with(String option, String value) {
        String name = option.replaceFirst("^--?", "");
        Optional<OptionName> setting = OptionName.named(name);
        if (setting.isEmpty()) {
            Option.named(name);
        }
        var values = new ArrayList<>(
                setting.filter(OptionName::repeats).map(this::all).orElse(List.of()));
        values.add(value);
        var changed = new LinkedHashMap<>(given);
        changed.put(name, List.copyOf(values));
        return new Settings(changed);
    }

    public Settings with(OptionName setting, Object value) {
        return with(setting.toString(), value.toString());
    }

    public Optional<String> get(OptionName setting) {
        return all(setting).stream().findFirst();
    }

    public List<String> all(OptionName setting) {
        return given.getOrDefault(setting.toString(), List.of());
    }

    /** Whether the option was given, rather than left to the preset. */
    public boolean gives(Option option) {
        return given.containsKey(option.toString());
    }

    /** The seed of the random mesh families. */
    public long seed() {
        return integer(OptionName.SEED).orElse(MeshSpec.DEFAULT_SEED);
    }

    /** The method. A diffusion implies the gradient form, and the stabilized load a stabilized mass, unless told. */
    public Method method() {
        var options = new EnumMap<Option, String>(Option.class);
        if (get(OptionName.DIFFUSION).isPresent()) {
            options.put(Option.CONSISTENCY, "gradient");
        }
        if (stabilizedLoad()) {
            options.put(Option.MASS, "scalar");
        }
        for (Option option : Option.values()) {
            given.getOrDefault(option.toString(), List.of()).forEach(value -> options.put(option, value));
        }
        return Method.of(count(OptionName.K).orElse(2), get(OptionName.PRESET).orElse("default"), options);
    }

    public Precision precision() {
        return Precision.of(count(OptionName.PRECISION), count(OptionName.DIGITS), get(OptionName.ARITHMETIC));
    }

    /** Whether the source problem takes its second form. */
    public boolean stabilizedLoad() {
        return isSecond(OptionName.LOAD, "projected", "stabilized");
    }

    /** Whether the whole boundary is Neumann. */
    public boolean allNeumann() {
        return isSecond(OptionName.BOUNDARY, "dirichlet", "neumann");
    }

    public Problem problem(Mesh mesh) {
        return new Problem(
                mesh,
                method(),
                BoundaryConditions.of(mesh, allNeumann(), all(OptionName.NEUMANN)),
                Diffusion.of(mesh, all(OptionName.DIFFUSION)));
    }

    /** A word as a POSIX shell needs it. */
    public static String quoted(String word) {
        return word.matches("[\\w.:,=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** The options as arguments of a command. */
    @Override
    public String toString() {
        var text = new StringJoiner(" ");
        given.forEach(
                (name, values) -> values.forEach(value -> text.add(flag(name)).add(quoted(value))));
        return text.toString();
    }

    /** An option's name on the command line. */
    public static String flag(String name) {
        return (name.length() == 1 ? "-" : "--") + name;
    }

    private boolean isSecond(OptionName setting, String first, String second) {
        String value = get(setting).orElse(first);
        if (!value.equals(first) && !value.equals(second)) {
            throw new InputException(
                    "--" + setting + " is '" + value + "', but must be " + first + " or " + second + ".");
        }
        return value.equals(second);
    }

    /** The ranges are checked where the values are used; this only keeps a huge one from wrapping around. */
    private Optional<Integer> count(OptionName setting) {
        return integer(setting).map(value -> (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value)));
    }

    private Optional<Long> integer(OptionName setting) {
        try {
            return get(setting).map(value -> Long.valueOf(value.strip()));
        } catch (NumberFormatException e) {
            throw new InputException(
                    flag(setting.toString()) + " is '" + all(setting).get(0) + "', but must be a whole number.", e);
        }
    }
}
