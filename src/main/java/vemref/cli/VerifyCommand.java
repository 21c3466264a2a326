package vemref.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Tasks;

/** The command {@code verify}. */
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("-");

    VerifyCommand() {
        super(null);
    }

    @Override
    Result run() {
        progress().report("checking the proof", 0, 0);
        return Tasks.verify(file).result();
    }
}
