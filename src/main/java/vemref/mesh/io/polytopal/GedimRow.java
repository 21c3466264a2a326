package vemref.mesh.io.polytopal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import vemref.files.Cursor;

/**
 * The leading columns of a row in one of GeDiM's tables. Rows are longer than the header, since a list takes a field for
 * each entry, so the other fields are read in turn from a cursor and not by name.
 */
record GedimRow(long id, int marker, boolean active, List<String> columns) {
    private static final Pattern HEADER = Pattern.compile("\"?id\"? *([;,\\t|]).*");
    private static final List<String> COLUMN_ORDER = List.of("id", "marker", "active", "x", "y", "z");

    boolean hasColumn(String name) {
        return columns.contains(name);
    }

    static void forEach(Cursor table, BiConsumer<GedimRow, Cursor> action) {
        Matcher header = header(table);
        List<String> columns = List.of(header.group().replaceFirst("\\W*", "").split("\\W+"));
        List<String> known = COLUMN_ORDER.stream().filter(columns::contains).toList();
        int linesBefore = table.line() - 1;
        if (!columns.subList(0, known.size()).equals(known)) {
            throw Cursor.refusal(linesBefore, "the columns must begin " + known + ".");
        }
        CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(header.group(1));
        format.setIgnoreSurroundingSpaces(true).setCommentMarker('#');
        try (CSVParser rows = CSVParser.parse(table.restOfFile(), format.get())) {
            for (CSVRecord row : rows) {
                Cursor in = fields(row.toList(), linesBefore + (int) rows.getCurrentLineNumber());
                if (!in.atEnd()) {
                    long id = in.whole("an Id");
                    int marker = columns.contains("marker") ? in.integer("a marker") : 0;
                    action.accept(new GedimRow(id, marker, !columns.contains("active") || isActive(in), columns), in);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw Cursor.refusal(linesBefore, "in the table below, quotes do not match.");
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
        var words = new StringBuilder();
        int end = 0;
        for (String field : row) {
            String word = field.isBlank() ? "(empty)" : field.strip().replace(',', '.');
            word.chars().forEach(letter -> words.append(letter <= ' ' || letter == '#' ? '_' : (char) letter));
            end = field.isBlank() ? end : words.length();
            words.append(' ');
        }
        return Cursor.ofPart("row", words.substring(0, end), line);
    }

    private static boolean isActive(Cursor in) {
        return in.accept("true") || (!in.accept("false") && in.whole("0 or 1 for Active") != 0);
    }
}
