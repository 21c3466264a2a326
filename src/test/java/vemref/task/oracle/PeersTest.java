package vemref.task.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Agreement;
import vemref.Checks;
import vemref.Manual;
import vemref.Run;

/** Runs the manual's Python and Octave examples, and lets SciPy and SLEPc solve what is exported. */
@Tag("peers")
@Checks("O2")
class PeersTest {
    /** Debian's modules belong to this interpreter, which need not be the first on the path. */
    private static final String PYTHON = "/usr/bin/python3";

    /** The solvers stop at residuals of 1e-10, and assembly in double loses less than that on these meshes. */
    private static final double SOLVER_TOLERANCE = 1e-9;

    private static final Path ORACLE_PAGE = Path.of("spec", "oracle.md");

    @TempDir
    private Path folder;

    @Test
    void thePythonExamplesRunAndTheirElementMatches() throws Exception {
        Files.createSymbolicLink(
                folder.resolve("reference-data"), Path.of("reference-data").toAbsolutePath());
        run(PYTHON, "-c", String.join("\n", Manual.blocks(ORACLE_PAGE, "python")));
        assertThat(Run.of("check " + folder.resolve("mine.json") + " --json")
                        .json()
                        .get("arguments")
                        .asText())
                .isEqualTo("-k 1 --mean vertices");
    }

    @Test
    void theOctaveExampleReadsOurFileAndWritesOneThatIsFoundWrong() throws Exception {
        Run.of("element --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 2 --json --out " + folder.resolve("ours.mat"))
                .json();
        run(
                "octave",
                "--no-gui",
                "--no-init-file",
                "--eval",
                Manual.blocks(ORACLE_PAGE, "matlab").get(0));
        Run check = Run.of("check " + folder.resolve("mine.mat"));
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("there is no stabilization");
    }

    @ParameterizedTest
    @CsvSource({
        "lshape:voronoi:4 -k 3",
        "square:web:4 --boundary neumann --digits 25",
        "cube:prism:2 --preset paper-text"
    })
    void scipyFindsOurSpectrum(String problem) throws Exception {
        export(problem);
        assertSpectrum(
                problem,
                run(
                        PYTHON,
                        "-c",
                        Manual.blocks(Path.of("spec", "export.md"), "python").get(0)));
    }

    @ParameterizedTest
    @CsvSource({
        "1, lshape:voronoi:8 -k 3",
        "1, square:voronoi:8 -k 1 --boundary neumann",
        "2, lshape:voronoi:8 -k 3",
        "2, square:voronoi:8 -k 1 --boundary neumann",
        "2, cube:prism:3 --preset paper-text"
    })
    void slepcFindsOurSpectrum(int ranks, String problem) throws Exception {
        export(problem);
        var command = new ArrayList<>(List.of("mpirun", "--oversubscribe", "-n", String.valueOf(ranks)));
        command.addAll(
                List.of("--mca btl self,tcp --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo".split(" ")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--allow-run-as-root");
        }
        command.addAll(List.of(
                PYTHON,
                Path.of("src/main/python/slepc_eigen.py").toAbsolutePath().toString(),
                "pencil",
                "6"));
        assertSpectrum(problem, run(command.toArray(String[]::new)));
    }

    private void export(String problem) {
        Run.of("export " + problem + " --json --out " + folder.resolve("pencil"))
                .json();
    }

    private static void assertSpectrum(String problem, String printed) {
        List<BigDecimal> theirs = printed.lines()
                .map(BigDecimal::new)
                .map(value -> value.abs().doubleValue() < SOLVER_TOLERANCE ? BigDecimal.ZERO : value)
                .toList();
        Agreement.assertAgree(problem, theirs, Run.eigenvalues(problem), SOLVER_TOLERANCE);
    }

    private String run(String... command) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path errors = folder.resolve("errors.txt");
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        debianFolder(builder, "PETSC_DIR", Path.of("/usr/lib/petscdir"));
        debianFolder(builder, "SLEPC_DIR", Path.of("/usr/lib/slepcdir"));
        Process process = builder.redirectOutput(out.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command[0])
                    .isTrue();
        } finally {
            process.destroy();
        }
        assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
        return Files.readString(out);
    }

    private static void debianFolder(ProcessBuilder builder, String variable, Path root) throws IOException {
        if (Files.isDirectory(root)) {
            try (Stream<Path> found =
                    Files.find(root, 2, (path, attributes) -> path.toString().endsWith("-real"))) {
                found.findFirst().ifPresent(path -> builder.environment().putIfAbsent(variable, path.toString()));
            }
        }
    }
}
