package vemref.mesh.io;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of one of GeDiM's tables: its leading columns, and a cursor on the numbers after them. Rows are longer than the
 * header and hold only numbers, so a row is a list of words once its separators and quotes are blanks.
 */
record GedimRow(long id, int marker, boolean active, Cursor rest, List<String> columns) {
    private static final Pattern HEADER = Pattern.compile("\"?id\"? *([;,\\t|]| (?=\\w)).*");

    boolean hasColumn(String name) {
        return columns.contains(name);
    }

    static void forEach(Cursor table, Consumer<GedimRow> action) {
        Matcher header = header(table);
        char separator = header.group(1).charAt(0);
        List<String> columns = List.of(words(header.group(), separator).strip().split("\\s+"));
        while (!table.atEnd()) {
            int line = table.line();
            String text = table.restOfLine();
            Cursor in = Cursor.of(words(text, separator), line);
            if (in.atEnd()) {
                continue;
            }
            if (hasGap(text, separator)) {
                throw in.refusal("a field is empty.");
            }
            long id = in.whole("an Id");
            int marker = columns.contains("marker") ? in.integer("a marker") : 0;
            boolean active = !columns.contains("active") || isActive(in);
            action.accept(new GedimRow(id, marker, active, in, columns));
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

    /** Where the separator is no comma, a comma is the decimal mark that a spreadsheet has put in. */
    private static String words(String row, char separator) {
        return row.replace(separator, ' ').replace('"', ' ').replace(',', '.');
    }

    /** Whether an empty field precedes a full one. A spreadsheet pads short rows with empty fields at the end. */
    private static boolean hasGap(String row, char separator) {
        boolean emptySeen = false;
        for (String field : row.replace("\"", "").split(separator == '|' ? "\\|" : String.valueOf(separator), -1)) {
            if (emptySeen && !field.isBlank()) {
                return separator != ' ';
            }
            emptySeen = field.isBlank();
        }
        return false;
    }

    private static boolean isActive(Cursor in) {
        return in.accept("true") || (!in.accept("false") && in.whole("0 or 1 for Active") != 0);
    }
}
