package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.EPSILON;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;

/**
 * The ways to the eigenvalues, each by itself. A whole solve falls back on a slower way where one fails, so its values
 * alone would not show that. The eigenvalues are known; where a shift goes, and where the solver gives up, are regression
 * pins of its own rules.
 */
@Checks("E3")
class ShiftsTest {
    /** The eigenvalues are the offset plus 1 to 80. Each mass is 4. */
    private static NearestEigensolver<Double, Double> nearest(double offset, double target, int count) {
        return new NearestEigensolver<>(
                Diagonal.of(DOUBLES, offset == 0, sequence(80, i -> 4 * (offset + i + 1)), i -> 4),
                DOUBLES,
                target,
                count);
    }

    /** The origin is 0 for a semidefinite pencil. Otherwise it is 1.1752 below 0, or below twice a negative target. */
    @ParameterizedTest
    @CsvSource({
        "0, -3, -3, 0, true",
        "0, 26.5, 26.5, 26, true",
        "0, 27.5, 27.5, 27, false",
        "0, 27, 27, 27, false",
        "-40.5, 3, 4.1752, 43, false",
        "-40.5, -10, 11.1752, 30, false",
        "-40.5, -30, 31.1752, 10, true"
    })
    void onlyAFewEigenvaluesAreTakenFromTheBottom(
            double offset, double target, double centre, int below, boolean fromBottom) {
        NearestEigensolver.Start start = nearest(offset, target, 2).start();
        assertThat(start.centre()).isCloseTo(centre, within(1e-12));
        assertThat(start.below()).isEqualTo(below);
        assertThat(start.fromBottom()).isEqualTo(fromBottom);
    }

