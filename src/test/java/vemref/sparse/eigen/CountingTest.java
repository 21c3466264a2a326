package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.EPSILON;
import static vemref.sparse.eigen.Diagonal.column;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.number.Matrix;
import vemref.sparse.factor.Inertia;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** Where the solver counts, and when it believes a count. The pencils are diagonal, so every count is known. */
@Checks("E3")
class CountingTest {
    private final List<Double> asked = new ArrayList<>();

    private InertiaCount<Double> counter(
            ShiftInvert<Double> operator, boolean twoSided, double growth, int zeroPivots) {
        DoubleFunction<Inertia<Double>> inertia = end -> {
            asked.add(end);
            if (asked.size() <= zeroPivots) {
                throw new PrecisionException("a zero pivot");
            }
            return new Inertia<>(
                    operator.offset.inertia(end).negative(),
                    DOUBLES.ones(operator.pencil.size(), 1).scale(growth));
        };
        return new InertiaCount<>(operator, inertia, twoSided);
    }

    /** The unit vectors of the given modes, scaled to the energy 1. */
    private static Matrix<Double> modes(ShiftInvert<Double> operator, int... indices) {
        Matrix<Double> energies = operator.offset.weights(operator.shift);
        return DOUBLES.identity(energies.rows())
                .scaleRows(ColumnBlocks.normalizers(energies.transpose()))
                .selectColumns(indices);
    }

