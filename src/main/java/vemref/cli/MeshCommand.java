package vemref.cli;

import picocli.CommandLine.Mixin;
import vemref.Result;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

/** The command {@code mesh}. */
final class MeshCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    MeshCommand() {
        super(OutOption.file("json", "off", "vtu", "mat", "svg", "html"), OptionGroup.MESH);
    }

    @Override
    Result run() {
        return configured(mesh.open()).mesh();
    }
}
