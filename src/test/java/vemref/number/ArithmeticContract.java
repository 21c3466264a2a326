package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.dense.Decompositions;

/**
 * The whole contract of a scalar type: scalars, matrices, and here the decompositions. These are backward stable, so a
 * residual may be a few times n epsilons times the norms of its factors.
 */
@Checks("N1")
abstract class ArithmeticContract<T> extends MatrixContract<T> {
    ArithmeticContract(Arithmetic<T> ar) {
        super(ar);
    }

    private void assertProductIs(String what, Matrix<T> left, Matrix<T> right, Matrix<T> expected) {
        Rational size = exact(left.norm()).times(exact(right.norm()));
        assertNear(what, left.times(right).minus(expected).norm(), Rational.ZERO, size, 4 * left.rows());
    }

    private Matrix<T> drawDefinite(int n) {
        Matrix<T> a = draw(n, n, 1);
        return a.timesTranspose(a).plus(ar.identity(n).scale(ar.of(n)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 53})
    void factorizationsMeetTheirDefinitions(int n) {
        Matrix<T> a = draw(n, n, 3);
        if (n > 1) {
            a.set(0, 0, ar.zero());
        }
        Matrix<T> b = draw(n, 3, 3);
        assertProductIs("A X − B", a, a.solve(b), b);

        Matrix<T> definite = drawDefinite(n);
        Matrix<T> spoiled = ar.matrix(n, n, (i, j) -> j <= i ? definite.get(i, j) : ar.of(-99));
        Matrix<T> L = spoiled.cholesky();
        Matrix<T> inverse = L.invertLower();
        assertProductIs("L Lᵀ − A", L, L.transpose(), definite);
        assertProductIs("L L⁻¹ − I", L, inverse, ar.identity(n));
        for (int i = 0; i < n; i++) {
            assertThat(ar.signum(L.block(i, i + 1, i + 1, n).maxAbs())).isZero();
            assertThat(ar.signum(inverse.block(i, i + 1, i + 1, n).maxAbs())).isZero();
        }
    }

    @Test
    void singularAndIndefiniteMatricesAreRefused() {
        Matrix<T> singular = ar.ones(3, 3).scale(ar.of(9));
        assertThatThrownBy(() -> singular.solve(ar.ones(3, 1)))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("singular");
        assertThatThrownBy(singular::cholesky)
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("not positive definite");
        assertThatThrownBy(singular.minus(ar.identity(3))::cholesky).isInstanceOf(ComputationException.class);
        assertThatThrownBy(ar.zeros(2, 2)::invertLower).isInstanceOf(ComputationException.class);
    }

    @Test
    void theSecondDifferenceHasItsKnownSpectrum() {
        int n = 11;
        Matrix<T> a = ar.matrix(n, n, (i, j) -> ar.of(i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0));
        List<T> values = Decompositions.symmetricEigenvalues(a);
        for (int k = 1; k <= n; k++) {
            Rational cosine = exact(ar.cos(ar.multiply(ar.pi(), ar.ratio(k, n + 1))));
            assertNear("λ" + k, values.get(k - 1), Rational.ONE.minus(cosine).scalb(1), Rational.of(4), 4 * n);
        }
    }

    @Test
    void eigenvectorsAreOrthonormalAlsoWhereEigenvaluesRepeat() {
        int n = 12;
        Matrix<T> graded = ar.matrix(n, 1, (i, j) -> ar.scalb(ar.one(), -40 * i));
        for (Matrix<T> a : List.of(
                ar.zeros(0, 0),
                ar.ones(1, 1),
                ar.zeros(3, 3),
                ar.ones(n, n),
                draw(n, n, 2).symmetricPart(),
                draw(n, n, 2).symmetricPart().scale(ar.scalb(ar.one(), -600)),
                drawDefinite(n).scaleRows(graded).scaleColumns(graded))) {
            Eigen<T> eigen = Decompositions.symmetricEigen(a);
            Matrix<T> X = eigen.vectors();
            assertThat(eigen.values()).isSortedAccordingTo(ar::compare);
            assertProductIs("Xᵀ X − I", X.transpose(), X, ar.identity(a.rows()));
            assertProductIs("A X − X Λ", a, X, X.scaleColumns(ar.column(eigen.values())));
        }
    }

    @Test
    void generalizedEigenvectorsDiagonalizeBothMatrices() {
        int n = 9;
        Matrix<T> a = draw(n, n, 2).symmetricPart();
        Matrix<T> b = drawDefinite(n);
        Eigen<T> eigen = Decompositions.generalizedEigen(a, b);
        Matrix<T> X = eigen.vectors();
        assertProductIs("Xᵀ B X − I", X.transpose(), b.times(X), ar.identity(n));
        assertProductIs("A X − B X Λ", a, X, b.times(X).scaleColumns(ar.column(eigen.values())));
    }
}
