package vemref.task.check.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.base.InputException;
import vemref.files.InputBytes;
import vemref.files.LenientJson;
import vemref.files.MatParser;
import vemref.files.MatValue;
import vemref.files.SparseEntries;
import vemref.files.TextInput;
import vemref.files.WholeFile;

/**
 * Reads JSON, a MAT file or a plain list of eigenvalues into the same tree of maps, lists and texts. A number stays the text that was written, and a
 * large sparse matrix its {@link SparseEntries}.
 */
final class Document {

    private Document() {}

    static Object read(Path file) {
        byte[] bytes = InputBytes.read(file);
        try {
            return WholeFile.extension(file).equals("mat") || MatParser.hasHeader(bytes)
                    ? value(new MatValue.Struct(MatParser.variables(bytes)))
                    : parse(TextInput.decode(bytes));
        } catch (InputException e) {
            throw new InputException(name(file) + ": " + e.getMessage(), e);
        }
    }

    static String name(Path file) {
        return InputBytes.isStandardInput(file) ? "standard input" : file.toString();
    }

    /** A double as the shortest decimal that it is the nearest to, so that rounded data show their digits. */
    static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value);
        BigDecimal shorter = decimal.round(new MathContext(15));
        return (shorter.doubleValue() == value ? shorter : decimal)
                .stripTrailingZeros()
                .toString();
    }

    /** A text that starts with a number is a list of eigenvalues, one on each line. Any other is JSON. */
    private static Object parse(String text) {
        List<String> lines = text.lines()
                .map(line -> line.replaceFirst("[#%].*", "").strip())
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty() || !lines.get(0).matches("(?i)\\(?[+-]?(\\.?\\d|inf).*")) {
            return LenientJson.read(text, Document::json);
        }
        // Blanks part two numbers, but not the two terms of 1.5 + 0i.
        Function<String, List<String>> numbers =
                line -> List.of(line.replaceAll("\\s*([+-])\\s+", "$1").split("[\\s;]+|,\\s+", -1));
        return Map.of(CheckFile.EIGENVALUES, lines.stream().map(numbers).toList());
    }

    private static Object json(JsonParser parser) throws IOException {
        if (parser.nextToken() == null) {
            throw new InputException("It is empty.");
        }
        Object tree = value(parser);
        if (parser.nextToken() != null) {
            int line = parser.currentLocation().getLineNr();
            throw new InputException(
                    "It goes on after its JSON value, in line " + line + ". Put several cells into one list.");
        }
        return tree;
    }

    /** A null is taken as a field that was left out. */
    private static Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            var fields = new LinkedHashMap<String, Object>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                if (parser.nextToken() != JsonToken.VALUE_NULL) {
                    fields.put(name, value(parser));
                }
            }
            return fields;
        }
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            return parser.getText();
        }
        var items = new ArrayList<Object>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(parser));
        }
        return items;
    }

    private static Object value(MatValue value) {
        if (value instanceof MatValue.Numbers numbers) {
            return view(numbers.rows(), i -> view(numbers.columns(), j -> text(numbers.get(i, j))));
        }
        if (value instanceof MatValue.Cells cells) {
            return cells.items().stream().map(Document::value).toList();
        }
        if (value instanceof MatValue.Struct struct) {
            var fields = new LinkedHashMap<String, Object>();
            struct.fields().forEach((name, field) -> fields.put(name, value(field)));
            return fields;
        }
        if (value instanceof MatValue.Sparse sparse) {
            return sparse.entries();
        }
        return value instanceof MatValue.Text text ? text.text() : ((MatValue.Unread) value).kind();
    }

    /** A saved workspace holds large matrices that are never looked at, so their texts are made on demand. */
    private static <V> List<V> view(int size, IntFunction<V> item) {
        return new AbstractList<>() {
            @Override
            public V get(int index) {
                return item.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
