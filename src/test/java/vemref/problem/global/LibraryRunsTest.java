package vemref.problem.global;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;
import static vemref.Agreement.decimals;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;
import vemref.Run;
import vemref.task.known.ReferenceData;

/** Whole runs with {@code --backend library}. */
@Checks("N5")
class LibraryRunsTest {
    private static final Path GOLDEN = Path.of("reference-data", "golden");
    /** Apfloat's time grows with the cube of the unknowns: a second for 21, and hours for all golden rows. */
    private static final int MOST_IN_APFLOAT = Boolean.getBoolean("vem.thorough") ? 53 : 21;

    /** The tuned products, factorizations and solvers. */
    private static final String TUNED =
            "vemref\\.(sparse\\.(factor|kernel|matrix)\\..*|number\\.tuned\\..*(Product|Triangular))";

    @TempDir
    private Path folder;

    static List<List<String>> goldenRows() throws IOException {
        var rows = new ArrayList<List<String>>();
        for (String table : List.of("eigenvalues.tsv", "general.tsv", "literature.tsv")) {
            rows.addAll(ReferenceData.parse(Files.readString(GOLDEN.resolve(table))));
        }
        return rows;
    }

    /** The tolerances are those of the tuned back end. */
    @ParameterizedTest
    @MethodSource("goldenRows")
    @Checks({"N5", "E7"})
    void theGoldenSpectraHold(List<String> row) {
        boolean monomials = row.get(1).matches(".*(monomial|paper).*");
        if (assertGolden(row, "", monomials ? 1e-9 : 1e-11) <= MOST_IN_APFLOAT) {
            assertGolden(row, " --precision 50", 1e-30);
        }
    }

    /** These rows have up to 75 unknowns, and take under a minute together. */
    @Test
    @Tag("thorough")
    @Checks({"N5", "E7"})
    void allSpectraOfTheLiteratureHoldInApfloat() throws IOException {
        ReferenceData.parse(Files.readString(GOLDEN.resolve("literature.tsv")))
                .forEach(row -> assertGolden(row, " --precision 50", 1e-30));
    }

    /** Returns the number of unknowns. */
    private static int assertGolden(List<String> row, String precision, double tolerance) {
        Run run = Run.of(
                "eigen " + GOLDEN.resolve(row.get(0)) + " " + row.get(1) + precision + " --backend library --json");
        assertAgree(run.command(), run.numbers("eigenvalues"), decimals(row.get(2)), tolerance);
        return run.json().get("unknowns").asInt();
    }

    @Test
    void whatItCannotDoIsRefused() {
        for (List<String> refusal : List.of(
                List.of("square:quad:56 -k 1", "3025 unknowns", "3000 in double"),
                List.of("square:quad:22 -k 1 --precision 20", "441 unknowns", "400 in apfloat"),
                List.of("square:quad:2 --arithmetic double-double", "double-double", "--precision 30"))) {
            Run run = Run.of("eigen " + refusal.get(0) + " --backend library");
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains(refusal.subList(1, 3));
        }
    }

    @Test
    void theSystemPropertyIsAnAlias() {
        System.setProperty("vem.libraryProducts", "true");
        try {
            assertThat(Run.of("eigen square:quad:2 --json").out()).contains("\"backend\": \"library\"");
            assertThat(Run.of("eigen square:quad:2 --json --backend tuned").out())
                    .contains("\"backend\": \"tuned\"");
        } finally {
            System.clearProperty("vem.libraryProducts");
        }
    }

    @Test
    void noCommandTouchesTheTunedKernels() throws ReflectiveOperationException {
        var loader = new RecordingLoader();
        for (String command : List.of(
                "eigen square:quad:2 --boundary neumann --count 2 --digits 12",
                "solve square:web:2 --source 1",
                "element square:quad:2 --cell 0",
                "export square:quad:2 --out FOLDER",
                "study square:quad --sizes 2,3 -k 1 --count 1",
                "sweep square:quad:2 --tau 0.1..1 --steps 2",
                "adapt lshape:quad:1 --unknowns 30",
                "reference square --digits 2 --count 1",
                "conditioning square:quad:2 -k 1")) {
            assertThat(loader.run(command + " --backend library", folder)).contains("\"backend\": \"library\"");
            assertThat(loader.loaded)
                    .as(command)
                    .filteredOn(name -> name.matches(TUNED))
                    .isEmpty();
        }
        loader.run("eigen square:quad:2", folder);
        assertThat(loader.loaded).anyMatch(name -> name.matches(TUNED));
    }

    /** Loads the program afresh, and notes which of its classes are needed. */
    private static final class RecordingLoader extends ClassLoader {
        final Set<String> loaded = ConcurrentHashMap.newKeySet();

        RecordingLoader() {
            super(LibraryRunsTest.class.getClassLoader());
        }

        String run(String command, Path folder) throws ReflectiveOperationException {
            var out = new StringWriter();
            Object arguments = List.of((command + " --json").split(" ")).stream()
                    .map(word -> word.replace("FOLDER", folder.toString()))
                    .toArray(String[]::new);
            loadClass("vemref.cli.Main")
                    .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
                    .invoke(null, new PrintWriter(out), new PrintWriter(out), arguments);
            return out.toString();
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("vemref.")) {
                return super.loadClass(name, resolve);
            }
            if (!loaded.add(name)) {
                return findLoadedClass(name);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (in == null) {
                    loaded.remove(name);
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
