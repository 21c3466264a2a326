package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import vemref.Run;

/** The JSON that {@code check} prints, once its exit status is found to go with its verdict. */
record Answer(JsonNode json) {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    static Answer of(String arguments) {
        Run run = Run.of("check " + arguments + " --json");
        assertThat(run.out()).as(run.err()).contains("verdict");
        try {
            var answer = new Answer(MAPPER.readTree(run.out()));
            assertThat(run.status()).isEqualTo(answer.passes() ? 0 : 1);
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The answer on a value, written as JSON. */
    static Answer on(Object content, String options) {
        try {
            Path file = Files.createTempFile("theirs", ".json");
            try {
                return of(write(file, content) + " " + options);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path file, Object content) throws IOException {
        return Files.writeString(
                file, content instanceof String text ? text.replace('\'', '"') : MAPPER.writeValueAsString(content));
    }

    boolean passes() {
        return List.of("matches", "consistent").contains(text("verdict"));
    }

    /** A field; empty if it is null. */
    String text(String field) {
        JsonNode value = json.get(field);
        return value.isNull() ? "" : value.isTextual() ? value.asText() : value.toString();
    }

    /** Asserts the verdict, or one of several that are joined by "or". */
    Answer is(String verdict) {
        assertThat(text("verdict")).as(json.toPrettyString()).isIn(List.of(verdict.split(" or ", -1)));
        return this;
    }

    Answer has(String field, String value) {
        assertThat(text(field)).as("%s of %s", field, json.toPrettyString()).isEqualTo(value);
        return this;
    }

    List<String> properties() {
        return json.get("findings").findValuesAsText("property");
    }

    /** Asserts that there is a finding with the property, and that its message has the given parts. */
    Answer finds(String property, String... parts) {
        assertThat(properties()).as(json.toPrettyString()).contains(property);
        String message = json.get("findings")
                .get(properties().indexOf(property))
                .get("message")
                .asText();
        Stream.of(parts).forEach(part -> assertThat(message).contains(part));
        return this;
    }
}
