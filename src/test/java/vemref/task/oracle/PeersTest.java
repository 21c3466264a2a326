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
    void theManualsPytestTestPassesItsElementAndFailsAFaultyOne() throws Exception {
        Path vector = Path.of("reference-data", "vectors", "element-pentagon-k2.json");
        Files.createDirectories(folder.resolve(vector).getParent());
        Files.copy(vector, folder.resolve(vector));
        String code = String.join("\n", Manual.blocks(ORACLE_PAGE, "python"));
        Files.writeString(folder.resolve("test_right.py"), code);
        Files.writeString(folder.resolve("test_faulty.py"), code.replace("R.T @ R", "R @ R.T"));
        assertThat(run("sh", "-c", withLauncher(PYTHON + " -m pytest -q test_right.py test_faulty.py; true")))
                .contains("1 failed, 1 passed", "FAILED test_faulty.py", "transposed");
    }

    @Test
    void theManualsOctaveTestPassesItsElementAndFailsAFaultyOne() throws Exception {
        String code = Manual.blocks(ORACLE_PAGE, "matlab").get(0);
        String test = withLauncher("octave --no-gui --no-init-file --eval 'test my_element'");
        Files.writeString(folder.resolve("my_element.m"), code);
        assertThat(run("sh", "-c", test)).contains("PASSES 1 out of 1");
        Files.writeString(folder.resolve("my_element.m"), code.replace("R' * R", "R * R'"));
        assertThat(run("sh", "-c", test)).contains("transposed").doesNotContain("PASSES 1");
    }

    /** P1 on squares cut in two gives the five-point stencil. With 2,116 unknowns, the matrices stay sparse. */
    @Test
    void octavesSparseMatricesAndTheResultOfEigsAreChecked() throws Exception {
        run("octave", "--no-gui", "--no-init-file", "--eval", """
                n = 46; I = speye(n); U = spdiags(ones(n, 1), 1, n, n); T = 2 * I - U - U';
                s.mesh = 'square:tri:47'; s.k = 1; s.globalStiffness = kron(I, T) + kron(T, I);
                M = 3 * kron(I, I) + kron(I, U) + kron(U, I) + kron(U, U); s.globalMass = (M + M') / (12 * 47^2);
                [V, D] = eigs(s.globalStiffness, s.globalMass, 4, 'sm'); s.eigenvalues = complex(full(D), 0);
                save('-v7', 'mine.mat', 's')
                """);
        assertThat(Run.of("check --json " + folder.resolve("mine.mat"))
                        .json()
                        .get("parts")
                        .findValuesAsText("verdict"))
                .containsExactly("matches", "matches");
    }

    /** A shell command that finds the classes under test as {@code vem}. The jar may not be built yet. */
    private String withLauncher(String command) throws IOException {
        Path launcher = Files.writeString(
                folder.resolve("vem"),
                "#!/bin/sh\nexec '" + Path.of(System.getProperty("java.home"), "bin", "java")
                        + "' -XX:TieredStopAtLevel=1 -cp '" + System.getProperty("java.class.path")
                        + "' vemref.cli.Main \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        return "PATH=\"$PWD:$PATH\"; " + command;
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
