package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.column;
import static vemref.sparse.eigen.Diagonal.entries;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.sparse.factor.Inertia;
import vemref.sparse.factor.ScaledResidual;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.lanczos.Lanczos;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.sparse.lanczos.RitzValues;

/** The shift-and-invert operators and Newton's step, against their formulas on diagonal pencils. */
@Checks("E3")
class OperatorTest {
    private static final double[] A = {2, 6, 20, 35, 90};
    private static final double[] B = {2, 3, 4, 5, 6};

    /** A few dozen operations on numbers of size 1. */
    private static final double CLOSE = 1e-12;

    /** With the eigenvalues 1, 2, 5, 7 and 15. */
    private static ShiftInvert<Double> operator(boolean definite, double origin, double shift, int locked) {
        var pencil = new OffsetPencil<>(Diagonal.of(DOUBLES, definite, A, i -> B[i]), origin, 0, definite);
        return ShiftInvert.of(pencil, shift, DOUBLES.identity(5).columns(0, locked));
    }

    @ParameterizedTest
    @CsvSource({"true, 0, -0.5, 0", "true, 0, 3.25, 2", "true, -2, 3.25, 1", "false, 4, -0.5, 2", "false, 4, 2.25, 3"})
    void theOperatorInvertsTheShiftedEigenvalues(boolean definite, double origin, double shift, int below) {
        ShiftInvert<Double> operator = operator(definite, origin, shift, 0);
        assertThat(operator.below()).isEqualTo(below);
        assertThat(operator.entries()).isBetween(5.0, 15.0);
        double[] exact = Arrays.stream(sequence(5, i -> 1 / (A[i] / B[i] - origin - shift)))
                .sorted()
                .toArray();
        List<Double> thetas = Decompositions.symmetricEigenvalues(operator.apply(DOUBLES.identity(5)));
        assertThat(sequence(5, thetas::get)).containsExactly(exact, within(CLOSE));
        assertThat(operator.eigenvalue(0.25)).isEqualTo(shift + 4);
        assertThat(operator.energy(-3)).isEqualTo(3 + Math.abs(shift));
    }

    @ParameterizedTest
    @CsvSource({"true, 0, -0.5", "true, 0, 3.25", "false, 4, 2.25"})
    void eigenvectorsHaveTheEnergyOne(boolean definite, double origin, double shift) {
        ShiftInvert<Double> operator = operator(definite, origin, shift, 0);
        var lanczos = new Lanczos<>(operator, 5, 5);
        lanczos.step();
        RitzValues<Double> ritz = lanczos.ritz();
        Matrix<Double> x = operator.eigenvectors(lanczos.vectors(ritz, 5), ritz);
        Matrix<Double> masses = x.columnDots(x.scaleRows(column(B)));
        assertThat(sequence(5, j -> masses.get(0, j) * (Math.abs(shift + 1 / ritz.theta(j)) + Math.abs(shift))))
                .containsExactly(sequence(5, j -> 1), within(CLOSE));
    }

    /** (A − λ B) t = r for the lowest λ, with a residual that has no part along the two lowest modes. */
    @ParameterizedTest
    @CsvSource({"true, -0.5, 0", "true, -0.5, 1", "true, 1.75, 0", "false, -0.5, 0", "false, 1.75, 1"})
    void newtonsStepSolvesTheShiftedSystemOutsideTheWindow(boolean definite, double shift, int locked) {
        ShiftInvert<Double> operator = operator(definite, 0, shift, locked);
        Matrix<Double> window =
                Orthonormalizer.of(operator.precondition(DOUBLES.identity(5).columns(locked, 2)));
        Matrix<Double> residuals = ColumnBlocks.beside(column(0, 0, 3, -1, 2), column(0, 0, 0, 0, 0));
        var newton = new NewtonCorrection<>(operator, window, new double[] {2, 2});
        Matrix<Double> steps = newton.solve(residuals, -60);
        double[] exact = {0, 0, 3 / 12.0, -1 / 25.0, 2 / 78.0};
        assertThat(entries(steps)).containsExactly(exact, within(CLOSE));
        assertThat(steps.column(1).maxAbs()).isZero();
        // Three eigenvalues take three steps, and a loose accuracy stops before.
        assertThat(newton.solve(residuals, -1).column(0).minus(column(exact)).maxAbs())
                .isBetween(1e-5, 0.1);
    }

