package vemref.task.check.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.element.Form;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.Comparison;
import vemref.task.check.search.Fit;

/** What an entry of a right matrix may be off by, and what it may not. */
@Checks("O1")
class ToleranceTest {
    private final Form<Double> form = Compared.element(2).stiffness();

    private static Fit fit(Matrix<Double> matrix, int digits) {
        return Compared.of(2, MatrixKind.STIFFNESS, matrix, digits).nearest();
    }

    @ParameterizedTest
    @CsvSource({"17, 1e-9", "10, 2e-8", "6, 2e-4"})
    void oneEntryBeyondItsDigitsAndTheRoundOffIsSingledOut(int digits, double error) {
        Matrix<Double> matrix = form.matrix().copy();
        assertThat(fit(matrix, digits).comparison().agrees()).isTrue();
        matrix.set(1, 3, matrix.get(1, 3) + error);
        Comparison comparison = fit(matrix, digits).comparison();
        assertThat(comparison.differing()).containsExactly(new Entry(1, 3));
        assertThat(comparison.deviation()).isCloseTo(error / matrix.maxAbs(), within(comparison.allowance()));
    }

    @Test
    void digitsMayBeCutOffInPlaceOfRounded() {
        Matrix<Double> A = form.matrix();
        var cut = new MathContext(8, RoundingMode.DOWN);
        assertThat(fit(Entry.map(A, at -> new BigDecimal(at.in(A), cut).doubleValue()), 8)
                        .comparison()
                        .agrees())
                .isTrue();
    }

    /** Of five equal errors the plain sum is the less, since 5 &lt; 3 √5. Of eleven it is not. */
    @ParameterizedTest
    @CsvSource({"5, 5", "11, 9.9499"})
    void aSumOfErrorsGrowsLikeItsRoot(int terms, double multiple) {
        Comparison comparison =
                fit(Compared.DOUBLES.matrix(11, 11, (i, j) -> 4 / 3.0), 5).comparison();
        Matrix<Double> signs = Compared.DOUBLES.matrix(11, 1, (i, j) -> i < terms ? Math.pow(-1, i) : 0);
        assertThat(comparison.toleranceTimes(signs).get(0, 0)
                        / comparison.tolerance().get(0, 0))
                .isCloseTo(multiple, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 7})
    void theFactorOfTheStabilizationIsNotMovedByAWrongEntry(double sigma) {
        Matrix<Double> matrix = form.consistency().plus(form.stabilization().scale(sigma));
        matrix.set(0, 0, 1.5 * matrix.get(0, 0));
        matrix.set(3, 4, 9.0);
        Fit fit = fit(matrix, 17);
        assertThat(fit.comparison().differing()).hasSize(2);
        // The right entries have a round-off of 1e-12 at most.
        assertThat(fit.factor()).isCloseTo(sigma, within(1e-10));
    }
}
