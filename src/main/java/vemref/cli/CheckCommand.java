package vemref.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Submission;
import vemref.cli.argument.DomainOptions;

@Command(
        description = {
            "Judges another code's local matrices, assembled matrices or eigenvalues: finds its conventions, or the"
                    + " first stage that is wrong.",
            "The verdict is matches or consistent (exit status 0), or wrong or unrecognised (1). Options state the"
                    + " problem, and with --strict the method too."
        },
        footer = {
            "  vem element --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 3 --tau 0.5 --out theirs.json",
            "  vem check theirs.json",
            "  vem eigen lshape:quad:4 --preset paper-text --out values.json",
            "  vem check values.json --mesh lshape:quad:4 --strict --preset paper-text"
        })
final class CheckCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "JSON or .mat, a folder of them, a text file with one eigenvalue on each line, or - for standard input. A cell has vertices, k (faces in 3D) and any"
                            + " of D, B, G, H, C, piNabla, piZero, stiffness, mass. Results on a mesh have mesh, k, and eigenvalues, or"
                            + " globalStiffness and globalMass.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--strict", description = "The options given are the method, and anything but a match is wrong.")
    private boolean strict;

    @Option(names = "--mesh", paramLabel = "MESH", description = "The mesh, in place of the file's.")
    private @Nullable String mesh;

    @Mixin
    private DomainOptions domain = new DomainOptions();

    CheckCommand() {
        super(null, OptionGroup.MESH, OptionGroup.PROBLEM, OptionGroup.BACKEND, OptionGroup.METHOD);
    }

    @Override
    Result run() {
        Submission submission = withOptions(Submission.of(files).strict(strict), Submission::option);
        return domain.or(mesh).map(submission::mesh).orElse(submission).check(progress());
    }
}
