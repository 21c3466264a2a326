package vemref.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;

/** What the manual promises a reader of the checker's source. */
@Checks("T1")
class SmallCheckerTest {
    private static final Path SOURCE = Path.of("src", "main", "java", "vemref", "proof");

    @Test
    void itHasAtMost900Lines() throws IOException {
        int lines = 0;
        for (String file : files(SOURCE)) {
            lines += Files.readAllLines(Path.of(file)).size();
        }
        assertThat(lines).isLessThanOrEqualTo(900);
    }

    @Test
    void itCompilesWithTheJdkAloneAndHasNoFloatingPoint(@TempDir Path classes) throws IOException {
        run(
                "javac",
                Stream.of("-encoding", "UTF-8", "-cp", classes.toString(), "-d", classes.toString()),
                files(SOURCE));
        String bytecode = run(
                "javap", Stream.of("-p", "-c"), files(classes.resolve("vemref").resolve("proof")));
        assertThat(bytecode)
                .contains("iadd")
                .doesNotContainPattern(
                        "\\b(double|float)|Double|Float|MathContext|: (\\w2[df]|[df](load|store|const|add|sub|mul|div|cmp))|[)(]D\\b");
    }

    private static String run(String tool, Stream<String> options, List<String> files) {
        var out = new StringWriter();
        String[] arguments = Stream.concat(options, files.stream()).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(new PrintWriter(out), new PrintWriter(out), arguments))
                .as("%s", out)
                .isZero();
        return out.toString();
    }

    private static List<String> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(Path::toString).toList();
        }
    }
}
