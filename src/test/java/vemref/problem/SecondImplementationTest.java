package vemref.problem;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;

/** Damages the golden values with k = 1 in a copy, and has the Python program restore them to the last digit. */
@Tag("peers")
@Checks("E7")
class SecondImplementationTest {
    private static final Path GOLDEN = Path.of("reference-data", "golden");
    private static final String ROWS = "-k 1";
    private static final List<String> COMPUTED =
            List.of("eigenvalues.tsv", "general.tsv", "literature.tsv", "elements.json");

    @Test
    void theGoldenValuesAreRegenerated(@TempDir Path copy) throws IOException, InterruptedException {
        try (Stream<Path> files = Files.list(GOLDEN)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        for (String name : COMPUTED) {
            Files.writeString(
                    copy.resolve(name),
                    Files.readAllLines(GOLDEN.resolve(name)).stream()
                            .map(row -> row.contains(ROWS) ? row.replaceAll("(\\.\\d{9})\\d+", "$1") : row)
                            .collect(joining("\n", "", "\n")));
            assertThat(Files.readString(copy.resolve(name))).isNotEqualTo(Files.readString(GOLDEN.resolve(name)));
        }
        Path log = copy.resolve("log.txt");
        Process python = new ProcessBuilder(
                        "reference-data/second-implementation/regenerate.py",
                        "--folder",
                        copy.toString(),
                        "--rows=" + ROWS)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(python.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            python.destroy();
        }
        assertThat(python.exitValue()).as(Files.readString(log)).isZero();
        for (String name : COMPUTED) {
            assertThat(copy.resolve(name)).hasSameTextualContentAs(GOLDEN.resolve(name));
        }
    }
}
