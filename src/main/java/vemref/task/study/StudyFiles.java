package vemref.task.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import vemref.base.InputException;
import vemref.files.WholeFile;
import vemref.output.Json;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.svg.Figure;

/** The files that a study or a sweep can be written as. */
final class StudyFiles {
    private StudyFiles() {}

    private static void requireKnown(Path file) {
        if (!List.of("html", "svg", "csv", "tex", "json").contains(WholeFile.extension(file))) {
            throw new InputException(
                    "Cannot write " + file + ": its name must end in .html, .svg, .csv, .tex or .json.");
        }
    }

    static void write(Path file, Output output, Table table, Supplier<Figure> figure, Supplier<Page> page) {
        requireKnown(file);
        WholeFile.write(
                file,
                switch (WholeFile.extension(file)) {
                    case "html" -> page.get().html();
                    case "svg" -> figure.get().svg();
                    case "csv" -> table.csv();
                    case "tex" -> table.latex();
                    default -> Json.of(output.fields()) + "\n";
                });
    }
}
