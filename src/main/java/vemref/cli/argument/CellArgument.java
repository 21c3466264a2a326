package vemref.cli.argument;

import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Vem;
import vemref.base.InputException;

/** The cell of a command: by its vertices, or by its number in a mesh. */
public final class CellArgument {
    @Option(names = "--vertices", paramLabel = "POINTS")
    private @Nullable String vertices;

    @Option(names = "--faces", paramLabel = "LOOPS")
    private @Nullable String faces;

    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--cell", paramLabel = "I")
    private @Nullable Integer cell;

    /** The mesh that holds the cell. */
    public Vem open() {
        return open(UnaryOperator.identity());
    }

    /** The same after a change to the text that gives its shape. */
    public Vem open(UnaryOperator<String> shape) {
        if (vertices != null && !mesh.isGiven() && cell == null) {
            return faces == null ? Vem.onCell(shape.apply(vertices)) : Vem.onCell(shape.apply(vertices), faces);
        }
        if (vertices == null && faces == null && mesh.isGiven()) {
            return mesh.open(shape);
        }
        throw new InputException(
                "Give the cell either by --vertices \"0,0 1,0 1,1\", with --faces in 3D, or as MESH --cell I.");
    }

    /** The cell's number, if one was given. A mesh of one cell needs none. */
    public OptionalInt number() {
        return cell == null ? OptionalInt.empty() : OptionalInt.of(cell);
    }
}
