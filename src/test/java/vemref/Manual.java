package vemref;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the documentation, and the code in them. */
public final class Manual {
    private Manual() {}

    /** The README and the pages of the specification. */
    public static List<Path> pages() {
        try (Stream<Path> spec = Files.list(Path.of("spec"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), spec.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The contents of a page's fenced blocks with the given label. */
    public static List<String> blocks(Path page, String label) {
        return Pattern.compile("(?ms)^```" + Pattern.quote(label) + "\\n(.*?)^```$")
                .matcher(text(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    static String text(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
