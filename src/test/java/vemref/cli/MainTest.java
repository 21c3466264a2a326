package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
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

    @Test
    void threadsChangeNeitherResultsNorErrors() {
        String command = "eigen square:voronoi:6 --json";
        assertThat(Run.of(command + " --threads 3").json())
                .isEqualTo(Run.of(command).json());
        assertThat(Run.of("eigen square:quad:0 --threads 3").status()).isEqualTo(2);
        assertThat(Run.of(command + " --threads 0").err()).contains("--threads is 0");
    }
}
