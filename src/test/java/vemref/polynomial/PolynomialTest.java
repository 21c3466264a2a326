package vemref.polynomial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

@Checks("P0")
class PolynomialTest {
    private static final Arithmetic<Double> DOUBLE = Arithmetics.doubles();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5, 12, 43, 200})
    void rulesIntegratePowersOnTheUnitSimplices(int degree) {
        for (int d = 1; d <= (degree > 43 ? 1 : degree > 12 ? 2 : 3); d++) {
            integratesPowers(DOUBLE, d, degree);
            integratesPowers(Arithmetics.apfloat(60), d, degree);
        }
    }

    @Test
    void lobattoNodesAreTheTabulatedOnes() {
        // For five points they are 0 and ±√(3/7) on [−1, 1]: Abramowitz and Stegun, 25.4.32.
        lobatto(Arithmetics.apfloat(60));
    }

    @Test
    void monomialsComeByDegreeAndFallingPowers() {
        assertThat(Monomials.exponents(3, 2))
                .hasToString("[[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [2, 0, 0], [1, 1, 0], [1, 0, 1], [0, 2, 0],"
                        + " [0, 1, 1], [0, 0, 2]]");
    }

    @Test
    void orthonormalBasisOfAnEdgeIsLegendres() {
        var basis = new Orthonormal<>(
                Polytope.unitInterval(DOUBLE, new Rules<>(DOUBLE)).rule(60), 30);
        Matrix<Double> atEnd = basis.at(DOUBLE.ones(1, 1));
        for (int n = 0; n <= 30; n++) {
            // P_n(1) = 1, and its mean square is 1/(2n + 1). An end point amplifies round-off by about n².
            assertThat(Math.abs(atEnd.get(0, n) / Math.sqrt(2 * n + 1) - 1)).isLessThan(1e-12);
        }
    }

    @Test
    void basisStaysOrthonormalAtHighDegreeOnAThinSlantedCell() {
        double[][] corners = {{0, 0}, {1, 0.7}, {1.2, 0.85}, {0.1, 0.08}};
        Matrix<Double> vertices = DOUBLE.matrix(4, 2, (i, axis) -> corners[i][axis]);
        var piece = new Polytope<>(
                new Rules<>(DOUBLE),
                vertices,
                List.of(vertices.selectRows(new int[] {0, 1, 2}), vertices.selectRows(new int[] {0, 2, 3})));
        var basis = new Orthonormal<>(piece.rule(24), 12);
        // Another rule than its own, so that the recurrence is tested. The monomials' Gram matrix has a condition of
        // 1e60.
        Quadrature<Double> mean = piece.rule(30).averaging();
        Matrix<Double> q = basis.at(mean.points());
        assertThat(mean.integrate(q, q).minus(DOUBLE.identity(q.columns())).maxAbs())
                .isLessThan(1e-10);
    }

    /** From the aspect ratio 1e8 on, the Gram matrix of x and y is singular in double. The points lose that ratio in digits. */
    @Test
    void theBasisExistsWhereTheCoordinatesGramMatrixIsSingular() {
        for (double width = 1e-9; width < 1e-8; width *= 1.2) {
            double[][] corners = {{0, 0}, {0.8, 0.6}, {0.4, 0.3 + width}};
            Matrix<Double> vertices = DOUBLE.matrix(3, 2, (i, axis) -> corners[i][axis]);
            Quadrature<Double> mean = new Polytope<>(new Rules<>(DOUBLE), vertices, List.of(vertices))
                    .rule(2)
                    .averaging();
            Matrix<Double> q = new Orthonormal<>(mean, 1).atRule();
            assertThat(mean.integrate(q, q).minus(DOUBLE.identity(3)).maxAbs())
                    .isLessThan(100 * DOUBLE.epsilon() / width);
        }
    }

    /** The dart is the triangle 0, 1, 3 less the triangle 1, 2, 3. Its boundary belongs to it. */
    @Test
    void aSumOfSignedTrianglesContainsItsOwnPoints() {
        double[][] corners = {{0, 0}, {4, 0}, {1, 1}, {0, 4}};
        Matrix<Double> vertices = DOUBLE.matrix(4, 2, (i, axis) -> corners[i][axis]);
        var dart = new Polytope<>(
                new Rules<>(DOUBLE),
                vertices,
                List.of(vertices.selectRows(new int[] {0, 1, 3}), vertices.selectRows(new int[] {1, 2, 3})));
        double[][] points = {{0.5, 0.5}, {2, -1e-10}, {2.5, 0.5}, {1.5, 1.5}, {2, -1e-7}, {-1, 1}, {3, 3}};
        assertThat(Stream.of(points).map(point -> dart.contains(DOUBLE.matrix(1, 2, (i, axis) -> point[axis]))))
                .containsExactly(true, true, true, false, false, false, false);
    }

    /** ∫ xⁿ over the unit simplex is n!/(n + d)!, for each coordinate x. */
    private static <T> void integratesPowers(Arithmetic<T> ar, int d, int n) {
        Matrix<T> corners = Matrix.stack(List.of(ar.zeros(1, d), ar.identity(d)));
        Quadrature<T> rule = new Polytope<>(new Rules<>(ar), corners, List.of(corners)).rule(n);
        Matrix<T> powers = ar.matrix(
                rule.points().rows(), d, (i, axis) -> ar.power(rule.points().get(i, axis), n));
        long denominator = 1;
        for (int i = 1; i <= d; i++) {
            denominator *= n + i;
        }
        T error = rule.integrate(powers)
                .scale(ar.of(denominator))
                .minus(ar.ones(1, d))
                .maxAbs();
        // A node's round-off enters its weight about n² times.
        assertThat(ar.toDouble(ar.divide(error, ar.epsilon()))).isLessThan(10 + n * n);
    }

    private static <T> void lobatto(Arithmetic<T> ar) {
        T offset = ar.sqrt(ar.ratio(3, 28));
        T half = ar.ratio(1, 2);
        Matrix<T> expected = ar.column(List.of(ar.subtract(half, offset), half, ar.add(half, offset)));
        T error = new Rules<>(ar).lobattoNodes(4).minus(expected).maxAbs();
        assertThat(ar.toDouble(ar.divide(error, ar.epsilon()))).isLessThan(10);
    }
}
