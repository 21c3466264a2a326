package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;

@Checks("I1")
class CertifyCommandIT {
    /** With a diffusion tensor, ∫ K ∇Π∇u · ∇Π∇v is not exact for a polynomial u: the method is inconsistent. */
    @Test
    @Checks({"C3", "C4"})
    void anInconsistentMethodFailsCertification(@TempDir Path folder) throws IOException {
        Run run = Run.of("certify --only source --consistency elliptic --out " + folder);
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.out().lines().filter(line -> line.startsWith("failed: ")))
                .allMatch(line -> line.contains("--diffusion"))
                .anyMatch(line -> line.contains("Patch test"))
                .anyMatch(line -> line.contains("Orders") && line.contains("k = 4"));
        assertThat(run.out()).contains("not checked: The unit tests and properties. They were not run.");
        assertThat(Files.readString(folder.resolve("index.html")))
                .contains("Certification failed", "--consistency elliptic");
        assertThat(new ObjectMapper()
                        .readTree(folder.resolve("results.json").toFile())
                        .get("failed")
                        .intValue())
                .isPositive();
    }

    @ParameterizedTest
    @Checks("I1")
    @CsvSource({
        "--only test9, There is no chapter",
        "--out pom.xml, needs a folder",
        "-k 3, choose -k themselves",
        "--sigma -1, must be a non-negative"
    })
    void badInputIsRefusedBeforeAnythingRuns(String arguments, String message) {
        Run run = Run.of("certify " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
