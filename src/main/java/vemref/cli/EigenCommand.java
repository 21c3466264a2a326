package vemref.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

/** The command {@code eigen}. */
final class EigenCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--count", paramLabel = "N")
    private int count = 6;

    @Option(names = "--near", paramLabel = "X")
    private @Nullable String near;

    @Option(names = "--estimate")
    private boolean estimate;

    EigenCommand() {
        super(OutOption.functions(), OptionGroup.usual(OptionGroup.VALUES));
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
