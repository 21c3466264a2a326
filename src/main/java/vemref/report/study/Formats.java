package vemref.report.study;

import java.nio.file.Path;
import java.util.function.Supplier;
import vemref.base.InputException;
import vemref.base.WholeFile;
import vemref.report.Json;
import vemref.report.Output;
import vemref.report.Page;
import vemref.report.Table;
import vemref.report.svg.Figure;

/** The files that a study or a sweep can be written as. */
final class Formats {
    private Formats() {}

    static void write(Path file, Output output, Table table, Supplier<Figure> figure, Supplier<Page> page) {
        WholeFile.write(
                file,
                switch (WholeFile.extension(file)) {
                    case "html", "htm" -> page.get().html();
                    case "svg" -> figure.get().svg();
                    case "csv" -> table.csv();
                    case "tex" -> table.latex();
                    case "json" -> Json.of(output.fields()) + "\n";
                    default ->
                        throw new InputException(
                                "Cannot write " + file + ": its name must end in .html, .svg, .csv, .tex or .json.");
                });
    }
}
