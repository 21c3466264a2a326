package vemref.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import vemref.output.svg.Markup;

/**
 * Cells of text under headers. A column of numbers is aligned to the right, and in every format a cell stays text.
 *
 * @param title may be empty
 * @param rows each as long as the headers
 */
public record Table(String title, List<String> headers, List<List<String>> rows) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    /** The digits in a line, and the rows on a page, that LaTeX's class article has room for in footnote size. */
    private static final int PAGE_WIDTH = 80;

    private static final int PAGE_ROWS = 45;

    /** Copies the cells, with line breaks and other control characters turned into spaces. */
    public Table {
        title = oneLine(title);
        headers = each(headers, Table::oneLine);
        rows = each(rows, row -> each(row, Table::oneLine));
        for (List<String> row : rows) {
            if (row.size() != headers.size()) {
                throw new IllegalArgumentException("The row " + row + " does not fit the headers " + headers);
            }
        }
    }

    /** Aligned columns under the title, for a terminal. */
    public String text() {
        int[] widths = widths();
        List<Boolean> right = byColumn(true, false);
        var out = new StringBuilder(title.isEmpty() ? "" : title + "\n");
        for (List<String> line : lines()) {
            var padded = new StringJoiner("  ");
            for (int j = 0; j < widths.length; j++) {
                String padding = " ".repeat(widths[j] - width(line.get(j)));
                padded.add(right.get(j) ? padding + line.get(j) : line.get(j) + padding);
            }
            out.append(padded.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }

    /** The headers and rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
    public String csv() {
        return join(
                lines(),
                line -> CSVFormat.RFC4180.format(each(line, Table::inert).toArray()) + "\n");
    }

    /**
     * LaTeX tables that need no package. What would overflow a page of the class article is continued in further tables,
     * which repeat the headers and the first column.
     */
    public String latex() {
        var out = new StringBuilder();
        for (List<Integer> columns : pageColumns()) {
            for (int first = 0; first == 0 || first < rows.size(); first += PAGE_ROWS) {
                String caption = out.isEmpty() || title.isEmpty() ? title : title + " (continued)";
                var part = new Table(caption, headers, rows.subList(first, Math.min(rows.size(), first + PAGE_ROWS)));
                out.append(part.columns(columns).latexTable());
            }
        }
        return out.toString();
    }

    /** The table of the given columns, in that order. */
    public Table columns(List<Integer> columns) {
        return new Table(title, each(columns, headers::get), each(rows, row -> each(columns, row::get)));
    }

    private List<List<Integer>> pageColumns() {
        int[] widths = widths();
        var pages = new ArrayList<List<Integer>>(List.of(new ArrayList<>(List.of(0))));
        for (int j = 1, used = widths[0] + 3; j < widths.length; j++) {
            if (j > 1 && used + widths[j] + 3 > PAGE_WIDTH) {
                pages.add(new ArrayList<>(List.of(0)));
                used = widths[0] + 3;
            }
            pages.get(pages.size() - 1).add(j);
            used += widths[j] + 3;
        }
        return pages;
    }

    private String latexTable() {
        String caption = title.isEmpty() ? "" : "\\caption{" + Latex.escape(title) + "}\n";
        Function<List<String>, String> line = cells -> String.join(" & ", each(cells, Latex::escape)) + " \\\\\n";
        return "\\begin{table}[htbp]\n\\centering\\footnotesize\n" + caption
                + "\\begin{tabular}{" + String.join("", byColumn("r", "l")) + "}\n\\hline\n" + line.apply(headers)
                + "\\hline\n" + join(rows, line) + "\\hline\n\\end{tabular}\n\\end{table}\n";
    }

    /** The headers and rows as a Markdown table. */
    public String markdown() {
        Function<String, String> escaped = cell -> cell.replaceAll("[\\\\|`*_<\\[&$~]", "\\\\$0");
        Function<List<String>, String> line = cells -> "| " + String.join(" | ", each(cells, escaped)) + " |\n";
        return line.apply(headers) + line.apply(byColumn("---:", "---")) + join(rows, line);
    }

    /** The headers and rows as an HTML table, whose cells of class "n" are to be aligned to the right. */
    public String html() {
        List<String> attributes = byColumn(" class=\"n\"", "");
        return "<table><thead>" + htmlLine("th", headers, attributes) + "</thead><tbody>\n"
                + join(rows, row -> htmlLine("td", row, attributes)) + "</tbody></table>";
    }

    private static String htmlLine(String tag, List<String> cells, List<String> attributes) {
        var out = new StringBuilder("<tr>");
        for (int j = 0; j < cells.size(); j++) {
            out.append("<" + tag + attributes.get(j) + ">" + Markup.escape(cells.get(j)) + "</" + tag + ">");
        }
        return out + "</tr>\n";
    }

    private int[] widths() {
        var widths = new int[headers.size()];
        for (List<String> line : lines()) {
            Arrays.setAll(widths, j -> Math.max(widths[j], width(line.get(j))));
        }
        return widths;
    }

    private List<List<String>> lines() {
        var lines = new ArrayList<List<String>>(List.of(headers));
        lines.addAll(rows);
        return lines;
    }

    /** For each column, the first value if most of its cells that say anything are numbers, and else the second. */
    private <V> List<V> byColumn(V ofNumbers, V ofText) {
        int[] votes = new int[headers.size()];
        rows.forEach(row -> Arrays.setAll(votes, j -> votes[j] + numberVote(row.get(j))));
        return Arrays.stream(votes)
                .mapToObj(sum -> sum > 0 ? ofNumbers : ofText)
                .toList();
    }

    private static int numberVote(String cell) {
        boolean silent = cell.codePoints().noneMatch(Character::isLetterOrDigit);
        return silent ? 0 : NUMBER.matcher(cell).lookingAt() ? 1 : -1;
    }

    private static String inert(String cell) {
        String start = cell.stripLeading();
        return start.matches("[-=+@].+") && !NUMBER.matcher(start).matches() ? "'" + cell : cell;
    }

    private static <A, B> List<B> each(List<A> items, Function<A, B> change) {
        return items.stream().map(change).toList();
    }

    private static <A> String join(List<A> items, Function<A, String> text) {
        return String.join("", each(items, text));
    }

    private static String oneLine(String cell) {
        return CONTROL.matcher(cell).replaceAll(" ");
    }

    private static int width(String cell) {
        IntStream types = cell.codePoints().map(Character::getType);
        return (int) types.filter(type -> type != Character.NON_SPACING_MARK).count();
    }
}
