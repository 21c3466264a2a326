package vemref.mesh.io.polytopal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import vemref.base.InputException;
import vemref.files.Cursor;

/**
 * A row of one of GeDiM's tables: its leading columns, and a cursor on the numbers after them. Rows are longer than the
 * header, since a list takes a field for each entry, so fields are read in turn and not by name.
 */
record GedimRow(long id, int marker, boolean active, Cursor rest, List<String> columns) {
    private static final Pattern HEADER = Pattern.compile("\"?id\"? *([;,\\t|]).*");
    private static final List<String> COLUMN_ORDER = List.of("id", "marker", "active", "x", "y", "z");

    boolean hasColumn(String name) {
        return columns.contains(name);
    }

    static void forEach(Cursor table, Consumer<GedimRow> action) {
        Matcher header = header(table);
        List<String> columns = Pattern.compile("\\W+")
                .splitAsStream(header.group())
                .filter(name -> !name.isEmpty())
                .toList();
        List<String> known = COLUMN_ORDER.stream().filter(columns::contains).toList();
        if (!columns.subList(0, known.size()).equals(known)) {
            throw new InputException("line " + (table.line() - 1) + ": the columns must begin " + known + ".");
        }
        int linesBefore = table.line() - 1;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(header.group(1))
                .setIgnoreSurroundingSpaces(true)
                .setCommentMarker('#')
                .get();
        try (CSVParser rows = CSVParser.parse(table.restOfFile(), format)) {
            for (CSVRecord row : rows) {
                Cursor in = fields(row.toList(), linesBefore + (int) rows.getCurrentLineNumber());
                if (!in.atEnd()) {
                    long id = in.whole("an Id");
                    int marker = columns.contains("marker") ? in.integer("a marker") : 0;
                    action.accept(new GedimRow(id, marker, !columns.contains("active") || isActive(in), in, columns));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("line " + linesBefore + ": in the table below, quotes do not match.", e);
        }
    }

    /** A title or a spreadsheet's "sep=" may stand above the header. */
    private static Matcher header(Cursor table) {
        while (!table.atEnd() && !table.atNumber()) {
            Matcher header = HEADER.matcher(table.restOfLine().toLowerCase(Locale.ROOT));
            if (header.matches()) {
                return header;
            }
        }
        throw table.refusal("the header, which begins Id;Marker;Active, is missing.");
    }

    /** Each field as one word. A spreadsheet pads short rows with empty fields, and may write decimal commas. */
    private static Cursor fields(List<String> row, int line) {
        int length = row.size();
        while (length > 0 && row.get(length - 1).isBlank()) {
            length--;
        }
        var words = new StringBuilder();
        for (String field : row.subList(0, length)) {
            String word = field.isBlank() ? "(empty)" : field.strip().replace(',', '.');
            word.chars().forEach(letter -> words.append(letter <= ' ' || letter == '#' ? '_' : (char) letter));
            words.append(' ');
        }
        return Cursor.ofPart("row", words.toString(), line);
    }

    private static boolean isActive(Cursor in) {
        return in.accept("true") || (!in.accept("false") && in.whole("0 or 1 for Active") != 0);
    }
}
