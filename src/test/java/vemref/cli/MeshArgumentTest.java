package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;

/** The ways to type a mesh. */
@Checks("I1")
@Isolated("replaces standard input")
class MeshArgumentTest {
    /** About N² cells per unit area, or 250 in all. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --domain "0,0 100,0 100,50 0,50" -n 0.1    | 50
            "0,0 100,0 100,50 0,50:Voronoi:1/10"       | 50
            --domain "0 0; 1 0; 0 1" -n 10             | 50
            --domain "0,0 1e-6,0 1e-6,1e-6"            | 250
            --domain lshape --family quad              | 250
            """)
    void theSizeMayBeAFractionOrAbsent(String mesh, int cells) {
        assertThat(Run.of("mesh " + mesh + " --json").json().get("cells").intValue())
                .isBetween(cells * 9 / 10, cells * 11 / 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            eigen square                             | square:voronoi:8, or --domain square
            eigen "0,0 1,0 0,1"                      | write --domain before it
            eigen --domain square -n 0.5             | a whole number
            eigen --domain "0,0 1,0 0,1" -n 0        | positive
            eigen --domain "0,0 1,0 0,1" -n many     | must be a number
            eigen square:quad:2 -n 4                 | Only --domain takes
            study --domain square -n 2 --sizes 1,2   | --sizes in place of -n
            """)
    void aRefusalSaysWhatToType(String arguments, String advice) {
        Run run = Run.of(arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(advice);
    }

    @Test
    void aStudyTakesADomain() {
        String options = " --sizes 1,2 -k 1 --count 1 --boundary neumann --json";
        assertThat(Run.of("study --domain square --family tri" + options).json())
                .isEqualTo(Run.of("study square:tri" + options).json());
    }

    @Test
    void anIrrationalCoordinateFollowsThePrecision() {
        Mesh mesh = MeshSource.named("0,0 1,0 0,sqrt(3):delaunay:0.1").load(Settings.parse("--digits 300"));
        assertThat(mesh.points().exact(2))
                .anySatisfy(root ->
                        assertThat(root.times(root).minus(Rational.of(3)).abs()).isLessThan(Rational.parse("1e-330")));
    }

    @Test
    void aDashIsStandardInput() {
        InputStream before = System.in;
        try {
            System.setIn(
                    new ByteArrayInputStream("OFF 3 1 0 0 0 0 2 0 0 0 3 0 3 0 1 2".getBytes(StandardCharsets.UTF_8)));
            assertThat(Run.of("mesh - --json").number("measure")).isEqualByComparingTo("3");
        } finally {
            System.setIn(before);
        }
    }
}
