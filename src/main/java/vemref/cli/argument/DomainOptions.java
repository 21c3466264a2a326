package vemref.cli.argument;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vemref.base.InputException;
import vemref.mesh.generate.MeshSpec;

/** A domain to mesh, in place of a command's own way to name its mesh. */
public final class DomainOptions {
    @Option(names = "--domain", order = 2, paramLabel = "POLYGON")
    private @Nullable String domain;

    @Option(names = "--family", order = 2, paramLabel = "FAMILY", completionCandidates = Families.class)
    private @Nullable String family;

    @Option(names = "-n", order = 2, paramLabel = "N")
    private @Nullable String n;

    /** The families that mesh a polygon. */
    static final class Families implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("voronoi", "delaunay", "graded", "quad", "tri", "crisscross")
                    .iterator();
        }
    }

    public boolean isGiven() {
        return domain != null || family != null || n != null;
    }

    /** The mesh that was named in the other way, or else DOMAIN:FAMILY:N; nothing if neither was given. */
    public Optional<String> or(@Nullable String mesh) {
        return isGiven()
                ? Optional.of(withFamily(mesh != null) + ":" + Objects.requireNonNullElse(n, MeshSpec.AUTOMATIC))
                : Optional.ofNullable(mesh);
    }

    /** DOMAIN:FAMILY, for a command that has several sizes. */
    public String withoutSize(boolean meshToo) {
        if (n != null) {
            throw new InputException("This command takes several sizes: give --sizes in place of -n.");
        }
        return withFamily(meshToo);
    }

    private String withFamily(boolean meshToo) {
        if (meshToo || domain == null) {
            throw new InputException(
                    "Give either a mesh, which is a file or DOMAIN:FAMILY:N such as square:voronoi:16, or"
                            + " --domain. Only --domain takes --family and -n.");
        }
        return domain + ":" + Objects.requireNonNullElse(family, "voronoi");
    }
}
