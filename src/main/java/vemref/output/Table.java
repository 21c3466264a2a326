package vemref.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        rows = rows.stream().map(row -> each(row, Table::oneLine)).toList();
        for (List<String> row : rows) {
            if (row.size() != headers.size()) {
                throw new IllegalArgumentException("The row " + row + " does not fit the headers " + headers);
            }
        }
    }

    /** Aligned columns under the title, for a terminal. */
    public String text() {
        List<Boolean> right = rightAligned();
        int[] widths = widths();
        var out = new StringBuilder(title.isEmpty() ? "" : title + "\n");
        for (List<String> line : lines()) {
            var padded = new ArrayList<String>();
            for (int j = 0; j < widths.length; j++) {
                String padding = " ".repeat(widths[j] - width(line.get(j)));
                padded.add(right.get(j) ? padding + line.get(j) : line.get(j) + padding);
            }
            out.append(String.join("  ", padded).stripTrailing()).append('\n');
        }
        return out.toString();
    }

    /** The headers and rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
    public String csv() {
        return lines().stream()
                .map(line -> CSVFormat.RFC4180.format(each(line, Table::inert).toArray()) + "\n")
                .collect(Collectors.joining());
    }

    /**
     * LaTeX tables that need no package. What would overflow a page of the class article is continued in further tables,
     * which repeat the headers and the first column.
     */
    public String latex() {
        var out = new StringBuilder();
        for (List<Integer> columns : pageColumns()) {
            for (int first = 0; first == 0 || first < rows.size(); first += PAGE_ROWS) {
                List<List<String>> part = rows.subList(first, Math.min(rows.size(), first + PAGE_ROWS));
                out.append(new Table(out.isEmpty() || title.isEmpty() ? title : title + " (continued)", headers, part)
                        .columns(columns)
                        .latexTable());
            }
        }
        return out.toString();
    }

    /** The table of the given columns, in that order. */
    public Table columns(List<Integer> columns) {
        UnaryOperator<List<String>> chosen =
                row -> columns.stream().map(row::get).toList();
        return new Table(title, chosen.apply(headers), rows.stream().map(chosen).toList());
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
        var out = new StringBuilder("\\begin{table}[htbp]\n\\centering\\footnotesize\n");
        if (!title.isEmpty()) {
            out.append("\\caption{").append(Latex.escape(title)).append("}\n");
        }
        out.append("\\begin{tabular}{");
        rightAligned().forEach(right -> out.append(right ? 'r' : 'l'));
        out.append("}\n\\hline\n").append(latexLine(headers)).append("\\hline\n");
        rows.forEach(row -> out.append(latexLine(row)));
        return out.append("\\hline\n\\end{tabular}\n\\end{table}\n").toString();
    }

    /** The headers and rows as a Markdown table. */
    public String markdown() {
        var out = new StringBuilder(markdownLine(headers)).append('|');
        rightAligned().forEach(right -> out.append(right ? " ---: |" : " --- |"));
        out.append('\n');
        rows.forEach(row -> out.append(markdownLine(row)));
        return out.toString();
    }

    /** The headers and rows as an HTML table, whose cells of class "n" are to be aligned to the right. */
    public String html() {
        List<Boolean> right = rightAligned();
        var out = new StringBuilder("<table><thead>").append(htmlLine("th", headers, right));
        out.append("</thead><tbody>\n");
        rows.forEach(row -> out.append(htmlLine("td", row, right)));
        return out.append("</tbody></table>").toString();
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

    /** For each column, whether most of its cells that say anything are numbers. */
    private List<Boolean> rightAligned() {
        return IntStream.range(0, headers.size())
                .mapToObj(j ->
                        rows.stream().mapToInt(row -> numberVote(row.get(j))).sum() > 0)
                .toList();
    }

    private static int numberVote(String cell) {
        if (cell.codePoints().noneMatch(Character::isLetterOrDigit)) {
            return 0;
        }
        return NUMBER.matcher(cell).lookingAt() ? 1 : -1;
    }

    private static String inert(String cell) {
        String start = cell.stripLeading();
        boolean formula = start.length() > 1
                && "=+-@".indexOf(start.charAt(0)) >= 0
                && !NUMBER.matcher(start).matches();
        return formula ? "'" + cell : cell;
    }

    private static String latexLine(List<String> cells) {
        return String.join(" & ", each(cells, Latex::escape)) + " \\\\\n";
    }

    private static String markdownLine(List<String> cells) {
        return "| " + String.join(" | ", each(cells, cell -> cell.replaceAll("[\\\\|`*_<\\[&$~]", "\\\\$0"))) + " |\n";
    }

    private static String htmlLine(String tag, List<String> cells, List<Boolean> right) {
        var out = new StringBuilder("<tr>");
        for (int j = 0; j < cells.size(); j++) {
            out.append('<').append(tag).append(right.get(j) ? " class=\"n\">" : ">");
            out.append(Markup.escape(cells.get(j))).append("</").append(tag).append('>');
        }
        return out.append("</tr>\n").toString();
    }

    private static List<String> each(List<String> cells, UnaryOperator<String> change) {
        return cells.stream().map(change).toList();
    }

    private static String oneLine(String cell) {
        return CONTROL.matcher(cell).replaceAll(" ");
    }

    private static int width(String cell) {
        return (int) cell.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .count();
    }
}
