package vemref.cli;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vemref.base.InputException;
import vemref.mesh.generate.MeshSpec;

/** A domain to mesh, in place of a command's own way to name its mesh. */
final class DomainOptions {
    @Option(
            names = "--domain",
            paramLabel = "POLYGON",
            description = "In place of the mesh: a domain's name, or a polygon such as \"0,0 2,0 1,sqrt(3)\" with holes"
                    + " after semicolons.")
    private @Nullable String domain;

    @Option(
            names = "--family",
            paramLabel = "FAMILY",
            description = "For --domain: voronoi (default), delaunay or graded.")
    private @Nullable String family;

    @Option(
            names = "-n",
            paramLabel = "N",
            description =
                    "For --domain: the cells per unit length, such as 8 or 0.1 (default: about 250 cells in all).")
    private @Nullable String n;

    boolean isGiven() {
        return domain != null || family != null || n != null;
    }

    /** The mesh that was named in the other way, or else DOMAIN:FAMILY:N; nothing if neither was given. */
    Optional<String> or(@Nullable String mesh) {
        return isGiven()
                ? Optional.of(withFamily(mesh != null) + ":" + Objects.requireNonNullElse(n, MeshSpec.AUTOMATIC))
                : Optional.ofNullable(mesh);
    }

    /** DOMAIN:FAMILY, for a command that has several sizes. */
    String withoutSize(boolean meshToo) {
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
