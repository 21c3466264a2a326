package vemref.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;

@Checks("I1")
class InterruptedWriteTest {
    /**
     * Starts to write a file, says so, and never finishes. Once the clean-up has deleted its draft, it starts a second
     * file, as a thread does that the signal has not stopped yet. Java is kept alive until then.
     */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        var secondTried = new CompletableFuture<Boolean>();
        Runtime.getRuntime().addShutdownHook(new Thread(secondTried::join));
        WholeFile.write(folder.resolve("a.json"), first -> {
            System.out.println("writing");
            while (Objects.requireNonNull(folder.toFile().list()).length > 0) {
                LockSupport.parkNanos(1_000_000);
            }
            WholeFile.Content endless = second -> {
                secondTried.complete(true);
                while (second != null) {
                    LockSupport.park();
                }
            };
            try {
                WholeFile.write(folder.resolve("b.json"), endless);
            } finally {
                secondTried.complete(true);
            }
        });
    }

    /** Java ends in the same way after SIGTERM as after the SIGINT of Ctrl-C. On Windows, destroy sends neither. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void nothingStaysOfFilesBegunBeforeOrAfterTheSignal(@TempDir Path folder) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.toString())
                .start();
        try {
            assertThat(process.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("writing");
            assertThat(folder).isNotEmptyDirectory();
            process.destroy();
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder).isEmptyDirectory();
    }
}
