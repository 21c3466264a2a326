package vemref.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Submission;
import vemref.cli.argument.DomainOptions;

/** The command {@code check}. */
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--strict")
    private boolean strict;

    @Option(names = "--mesh", paramLabel = "MESH")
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
