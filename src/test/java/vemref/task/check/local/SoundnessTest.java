package vemref.task.check.local;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.task.check.local.Compared.DOUBLES;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.number.Matrix;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.FormComparison;
import vemref.task.check.verdict.Finding;

/** Each property of a local matrix, broken by itself and by a known amount. */
@Checks("O1")
class SoundnessTest {
    private static List<String> properties(FormComparison<Double> comparison, boolean exact) {
        return Soundness.violations(comparison, exact).stream()
                .map(Finding::property)
                .toList();
    }

    private static Finding only(FormComparison<Double> comparison, String property) {
        assertThat(properties(comparison, true)).containsExactly(property);
        return Soundness.violations(comparison, true).get(0);
    }

    @Test
    void rightMatricesAreSound() {
        for (MatrixKind kind : MatrixKind.values()) {
            assertThat(properties(
                            Compared.of(2, kind, kind.form(Compared.element(2)).matrix(), 6), false))
                    .isEmpty();
        }
        assertThat(properties(Compared.of(1, MatrixKind.MASS, DOUBLES.identity(5), 6), false))
                .isEmpty();
    }

    /** The entries have the unit 1e-5, and each of a pair may be off by 1.05 of it, if it was cut off. */
    @ParameterizedTest
    @CsvSource({"2e-5, 0", "3e-5, 3.3e-6", "0.9, 0.1"})
    void theWorstAsymmetryBeyondTheRoundingIsNamed(double by, double size) {
        Matrix<Double> matrix = DOUBLES.matrix(5, 5, (i, j) -> i == j ? 9.00001 : 1.00001);
        matrix.set(1, 3, 1.00001 + by);
        matrix.set(4, 2, 1.00001 + by / 2.1);
        FormComparison<Double> comparison = Compared.of(1, MatrixKind.MASS, matrix, 6);
        if (size == 0) {
            assertThat(properties(comparison, true)).isEmpty();
        } else {
            assertThat(only(comparison, "symmetry").details())
                    .containsEntry("dofs", List.of(2, 4))
                    .hasEntrySatisfying(
                            "size", found -> assertThat((BigDecimal) found).isEqualByComparingTo("" + size));
        }
    }

    /** With the diagonal 4 and the entries −1 + δ elsewhere, the eigenvalues are 4 δ and four times 5 − δ. */
    private static FormComparison<Double> laplacian(double delta) {
        return Compared.of(
                1, MatrixKind.STIFFNESS, DOUBLES.matrix(5, 5, (i, j) -> (i == j ? 4 : -1 + delta) * 1.100001), 7);
    }

    /** Rounding to seven digits moves an eigenvalue by 5 × 0.55e-6 at most. */
    @ParameterizedTest
    @CsvSource({
        "0.1, kernel, 0.082",
        "-0.1, definiteness, 0.078",
        "2e-6, kernel, 0.0000015",
        "-2e-6, definiteness, 0.0000015"
    })
    void theLowestEigenvalueMustBeZeroToThePrintedDigits(double delta, String property, BigDecimal size) {
        assertThat(only(laplacian(delta), property).details()).containsEntry("size", size);
        assertThat(properties(laplacian(0), false)).isEmpty();
    }

    /** The projector onto the complement of the columns. */
    private static FormComparison<Double> withKernel(int k, Matrix<Double> kernel, double floor) {
        Matrix<Double> Q = Orthonormalizer.of(kernel.copy());
        Matrix<Double> first = Orthonormalizer.of(kernel.column(0));
        Matrix<Double> P = Q.timesTranspose(Q);
        return Compared.of(
                k,
                MatrixKind.STIFFNESS,
                DOUBLES.identity(Q.rows())
                        .minus(P)
                        .plus(P.minus(first.timesTranspose(first)).scale(floor)),
                12);
    }

    @Test
    void aSecondNullVectorIsAnInstability() {
        Matrix<Double> kernel = DOUBLES.matrix(5, 2, (i, j) -> Math.pow(i, j));
        assertThat(only(withKernel(1, kernel, 0), "stability").message()).contains("dimension 2");
        assertThat(properties(withKernel(1, kernel, 0), false)).containsExactly("stability");
        assertThat(properties(withKernel(1, kernel, 1e-8), true)).isEmpty();
    }

    /** Beside a stabilization of 1e9, eight digits cannot show the energy of the polynomials, in our matrix or in any. */
    @Test
    void aKernelThatOurOwnMatrixWouldShowTooIsNotHeldAgainstIt() {
        Matrix<Double> S = Compared.element(2).stiffness().stabilization();
        assertThat(properties(Compared.stiffness(2, A -> A.plus(S.scale(1e9)), 8), true))
                .isEmpty();
        assertThat(properties(Compared.stiffness(2, A -> S.scale(1e3), 12), true))
                .containsExactly("stability");
    }

    /** Under other degrees of freedom a kernel counts only with a gap above it. */
    @Test
    void illConditioningIsNotTakenForAKernel() {
        Matrix<Double> Q = Orthonormalizer.of(DOUBLES.matrix(5, 5, (i, j) -> Math.cos(j * (i + 0.5) * Math.PI / 5)));
        DoubleFunction<FormComparison<Double>> third = value -> Compared.of(
                1,
                MatrixKind.STIFFNESS,
                Q.scaleColumns(DOUBLES.column(List.of(0.0, 0.0, value, 1.0, 1.0)))
                        .timesTranspose(Q),
                8);
        assertThat(properties(third.apply(1e-5), false)).isEmpty();
        assertThat(properties(third.apply(1e-5), true)).containsExactly("stability");
        assertThat(properties(third.apply(1e-2), false)).containsExactly("stability");
    }

    /** The constant has five equal entries, at the vertices. For k = 1 there are no others. */
    @ParameterizedTest
    @CsvSource({
        "1, 5, 0, false",
        "1, 4, 0.7, true",
        "1, 4, 1e-6, true",
        "1, 4, 1e-12, false",
        "2, 5, 1, false",
        "2, 4, 1, true"
    })
    void theKernelMustBeTheConstant(int k, int equal, double step, boolean other) {
        Matrix<Double> kernel = DOUBLES.matrix(k == 1 ? 5 : 11, 1, (i, j) -> 1 + step * Math.max(0, i + 1 - equal));
        assertThat(properties(withKernel(k, kernel, 0), false)).isEqualTo(other ? List.of("kernel") : List.of());
        assertThat(properties(withKernel(k, kernel, 0), true)).isEmpty();
    }

    @Test
    void equalZerosAreNoConstant() {
        assertThat(properties(withKernel(2, DOUBLES.matrix(11, 1, (i, j) -> Math.max(0.0, i - 5)), 0), false))
                .containsExactly("kernel");
    }
}
