package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.number.Matrix;
import vemref.number.dense.RayleighRitz;
import vemref.sparse.factor.Inertia;

/** Where a search ends its window. */
@Checks("E3")
class WindowTest {
    private static WindowSearch.RitzWindow<Double> search(
            ShiftInvert<Double> operator, int wanted, double log2Epsilon, int restarts) {
        return new WindowSearch<>(
                        new InertiaCount<>(operator, operator.offset::inertia, false), wanted, log2Epsilon, restarts)
                .run();
    }

    private static double[] parse(String values) {
        return Arrays.stream(values.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The values are λ − σ. The gap must be 2% after the last one wanted, and half as much after each further one. */
    @ParameterizedTest
    @CsvSource({
        "1 2 2.05 9, 2, -52, 2",
        "1 2 2.03 9, 2, -52, 3",
        "1 2 2.03 2.06 9, 2, -52, 3",
        "1 2 2.03 2.045 9, 2, -52, 4",
        "1 2 2.03 2.045 2.06 9, 2, -52, 4",
        "1 2 2 2 2 2 2 2 2 2 2 9, 2, -52, 11",
        "1 2 2 2, 2, -52, 4",
        // Beyond ε^(−1/3) |σ| = 82,570, values are left to the next shift.
        "1 5e4 1e5 3e5, 3, -52, 2",
        "1 2 8.2e4 8.3e4 9e5, 5, -52, 2",
        "1e6 2e6 3e6, 2, -52, 0",
        // With coarse data, a gap must be wider than their round-off too, up to a tenth.
        "1 2 2.1 9, 2, -16, 2",
        "1 2 2.1 9, 2, -11, 3",
        "1 2 2.3 9, 2, -8, 2"
    })
    void theWindowEndsInAClearGap(String distances, int wanted, double log2Epsilon, int inside) {
        double[] values =
                Arrays.stream(parse(distances)).map(distance -> distance - 0.5).toArray();
        WindowSearch.RitzWindow<Double> result =
                search(Diagonal.operator(Diagonal.of(values), -0.5), wanted, log2Epsilon, 6);
        assertThat(result.vectors().columns()).isEqualTo(inside);
        assertThat(result.stalled()).isFalse();
        assertThat(result.window() == null ? 0 : result.window().inside()).isEqualTo(inside);
        assertThat(result.reach()).isCloseTo(2 * Math.pow(2, log2Epsilon / 3), withinPercentage(1e-6));
    }

    @Test
    void aSearchThatRunsOutOfRestartsReturnsWhatHasConverged() {
        ShiftInvert<Double> operator =
                Diagonal.operator(Diagonal.of(sequence(300, i -> i < 2 ? i + 1 : 100 + i)), -0.5);
        WindowSearch.RitzWindow<Double> result = search(operator, 4, -52, 0);
        assertThat(result.stalled()).isTrue();
        assertThat(result.window().inside()).isEqualTo(2);
        assertThat(search(operator, 4, -52, 40).stalled()).isFalse();
    }

    @Test
    void theBasisIsFirstExaminedAtThreeVectorsForEachEigenvalueAndABlock() {
        ShiftInvert<Double> operator =
                Diagonal.operator(Diagonal.of(sequence(200, i -> i < 8 ? i + 1 : 1e4 + i)), -0.5);
        assertThat(search(operator, 8, -52, 6).ritz().size()).isEqualTo(28);
    }

    @Test
    void copiesThatTheFirstBlockCannotHoldAreFoundByTheCount() {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(sequence(120, i -> i < 11 ? 1 : 1e3 + i)), -0.5);
        WindowSearch.RitzWindow<Double> result = search(operator, 2, -52, 0);
        assertThat(result.vectors().columns()).isEqualTo(11);
        assertThat(result.stalled()).isFalse();
    }

    @Test
    void dataThatAreSingularToTheirOwnPrecisionAreRefused() {
        assertThatThrownBy(() -> search(Diagonal.operator(Diagonal.of(1, 2, 3), -0.5), 1, -2, 6))
                .hasMessageContaining("singular to within round-off");
    }

    /** Near a shift inside the spectrum, the round-off of θ is larger by (λ + σ) / (λ − σ), here by a hundred. */
    @ParameterizedTest
    @CsvSource({"-17, 3", "-22, 2"})
    void aGapMustBeWiderNearTheShift(double log2Epsilon, int inside) {
        assertThat(search(Diagonal.operator(Diagonal.of(101, 102, 102.1, 109), 100), 2, log2Epsilon, 6)
                        .vectors()
                        .columns())
                .isEqualTo(inside);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aCountThatDisagreesFailsTheSearch(int planted) {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(sequence(100, i -> (i + 1) * (i + 1))), -0.5);
        var counts = new ArrayList<Double>();
        DoubleFunction<Inertia<Double>> inertia = shift -> {
            counts.add(shift);
            return new Inertia<>(operator.offset.inertia(shift).negative() + planted, DOUBLES.zeros(100, 1));
        };
        var search = new WindowSearch<>(new InertiaCount<>(operator, inertia, false), 2, -52, 6);
        assertThatThrownBy(search::run)
                .hasMessageContaining("shows " + (2 + planted) + " eigenvalues where the iteration finds 2");
        assertThat(counts).hasSize(1);
    }

    /** A coupling of a tenth rotates two vectors just if they are in one group. */
    @ParameterizedTest
    @CsvSource({
        "1 2 900, 0 0 0",
        "1 2 1100, 0 0 1",
        "1 900 1100, 0 1 1",
        "1e3 2e3 1e5 2e5 3e6 4e6, 0 0 1 1 1 1",
        "1 10 30 5000, 0 0 0 1",
        "1 1e4 1e8, 0 1 2"
    })
    void onlyValuesWithinAFactorOfAThousandAreMixedAgain(String diagonal, String groups) {
        double[] values = parse(diagonal);
        double[] group = parse(groups);
        int n = values.length;
        Matrix<Double> stiffness = DOUBLES.matrix(n, n, (i, j) -> i == j ? values[i] : 0.1);
        Matrix<Double> Z = RayleighRitz.inGroups(stiffness, DOUBLES.identity(n)).vectors();
        for (int i = 0; i + 1 < n; i++) {
            assertThat(Z.get(i, i + 1) != 0).as("%d and the next", i).isEqualTo(group[i] == group[i + 1]);
        }
    }
}
