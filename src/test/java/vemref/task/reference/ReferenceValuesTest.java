package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.task.reference.Digits.assertRight;
import static vemref.task.reference.Digits.reference;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Agreement;
import vemref.Checks;
import vemref.task.known.KnownEigenvalue;
import vemref.task.known.ReferenceData;

/** {@code reference} against other methods' values and closed forms. The thorough run asks for every digit they have. */
@Checks("R1")
class ReferenceValuesTest {
    private static final boolean THOROUGH = Boolean.getBoolean("vem.thorough");

    /** Problems on polygons, by hp finite elements. */
    static List<List<String>> polygons() throws IOException {
        return ReferenceData.parse(Files.readString(Path.of("reference-data/golden/continuous.tsv")));
    }

    @ParameterizedTest
    @MethodSource("polygons")
    void itAgreesWithFiniteElementsOnPolygons(List<String> row) {
        assertRight(
                reference("\"" + row.get(0) + "\" " + row.get(1), THOROUGH ? 12 : 4), Agreement.decimals(row.get(2)));
    }

    /** The plane problems of the table. */
    static Stream<List<String>> problems() {
        List<List<String>> rows = ReferenceData.rows("continuous.tsv");
        return rows.stream()
                .filter(row -> !row.get(0).equals("thick-l"))
                .map(row -> row.subList(0, 3))
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("problems")
    @Tag("thorough")
    void itReproducesTheTable(List<String> problem) {
        List<List<String>> rows = ReferenceData.rows("continuous.tsv").stream()
                .filter(row -> row.subList(0, 3).equals(problem))
                .toList();
        int zeros = problem.get(1).equals("neumann") ? 1 : 0;
        String arguments = problem.get(0) + (zeros == 1 ? " --boundary neumann" : "")
                + (problem.get(2).equals("-") ? "" : " --diffusion 2=" + problem.get(2))
                + " --count " + (rows.size() + zeros);
        int asked = rows.stream()
                .filter(row -> row.get(6).startsWith("computed"))
                .mapToInt(row -> Integer.parseInt(row.get(5)))
                .max()
                .orElse(12);
        List<BigDecimal> printed = reference(arguments, asked).subList(zeros, zeros + rows.size());
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            int digits = row.get(5).equals("exact") ? 20 : Integer.parseInt(row.get(5));
            BigDecimal known = value(row.get(4)).round(new MathContext(digits));
            // The sources promise one unit of their last digit, and some cut their values off.
            assertThat(printed.get(i).subtract(known).abs())
                    .as("%s against %s", printed.get(i), row)
                    .isLessThanOrEqualTo(printed.get(i).ulp().add(known.ulp()));
            if (row.get(6).startsWith("computed")) {
                assertThat(row.get(7)).isEqualTo("./vem reference " + arguments + " --digits " + asked);
            }
        }
    }

    /** Lamé's and Pockels's triangles; separated variables on the square; Driscoll's drum; Dauge's slit. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "0,0 1,0 1/2,sqrt(3)/2"                   | 10 | 16*pi^2/3; 112*pi^2/9; 112*pi^2/9
            "0,0 1,0 1/2,sqrt(3)/2" --boundary neumann | 8 | 0; 16*pi^2/9; 16*pi^2/9
            "0,0 1,0 0,1"                             | 10 | 5*pi^2; 10*pi^2; 13*pi^2
            "0,0 1/2,0 1/2,sqrt(3)/2"                 | 8  | 112*pi^2/9; 208*pi^2/9
            "1e9,0 1000000000.001,0 1e9,0.001"        | 8  | 5e6*pi^2; 10e6*pi^2
            "0,0 20,0 20,1 0,1"                       | 6  | pi^2*(1+1/400); pi^2*(1+4/400)
            square --steklov y=1 --boundary neumann   | 7  | 0; pi*tanh(pi); 2*pi*tanh(2*pi)
            "0,0 1,0 1,0.01 0,0.01" --boundary neumann --robin x=0 --alpha -100 | 5 | -10000
            square --robin all                        | 7  | 3.41410595110184
            square --diffusion "4,0;0,1" --potential -60 --density 2 | 8 | (5*pi^2-60)/2; (8*pi^2-60)/2
            """)
    void itGivesClosedForms(String problem, int digits, String formulas) {
        List<BigDecimal> exact =
                Stream.of(formulas.split(";")).map(ReferenceValuesTest::value).toList();
        List<BigDecimal> printed = reference(problem + " --count " + exact.size(), THOROUGH ? digits : 5);
        assertRight(printed, exact);
        assertThat(printed.stream().distinct().count())
                .isEqualTo(exact.stream().distinct().count());
    }

    @Test
    @Tag("thorough")
    void irrationalCornersAreAsExactAsTheDigitsNeed() {
        assertRight(reference("\"0,0 1,0 1/2,sqrt(3)/2\" --count 1", 30), List.of(value("16*pi^2/3")));
    }

    @Test
    @Tag("thorough")
    void itGoesBeyondDoubleAtASingularCorner() {
        assertRight(reference("lshape --count 1", 18), List.of(new BigDecimal("9.6397238440219410527114592623648")));
    }

    @Test
    void closeEigenvaluesComeOutApart() {
        // A rectangle that is longer than wide by 1e-8 splits 5π² by 6e-8 π².
        List<BigDecimal> printed = reference("\"0,0 1.00000001,0 1.00000001,1 0,1\" --count 3", 10);
        assertRight(
                printed,
                Stream.of("1+1/", "1+4/", "4+1/")
                        .map(sum -> value("pi^2*(" + sum + "1.00000001^2)"))
                        .toList());
        assertThat(printed.get(1)).isLessThan(printed.get(2));
    }

    /** With K = 1/ρ, the coordinate ∫ρ dx makes the string uniform, and here of length 1. The strip is narrow. */
    @Test
    void dataThatOscillateAreResolved() {
        String rho = "(1+0.8*sin(4*pi*x))";
        assertRight(
                reference(
                        "\"0,0 1,0 1,0.2 0,0.2\" --boundary neumann --count 2 --density " + rho + " --diffusion 1/"
                                + rho,
                        THOROUGH ? 5 : 3),
                List.of(BigDecimal.ZERO, value("pi^2")));
    }

    @Test
    void aSlitInAPolygonIsTheNamedOne() {
        assertRight(reference("\"-1,-1 1,-1 1,0 0,0 1,0 1,1 -1,1\" --count 1", 5), Agreement.decimals("8.3713297112"));
    }

    @Test
    void aConditionMayChangeInsideASide() throws IOException {
        assertRight(
                reference("square --neumann \"y=0 and x>0.5\" --count 4", 5),
                Agreement.decimals(polygons().get(3).get(2)));
    }

    private static BigDecimal value(String formula) {
        return new KnownEigenvalue(formula, OptionalInt.empty(), "exact").value(40);
    }
}
