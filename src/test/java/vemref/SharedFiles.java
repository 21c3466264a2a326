package vemref;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Third-party files that are not ours to distribute. */
public final class SharedFiles {
    /** Makes tests from the files of a folder. */
    @FunctionalInterface
    public interface Tests {
        Stream<DynamicTest> of(Path folder) throws IOException;
    }

    private SharedFiles() {}

    /**
     * The tests on the named folder beside the checkout. Where it is absent there is one, which is skipped: Maven would
     * not count a factory that aborts.
     */
    public static Stream<DynamicTest> tests(String name, Tests tests) throws IOException {
        Path folder = Path.of("..", "shared", name);
        return Files.isDirectory(folder)
                ? tests.of(folder)
                : Stream.of(DynamicTest.dynamicTest(name, () -> abort("The third-party files are absent: " + name)));
    }
}
