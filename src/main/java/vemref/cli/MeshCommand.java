package vemref.cli;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import vemref.Result;
import vemref.Vem;
import vemref.base.Progress;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Measures a mesh's regularity; converts and draws it.",
        footer = {"  vem mesh lshape:voronoi:8 --out lshape.svg", "  vem mesh cube:voronoi:3 --out cube.vtu --json"})
final class MeshCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Override
    List<OptionGroup> groups() {
        return List.of(OptionGroup.MESH);
    }

    @Override
    Result run(Progress progress) {
        return withOptions(mesh.open(), Vem::option).progress(progress).mesh();
    }

    @Override
    Optional<OutOption> out() {
        return Optional.of(OutOption.file("Write the mesh (.json, .off, .vtu, .mat), or draw it (.svg, .html)."));
    }
}
