package vemref.problem.options;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.base.InputException;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.Domain;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.mesh.io.MeshFiles;
import vemref.option.Choices;
import vemref.option.Option;

/**
 * Where a mesh comes from: a file, a generator or a caller's own lists.
 *
 * @param name for headings
 * @param arguments for a command's name, the quoted arguments that give it this mesh, if there are any
 * @param spec the generator, if it is one
 * @param loader reads or makes the mesh, with the seed or the welding tolerance of the settings
 * @param curves if the mesh approximates a domain with curved sides, reads that domain with so many digits in its corners
 */
public record MeshSource(
        String name,
        Function<String, Optional<String>> arguments,
        Optional<MeshSpec> spec,
        Function<Settings, Mesh> loader,
        Optional<IntFunction<Domain>> curves) {
    /** An irrational coordinate has so many digits more than a result is to have. */
    private static final int GUARD_DIGITS = 40;

    /** A mesh that no command names. */
    public MeshSource(String name, Optional<MeshSpec> spec, Function<Settings, Mesh> loader) {
        this(name, command -> Optional.empty(), spec, loader, Optional.empty());
    }

    /** A file's path, or DOMAIN:FAMILY:N. */
    public static MeshSource named(String name) {
        Path file;
        try {
            file = Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is neither a file nor DOMAIN:FAMILY:N.", e);
        }
        if (!Files.exists(file) && Domain.names().contains(name.toLowerCase(Locale.ROOT))) {
            throw new InputException("There is no file '" + name + "'. For a mesh of that domain write " + name
                    + ":voronoi:8, or --domain " + name + ".");
        }
        if (!Files.exists(file) && name.matches("[^:,;]*\\d[^:]*[,;][^:]*[,;][^:]*")) {
            throw new InputException("There is no file '" + name + "'. If it is a polygon, write --domain before it.");
        }
        return MeshSpec.looksLikeOne(name) && !Files.exists(file) ? generated(name) : of(file);
    }

    /** A domain as a few triangles: a name or a polygon. Anything else is a mesh. */
    public static MeshSource ofDomain(String domain) {
        boolean isName = Domain.names().contains(domain.toLowerCase(Locale.ROOT));
        if (!isName
                && (domain.equals("-") || new File(domain).exists() || !domain.matches("(?s)[^:]*[,;][^:]*|[\\w-]+"))) {
            return named(domain);
        }
        IntFunction<Domain> shape =
                readOnce(digits -> domain.matches("[\\w-]+") ? Domain.named(domain) : Domain.polygon(domain, digits));
        MeshSource typed = typed(domain.strip(), digits -> shape.apply(digits).simplices());
        return new MeshSource(typed.name, typed.arguments, typed.spec, typed.loader, ifCurved(shape))
                .givenAs(Choices.quoted(domain.strip()), "reference", "prove");
    }

    public static MeshSource of(Path file) {
        var reader = MeshFiles.reader(file);
        Function<Settings, Mesh> loader = settings -> reader.apply(settings.get(Option.WELD));
        return new MeshSource(file.toString(), always(file.toString()), Optional.empty(), loader, Optional.empty());
    }

    public static MeshSource of(MeshSpec spec) {
        return generated(spec.toString(), digits -> spec);
    }

    /** DOMAIN:FAMILY:N, where the domain may be a polygon. */
    public static MeshSource generated(String text) {
        return generated(text, readOnce(digits -> MeshSpec.parse(text, digits)));
    }

    private static MeshSource generated(String text, IntFunction<MeshSpec> withDigits) {
        MeshSpec spec = withDigits.apply(PointLists.DIGITS);
        Function<Settings, Mesh> loader = settings -> {
            if (settings.get(Option.WELD).isPresent()) {
                throw new InputException("--weld is for mesh files; " + spec + " is generated and needs none.");
            }
            return withDigits.apply(coordinateDigits(settings)).generate(settings.seed());
        };
        var curves = ifCurved(digits -> withDigits.apply(digits).domain());
        return new MeshSource(spec.toString(), always(text.strip()), Optional.of(spec), loader, curves);
    }

    /** A mesh that is validated now, and is not welded. */
    public static MeshSource of(String name, MeshDraft draft) {
        Mesh mesh = draft.build();
        return new MeshSource(name, Optional.empty(), settings -> mesh);
    }

    /** Typed vertices, which are validated now, and read again if a run needs more digits of the irrational ones. */
    public static MeshSource typed(String name, IntFunction<Mesh> withDigits) {
        IntFunction<Mesh> cached = readOnce(withDigits);
        return new MeshSource(name, Optional.empty(), settings -> cached.apply(coordinateDigits(settings)));
    }

    /** Reads with the usual number of digits now, so that bad input is refused at once, and keeps the result. */
    private static <V> IntFunction<V> readOnce(IntFunction<V> withDigits) {
        V usual = withDigits.apply(PointLists.DIGITS);
        return digits -> digits == PointLists.DIGITS ? usual : withDigits.apply(digits);
    }

    private static Optional<IntFunction<Domain>> ifCurved(IntFunction<Domain> withDigits) {
        return withDigits.apply(PointLists.DIGITS).curves().map(any -> withDigits);
    }

    private static Function<String, Optional<String>> always(String argument) {
        return command -> Optional.of(Choices.quoted(argument));
    }

    private static int coordinateDigits(Settings settings) {
        return Math.max(PointLists.DIGITS, settings.precision().digitsAskedFor().orElse(0) + GUARD_DIGITS);
    }

    /** The same mesh, which only the given commands can name, by the given arguments. */
    public MeshSource givenAs(String words, String... commands) {
        Function<String, Optional<String>> only =
                command -> Optional.of(words).filter(any -> List.of(commands).contains(command));
        return new MeshSource(name, only, spec, loader, curves);
    }

    /** Whether the mesh only approximates its domain, because that has curved sides. */
    public boolean isCurved() {
        return curves.isPresent();
    }

    /** The true boundary of such a domain. */
    public Optional<CurvedOutline> curvedOutline(Settings settings) {
        return curves.flatMap(domain -> domain.apply(coordinateDigits(settings)).curves());
    }

    public Mesh load(Settings settings) {
        return loader.apply(settings);
    }
}
