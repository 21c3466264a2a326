package vemref.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import vemref.Result;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Measures a mesh's regularity; converts and draws it.",
        footer = {"  vem mesh lshape:voronoi:8 --out lshape.svg", "  vem mesh cube:voronoi:3 --out cube.vtu --json"})
final class MeshCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    MeshCommand() {
        super(OutOption.file("Write the mesh (.json, .off, .vtu, .mat), or draw it (.svg, .html)."), OptionGroup.MESH);
    }

    @Override
    Result run() {
        return configured(mesh.open()).mesh();
    }
}
