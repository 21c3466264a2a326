package vemref.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Vem;
import vemref.base.Progress;

@Command(
        description = "Measures a mesh's regularity; converts and draws it.",
        footer = {"  vem mesh lshape:voronoi:8 --out lshape.svg", "  vem mesh cube:voronoi:3 --out cube.vtu --json"})
final class MeshCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the mesh: .json, .off, .vtu, .mat, .svg or .html.")
    private @Nullable Path out;

    @Override
    List<OptionGroup> groups() {
        return List.of(OptionGroup.MESH);
    }

    @Override
    Result run(Progress progress) {
        return withOptions(mesh.open(), Vem::option).progress(progress).mesh();
    }

    @Override
    @Nullable
    Path out() {
        return out;
    }
}
