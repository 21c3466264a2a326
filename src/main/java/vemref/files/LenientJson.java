package vemref.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import vemref.base.InputException;
import vemref.base.Limits;

/** JSON as people and scripts write it: with comments, trailing commas and numbers such as .5, but no repeated field. */
public final class LenientJson {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxNumberLength(Limits.NUMBER_LENGTH)
                    .build())
            .build();

    /** Makes a value from the tokens of a document. */
    public interface Reader<T> {
        T read(JsonParser tokens) throws IOException;
    }

    private LenientJson() {}

    public static <T> T read(String text, Reader<T> reader) {
        try (JsonParser in = FACTORY.createParser(text)) {
            try {
                return reader.read(in);
            } catch (JsonProcessingException e) {
                // Jackson's hints are about its own settings.
                String hints = "(?s)( \\(start marker| \\(for | \\(JSON String|: enable |, from `).*";
                String fault = Cursor.printable(e.getOriginalMessage().replaceAll(hints, ""));
                throw Cursor.refusal(in.currentLocation().getLineNr(), "this is not valid JSON: " + fault + ".");
            }
        } catch (IOException e) {
            throw new InputException("This is not valid JSON: " + e.getMessage(), e);
        }
    }
}
