package vemref;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.files.InputBytes;
import vemref.files.MatParser;
import vemref.files.MatValue;

/** Files that the releases wrote still open, and today's have all their fields and values. They are regression pins. */
@Checks("I1")
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src", "test", "resources", "vemref", "released");
    private static final Path SECOND = RELEASED.resolve("45373b4");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    /** Of 16 digits, the local matrices take up to five. */
    private static final double ROUND_OFF = 1e-11;
    /**
     * Prose, measurements of round-off itself, and the options that {@code check} leaves open, which are fewer since it
     * reads the projectors too. These fields must be there, with any value of their type.
     */
    private static final Pattern FREE =
            Pattern.compile("message|advice|meaning|deviation|tolerance|digits|[a-z]+Digits|findings|undetermined");

    @TempDir
    private Path folder;

    @ParameterizedTest(name = "{1}")
    @CsvFileSource(resources = "released/commands.tsv", delimiter = '\t')
    void todaysOutputHoldsAllOfTheFirstRelease(String name, String command) throws IOException {
        assertHoldsAll(RELEASED, name, command);
    }

    @ParameterizedTest(name = "{1}")
    @CsvFileSource(resources = "released/45373b4/commands.tsv", delimiter = '\t')
    void todaysOutputHoldsAllOfTheSecondRelease(String name, String command) throws IOException {
        assertHoldsAll(SECOND, name, command);
    }

    private void assertHoldsAll(Path release, String name, String command) throws IOException {
        Path today = folder.resolve(name);
        Run run = Run.of(
                command.replaceAll("\\w+\\.json", quoted(release.resolve("$0"))).replace("OUT", quoted(today)));
        assertThat(run.status()).as(run.err()).isZero();
        if (!command.contains("OUT")) {
            Files.writeString(today, run.out());
        }
        try (Stream<Path> files = Files.walk(release.resolve(name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertHolds(file.toString(), "", read(folder.resolve(release.relativize(file))), read(file));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plane.json, plane.json",
        "solid.json, solid.json",
        "web.vtu, web.json",
        "45373b4/plane.json, 45373b4/plane.json",
        "45373b4/solid.json, 45373b4/solid.json",
        "45373b4/web.vtu, 45373b4/web.json"
    })
    void releasedMeshesOpenWhole(String name, String same) throws IOException {
        Path copy = folder.resolve("copy.json");
        Vem.on(RELEASED.resolve(name)).mesh().write(copy);
        assertHolds(name, "", read(copy), read(RELEASED.resolve(same)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "element.json",
                "element.mat",
                "45373b4/element.json",
                "45373b4/element.mat",
                "45373b4/eigen-result.json",
                "45373b4/mixed-result.json"
            })
    void releasedResultsAreRecognised(String name) {
        assertThat(Oracle.check(RELEASED.resolve(name)).fields()).containsEntry("verdict", "matches");
    }

    @Test
    void aProgramThatWasCompiledAgainstTheSecondReleaseRuns() throws IOException, ReflectiveOperationException {
        byte[] code = Files.readAllBytes(SECOND.resolve("Client.bytecode"));
        var loader = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) {
                return defineClass(name, code, 0, code.length);
            }
        };
        Object program = loader.loadClass("Client").getConstructor().newInstance();
        assertThatCode(((Runnable) program)::run).doesNotThrowAnyException();
    }

    @Test
    void aLostFieldOrAChangedDigitIsNoticed() throws IOException {
        Path file = RELEASED.resolve("digits-result.json");
        for (Map.Entry<String, String> fault : Map.of(
                        "unknowns", "size", "(eigenvalues\\D+\\d+\\.\\d{6})", "$19", "moments", "lobatto")
                .entrySet()) {
            JsonNode today = JSON.readTree(Files.readString(file).replaceFirst(fault.getKey(), fault.getValue()));
            assertThatThrownBy(() -> assertHolds("", "", today, read(file))).isInstanceOf(AssertionError.class);
        }
    }

    private static String quoted(Path path) {
        return "'" + path.toString().replace('\\', '/') + "'";
    }

    private static void assertHolds(String path, String field, JsonNode today, JsonNode released) {
        assertThat(today.getNodeType()).as(path).isEqualTo(released.getNodeType());
        if (FREE.matcher(field).matches()) {
            return;
        }
        if (released.isObject()) {
            released.properties()
                    .forEach(entry -> assertHolds(
                            path + " " + entry.getKey(), entry.getKey(), today.path(entry.getKey()), entry.getValue()));
        } else if (field.equals("steps")) {
            // A search may take other steps to the same result.
            assertThat(today.get(0).fieldNames()).toIterable().as(path).containsAll(released.get(0)::fieldNames);
        } else if (field.equals("warnings")) {
            assertThat(today).as(path).hasSizeGreaterThanOrEqualTo(released.size());
        } else if (field.equals("files") || field.equals("alternatives")) {
            // A new file may be written, and a new option may give the same matrices.
            assertThat(today).as(path).containsAll(released);
        } else if (released.isArray()) {
            assertThat(today).as(path).hasSameSizeAs(released);
            for (int i = 0; i < released.size(); i++) {
                assertHolds(path + " " + i, "", today.get(i), released.get(i));
            }
        } else if (NUMBER.matcher(released.asText()).matches()) {
            double value = released.asDouble();
            assertThat(today.asDouble()).as(path).isCloseTo(value, within(ROUND_OFF * Math.max(1, Math.abs(value))));
        } else {
            assertThat(today.asText()
                            .replace('\\', '/')
                            .replace(SECOND.toString().replace('\\', '/') + "/", "")
                            .replace(RELEASED.toString().replace('\\', '/') + "/", ""))
                    .as(path)
                    .isEqualTo(released.asText());
        }
    }

    /** Any of the files as a tree. A text file is the list of its words. */
    private static JsonNode read(Path file) throws IOException {
        String name = file.getFileName().toString();
        return switch (name.substring(name.lastIndexOf('.'))) {
            case ".json" -> JSON.readTree(file.toFile());
            case ".mat" -> tree(new MatValue.Struct(MatParser.variables(InputBytes.read(file))));
            case ".petsc" -> JSON.valueToTree(petsc(ByteBuffer.wrap(Files.readAllBytes(file))));
            default -> JSON.valueToTree(Files.readString(file).split("\\s+", -1));
        };
    }

    private static JsonNode tree(MatValue value) {
        if (value instanceof MatValue.Struct struct) {
            var object = JSON.createObjectNode();
            struct.fields().forEach((name, field) -> object.set(name, tree(field)));
            return object;
        }
        if (value instanceof MatValue.Cells cells) {
            return JSON.valueToTree(
                    cells.items().stream().map(ReleasedFilesTest::tree).toList());
        }
        return JSON.valueToTree(
                value instanceof MatValue.Numbers numbers
                        ? Map.of("rows", numbers.rows(), "entries", numbers.values())
                        : ((MatValue.Text) value).text());
    }

    /** Integers, of which the fourth counts the doubles that end the file. */
    private static List<Number> petsc(ByteBuffer bytes) {
        int doubles = bytes.getInt(3 * Integer.BYTES);
        var numbers = new ArrayList<Number>();
        while (bytes.hasRemaining()) {
            numbers.add(bytes.remaining() > doubles * Double.BYTES ? bytes.getInt() : bytes.getDouble());
        }
        return numbers;
    }
}