    /** From σ = −1, the eigenvalues 1, 3 and 7 have θ = 1/2, 1/4 and 1/8. */
    @ParameterizedTest
    @CsvSource({"0, 0.5", "1, 0.382", "2, 0.691"})
    void aZeroPivotMovesTheCountWithinTheGap(int zeroPivots, double position) {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(1, 3, 7, 15), -1);
        SpectralWindow window =
                counter(operator, false, 0, zeroPivots).count(Diagonal.allRitzValues(operator), modes(operator, 0, 1));
        assertThat(1 / window.radius()).isCloseTo(0.25 - position / 8, within(1e-12));
        assertThat(asked).hasSize(zeroPivots + 1).last().isEqualTo(window.radius() - 1);
        assertThat(List.of(window.below(), window.inside())).containsExactly(0, 2);
    }

    /** The count at θ = 3/16 lies at λ = 13/3. Twice ε times the growth must stay below its distance from λ = 3. */
    @ParameterizedTest
    @CsvSource({"0.95, 1", "1.05, 3"})
    void aCountIsBelievedJustIfRoundOffCannotMoveAnEigenvalueAcrossIt(double share, int counts) {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(1, 3, 7, 15), -1);
        counter(operator, false, share * (4 / 3.0) / (2 * EPSILON), 0)
                .count(Diagonal.allRitzValues(operator), modes(operator, 0, 1));
        assertThat(asked).hasSize(counts);
    }

    @Test
    void aCountWithTooMuchGrowthIsNeverBelieved() {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(1, 3, 7, 15), -1);
        assertThatThrownBy(() -> counter(operator, false, 1e17, 0)
                        .count(Diagonal.allRitzValues(operator), modes(operator, 0, 1)))
                .hasMessageContaining("round-off in the inertia count");
    }

    /** The count lies at θ = 3/16. It serves again while that is in the middle three fifths of the gap. */
    @ParameterizedTest
    @CsvSource({"7, 1", "4.9, 1", "4.7, 2", "1000, 1"})
    void aCountServesAgainWhileItLiesWellInsideTheGap(double third, int counts) {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(1, 3, 7, 15), -1);
        InertiaCount<Double> counter = counter(operator, false, 0, 0);
        counter.count(Diagonal.allRitzValues(operator), modes(operator, 0, 1));
        SpectralWindow again = counter.count(
                Diagonal.allRitzValues(Diagonal.operator(Diagonal.of(1, 3, third, 2000), -1)), modes(operator, 0, 1));
        assertThat(asked).hasSize(counts);
        assertThat(again.inside()).isEqualTo(2);
    }

    @Test
    void aWindowAroundAShiftIsCountedAtBothEndsUnlessOneIsNegative() {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(1, 9, 12, 30), 10);
        SpectralWindow window =
                counter(operator, true, 0, 0).count(Diagonal.allRitzValues(operator), modes(operator, 1, 2));
        assertThat(List.of(window.below(), window.inside())).containsExactly(1, 2);
        assertThat(asked).containsExactly(window.nearerEnd(11), window.nearerEnd(9));
        asked.clear();
        window = counter(operator, true, 0, 0).count(Diagonal.allRitzValues(operator), modes(operator, 1, 2, 0));
        assertThat(List.of(window.below(), window.inside())).containsExactly(0, 3);
        assertThat(asked).hasSize(1);
        assertThat(new SpectralWindow(10, 2, false, 0, 1).nearerEnd(9)).isEqualTo(12);
    }

    /** The mass [1, 1; 1, 1 + δ] has an eigenvalue of δ / 2. Between ε^0.8 = 3e-13 and ε^0.7 = 1e-11 that is in doubt. */
    @ParameterizedTest
    @CsvSource({
        "1, 2, 2",
        "4e-11, 2, 2",
        "1e-11, 1, -1",
        "1e-12, 1, -1",
        "4e-13, 1, 1",
        "0, 1, 1",
        "-1e-11, 1, 1",
        "-1e-8, 1, 1",
        "-1e-4, 1, -1"
    })
    void theRankOfTheMassIsRefusedWhereItIsInDoubt(double delta, int atLeast, int rank) {
        for (double scale : new double[] {1, 1e40}) {
            Pencil<Double> unit = TwoByTwo.nearlySingular(DOUBLES, delta, true);
            var ranks = new MassRank<>(
                    new Pencil<>(unit.stiffness().scale(scale), unit.mass().scale(1 / scale), unit.kernel()));
            assertThat(ranks.atLeast()).isEqualTo(atLeast);
            if (rank < 0) {
                assertThatThrownBy(() -> ranks.upTo(2)).isInstanceOf(PrecisionException.class);
            } else {
                assertThat(ranks.upTo(2)).isEqualTo(rank);
            }
            if (delta >= 0) {
                assertThat(ranks.upTo(1)).isEqualTo(1);
            }
        }
    }

    /** A mass of −1e-11 shows more round-off, and the range of doubt rises a thousandfold. */
    @ParameterizedTest
    @CsvSource({"1e-7, 3", "3e-9, -1", "1e-10, 2"})
    void roundOffThatShowsRaisesTheRangeOfDoubt(double delta, int rank) {
        var pattern = SparsityPattern.ofCliques(4, new int[] {0, 2, 4}, new int[] {0, 1, 2, 3}, 1, new double[] {0, 1});
        IntFunction<Matrix<Double>> mass =
                clique -> DOUBLES.matrix(2, 2, (i, j) -> i + j < 2 ? 1 : clique == 0 ? 1 - 1e-11 : 1 + delta);
        var pencil = new Pencil<>(
                SparseMatrix.assemble(DOUBLES, pattern, clique -> DOUBLES.identity(2), clique -> 1.0),
                SparseMatrix.assemble(DOUBLES, pattern, mass, clique -> 1.0),
                DOUBLES.zeros(4, 0));
        if (rank < 0) {
            assertThatThrownBy(() -> new MassRank<>(pencil).upTo(4)).isInstanceOf(PrecisionException.class);
        } else {
            assertThat(new MassRank<>(pencil).upTo(4)).isEqualTo(rank);
        }
    }

    @Test
    void aVeryNegativeEigenvalueIsNoDirectionWithoutMass() {
        double[] stiffness = {-1e30, -1, 1, -1};
        assertThat(new MassRank<>(Diagonal.of(DOUBLES, false, stiffness, i -> i == 3 ? 0 : 1e-30))
                        .negativeWithoutMass())
                .isEqualTo(1);
    }

    @Test
    void aTinyMassCountsUnlessItIsTheRoundOffOfItsRow() {
        assertThat(new MassRank<>(Diagonal.of(DOUBLES, true, new double[] {1, 1, 1}, i -> i * 1e-40)).upTo(3))
                .isEqualTo(2);
        Pencil<Double> scaled = TwoByTwo.of(1e-30, DOUBLES.identity(2).scaleRows(column(1, 1e-20)), true);
        assertThat(new MassRank<>(scaled).upTo(2)).isEqualTo(2);
        Pencil<Double> rounded = TwoByTwo.of(1.0, column(1, 1e-17, 1e-17, 3e-34).reshape(2, 2), true);
        assertThat(new MassRank<>(rounded).upTo(2)).isEqualTo(1);
    }

    /** The bracket, whose width is sixteen times the shift, holds the next eigenvalue and few others. */
    @ParameterizedTest
    @CsvSource({
        "0.3, 1, 0",
        "-5, 1, 0",
        "-5, 0.01, 0",
        "-1e6, 1, 0",
        "-1e6, 1, 7",
        "1e6, 1, 0",
        "1e6, 1e6, 3",
        "-1e9, 1e8, 2",
        "20, 50, 0",
        "-20, 50, 0"
    })
    void theOriginLiesJustBelowTheNextEigenvalue(double lowest, double step, int known) {
        double[] values = sequence(30, i -> lowest + i * step);
        OriginSearch.Start<Double> start =
                new OriginSearch<>(Diagonal.of(DOUBLES, false, values, i -> 1), DOUBLES).after(known, known + 2);
        double low = start.pencil().origin() - start.shift();
        double high = low - 16 * start.shift();
        assertThat(values[known]).isBetween(low, high);
        assertThat(values[known + 6]).isGreaterThan(high);
        // Away from 0 the bracket spans a factor of e at most, and it is never halved further than needed.
        assertThat(high - low).isBetween(Math.min(step, 1), 7.3 + 2 * Math.abs(values[known]));
        assertThat(start.pencil().definite()).isEqualTo(values[0] > low);
        assertThat(start.pencil().massless()).isZero();
    }

    /** A bracket is halved down to ε^0.6 of the entries, which are about the size and the eigenvalue. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, -1e5})
    void aClusterEndsTheBisection(double value) {
        double shift = new OriginSearch<>(Diagonal.of(DOUBLES, false, sequence(9, i -> value), i -> 1), DOUBLES)
                .after(0, 1)
                .shift();
        assertThat(-16 * shift / (Math.pow(EPSILON, 0.6) * (9 + Math.abs(value))))
                .isBetween(0.49, 1.0);
    }

    @Test
    void deepEigenvaluesAreTakenBeforeTheOthers() {
        var search = new OriginSearch<>(Diagonal.of(-1e6, -2e5, -1e3, 1, 2, 3, 4), DOUBLES);
        assertThat(search.after(0, 6).reach()).isEqualTo(2);
        assertThat(search.after(0, 1).reach()).isEqualTo(1);
        assertThat(search.after(3, 6).reach()).isEqualTo(6);
        assertThat(search.at(-2e6).definite()).isTrue();
        assertThat(search.at(0).definite()).isFalse();
    }

    @Test
    void negativeDirectionsWithoutMassAreNoEigenvalues() {
        var search = new OriginSearch<>(
                Diagonal.of(DOUBLES, false, new double[] {-1, -2, 0.3, 5}, i -> i < 2 ? 0 : 1), DOUBLES);
        assertThat(search.at(-9))
                .extracting(OffsetPencil::massless, OffsetPencil::definite)
                .containsExactly(2, false);
        assertThat(search.after(0, 1).pencil().origin()).isBetween(-2.0, 0.3);
        assertThat(ShiftInvert.of(search.at(-9), 10, DOUBLES.zeros(4, 0)).below())
                .isEqualTo(1);
        assertThatThrownBy(() -> search.after(2, 3)).hasMessageContaining("beyond the range of double");
    }
}
