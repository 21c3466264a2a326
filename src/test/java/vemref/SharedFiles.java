package vemref;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party files that are not ours to distribute. A test that needs them is skipped where they are absent. */
public final class SharedFiles {
    private SharedFiles() {}

    /** The named folder beside the checkout. */
    public static Path folder(String name) {
        Path folder = Path.of("..", "shared", name);
        assumeTrue(Files.isDirectory(folder), "The third-party files are absent: " + name);
        return folder;
    }
}
