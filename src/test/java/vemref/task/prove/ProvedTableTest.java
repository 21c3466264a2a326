package vemref.task.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;
import vemref.Run;
import vemref.formula.Formula;
import vemref.number.Rational;
import vemref.task.known.ReferenceData;

/** The known eigenvalues of the named domains, against the proved bounds that stand beside them in the table. */
@Checks("T2")
class ProvedTableTest {
    private static final int LOWER = 8;
    private static final int UPPER = 9;
    private static final int COMMAND = 10;

    static Stream<List<String>> rows() {
        return ReferenceData.rows("continuous.tsv").stream()
                .filter(row -> !row.get(COMMAND).equals("-"));
    }

    static Stream<String> commands() {
        return rows().map(row -> row.get(COMMAND)).distinct();
    }

    /** A source promises its value to one unit of the last digit that the table counts. */
    @ParameterizedTest
    @MethodSource("rows")
    void theKnownValueLiesWithinItsBounds(List<String> row) {
        assertThat(isWithin(row, row.get(4), row.get(5))).as("%s", row).isTrue();
    }

    /** Dauge's benchmark gives 1.47562182408, of which only 10 digits hold. */
    @Test
    void aPublishedValueWithWrongDigitsDoesNot() {
        List<String> first = rows().findFirst().orElseThrow();
        assertThat(isWithin(first, "1.47562182408", "12")).isFalse();
        assertThat(isWithin(first, "1.47562182408", "10")).isTrue();
    }

    /** The table has the bounds rounded outwards, so that a small change of the search leaves them proved. */
    @Tag("thorough")
    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandProvesTheBoundsOfItsRows(String command) {
        Run run = Run.of(command.replace("./vem ", "") + " --json");
        rows().filter(row -> row.get(COMMAND).equals(command)).forEach(row -> {
            int i = Integer.parseInt(row.get(3)) - (row.get(1).equals("neumann") ? 0 : 1);
            assertThat(run.numbers("lower").get(i)).isGreaterThanOrEqualTo(new BigDecimal(row.get(LOWER)));
            assertThat(run.numbers("upper").get(i)).isLessThanOrEqualTo(new BigDecimal(row.get(UPPER)));
        });
    }

    private static boolean isWithin(List<String> row, String formula, String digits) {
        Rational value = Formula.parse(formula).constant(120);
        BigDecimal upper = new BigDecimal(row.get(UPPER));
        Rational unit = digits.equals("exact")
                ? Rational.ZERO
                : Rational.of(
                        BigDecimal.ONE.scaleByPowerOfTen(upper.precision() - upper.scale() - Integer.parseInt(digits)));
        return value.plus(unit).compareTo(Rational.parse(row.get(LOWER))) >= 0
                && value.minus(unit).compareTo(Rational.of(upper)) <= 0;
    }
}
