package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

/** The command {@code solve}. */
final class SolveCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--source", required = true, paramLabel = "F")
    private String source = "";

    @Option(names = "--exact", paramLabel = "U")
    private @Nullable String exact;

    @Option(names = "--estimate")
    private boolean estimate;

    SolveCommand() {
        super(OutOption.functions(), OptionGroup.values());
    }

    @Override
    Result run() {
        Vem vem = configured(mesh.open());
        Result result = exact == null ? vem.solve(source) : vem.solve(source, exact);
        return estimate ? result.withEstimate() : result;
    }
}
