package vemref.problem.options;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.Domain;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.io.MeshFiles;
import vemref.option.Option;

/**
 * Where a mesh comes from: a file, a generator or a caller's own lists.
 *
 * @param name for headings
 * @param spec the generator, if it is one
 * @param loader reads or makes the mesh, with the seed or the welding tolerance of the settings
 */
public record MeshSource(String name, Optional<MeshSpec> spec, Function<Settings, Mesh> loader) {
    /** A file's path, or DOMAIN:FAMILY:N. */
    public static MeshSource named(String name) {
        Path file;
        try {
            file = Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is neither a file nor DOMAIN:FAMILY:N.", e);
        }
        return MeshSpec.looksLikeOne(name) && !Files.exists(file) ? of(MeshSpec.parse(name)) : of(file);
    }

    /** A domain as a few triangles: a name or a polygon. Anything else is a mesh. */
    public static MeshSource ofDomain(String domain) {
        boolean isName = Domain.names().contains(domain.toLowerCase(Locale.ROOT));
        if (!isName && (new File(domain).exists() || !domain.matches("(?s)[^:]*[,;][^:]*|[\\w-]+"))) {
            return named(domain);
        }
        Domain shape = domain.matches("[\\w-]+") ? Domain.named(domain) : Domain.polygon(domain);
        return new MeshSource(domain.strip(), Optional.empty(), settings -> shape.simplices());
    }

    public static MeshSource of(Path file) {
        var reader = MeshFiles.reader(file);
        return new MeshSource(file.toString(), Optional.empty(), settings -> reader.apply(settings.get(Option.WELD)));
    }

    public static MeshSource of(MeshSpec spec) {
        return new MeshSource(spec.toString(), Optional.of(spec), settings -> {
            if (settings.get(Option.WELD).isPresent()) {
                throw new InputException("--weld is for mesh files; " + spec + " is generated and needs none.");
            }
            return spec.generate(settings.seed());
        });
    }

    /** A mesh that is validated now, and is not welded. */
    public static MeshSource of(String name, MeshDraft draft) {
        Mesh mesh = draft.build();
        return new MeshSource(name, Optional.empty(), settings -> mesh);
    }

    public Mesh load(Settings settings) {
        return loader.apply(settings);
    }
}
