package vemref.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Computes the lowest eigenvalues, repeated by multiplicity.",
        footer = {
            "  vem eigen lshape:voronoi:16 -k 3 --boundary neumann",
            "  vem eigen square:web:8 --digits 30",
            "  vem eigen cube:prism:4 --count 4 --json",
            "  vem eigen checkerboard:quad:8 --boundary neumann --diffusion 2=0.1",
            "  vem eigen square:quad:16 --near 200 --count 3",
            "  vem eigen --domain \"0,0 2,0 1,1.5\" --family voronoi -n 8 --out modes.html"
        })
final class EigenCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--count", paramLabel = "N", description = "How many eigenvalues (default: 6).")
    private int count = 6;

    @Option(names = "--near", paramLabel = "X", description = "Those nearest to X, in place of the lowest.")
    private @Nullable String near;

    @Option(names = "--estimate", description = "Add the residual error estimate, in all and by cell.")
    private boolean estimate;

    EigenCommand() {
        super(
                OutOption.functions(),
                OptionGroup.MESH,
                OptionGroup.PROBLEM,
                OptionGroup.VALUES,
                OptionGroup.ARITHMETIC,
                OptionGroup.METHOD);
    }

    @Override
    Result run() {
        Vem vem = configured(mesh.open());
        if (estimate) {
            return vem.eigenWithEstimate(count, Optional.ofNullable(near));
        }
        return near == null ? vem.eigen(count) : vem.eigenNear(near, count);
    }
}
