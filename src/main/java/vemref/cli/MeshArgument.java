package vemref.cli;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Vem;
import vemref.base.InputException;

/** The mesh of a command: MESH, or a domain to mesh. */
final class MeshArgument {
    @Parameters(
            paramLabel = "MESH",
            arity = "0..1",
            description = {
                "A mesh file, or DOMAIN:FAMILY:N with N cells per unit length.",
                "2D: square, lshape, checkerboard, slit, drum1, drum2, pentagon, hexagon; with quad, tri, delaunay,"
                        + " voronoi, web, graded (N layers).",
                "3D: cube, thick-l; with hex, tet, prism, voronoi."
            })
    private @Nullable String mesh;

    @Option(
            names = "--domain",
            paramLabel = "POLYGON",
            description = "In place of MESH: a polygon such as \"0,0 2,0 1,1.5\", with holes after semicolons.")
    private @Nullable String domain;

    @Option(names = "--family", paramLabel = "FAMILY", description = "For --domain: voronoi (default) or delaunay.")
    private @Nullable String family;

    @Option(names = "-n", paramLabel = "N", description = "For --domain: the cells per unit length.")
    private @Nullable Integer n;

    boolean isGiven() {
        return mesh != null || domain != null || family != null || n != null;
    }

    Vem open() {
        return open(UnaryOperator.identity());
    }

    /** The same after a change to the text that gives its shape. */
    Vem open(UnaryOperator<String> shape) {
        if (mesh != null && domain == null && family == null && n == null) {
            return Vem.on(shape.apply(mesh));
        }
        if (mesh == null && domain != null && n != null) {
            return Vem.onDomain(shape.apply(domain), family == null ? "voronoi" : family, n);
        }
        throw new InputException("Give either MESH, which is a file or DOMAIN:FAMILY:N such as square:voronoi:16, or"
                + " --domain with -n.");
    }
}
