package vemref.output;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import vemref.files.WholeFile;
import vemref.output.svg.Figure;

/** The file formats in which a result can be written, by extension. Only the one that is asked for is computed. */
public final class Formats {
    private final Map<String, Consumer<Path>> writers = new LinkedHashMap<>();

    /** Adds a writer for some extensions. It replaces an earlier one. */
    public Formats with(Consumer<Path> writer, String... extensions) {
        List.of(extensions).forEach(extension -> writers.put(extension, writer));
        return this;
    }

    /** Adds {@code .json}, with the result's fields. */
    public Formats json(Output output) {
        return text("json", () -> Json.of(output.fields()) + "\n");
    }

    /** Adds {@code .html}. */
    public Formats page(Supplier<Page> page) {
        return text("html", () -> page.get().html());
    }

    /** Adds {@code .svg}. */
    public Formats figure(Supplier<Figure> figure) {
        return text("svg", () -> figure.get().svg());
    }

    /** Adds {@code .csv} and {@code .tex}. */
    public Formats table(Supplier<Table> table) {
        return text("csv", () -> table.get().csv())
                .text("tex", () -> table.get().latex());
    }

    /** Adds a text format. */
    public Formats text(String extension, Supplier<String> text) {
        return with(file -> WholeFile.write(file, text.get()), extension);
    }

    /** Writes the file in the format that its extension names. */
    public void write(Path file) {
        WholeFile.requireExtension(file, writers.keySet());
        Objects.requireNonNull(writers.get(WholeFile.extension(file))).accept(file);
    }
}
