package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.option.Option;

@Checks("I1")
class MainTest {
    @Test
    void onlyDebugShowsAStackTrace() {
        Run plain = Run.of("eigen square:quad:0");
        Run debug = Run.of("eigen square:quad:0 --debug");
        assertThat(plain.err()).doesNotContain("\tat ");
        assertThat(debug.err()).contains("\tat vemref.").endsWith(plain.err());
        assertThat(debug.status()).isEqualTo(plain.status()).isEqualTo(2);
    }

    @Test
    void anInternalFaultPointsToDebug() {
        var err = new StringWriter();
        assertThat(Main.failure(new IllegalStateException("planted"), false, new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString()).contains("planted", "--debug").hasLineCount(1);
    }

    /** Picocli prints an option without text, and says nothing, if the key in help.properties is misspelt. */
    @Test
    void everyCommandAndArgumentHasItsHelp() {
        for (String command :
                matches("(?m)^  ([a-z]+)\\b(?! [a-z])", Run.of("--help").out())) {
            String help = Run.of(command + " --help").out();
            assertThat(help).containsPattern("\\AUsage: .*\\R(?: .*\\R)*[A-Z]").contains("Examples:");
            assertThat(help).doesNotContainPattern("(?m)^ {2,6}[-A-Z\\[]\\S*(, \\S+)?\\R(?! {12,}\\S)");
        }
    }

    @Test
    void theMethodsOptionsHaveAHelpOfTheirOwn() {
        String common = Run.of("eigen --help").out();
        assertThat(common).containsSubsequence("--count=", "--json", "--degree=", "--digits=", "--neumann=", "--weld=");
        String own = Run.of("method").out();
        for (Option<?> option : Option.ofMethod()) {
            assertThat(common).doesNotContain(option.flag() + "=");
            assertThat(own).contains(option.flag() + "=");
        }
        assertThat(Run.of("eigen square:quad:2 --stifness hp").err()).contains("--stiffness");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void bashCompletesCommandsOptionsAndEachOptionsOwnValues(@TempDir Path folder) throws Exception {
        var expected = new LinkedHashMap<String, String>(Map.of("ei", "eigen", "study --stiff", "--stiffness"));
        Option.ofMethod()
                .forEach(option -> expected.put("eigen " + option.flag() + " ''", String.join(" ", option.words())));
        var script = new StringBuilder(Run.of("completion").out());
        script.append("t() { COMP_WORDS=(vem \"$@\"); COMP_CWORD=$#; COMP_LINE=\"vem $*\"; _complete_vem;");
        script.append(" echo \"${COMPREPLY[*]}\"; }\n");
        expected.keySet().forEach(words -> script.append("t ").append(words).append('\n'));
        Path file = Files.writeString(folder.resolve("complete.sh"), script);
        Process bash = new ProcessBuilder("bash", file.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(bash.inputReader().lines()).containsExactlyElementsOf(expected.values());
    }

    /** The meshes do not exist, so any work would fail in another way. */
    @ParameterizedTest
    @ValueSource(strings = {"eigen", "reference", "adapt", "mesh", "element", "conditioning", "sweep --tau 1..2"})
    void aFileOfAnUnknownFormatIsRefusedBeforeTheWork(String command) {
        Run run = Run.of(command + " missing.json --out result.pdf");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("result.pdf: its name must end in", ".json");
    }

    @Test
    void theManualNamesEveryCommandAndOption() throws IOException {
        String manual = Files.readString(Path.of("spec", "command-line.md"));
        List<String> commands =
                matches("(?m)^  ([a-z]+) {2,}[A-Z]", Run.of("--help").out());
        assertThat(commands).contains("eigen", "adapt", "method");
        for (String command : commands) {
            assertThat(manual).contains("| `" + command);
            List<String> options = matches(
                    "(?m)^  (?:-[a-z], | {4})(--[a-z-]+)",
                    Run.of(command + " --help").out());
            assertThat(options)
                    .isNotEmpty()
                    .allSatisfy(option -> assertThat(manual).containsPattern(option + "[` ]"));
        }
    }

    @Test
    void threadsChangeNeitherResultsNorErrors() {
        String command = "eigen square:voronoi:6 --json";
        assertThat(Run.of(command + " --threads 3").json())
                .isEqualTo(Run.of(command).json());
        assertThat(Run.of("eigen square:quad:0 --threads 3").status()).isEqualTo(2);
        assertThat(Run.of(command + " --threads 0").err()).contains("--threads is 0");
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
