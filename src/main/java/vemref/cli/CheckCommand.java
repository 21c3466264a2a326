package vemref.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Oracle;
import vemref.Result;
import vemref.base.Progress;

@Command(
        description = {
            "Judges another code's local matrices or eigenvalues, and finds its conventions.",
            "The verdict is matches or consistent (exit status 0), or wrong or unrecognised (1). Matrices take no"
                    + " options; for eigenvalues they state the problem."
        },
        footer = {
            "  vem element --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 3 --tau 0.5 --out theirs.json",
            "  vem check theirs.json",
            "  vem eigen lshape:quad:4 --preset paper-text --out values.json",
            "  vem check values.json --mesh lshape:quad:4 -k 2"
        })
final class CheckCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "JSON or .mat with vertices, k, and stiffness, mass or both (and faces in 3D); or with mesh, k"
                            + " and eigenvalues.")
    private Path file = Path.of("");

    @Option(names = "--mesh", paramLabel = "MESH", description = "For eigenvalues: the mesh, in place of the file's.")
    private @Nullable String mesh;

    @Override
    List<OptionGroup> groups() {
        return List.of(OptionGroup.MESH, OptionGroup.PROBLEM, OptionGroup.METHOD);
    }

    @Override
    Result run(Progress progress) {
        List<String> options = new ArrayList<>(mesh == null ? List.of() : List.of("mesh", mesh));
        withOptions(options, (list, name, value) -> {
            list.addAll(List.of(name, value));
            return list;
        });
        return Oracle.check(file, options.toArray(String[]::new));
    }
}
