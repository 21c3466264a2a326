package vemref.cli;

import picocli.CommandLine.Mixin;
import vemref.Oracle;
import vemref.Result;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

/** The command {@code export}. */
final class ExportCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    ExportCommand() {
        super(OutOption.folder(null), OptionGroup.usual());
    }

    @Override
    Result run() {
        return Oracle.export(configured(mesh.open()));
    }
}