    @ParameterizedTest
    @CsvSource({"0, 81, 0", "0, 1e200, 0", "-40.5, 1e9, 1.1752", "-40.5, 40, 1.1752", "-75.5, 5, 1.1752"})
    void aTargetAboveTheSpectrumIsBroughtDownToIt(double offset, double target, double origin) {
        NearestEigensolver.Start start = nearest(offset, target, 2).start();
        assertThat(start.below()).isEqualTo(80);
        // The bisection starts at the least size of a quotient, and counts a millionth above its points.
        assertThat((start.centre() - origin) / (80 + offset)).isBetween(1 - 2e-6, 1.002);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 50.2, 0, 3, 48",
        "0, 50, 0, 3, 48",
        "0, 50.4, 0, 1, 49",
        "0, 79.9, 0, 4, 76",
        "-40.5, 3.1, 1.1752, 2, 42",
        "-40.5, 3.5, 1.1752, 3, 42"
    })
    void aShiftInsideFindsTheNearest(double offset, double target, double origin, int count, int first) {
        Eigenpairs<Double> pairs =
                nearest(offset, target, count).around(target + origin).orElseThrow();
        assertThat(pairs.first()).isEqualTo(first);
        assertThat(sequence(pairs.count(), pairs.values()::get))
                .containsExactly(sequence(count, i -> offset + first + i + 1), within(1e-10));
    }

    /** The shift lies a millionth above the centre. From there the second eigenvalue is the nearer, but not from the centre. */
    @Test
    void theWindowMustHoldTheNearestToTheTargetAndNotOnlyToTheShift() {
        Pencil<Double> pencil = Diagonal.of(1, 2, 3, 4, 5, 1e6 - 1, 1e6 + 1.1, 1e6 + 50, 2e6, 3e6);
        assertThat(new NearestEigensolver<>(pencil, DOUBLES, 1e6, 1)
                        .around(1e6)
                        .orElseThrow()
                        .first())
                .isEqualTo(5);
    }

    @Test
    void aWindowThatReachesBelowZeroIsLeftToTheSearchFromTheBottom() {
        assertThat(nearest(0, 2.2, 9).around(2.2)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 20.2, 2, 19", "19, 20.2, 2, 19", "0, 1e3, 3, 77", "2, 3.9, 1, 3"})
    void theListFromTheBottomGrowsUntilItReachesTheTarget(int guess, double target, int count, int first) {
        Eigenpairs<Double> pairs = nearest(0, target, count).fromBottom(guess);
        assertThat(List.of(pairs.first(), pairs.count())).containsExactly(first, count);
    }

    @Test
    void aShiftIsPositiveOnlyWithinAQuarterOfTheEigenvalue() {
        assertThat(LowestEigensolver.shiftBelow(100, 24)).isEqualTo(76);
        assertThat(LowestEigensolver.shiftBelow(100, 25)).isEqualTo(-50);
    }

    @Test
    void aStalledSliceMovesTheShiftUpToTheBandAndOneThatPassedItMovesBack() {
        var solver = new LowestEigensolver<>(Diagonal.of(sequence(400, i -> 1 + 1e-6 * i * i)), DOUBLES, 3);
        assertThat(solver.slice(-0.5, 3)).isBetween(0.99, 1.0);
        for (int stall = 2; stall <= 8; stall++) {
            assertThat(solver.slice(1.0015, 3)).isGreaterThan(1.0015);
        }
        assertThatThrownBy(() -> solver.slice(1.0015, 3)).hasMessageStartingWith("Eigenvalue 1 did not converge");
    }

    @Test
    void aSliceThatEndsOutOfReachMovesTheShiftToHalfThatReach() {
        var solver = new LowestEigensolver<>(Diagonal.of(1, 2e5, 4e5), DOUBLES, 3);
        double next = solver.slice(-0.5, 3);
        assertThat(next).isCloseTo(-0.25 / Math.cbrt(EPSILON), within(1e-3));
        assertThat(solver.slice(next, 3)).isEqualTo(next);
    }

    @Test
    void emptySlicesCrossAHundredDecadesButNotThreeHundred() {
        assertThat(Eigensolver.lowest(Diagonal.of(1, 1e120), 2).values().get(1))
                .isCloseTo(1e120, withinPercentage(1e-10));
        assertThatThrownBy(() -> Eigensolver.lowest(Diagonal.of(1, 1e290), 2))
                .hasMessageContaining("eigenvalue 2 is lost");
        assertThatThrownBy(() -> Eigensolver.lowest(Diagonal.of(1, 1e120, 1e240), 3))
                .hasMessageContaining("confirm more than 2 eigenvalues");
    }

    @Test
    void aMassThatDoubleCannotJudgeIsJudgedAtTheWorkingPrecision() {
        assertThatThrownBy(() -> Eigensolver.lowest(TwoByTwo.nearlySingular(DOUBLES, 0x1p-39, true), 2))
                .hasMessageContaining("how many eigenvalues are finite");
        Arithmetic<DoubleDouble> wide = Arithmetics.doubleDouble();
        for (double delta : new double[] {0x1p-39, 0x1p-50}) {
            DoubleDouble second = Eigensolver.lowest(TwoByTwo.nearlySingular(wide, delta, true), 2)
                    .values()
                    .get(1);
            assertThat(wide.toDouble(second) * delta).isCloseTo(2, within(4 * delta + 4 * EPSILON));
        }
        assertThat(Eigensolver.lowest(TwoByTwo.nearlySingular(wide, 0, true), 2).count())
                .isEqualTo(1);
        assertThat(Eigensolver.lowest(TwoByTwo.nearlySingular(DOUBLES, 0, false), 2)
                        .count())
                .isEqualTo(1);
    }

    /** If the entry 1e-6 is what a negative term left of 1, it is known to ε, and so to a million ε of itself. */
    @Test
    void theErrorBoundKnowsWhatWasCancelled() {
        Pencil<Double> left = Diagonal.of(DOUBLES, false, new double[] {1e-6, 2e-6, 3e-6}, i -> 1);
        Pencil<Double> pencil = left.cancelledFrom(DOUBLES.ones(3, 1));
        assertThat(Eigensolver.lowest(pencil, 1).errorBounds().get(0)).isGreaterThan(1e6 * EPSILON);
        assertThat(Eigensolver.lowest(left, 1).errorBounds().get(0)).isLessThan(1e6 * EPSILON);
    }

    @Test
    void aSpectrumBeyondTheRangeOfDoubleIsScaledIntoIt() {
        assertScaled(Arithmetics.apfloat(20));
    }

    private static <T> void assertScaled(Arithmetic<T> ar) {
        Pencil<T> unit = Diagonal.of(ar, true, new double[] {3, 5}, i -> 1);
        var pencil = new Pencil<>(unit.stiffness(), unit.mass().scale(ar.scalb(ar.one(), 3000)), unit.kernel());
        assertThat(ar.toDouble(ar.scalb(Eigensolver.lowest(pencil, 1).values().get(0), 3000)))
                .isEqualTo(3);
    }
}
