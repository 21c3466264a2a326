package vemref.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Tasks;

@Command(
        description = {
            "Checks a proof of eigenvalue bounds in exact arithmetic, and prints its statement.",
            "The verdict is proved (exit status 0) or rejected (1)."
        },
        footer = {"  vem prove square --digits 4 --count 1 --out square.proof", "  vem verify square.proof"})
final class VerifyCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "The proof, which may be compressed by gzip, or - for standard input.")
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
