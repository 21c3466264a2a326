package vemref.cli.argument;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import vemref.Vem;
import vemref.base.InputException;

/** The mesh of a command: MESH, or a domain to mesh. */
public final class MeshArgument {
    @Parameters(paramLabel = "MESH", arity = "0..1")
    private @Nullable String mesh;

    @Mixin
    private DomainOptions domain = new DomainOptions();

    public boolean isGiven() {
        return mesh != null || domain.isGiven();
    }

    public Vem open() {
        return open(UnaryOperator.identity());
    }

    /** The same after a change to the text that gives its shape. */
    public Vem open(UnaryOperator<String> shape) {
        return Vem.on(shape.apply(domain.or(mesh)
                .orElseThrow(() -> new InputException("Give either MESH, which is a file or DOMAIN:FAMILY:N such as"
                        + " square:voronoi:16, or --domain with a polygon."))));
    }
}