    @Test
    void residualsAreMeasuredInTheDualOfTheEnergyNorm() {
        ScaledResidual<Double> residual = ScaledResidual.of(column(1e3, 0, 3e-5, 0, 0), DOUBLES);
        // The first mode is locked, and M = A + B / 2 has the entry 22.
        assertThat(operator(true, 0, -0.5, 1).log2Norms(residual)[0])
                .isCloseTo(Magnitudes.log2(3e-5 / Math.sqrt(22)), within(1e-6));
        ScaledResidual<Double> other = ScaledResidual.of(column(0, 0, 3e-5, 0, 0), DOUBLES);
        assertThat(operator(false, 0, -0.5, 0).log2Norms(other)[0])
                .isCloseTo(Magnitudes.log2(3e-5 / Math.sqrt(22)), within(CLOSE));
    }

    /** W = M, so the probe estimates trace I = 5, or its root. Twenty random numbers do so within a factor of two. */
    @Test
    void theConditionOfADiagonalMatrixIsItsSize() {
        assertThat(operator(true, 0, -0.5, 0).log2Condition()).isCloseTo(Magnitudes.log2(5), within(1.0));
        assertThat(operator(false, 0, -0.5, 0).log2Condition()).isCloseTo(Magnitudes.log2(5) / 2, within(0.5));
    }

    @Test
    void noVectorIsLeftOnceAllAreLocked() {
        assertThat(operator(false, 0, -0.5, 4).locked().columns()).isEqualTo(4);
        assertThatThrownBy(() -> operator(false, 0, -0.5, 5)).isInstanceOf(PrecisionException.class);
    }

    @Test
    void anOffsetPencilCountsAndWeighsFromItsOrigin() {
        var pencil = new OffsetPencil<>(
                Diagonal.of(DOUBLES, false, new double[] {-2, 6, -20}, i -> i < 2 ? 2 : 0), -4, 1, false);
        assertThat(pencil.offset(DOUBLES, 1.0)).isEqualTo(5);
        assertThat(entries(pencil.weights(-3))).containsExactly(16, 20, 20);
        assertThat(sequence(3, i -> pencil.inertia(4 * i + 0.5).negative())).containsExactly(0, 1, 2);
    }

    /** In extended precision √ε W is added to keep a pivot from zero. Over ε, that is W / √ε of growth. */
    @Test
    void theGuardOfThePivotsCountsAsRoundOff() {
        Arithmetic<DoubleDouble> ar = Arithmetics.doubleDouble();
        Pencil<DoubleDouble> pencil = Diagonal.of(ar, false, new double[] {3, 5}, i -> 1);
        Inertia<DoubleDouble> guarded = new OffsetPencil<>(pencil, 0, 0, false).inertia(3);
        assertThat(guarded.negative()).isZero();
        assertThat(ar.toDouble(ar.multiply(guarded.growth().get(1, 0), ar.sqrt(ar.epsilon()))))
                .isCloseTo(8, within(CLOSE));
        assertThat(ar.signum(new OffsetPencil<>(pencil).inertia(1).growth().maxAbs()))
                .isZero();
    }

    @Test
    void thePartsOfAPencilMustFit() {
        Pencil<Double> pencil = Diagonal.of(1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Pencil<>(pencil.stiffness(), pencil.mass(), DOUBLES.zeros(3, 0)));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> new Pencil<>(pencil.stiffness(), Diagonal.of(1, 2).mass(), pencil.kernel()));
    }
}
