package vemref.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;

@Checks("I1")
class InterruptedWriteTest {
    /** Starts to write a file, says so, and never finishes. */
    public static void main(String[] arguments) {
        WholeFile.write(Path.of(arguments[0]), out -> {
            System.out.println("writing");
            while (out != null) {
                LockSupport.park();
            }
        });
    }

    /** Java ends in the same way after SIGTERM as after the SIGINT of Ctrl-C. On Windows, destroy sends neither. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void nothingStaysOfAFileThatWasBeingWritten(@TempDir Path folder) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.resolve("a.json").toString())
                .start();
        try {
            assertThat(process.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("writing");
            assertThat(folder).isNotEmptyDirectory();
        } finally {
            process.destroy();
        }
        process.waitFor();
        assertThat(folder).isEmptyDirectory();
    }
}
