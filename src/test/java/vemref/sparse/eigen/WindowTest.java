package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.EPSILON;
import static vemref.sparse.eigen.Diagonal.column;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.lanczos.Orthonormalizer;

/** Where a search ends its window, and what is then claimed of the eigenvalues in it. */
@Checks("E3")
class WindowTest {
    private static WindowSearch.Result<Double> search(
            ShiftInvert<Double> operator, int wanted, double log2Epsilon, int restarts) {
        return new WindowSearch<>(
                        operator,
                        new WindowSearch.Goal(wanted, -26, log2Epsilon, restarts, false),
                        operator.offset::inertia)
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
        WindowSearch.Result<Double> result =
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
        WindowSearch.Result<Double> result = search(operator, 4, -52, 0);
        assertThat(result.stalled()).isTrue();
        assertThat(result.window().inside()).isEqualTo(2);
        assertThat(search(operator, 4, -52, 40).stalled()).isFalse();
    }

    @Test
    void easyEigenvaluesTakeLessThanAFullBasis() {
        ShiftInvert<Double> operator =
                Diagonal.operator(Diagonal.of(sequence(200, i -> i < 2 ? i + 1 : 1e4 + i)), -0.5);
        assertThat(search(operator, 2, -52, 6).ritz().size()).isBetween(10, 24);
    }

    @Test
    void copiesThatTheFirstBlockCannotHoldAreFoundByTheCount() {
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(sequence(120, i -> i < 11 ? 1 : 1e3 + i)), -0.5);
        WindowSearch.Result<Double> result = search(operator, 2, -52, 0);
        assertThat(result.vectors().columns()).isEqualTo(11);
        assertThat(result.stalled()).isFalse();
    }

    @Test
    void dataThatAreSingularToTheirOwnPrecisionAreRefused() {
        assertThatThrownBy(() -> search(Diagonal.operator(Diagonal.of(1, 2, 3), -0.5), 1, -2, 6))
                .hasMessageContaining("singular to within round-off");
    }

    /** The two lowest modes of 1, 3, 10 and 20, each with a part δ of a higher one, in a window that ends at the given λ. */
    private static <T> Eigenpairs<T> refined(Arithmetic<T> ar, double delta, double end) {
        double[] values = {1, 3, 10, 20};
        ShiftInvert<Double> operator = Diagonal.operator(Diagonal.of(values), -1);
        Matrix<Double> x = ColumnBlocks.beside(column(1, 0, delta, 0), column(0, 1, 0, delta));
        Matrix<Double> y = Orthonormalizer.of(operator.precondition(x));
        var window = new SpectralWindow(-1, end + 1, false, 5, 2);
        return new EigenvectorRefinement<>(Diagonal.of(ar, true, values, i -> 1), ar.zeros(4, 0), operator, window)
                .run(new WindowSearch.Result<>(y, x, window, Diagonal.allRitzValues(operator), 0, false));
    }

    /**
     * The bound is (2 Σ η² / gap + ε (2 κ + 4 spread)) (λ + s) / λ, with η = δ (μ − λ) / √((μ + s)(λ + s)) for a part δ of
     * the mode μ, and κ = 2 λ / (λ + s). The sum is over the values within the gap.
     */
    @ParameterizedTest
    @CsvSource({"0, 7", "1e-9, 7", "4e-9, 7", "1e-9, 4"})
    void theBoundsAreThoseOfTheFormula(double delta, double end) {
        Eigenpairs<Double> pairs = refined(DOUBLES, delta, end);
        assertThat(pairs.first()).isEqualTo(5);
        double[] values = {1, 3};
        double[] squares = {Math.pow(9 * delta, 2) / 22, Math.pow(17 * delta, 2) / 84};
        for (int i = 0; i < 2; i++) {
            double gap = (end - values[i]) / (end + 1);
            double sum = squares[i] + (2 <= gap * (values[1 - i] + 1) ? squares[1 - i] : 0);
            double roundOff = EPSILON * (4 * values[i] / (values[i] + 1) + 4 * Math.sqrt(2) * 2);
            assertThat(pairs.errorBounds().get(i))
                    .isCloseTo((2 * sum / gap + roundOff) * (values[i] + 1) / values[i], withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 5e-8})
    void roughVectorsAreRefinedToHalfTheDigits(double delta) {
        assertThat(refined(DOUBLES, delta, 7).vectors().rows(2, 4).maxAbs()).isLessThan(Math.sqrt(EPSILON));
        assertRefined(Arithmetics.apfloat(40), Math.min(delta, 1e-7));
    }

    private static <T> void assertRefined(Arithmetic<T> ar, double delta) {
        T error = ar.subtract(refined(ar, delta, 7).values().get(1), ar.of(3));
        assertThat(ar.toDouble(ar.abs(error))).isLessThan(1e-38);
    }

    @Test
    void aValueOutsideItsWindowIsRefused() {
        assertThatThrownBy(() -> refined(DOUBLES, 0, 2)).hasMessageContaining("eigenvalue 7 is lost");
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
        Matrix<Double> Z = RayleighRitz.inGroups(stiffness, DOUBLES.identity(n)).rotation();
        for (int i = 0; i + 1 < n; i++) {
            assertThat(Z.get(i, i + 1) != 0).as("%d and the next", i).isEqualTo(group[i] == group[i + 1]);
        }
    }
}
