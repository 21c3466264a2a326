package vemref.task.known;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The tables of {@code reference-data} that the jar carries. */
public final class ReferenceData {
    private ReferenceData() {}

    /** The rows of a tab-separated table, without its header. */
    public static List<List<String>> rows(String name) {
        return parse(new String(bytes(name), StandardCharsets.UTF_8));
    }

    /** A whole file. */
    public static byte[] bytes(String name) {
        try (InputStream in = ReferenceData.class.getResourceAsStream("/vemref/reference-data/" + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows of a tab-separated text, without its header. */
    public static List<List<String>> parse(String text) {
        var rows = new ArrayList<List<String>>();
        text.lines().skip(1).forEach(line -> rows.add(List.of(line.split("\t", -1))));
        return rows;
    }
}
