package vemref.task.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;
import vemref.Oracle;
import vemref.Result;
import vemref.Vem;
import vemref.output.Json;

/**
 * Keeps the published test vectors current. They are this program's output, so as tests of it they are regression pins.
 * {@code mvn test -Dtest=VectorsTest -Dvem.regenerate=true} writes them anew.
 */
@Checks("O2")
class VectorsTest {
    private static final Path FOLDER = Path.of("reference-data", "vectors");
    private static final int DIGITS = 40;

    private static final Vem PENTAGON = Vem.onCell("0,0 2,0 2.5,1 1,2 -0.5,1.5");
    private static final Vem PRISM =
            Vem.onCell("0,0,0 2,0,0 0.5,1,0 0,0.5,1 2,0.5,1 0.5,1.5,1", "0,2,1 3,4,5 0,1,4,3 1,2,5,4 2,0,3,5");

    /** The unit square: a hexagon and a pentagon that are not convex, and a triangle. */
    private static final double[][] MIXED = {{0, 0}, {0.5, 0}, {1, 0}, {1, 1}, {0.4, 1}, {0, 1}, {0.3, 0.4}, {0.7, 0.6}
    };

    private static final int[][] MIXED_CELLS = {{0, 1, 6, 7, 4, 5}, {1, 2, 3, 7, 6}, {3, 4, 7}};

    private static final double[][] CUBE = {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    };
    private static final int[][][] TWO_PRISMS = {
        {{0, 2, 1}, {4, 5, 6}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 0, 4, 6}},
        {{0, 3, 2}, {4, 6, 7}, {0, 2, 6, 4}, {2, 3, 7, 6}, {3, 0, 4, 7}}
    };

    private static Map<String, Supplier<Map<String, Object>>> vectors() {
        var vectors = new TreeMap<String, Supplier<Map<String, Object>>>();
        vectors.put("element-square-k1", () -> element(Vem.onCell("0,0 1,0 1,1 0,1"), "-k 1 --tau 1"));
        vectors.put("element-pentagon-k1", () -> element(PENTAGON, "-k 1 --mean vertices"));
        vectors.put("element-pentagon-k2", () -> element(PENTAGON, "-k 2"));
        vectors.put("element-pentagon-k3", () -> element(PENTAGON, "-k 3"));
        vectors.put("element-pentagon-k3-paper-text", () -> element(PENTAGON, "-k 3 --preset paper-text"));
        vectors.put("element-pentagon-k3-paper-tables", () -> element(PENTAGON, "-k 3 --preset paper-tables"));
        vectors.put(
                "element-not-convex-k2", () -> element(Vem.onCell("0,0 3,0 3,0.5 0.5,0.5 0.5,3 0,3"), "-k 2 --tau 1"));
        vectors.put(
                "element-hanging-node-k2",
                () -> element(Vem.onCell("0,0 0.5,0 1,0 1,1 0,1"), "-k 2 --stiffness diagonal --mass diagonal"));
        vectors.put("element-prism-k1", () -> element(PRISM, "-k 1"));
        vectors.put("element-prism-k2", () -> element(PRISM, "-k 2 --preset paper-text"));
        vectors.put("spectrum-mixed-k1", () -> mixed("-k 1 --boundary neumann --preset paper-tables"));
        vectors.put("spectrum-mixed-k2", () -> mixed("-k 2 --boundary dirichlet --preset paper-text"));
        vectors.put("spectrum-mixed-k3", () -> mixed("-k 3 --boundary dirichlet"));
        vectors.put(
                "spectrum-prisms-k2",
                () -> spectrum(
                        Vem.on(CUBE, TWO_PRISMS),
                        CUBE,
                        Arrays.stream(TWO_PRISMS).map(VectorsTest::loops).toList(),
                        "-k 2 --boundary neumann"));
        return vectors;
    }

    static Stream<String> names() {
        return vectors().keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("names")
    void isCurrentAndFollowsTheSchema(String name) throws IOException {
        Path file = FOLDER.resolve(name + ".json");
        String computed = Json.of(vectors().get(name).get()) + "\n";
        if (Boolean.getBoolean("vem.regenerate")) {
            Files.writeString(file, computed);
        }
        assertThat(file).hasContent(computed);
        assertThat(schema().validate(computed, InputFormat.JSON)).isEmpty();
        assertThat(schema().validate(computed.replace("\"k\":", "\"degree\":"), InputFormat.JSON))
                .isNotEmpty();
    }

    @Test
    void noOtherFileLiesAmongThem() {
        assertThat(FOLDER.toFile().list())
                .isSubsetOf(Stream.concat(names(), Stream.of("schema"))
                        .map(name -> name + ".json")
                        .toList());
    }

    private static Schema schema() throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(FOLDER.resolve("schema.json")), InputFormat.JSON);
    }

    private static Map<String, Object> element(Vem cell, String arguments) {
        Map<String, Object> all = Oracle.element(with(cell, arguments)).fields();
        Map<String, Object> fields = heading(arguments, all);
        all.keySet().stream()
                .filter(List.of("vertices", "faces")::contains)
                .forEach(name -> fields.put(name, all.get(name)));
        fields.put(
                "dofs",
                ((List<?>) all.get("dofs"))
                        .stream().map(dof -> ((Map<?, ?>) dof).get("meaning")).toList());
        List.of("monomials", "piNabla", "piZero", "stiffness", "mass").forEach(name -> fields.put(name, all.get(name)));
        return fields;
    }

    private static Map<String, Object> mixed(String arguments) {
        return spectrum(Vem.on(MIXED, MIXED_CELLS), MIXED, loops(MIXED_CELLS), arguments);
    }

    private static Map<String, Object> spectrum(Vem vem, double[][] vertices, List<?> cells, String arguments) {
        Result result = with(vem, arguments).eigen(6);
        Map<String, Object> fields = heading(arguments, result.fields());
        var mesh = new LinkedHashMap<String, Object>();
        mesh.put(
                "vertices",
                Arrays.stream(vertices)
                        .map(x -> Arrays.stream(x).mapToObj(BigDecimal::valueOf).toList())
                        .toList());
        mesh.put("cells", cells);
        fields.put("mesh", mesh);
        fields.put("boundary", arguments.contains("neumann") ? "neumann" : "dirichlet");
        List.of("unknowns", "eigenvalues")
                .forEach(name -> fields.put(name, result.fields().get(name)));
        return fields;
    }

    private static Map<String, Object> heading(String arguments, Map<String, Object> result) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("formatVersion", 1);
        fields.put("source", "The output of vem, not an independent value.");
        fields.put("digits", DIGITS);
        fields.put("arguments", arguments);
        fields.put("k", ((Map<?, ?>) result.get("method")).get("k"));
        fields.put("method", result.get("method"));
        return fields;
    }

    private static Vem with(Vem start, String arguments) {
        Vem vem = start.digits(DIGITS);
        String[] words = arguments.split(" ");
        for (int i = 0; i < words.length; i += 2) {
            vem = vem.option(words[i], words[i + 1]);
        }
        return vem;
    }

    private static List<List<Integer>> loops(int[][] loops) {
        return Arrays.stream(loops)
                .map(loop -> Arrays.stream(loop).boxed().toList())
                .toList();
    }
}
