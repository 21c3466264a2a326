package vemref.task.check;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.files.TextInput;
import vemref.files.WholeFile;

/** Reads JSON or a MAT file into the same tree of maps, lists and texts. A number stays the text that was written. */
final class Document {
    private Document() {}

    static Map<String, Object> read(Path file) {
        return WholeFile.extension(file).equals("mat") ? variables(MatFile.read(file)) : json(file);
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

    private static Map<String, Object> json(Path file) {
        JsonFactory factory = JsonFactory.builder()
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
        try (JsonParser parser = factory.createParser(TextInput.read(file))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException(
                        file + " must hold one JSON object, with 'vertices', 'k' and 'stiffness' or 'mass'.");
            }
            Map<String, Object> fields = object(parser);
            if (parser.nextToken() != null) {
                throw new InputException(file + " goes on after its JSON object, in line "
                        + parser.currentLocation().getLineNr() + ".");
            }
            return fields;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw new InputException(
                    file + (place == null ? "" : ", line " + place.getLineNr()) + " is not valid JSON: "
                            + e.getOriginalMessage().replaceAll(" \\((start marker|for \\w+ starting) at .*", ""),
                    e);
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** A null is taken as a field that was left out. */
    private static Map<String, Object> object(JsonParser parser) throws IOException {
        var fields = new LinkedHashMap<String, Object>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                fields.put(name, value(parser));
            }
        }
        return fields;
    }

    private static Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            return object(parser);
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

    private static Map<String, Object> variables(Map<String, MatValue> variables) {
        var fields = new LinkedHashMap<String, Object>();
        variables.forEach((name, value) -> fields.put(name, value(value)));
        return fields;
    }

    private static Object value(MatValue value) {
        if (value instanceof MatValue.Numbers numbers) {
            return IntStream.range(0, numbers.rows())
                    .mapToObj(i -> IntStream.range(0, numbers.columns())
                            .mapToObj(j -> text(numbers.get(i, j)))
                            .toList())
                    .toList();
        }
        if (value instanceof MatValue.Cells cells) {
            return cells.items().stream().map(Document::value).toList();
        }
        if (value instanceof MatValue.Struct struct) {
            return variables(struct.fields());
        }
        return value instanceof MatValue.Text text
                ? text.text()
                : value instanceof MatValue.Unread unread ? unread.kind() : "a large sparse matrix";
    }
}
