package vemref.task.check.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import vemref.base.Limits;
import vemref.files.InputBytes;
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
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxNumberLength(Limits.NUMBER_LENGTH)
                    .build())
            .build();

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
            return json(text);
        }
        // Blanks part two numbers, but not the two terms of 1.5 + 0i.
        Function<String, List<String>> numbers =
                line -> List.of(line.replaceAll("\\s*([+-])\\s+", "$1").split("[\\s;]+|,\\s+", -1));
        return Map.of(CheckFile.EIGENVALUES, lines.stream().map(numbers).toList());
    }

    private static Object json(String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new InputException("It is empty.");
            }
            Object tree = value(parser);
            if (parser.nextToken() != null) {
                throw new InputException("It goes on after its JSON value, in line "
                        + parser.currentLocation().getLineNr() + ". Put several cells into one list.");
            }
            return tree;
        } catch (JsonProcessingException e) {
            JsonLocation location = e.getLocation();
            throw new InputException(
                    (location == null ? "It" : "Line " + location.getLineNr()) + " is not valid JSON: "
                            + e.getOriginalMessage().replaceAll(" \\((start marker|for \\w+ starting) at .*", ""),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
