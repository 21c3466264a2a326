package vemref.task.check.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.task.check.compare.Compared.DOUBLES;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.element.Form;
import vemref.element.Method;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.conventions.Models;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;

/** The tolerances against their definitions, for a matrix with entries from 4 to 4.5: its scales are 2, within 1e-6. */
@Checks("O1")
class ToleranceTest {
    private static final double EPSILON = PrintedPrecision.DOUBLE_EPSILON;
    private static final double SPILL = 32 * EPSILON * 4.5;

    private static SubmittedMatrix given(int digits) {
        return Compared.of(
                        1,
                        MatrixKind.STIFFNESS,
                        DOUBLES.matrix(5, 5, (i, j) -> i == j ? 4 + 1e-7 / 3 : 4.5 - 1e-7 / 3),
                        digits)
                .given();
    }

    /** So many entries differ from our form by the given amount. */
    private static Difference difference(int digits, int entries, double by, double roundOff) {
        return new Difference(
                given(digits),
                Choices.NONE,
                BigDecimal.ONE,
                DOUBLES.zeros(5, 5),
                DOUBLES.matrix(5, 5, (i, j) -> 5 * i + j >= 25 - entries ? -by : 0),
                roundOff);
    }

    /** A unit of ten digits is 1e-9. Round-off is granted up to 1e-3, and up to what the entries show. */
    @ParameterizedTest
    @CsvSource({"1e-10, 0, 1e-10", "1e-5, 0, 1.11022e-7", "1e-5, 1e-9, 1e-6", "1e-5, 1, 1e-5", "0.5, 1, 1e-3"})
    void anEntryMayBeOffByItsLastDigitAndTheRoundOffThatIsGranted(double expected, double noise, double granted) {
        var tolerance = new Tolerance(difference(10, 0, 0, expected), noise);
        assertThat(tolerance.entries().get(1, 3)).isCloseTo(0.55e-9 + 4 * granted + SPILL, withinPercentage(1e-3));
    }

    @Test
    void sumsLeaveRoundOffOfTheLargestEntry() {
        assertThat(new Tolerance(difference(17, 0, 0, 0), 0).entries().get(0, 0))
                .isCloseTo(0.55e-16 + SPILL, withinPercentage(1e-3));
    }

    /** With fourteen digits, 0.55 units, the round-off and the spill add up to 1.27e-13. */
    @ParameterizedTest
    @CsvSource({"5, 1.3e-13, 1.05", "4, 1.3e-13, 0.55", "25, 1.25e-13, 0.55"})
    void digitsCountAsCutOffOnlyIfMoreEntriesShowItThanOneSlipTouches(int entries, double by, double units) {
        assertThat(new Tolerance(difference(14, entries, by, 1e-14), 0)
                        .entries()
                        .get(0, 0))
                .isCloseTo(units * 1e-13 + 4e-14 + SPILL, withinPercentage(1e-3));
    }

    @Test
    void theNoiseIsWhatManyEntriesHaveBeyondTheirLastDigit() {
        assertThat(Tolerance.noise(difference(10, 5, 9e-9, 0))).isCloseTo(2e-9, withinPercentage(1e-3));
        assertThat(Tolerance.noise(difference(10, 4, 9e-9, 0))).isNegative();
    }

    /** Of five equal errors the plain sum is the less, since 5 &lt; 3 √5. Of eleven it is not. */
    @Test
    void aSumOfErrorsGrowsLikeItsRoot() {
        var tolerance = new Tolerance(difference(10, 0, 0, 0), 0);
        assertThat(tolerance
                        .times(DOUBLES.matrix(5, 1, (i, j) -> i % 2 == 0 ? 2.0 : -2.0))
                        .get(0, 0))
                .isCloseTo(10 * tolerance.entries().get(0, 0), withinPercentage(1e-3));
        Tolerance larger = Compared.of(2, MatrixKind.STIFFNESS, DOUBLES.matrix(11, 11, (i, j) -> 4 / 3.0), 5)
                .nearest()
                .tolerance();
        assertThat(larger.times(DOUBLES.matrix(11, 1, (i, j) -> 1.0)).get(0, 0))
                .isCloseTo(3 * Math.sqrt(11) * larger.entries().get(0, 0), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 7})
    void theFactorOfTheStabilizationIsNotMovedByAWrongEntry(double sigma) {
        Form<Double> form = Compared.element(2).stiffness();
        Matrix<Double> matrix = form.consistency().plus(form.stabilization().scale(sigma));
        matrix.set(0, 0, 1.5 * matrix.get(0, 0));
        matrix.set(3, 4, 9.0);
        Fit fit = Compared.of(2, MatrixKind.STIFFNESS, matrix, 17).nearest();
        assertThat(fit.misses()).isEqualTo(2);
        // The right entries have a round-off of 1e-12 at most.
        assertThat(fit.factor()).isCloseTo(sigma, within(1e-10));
    }

    /** Each entry has a factor of its own. The least sum of |difference| / scale is reached at one of them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theFirstFactorIsTheWeightedMedian(int wave) {
        Form<Double> form = Compared.element(2).stiffness();
        Matrix<Double> S = form.stabilization();
        Arithmetic.Entries<Double> factor = (i, j) -> 30 * (2 + Math.sin(wave * (i + j) + i * j)) / (1 + i + j);
        Matrix<Double> matrix =
                form.consistency().plus(DOUBLES.matrix(11, 11, (i, j) -> factor.at(i, j) * S.get(i, j)));
        CellSubmission submission = Compared.submission(2, MatrixKind.STIFFNESS, matrix, 12);
        SubmittedMatrix given = submission.matrices().get(0);
        var roundOff = new RoundOff<>(submission, new Models<>(DOUBLES, submission).get(Method.of(2)));
        Choices variant = Compared.stiffness(2, A -> A, 12).nearest().variant();
        List<Entry> upper = IntStream.range(0, 121)
                .mapToObj(at -> new Entry(at / 11, at % 11))
                .filter(entry -> entry.row() <= entry.column())
                .toList();
        double best = upper.stream()
                .map(entry -> factor.at(entry.row(), entry.column()))
                .min(Comparator.comparingDouble(w -> upper.stream()
                        .mapToDouble(e -> Math.abs((factor.at(e.row(), e.column()) - w) * S.get(e.row(), e.column()))
                                * given.weights().get(e.row(), 0)
                                * given.weights().get(e.column(), 0))
                        .sum()))
                .orElseThrow();
        assertThat(Difference.of(given, matrix, roundOff, variant).w().doubleValue())
                .isCloseTo(best, within(1e-9));
    }
}
