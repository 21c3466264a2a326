package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.Run;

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
    void threadsChangeNeitherResultsNorErrors() {
        String command = "eigen square:voronoi:6 --json";
        assertThat(Run.of(command + " --threads 3").json())
                .isEqualTo(Run.of(command).json());
        assertThat(Run.of("eigen square:quad:0 --threads 3").status()).isEqualTo(2);
        assertThat(Run.of(command + " --threads 0").err()).contains("--threads is 0");
    }
}
