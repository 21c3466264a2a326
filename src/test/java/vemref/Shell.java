package vemref;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.OS;

/** A shell in a scratch folder, with links to the launcher and to what the manual's commands read. On Windows it skips the test. */
final class Shell {
    private static final List<String> LINKED = List.of("vem", "reference-data", "src");

    private final Path folder;

    Shell(Path folder) {
        this.folder = folder;
    }

    /** Runs a command that must exit with 0, and returns its standard output. */
    String succeed(String command) {
        assumeFalse(OS.WINDOWS.isCurrentOs(), "The launcher and the manual's commands need sh.");
        try {
            for (String name : LINKED) {
                Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
            }
            Path errors = folder.resolve(".errors");
            Process process = new ProcessBuilder("sh", "-c", command)
                    .directory(folder.toFile())
                    .redirectError(errors.toFile())
                    .start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            // JUnit warns of every link that it finds when it clears the folder.
            for (String name : LINKED) {
                Files.delete(folder.resolve(name));
            }
            assertThat(status).as("%s%n%s", command, Files.readString(errors)).isZero();
            return out;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
