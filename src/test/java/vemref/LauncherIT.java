package vemref;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static vemref.Agreement.assertAgree;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.number.Fma;

/** The launcher and the packaged jar, under the options of Java that bear on them. */
@Checks("I1")
class LauncherIT {
    @TempDir
    private Path folder;

    /** Standard output and standard error together. */
    private String vem(String javaOptions, String arguments) {
        return new Shell(folder).succeed("VEM_JAVA_OPTIONS='" + javaOptions + "' ./vem " + arguments + " 2>&1");
    }

    @Test
    @Tag("checks")
    void outputDependsOnNeitherLocaleNorThreadsNorCollector() {
        String command = "eigen square:voronoi:28 --json";
        assertThat(vem("-Duser.language=tr -Duser.country=TR -XX:+UseG1GC", command + " --threads 1"))
                .isEqualTo(vem("-XX:ActiveProcessorCount=5", command));
    }

    /**
     * Java compiles a method only after hundreds of calls. With {@code always} nothing warms the loops up, so the log of
     * compilations shows that the problem itself ran them.
     */
    @Test
    @Tag("checks")
    void outputDoesNotDependOnTheVectorLoops() {
        assumeTrue(Fma.IN_HARDWARE, "The vector loops need FMA.");
        String command = "eigen cube:hex:14 -k 1 --json";
        String log = " -Xlog:jit+compilation=debug:file=";
        assertThat(vem("-Dvem.simd=always" + log + "on.log", command))
                .isEqualTo(vem("-Dvem.simd=false" + log + "off.log", command));
        assertThat(folder.resolve("on.log"))
                .content()
                .contains("VectorLoops::tile ", "VectorLoops::addTile ", "VectorLoops::subtractRows ")
                .contains("VectorLoops::subtractTransposed ");
        assertThat(folder.resolve("off.log"))
                .content()
                .contains("PlainFourColumns::subtractRows ")
                .doesNotContain("VectorLoops");
    }

    @Test
    void withoutFmaPlainOperationsKeepTheDigits() {
        assertThat(vem("-XX:-UseFMA", "--version")).contains("FMA: no", "vector loops: no");
        String arguments = "lshape:voronoi:3 --count 3";
        String printed = vem("-XX:-UseFMA", "eigen " + arguments + " --precision 30 --json");
        // Of 31 digits the local matrices take up to five.
        assertAgree(
                arguments,
                new Run(arguments, 0, printed, "").numbers("eigenvalues"),
                Run.eigenvalues(arguments + " --precision 40"),
                1e-26);
    }

    @Test
    void theVersionDescribesTheMachine() {
        assertThat(vem("-XX:ActiveProcessorCount=3", "--version"))
                .matches("vem \\d\\S+\nJDK: \\d+.*\nthreads: 3\nvector loops: (yes|no).*\nFMA: (yes|no).*\n")
                .doesNotContain("--add-modules");
    }
}
