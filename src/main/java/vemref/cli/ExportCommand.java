package vemref.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import vemref.Oracle;
import vemref.Result;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Writes the pencil A x = lambda B x for other solvers, as Matrix Market and PETSc files.",
        footer = {
            "  vem export lshape:voronoi:8 -k 3 --out pencil",
            "  vem export square:quad:4 --boundary neumann --digits 40 --out pencil"
        })
final class ExportCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    ExportCommand() {
        super(OutOption.folder("The folder to write into."), OptionGroup.usual());
    }

    @Override
    Result run() {
        return Oracle.export(configured(mesh.open()));
    }
}
