package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs lines of the manual in the working folder, and stops at the first that fails. A plain {@code ./vem} command runs in
 * this process, which spares it most of its time; any other line goes to {@code sh}. A blank line empties the folder.
 */
public final class Script {
    /** Words that a shell only splits, and takes out of their quotes. */
    private static final Pattern PLAIN = Pattern.compile("\\./vem( +([\\w.,:=/+-]+|\"[^\"$`\\\\]*\"|'[^']*'))+ *");

    private Script() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            if (line.isBlank()) {
                emptyFolder();
            } else if (PLAIN.matcher(line).matches()) {
                Run run = Run.of(line.substring("./vem ".length()));
                assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
            } else {
                assertThat(new ProcessBuilder("sh", "-c", line)
                                .inheritIO()
                                .start()
                                .waitFor())
                        .as(line)
                        .isZero();
            }
        }
    }

    /** The shell's links and hidden files stay. */
    private static void emptyFolder() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("."))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (!Files.isSymbolicLink(file)
                        && !file.getFileName().toString().startsWith(".")) {
                    Files.delete(file);
                }
            }
        }
    }
}
