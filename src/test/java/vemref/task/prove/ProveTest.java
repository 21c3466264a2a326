package vemref.task.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.formula.Formula;
import vemref.number.Rational;
import vemref.proof.ProofFiles;

@Checks("T2")
class ProveTest {
    @TempDir
    Path folder;

    /** All values are closed forms. The tensor maps the parallelogram to a square, and the last domain is equilateral. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square                                               | 8 | 2*pi^2 5*pi^2
            square --boundary neumann --potential=-3 --density 2 | 6 | -3/2 (pi^2-3)/2
            square --boundary neumann --steklov y=1              | 6 | 0 pi*tanh(pi)
            square --neumann "x>0" --diffusion 1/3               | 6 | pi^2/12
            "0,0 1e-9,0 1e-9,1e-9 0,1e-9"                        | 6 | 2e18*pi^2
            "0,0 1,0 2,1 1,1" --diffusion "2,1;1,1"              | 6 | 2*pi^2
            "0,0 1,0 1/2,sqrt(3)/2"                              | 8 | 16*pi^2/3
            square --potential=-1e4                              | 1 | 2*pi^2-1e4
            square --diffusion 1e-200                            | 3 | 2e-200*pi^2
            """)
    void theBoundsEncloseExactEigenvalues(String arguments, int digits, String values) {
        encloses(arguments, digits, values);
    }

    /** The values are closed forms, but for the L-shape, whose value is that of Jones in OEIS A262701. */
    @Tag("thorough")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square                                  | 30 | 2*pi^2 5*pi^2
            "0,0 1,0 1,1.000001 0,1.000001"         | 12 | pi^2*(1+1/1.000001^2) pi^2*(1+4/1.000001^2)
            "0,0 12,0 12,1 0,1"                     | 10 | pi^2*145/144 pi^2*148/144
            "1e9,1e9 1e9+1,1e9 1e9+1,1e9+1 1e9,1e9+1" | 10 | 2*pi^2
            square --potential 1e6                  | 14 | 1e6+2*pi^2
            square --boundary neumann               | 5  | 0 pi^2 pi^2 2*pi^2 4*pi^2 4*pi^2 5*pi^2 5*pi^2 8*pi^2 9*pi^2
            lshape                                  | 20 | 9.639723844021941052711459262364823156267
            """)
    void theyDoSoWithManyDigitsSmallGapsAndAwkwardScales(String arguments, int digits, String values) {
        encloses(arguments, digits, values);
    }

    /** With α times the side at 10⁹, the eigenvalue is Dirichlet's to eight digits. */
    @Test
    void aRobinSideMayActLikeADirichletSide() {
        encloses("'0,0 1e9,0 1e9,1e9 0,1e9' --robin all", 3, "2e-18*pi^2");
    }

    /** The least V / ρ lies far below the spectrum, whose gaps are wide all the same. The value is that of reference. */
    @Tag("thorough")
    @Test
    void aDeepNarrowWellIsOrdinary() {
        String problem = "square --potential=-1e4*(0.5<x<0.51)*(0.5<y<0.51) --count 1";
        BigDecimal value = Run.of("reference " + problem + " --json --digits 7")
                .numbers("eigenvalues")
                .get(0);
        encloses(problem.replace(" --count 1", ""), 4, value.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            disc                                          | curved sides
            square --potential x                          | varies
            square --potential pi                         | irrational potential
            square --robin all --alpha=-1                 | negative α
            square --steklov all --density 1 --potential=-1 | with a Steklov condition
            pentagon --potential=-1                       | irrational corners
            square --at 0.5,0.5                           | values at points
            """)
    void whatTheTheoremsDoNotCoverIsLeftToReference(String arguments, String reason) {
        Run run = Run.of("prove " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason, "reference");
    }

    /** The potential is −2π² to 33 digits, so the first eigenvalue is nearly zero. */
    @Test
    void digitsThatAreOutOfReachGiveTheProvedBoundsAndAReason() {
        Run run = Run.of("prove square --potential=-19.7392088021787172376689819997523 --digits 4 --count 1");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).containsPattern("1 +-[0-9.e-]+ +[0-9.e-]+\n");
        assertThat(run.err()).contains("only 0 of the 4 digits", "cancellation");
    }

    @Test
    void theWrittenProofIsVerifiedWithItsStatement() throws IOException {
        Path file = folder.resolve("slit.proof.gz");
        Run proved = Run.of("prove slit --robin x=1 --alpha 1/3 --digits 3 --count 1 --json --out " + file);
        Run verified = Run.of("verify --json " + file);
        assertThat(Files.readAllBytes(file)).startsWith(0x1f, 0x8b);
        assertThat(verified.json().get("verdict").textValue()).isEqualTo("proved");
        assertThat(verified.numbers("lower").get(0))
                .isEqualByComparingTo(proved.numbers("lower").get(0));
        assertThat(verified.numbers("upper").get(0))
                .isEqualByComparingTo(proved.numbers("upper").get(0));
        assertThat(verified.json().get("statement").textValue())
                .contains("(0, 0)", "α = 1/3", "Dirichlet", "K = 1, V = 0 and ρ = 1");
        assertThat(verified.err()).isEmpty();
    }

    @Test
    void roundingAnIrrationalCornerLeavesShortJunctionsWhereTheyAre() {
        Run run = Run.of("prove '0,0 1,0 0,sqrt(2)' --neumann 'y=0 and x<0.7' --digits 2 --count 1 --json");
        assertThat(run.json().get("statement").textValue()).contains("(0, 0) → (0.7, 0)", "moved by up to");
    }

    /** The value, to its last digit, is that of the problem in one dimension that separation of variables gives. */
    @Test
    void aFormulaWithAStraightJumpMakesTwoRegions() {
        Run run = Run.of("prove square --diffusion 1+99*(x>0.5) --digits 4 --count 1 --json");
        assertThat(new BigDecimal("48.882705"))
                .isBetween(run.numbers("lower").get(0), run.numbers("upper").get(0));
        assertThat(run.json().get("statement").textValue()).contains("K = 1,", "K = 100,", "(0.5, 1)");
    }

    @Test
    void theTheoremIsWrittenForPeople() throws IOException {
        for (String name : List.of("theorem.tex", "theorem.html")) {
            Run.of("prove square --digits 3 --count 1 --json --out " + folder.resolve(name))
                    .json();
            assertThat(Files.readString(folder.resolve(name)).replace("$", ""))
                    .containsIgnoringCase("theorem")
                    .contains("(0, 0) (1, 0) (1, 1) (0, 1)", "19.7");
        }
        assertThat(Files.readString(folder.resolve("theorem.tex")))
                .contains("$- \\mathrm{div}(K \\nabla u) + Vu = \\lambda \\rho u$");
    }

    @Test
    void aForgeryIsRejectedWithoutBounds() {
        Run run = Run.of("verify --json " + ProofFiles.FOLDER.resolve("forged-eigenvalue-skipped.proof"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains("\"rejected\"", "Lower bound 1 is not confirmed")
                .containsPattern("\"lower\": ?\\[ ?]");
    }

    /** The second triangle lies on the first, or else beside it. */
    @ParameterizedTest
    @CsvSource({"1 1 5 1 1 5, true", "0 0 4 0 0 4, true", "4 0 4 4 0 4, false"})
    void trianglesThatCoverTheSamePointsDrawAWarning(String second, boolean warned) throws IOException {
        Path file = Files.writeString(
                folder.resolve("sheets.proof"),
                "vem-proof 1 vertices 6 0 0 4 0 0 4 " + second
                        + " slack 0 triangles 2 0 1 2 1 0 1 0 1 3 4 5 1 0 1 0 1 conditions 0 bounds 0 count -1 splits 0 shift 2 functions 0 splits 0 0 1 2 1 3 4 5 1 end");
        Run run = Run.of("verify " + file);
        assertThat(run.out()).endsWith("proved\n");
        assertThat(run.err().contains("no plane domain")).isEqualTo(warned);
    }

    private static void encloses(String arguments, int digits, String values) {
        String[] exact = values.split(" ", -1);
        Run run = Run.of("prove " + arguments + " --json --digits " + digits + " --count " + exact.length);
        for (int i = 0; i < exact.length; i++) {
            BigDecimal lower = run.numbers("lower").get(i);
            BigDecimal upper = run.numbers("upper").get(i);
            assertThat(Formula.parse(exact[i]).constant(60)).isBetween(Rational.of(lower), Rational.of(upper));
            BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(upper.precision() - upper.scale() - digits);
            assertThat(upper.subtract(lower)).isLessThanOrEqualTo(exact[i].equals("0") ? BigDecimal.ZERO : unit);
        }
    }
}
