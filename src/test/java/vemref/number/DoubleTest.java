package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.number.tuned.doubles.DoubleMatrix;

@Checks("N1")
class DoubleTest extends ArithmeticContract<Double> {
    DoubleTest() {
        super(Arithmetics.doubles());
    }

    @Test
    void productsOfAllShapesEqualEjmls() {
        for (int trial = 0; trial < 60; trial++) {
            int rows = 1 + random.nextInt(trial % 2 == 0 ? 10 : 140);
            int depth = 1 + random.nextInt(trial % 3 == 0 ? 20 : 300);
            int columns = 1 + random.nextInt(trial % 5 == 0 ? 600 : 60);
            // Small integers, so that both results are exact.
            Matrix<Double> a = ar.matrix(rows, depth, (i, j) -> ar.of(random.nextInt(19) - 9));
            Matrix<Double> b = ar.matrix(depth, columns, (i, j) -> ar.of(random.nextInt(19) - 9));
            DMatrixRMaj expected = CommonOps_DDRM.mult(
                    DMatrixRMaj.wrap(rows, depth, DoubleMatrix.data(a)),
                    DMatrixRMaj.wrap(depth, columns, DoubleMatrix.data(b)),
                    null);
            // Adding zero turns −0 into 0.
            CommonOps_DDRM.add(expected, 0.0);
            assertThat(DoubleMatrix.data(a.times(b))).isEqualTo(expected.data);
        }
    }

    @Test
    void anEntryThatIsNoNumberIsNotOverlooked() {
        for (Arithmetic<Double> type : List.of(ar, Arithmetics.libraryDoubles())) {
            Matrix<Double> a =
                    type.column(List.of(1.0, Double.NaN, Double.NaN, 3.0)).reshape(2, 2);
            assertThat(a.maxAbs()).isNaN();
            assertThat(a.norm()).isNaN();
            assertThatThrownBy(() -> a.solve(type.ones(2, 1))).isInstanceOf(ComputationException.class);
            assertThatThrownBy(a::cholesky).isInstanceOf(ComputationException.class);
            assertThatThrownBy(() -> Decompositions.symmetricEigen(a)).isInstanceOf(ComputationException.class);
        }
    }
}
