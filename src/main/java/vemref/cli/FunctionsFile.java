package vemref.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vemref.files.WholeFile;
import vemref.task.modes.FunctionFiles;

/** The {@code --out} of the commands that compute functions. */
final class FunctionsFile {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write pictures (.html, .svg), the functions (.vtu, .mat) or the numbers (.json).")
    private @Nullable Path file;

    /** The file, if one was given. An unknown format is refused here, which is before the work. */
    @Nullable
    Path path() {
        if (file != null && !WholeFile.extension(file).equals("json")) {
            FunctionFiles.requireKnown(file);
        }
        return file;
    }
}
