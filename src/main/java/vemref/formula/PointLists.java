package vemref.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.number.Rational;

/**
 * Reads typed points: {@code "0,0 1,0 1/2,sqrt(3)/2"}, with a semicolon between one list and the next. A single list
 * may also be written as {@code "(0,0) (1,0) (0,1)"}, or as MATLAB's {@code "[0 0; 1 0; 0 1]"}.
 */
public final class PointLists {
    /** The significant digits of an irrational coordinate, unless the precision asks for more. */
    public static final int DIGITS = 120;

    /** The blanks that separate nothing: around a comma or an operator, but not those before a sign. */
    private static final Pattern PADDING = Pattern.compile(" (?=[,*/^)]|[-+] )|(?<=[-+,*/^(]) ");

    private PointLists() {}

    /** The lists, whose irrational coordinates have so many significant digits. */
    public static List<List<List<Rational>>> parse(String text, int digits) {
        String plain = text.replace('[', '(').replace(']', ')').replaceAll("\\s+", " ");
        plain = unwrapped(PADDING.matcher(plain).replaceAll("").strip()).replaceFirst(";$", "");
        List<List<List<String>>> lists =
                split(plain, ';').stream().map(PointLists::points).toList();
        if (lists.size() > 1 && lists.stream().allMatch(PointLists::isRow)) {
            lists = List.of(lists.stream()
                    .map(row -> row.stream().flatMap(List::stream).toList())
                    .toList());
        }
        return lists.stream()
                .map(list -> list.stream().map(point -> point(point, digits)).toList())
                .toList();
    }

    /** The points of a text that holds one list. */
    public static List<List<Rational>> parseOne(String text, int digits) {
        List<List<List<Rational>>> lists = parse(text, digits);
        if (lists.size() > 1) {
            throw new InputException("'" + text + "' must be one list of points, such as \"0,0 1,0 1,1\".");
        }
        return lists.get(0);
    }

    /** Whether a part between semicolons is one point: "0,1" or "0 1". */
    private static boolean isRow(List<List<String>> items) {
        return items.size() == 1 || (!items.isEmpty() && items.stream().allMatch(item -> item.size() == 1));
    }

    private static List<List<String>> points(String list) {
        var points = new ArrayList<List<String>>();
        for (String word : split(list, ' ')) {
            List<String> items = split(word, ',');
            if (items.stream().allMatch(item -> split(unwrapped(item), ',').size() > 1)) {
                items.forEach(point -> points.add(split(unwrapped(point), ',')));
            } else if (!word.isEmpty()) {
                points.add(items);
            }
        }
        return points;
    }

    private static List<Rational> point(List<String> coordinates, int digits) {
        try {
            return coordinates.stream()
                    .map(text -> Constants.parse(text, digits))
                    .toList();
        } catch (InputException e) {
            throw new InputException("In the point '" + String.join(",", coordinates) + "': " + e.getMessage(), e);
        }
    }

    /** The text without the brackets that enclose all of it, if there are any. */
    private static String unwrapped(String text) {
        int depth = 0;
        for (int i = 0; text.startsWith("(") && i < text.length(); i++) {
            depth += nesting(text.charAt(i));
            if (depth == 0) {
                return i == text.length() - 1 ? text.substring(1, i) : text;
            }
        }
        return text;
    }

    /** The parts between the separators that stand outside brackets. */
    public static List<String> split(String text, char separator) {
        var parts = new ArrayList<String>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += nesting(text.charAt(i));
            if (depth == 0 && text.charAt(i) == separator) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    private static int nesting(char c) {
        return (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
    }
}
