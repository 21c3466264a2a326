package vemref;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The numbered statements of the specification, and those that a test names. */
final class Statements {
    private static final Pattern HEADING = Pattern.compile("(?m)^### ([A-Z]\\d+)\\R+\\*\\*(.+?)\\.?\\*\\*");

    private Statements() {}

    /** The titles by number. */
    static Map<String, String> titles() {
        var titles = new LinkedHashMap<String, String>();
        try {
            HEADING.matcher(Files.readString(Path.of("spec", "statements.md")))
                    .results()
                    .forEach(heading ->
                            titles.put(heading.group(1), heading.group(2).replace("`", "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return titles;
    }

    static List<String> namedBy(Class<?> testClass, Method test) {
        Checks checks = test.getAnnotation(Checks.class);
        for (Class<?> type = testClass; checks == null && type != null; type = type.getEnclosingClass()) {
            checks = type.getAnnotation(Checks.class);
        }
        return checks == null ? List.of() : List.of(checks.value());
    }
}
