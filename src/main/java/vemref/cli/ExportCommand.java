package vemref.cli;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import vemref.Oracle;
import vemref.Result;
import vemref.Vem;
import vemref.base.Progress;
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

    @Override
    List<OptionGroup> groups() {
        return List.of(OptionGroup.MESH, OptionGroup.PROBLEM, OptionGroup.ARITHMETIC, OptionGroup.METHOD);
    }

    @Override
    Result run(Progress progress) {
        return Oracle.export(withOptions(mesh.open(), Vem::option).progress(progress));
    }

    @Override
    Optional<OutOption> out() {
        return Optional.of(OutOption.folder("The folder to write into."));
    }
}
