package vemref.task.check.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vemref.task.check.local.Compared.DOUBLES;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.element.Element;
import vemref.number.Matrix;
import vemref.task.check.search.FormComparison;

/** Errors that are planted on chosen polynomials. A right entry has 1e-12 of round-off at most. */
@Checks("O1")
class ExactnessTest {
    private static final double CLOSE = 1e-10;

    private final Element<Double> element = Compared.element(2);
    private final Matrix<Double> D = element.space().D();
    private final Matrix<Double> C = element.stiffness().consistency();

    @Test
    void anyStabilizationIsExact() {
        Matrix<Double> S = element.stiffness().stabilization();
        Exactness exactness = Compared.exactness(Compared.stiffness(2, A -> A.plus(S.times(S)), 17));
        assertThat(exactness.failsFrom).isEmpty();
        assertThat(exactness.pairsFailFrom).isEmpty();
        assertThat(exactness.failingDofs(2)).isEmpty();
        assertThat(exactness.isProportional()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"17, 1.25", "5, 0.999"})
    void aConstantFactorIsFound(int digits, double factor) {
        Exactness exactness = Compared.exactness(Compared.stiffness(2, A -> A.scale(factor), digits));
        assertThat(exactness.isProportional()).isTrue();
        assertThat(exactness.failsFrom).hasValue(1);
        assertThat(exactness.pairsFailFrom).hasValue(2);
        assertThat(exactness.ratio).isCloseTo(factor, within(exactness.ratioTolerance));
        double accuracy = Math.max(CLOSE, Math.pow(10, 2 - digits) / 4);
        assertThat(exactness.ratioTolerance).isLessThan(accuracy);
        assertThat(List.of(exactness.image.error(), exactness.pairs.error(), exactness.distance()))
                .allSatisfy(error -> assertThat(error).isCloseTo(Math.abs(factor - 1), within(accuracy)));
    }

    @Test
    void aFactorThatOnePolynomialLacksIsNoConstantFactor() {
        Matrix<Double> last = element.space().piNabla().row(5);
        assertThat(Compared.exactness(Compared.stiffness(
                                2,
                                A -> A.scale(1.25)
                                        .plus(last.transposeTimes(last).scale(1e-6)),
                                17))
                        .isProportional())
                .isFalse();
    }

    /** Row a of Π∇ is 1 on polynomial a, and 0 on all others. The degrees of the six are 0, 1, 1, 2, 2 and 2. */
    @ParameterizedTest
    @CsvSource({"0, 0, 0, 0", "0, 2, 1, 1", "1, 4, 2, 3", "5, 3, 2, 4"})
    void anErrorOnOnePairIsFoundAtItsDegrees(int a, int b, int degree, int sum) {
        Matrix<Double> dual = element.space().piNabla();
        Exactness exactness = Compared.exactness(Compared.stiffness(
                2, A -> A.plus(dual.row(a).transposeTimes(dual.row(b)).scale(1e-3)), 17));
        assertThat(exactness.failsFrom).hasValue(degree);
        assertThat(exactness.pairsFailFrom).hasValue(sum);
        assertThat(exactness.pairErrorUpTo(sum)).isCloseTo(1e-3, within(CLOSE));
        assertThat(exactness.pairErrorUpTo(sum - 1)).isCloseTo(0, within(CLOSE));
        assertThat(exactness.pairs.error())
                .isCloseTo(1e-3 / D.transposeTimes(C.times(D)).maxAbs(), within(CLOSE));
        assertThat(exactness.isProportional()).isFalse();
    }

    @Test
    void theFailingRowsComeWorstFirstAndEachCountsInItsOwnScale() {
        Matrix<Double> rows = DOUBLES.matrix(11, 1, (i, j) -> i == 7 ? 0.1 : i == 2 ? 1e-4 : 0);
        FormComparison<Double> comparison = Compared.stiffness(
                2, A -> A.plus(rows.times(element.space().piNabla().row(4))), 17);
        Exactness exactness = Compared.exactness(comparison);
        assertThat(exactness.failingDofs(1)).isEmpty();
        assertThat(exactness.failingDofs(2)).containsExactly(7, 2);
        Matrix<Double> inverseScales = comparison.given().weights();
        assertThat(exactness.distance())
                .isCloseTo(
                        rows.scaleRows(inverseScales).maxAbs()
                                / C.times(D.column(4)).scaleRows(inverseScales).maxAbs(),
                        within(CLOSE));
    }
}
