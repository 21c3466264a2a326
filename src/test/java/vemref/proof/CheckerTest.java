package vemref.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemref.proof.ProofFiles.number;
import static vemref.proof.ProofFiles.rejection;

import java.math.BigInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;

/** Each requirement of the format has a forgery that breaks it alone, and is rejected for that reason. */
@Checks("T1")
class CheckerTest {
    /**
     * The Neumann problem on the unit square with V = 1, whose first eigenvalue is 1. The function is the constant 1 and
     * its flux is zero, so a = b = 1 and W = 1/2, and both theorems give exactly 1.
     */
    private static final String CONSTANT = "vem-proof 1 vertices 4 0 0 1 0 1 1 0 1 slack 0"
            + " triangles 2 0 1 2 1 0 1 1 1 0 2 3 1 0 1 1 1 conditions 0 bounds 1 0.999 1.001"
            + " count 2 splits 0 shift 1 functions 1 splits 0"
            + " 0 1 2 1 1 1 1 0 0 0 0 0 0 0 2 3 1 1 1 1 0 0 0 0 0 0 end";

    @TestFactory
    Stream<DynamicTest> theFilesOfAnotherImplementationGetTheirVerdicts() {
        return ProofFiles.text("VERDICTS.tsv")
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> DynamicTest.dynamicTest(
                        row[0],
                        () -> assertThat(rejection(ProofFiles.text(row[0])).isEmpty())
                                .isEqualTo(row[1].equals("proved"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            end                      | end # only a comment follows
            0.999 1.001              | +999/1000 .1001E+01
            0.999 1.001              | 9.999999999999999999999999999999999999999999999999999e-1 1.000000000000000000000000000000000000000000000000001
            0.999 1.001              | -5 1e1
            0.999 1.001 count 2      | 0.999 1.001 count 999/1000
            bounds 1 0.999 1.001     | bounds 0
            slack 0                  | slack 5.2e-6
            0 2 3 1 1 1 1 0          | 3 0 2 1 1 1 1 0
            0 2 3 1 1 1 1 0 0 0 0 0 0 | 0 2 3 2 1 2 2 1 2 1 0 0 0 0 0 0 0 0 0 0 0 0
            count 2 splits 0         | count 2 splits 2 1 0 1/3 4 2 0.5
            """)
    void aChangeThatKeepsTheProofValidIsAccepted(String original, String changed) {
        assertThat(rejection(changed(CONSTANT, original, changed))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            vem-proof 1          | vem-proof 2                    | Expected '1'
            end                  | end 0                          | Expected the end of the file
            end                  | #end                           | found the end of the file
            vertices 4           | vertices 4.0                   | a whole number
            vertices 4           | vertices -4                    | from 0 to
            slack 0              | slack 1/0                      | a number
            slack 0              | slack 1/-2                     | a number
            slack 0              | slack NaN                      | a number
            slack 0              | slack ١                        | a number
            slack 0              | slack -1e-30                   | slack is negative
            slack 0              | slack 1/32                     | slack is too large
            slack 0              | slack 7.9e-6                   | Upper bound 1
            triangles 2 0 1 2    | triangles 2 0 1 4              | from 0 to 3
            triangles 2 0 1 2    | triangles 2 0 2 1              | clockwise or flat
            triangles 2 0 1 2    | triangles 2 0 1 1              | clockwise or flat
            0 2 3 1 0 1 1 1      | 0 1 3 1 0 1 1 1                | edge 0 1 occurs twice
            0 2 3 1 0 1 1 1      | 0 2 3 1 1 1 1 1                | not positive definite
            0 2 3 1 0 1 1 1      | 0 2 3 -1 0 -1 1 1              | not positive definite
            0 2 3 1 0 1 1 1      | 0 2 3 1 0 1 1 -1e-9            | density is negative
            0 2 3 1 0 1 1 1      | 0 2 3 1 0 1 -1.001 1           | V + γρ is negative
            0 2 3 1 0 1 1 1      | 0 2 3 1 0 1 -1 1               | leaves a residual on the triangle
            conditions 0         | conditions 1 0 2 dirichlet     | no boundary edge
            conditions 0         | conditions 1 1 0 dirichlet     | no boundary edge
            conditions 0         | conditions 1 1 3 dirichlet     | no boundary edge
            conditions 0         | conditions 1 0 1 neumann       | dirichlet, robin or steklov
            conditions 0         | conditions 1 0 1 robin -1e-9   | coefficient of the edge 0 1 is negative
            conditions 0         | conditions 2 0 1 robin 0 0 1 robin 0 | two conditions
            conditions 0         | conditions 1 0 1 dirichlet     | not zero on the Dirichlet
            conditions 0         | conditions 1 0 1 steklov       | too large for the count
            1 1 conditions 0     | -0.1 1 conditions 1 0 1 steklov | A Steklov edge is allowed only
            0 triangles 2 0 1 2 1 0 1 1 | 1e-9 triangles 2 0 1 2 1 0 1 -1e-9 | A slack is allowed only
            0.999 1.001          | 0.999 1                        | Upper bound 1
            0.999 1.001          | 1.0000000000000000000000000000000000000000000000000001 2 | Lower bound 1
            0.999 1.001          | 2.5 3                          | Lower bound 1
            1.001 count 2        | 1.001 count 0.998              | Lower bound 1
            bounds 1 0.999 1.001 | bounds 2 0.999 1.001 0 100     | Upper bound 2
            count 2              | count 12                       | Lower bound 1
            count 2              | count 15                       | too large for the count
            count 2              | count 107166898/7166898        | too large for the count
            count 2 splits 0     | count 2 splits 1 1 3 1/2       | no edge 1 3
            count 2 splits 0     | count 2 splits 1 0 1 0         | not between its ends
            count 2 splits 0     | count 2 splits 1 0 1 1         | not between its ends
            count 2 splits 0     | count 2 splits 2 0 1 .5 0 1 .5 | no edge 0 1
            functions 1 splits 0 | functions 1 splits 1 0 1 1/2   | not on a counter-clockwise triangle
            shift 1              | shift 0                        | shift is not positive
            0 2 3 1 1 1 1 0      | 0 3 2 1 1 1 1 0                | not on a counter-clockwise triangle
            0 2 3 1 1 1 1 0      | 0 2 1 1 1 1 1 0                | not on a counter-clockwise triangle
            0 2 3 1 1 1 1 0      | 0 2 2 1 1 1 1 0                | not on a counter-clockwise triangle
            0 2 3 1 1 1 1 0      | 1 2 0 1 1 1 1 0                | two pieces
            0 2 3 1 1 1 1 0      | 0 2 3 0 1 1 1 0                | degree 0
            0 2 3 1 1 1 1 0      | 0 2 3 1 1 1 1/1 0              | a whole number
            0 2 3 1 1 1 1 0      | 0 2 3 1 2 1 1 0                | A function jumps
            0 2 3 1 1 1 1 0      | 0 2 3 1 1 2 1 0                | A function jumps
            0 0 0 0 0 0 end      | 0 0 0 1 0 0 end                | A normal flux jumps
            0 0 0 0 0 0 end      | 1 0 0 0 0 0 end                | leaves a residual on the edge 3 0
            0 0 0 0 0 0 end      | 0 1 0 0 0 0 end                | leaves a residual on the edge 2 3
            vertices 4           | vertices 200001                | from 0 to 200000
            vertices 4           | vertices 4294967300            | from 0 to 200000
            triangles 2          | triangles 200001               | from 0 to 200000
            conditions 0         | conditions 200001              | from 0 to 200000
            count 2 splits 0     | count 2 splits 200001          | from 0 to 200000
            bounds 1             | bounds 201                     | from 0 to 200
            functions 1          | functions 201                  | from 0 to 200
            0 2 3 1 1 1 1 0      | 0 2 3 41 1 1 1 0               | from 0 to 40
            slack 0              | slack 1e-1000                  | exponent is below 1000
            """)
    void aForgeryIsRejectedForItsReason(String original, String forged, String reason) {
        assertThat(rejection(changed(CONSTANT, original, forged)))
                .get()
                .asString()
                .contains(reason);
    }

    /** With V = −1 and γ = 2 the first eigenvalue is −1, so a lower bound of 0 is false and must not pass as evident. */
    @ParameterizedTest
    @CsvSource({"-1.001, true", "0, false", "-0.999, false", "-2, false", "-3, false"})
    void aNegativePotentialLeavesNoBoundEvident(String lower, boolean proved) {
        String text = CONSTANT.replace("1 0 1 1 1", "1 0 1 -1 1")
                .replace("0.999", lower)
                .replace("count 2", "count 0")
                .replace("shift 1", "shift 2");
        assertThat(rejection(text).isEmpty()).isEqualTo(proved);
    }

    /** ε is 32δ here, so δ = 1/320 gives the factor 0.9⁴ = 0.6561, and 1 / 0.6561 = 1.52415… */
    @ParameterizedTest
    @CsvSource({"0.656 1.5242, true", "0.6562 1.5242, false", "0.656 1.5241, false"})
    void theSlackWidensBothBoundsByItsFactor(String bounds, boolean proved) {
        assertThat(rejection(CONSTANT.replace("slack 0", "slack 1/320").replace("0.999 1.001", bounds))
                        .isEmpty())
                .isEqualTo(proved);
    }

    /** The second triangle has P = 3 + 6 + 5, 2A = 8, trace K = 5 and det K = 5, so ε = 2δ · 14 · 25 / 40 = 7/400. */
    @Test
    void theSlackIsJudgedOnTheWorstTriangle() {
        Statement statement =
                Statement.read(new Words("vem-proof 1 vertices 6 0 0 9 0 0 9  1 1 3 0 5 3 slack 1/1000 triangles 2"
                        + " 0 1 2 1 0 1 0 1  3 4 5 2 1 3 0 1 conditions 0 bounds 0"));
        Fraction root = number("393/400");
        Fraction expected = root.times(root).times(root).times(root);
        assertThat(statement.slackFactor()).isEqualTo(expected);
    }

    /** With h²/A = 4 and a Steklov side, θ = 1 − 1.68 ν ℓ⁺. The potential keeps R positive. */
    @Test
    void thetaMustNotBeZero() {
        Triangulation mesh = Statement.read(
                        new Words(
                                "vem-proof 1 vertices 3 0 0 1 0 0 1 slack 0 triangles 1 0 1 2 1 0 1 1 0 conditions 1 0 1 steklov bounds 0"))
                .domain();
        Fraction nu = number("100/168")
                .over(mesh.conditions().values().iterator().next().longer());
        assertThatThrownBy(() -> EigenvalueCount.of(mesh, nu)).hasMessageContaining("too large for the count");
    }

    @Test
    void theStatementThatWasProvedIsReturned() {
        assertThat(Checker.check(CONSTANT).bounds())
                .containsExactly(new Statement.Bound(number("0.999"), number("1.001")));
    }

    @Test
    void anEmptyFileOfListsProvesTheEmptyStatement() {
        assertThat(
                        rejection(
                                "vem-proof 1 vertices 0 slack 0 triangles 0 conditions 0 bounds 0 count 0 splits 0 shift 1 functions 0 splits 0 end"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", "\t", "#comment\n", " # end\r\n"})
    void wordsArePartedByAnyWhiteSpaceOrComment(String separator) {
        assertThat(rejection(CONSTANT.replace(" ", separator))).isEmpty();
    }

    @Test
    void numbersThatAreOrGrowTooLongAreRefused() {
        assertThatThrownBy(() -> ExactMatrix.of(0, 0, BigInteger.TWO.pow(1_000_000), (i, j) -> BigInteger.ONE))
                .hasMessageContaining("a million bits");
        assertThat(rejection(CONSTANT.replace("slack 0", "slack " + "0".repeat(1000))))
                .isEmpty();
        assertThat(rejection(CONSTANT.replace("slack 0", "slack " + "0".repeat(1001))))
                .get()
                .asString()
                .contains("1000 characters");
        String splits = "count 2 splits 3 0 1 1e-999 0 4 1e-999 0 5 1e-999";
        assertThat(rejection(CONSTANT.replace("count 2 splits 0", splits)))
                .get()
                .asString()
                .contains("8192 bits");
    }

    /** Both problems must lie on their sides of the true one, also on the parts of a split edge. Here |e|² = 2/9. */
    @ParameterizedTest
    @ValueSource(strings = {"robin 1", "steklov"})
    void theLengthsEncloseTheTrueOnes(String words) {
        var edge = new Edge(new Edge.Vertex(0, number(1), number(2)), new Edge.Vertex(1, number(2), number(1)));
        Condition part = Condition.read(new Words(words), edge).part(number("1/3"));
        boolean robin = words.startsWith("robin");
        Fraction shorter = robin ? part.a(Condition.Problem.SOFT) : part.b(Condition.Problem.STIFF);
        Fraction longer = robin ? part.a(Condition.Problem.STIFF) : part.b(Condition.Problem.SOFT);
        assertThat(shorter.times(shorter).minus(number("2/9")).sign()).isNegative();
        assertThat(longer.times(longer).minus(number("2/9")).sign()).isPositive();
        assertThat(longer.minus(shorter).minus(number("1e-150")).sign()).isNegative();
        assertThat((robin ? part.b(Condition.Problem.SOFT) : part.a(Condition.Problem.STIFF)).p())
                .isEqualTo(BigInteger.ZERO);
    }

    private static String changed(String text, String original, String replacement) {
        assertThat(text).contains(original);
        int at = text.lastIndexOf(original);
        return text.substring(0, at) + replacement + text.substring(at + original.length());
    }
}
