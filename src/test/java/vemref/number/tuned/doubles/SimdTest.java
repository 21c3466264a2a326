package vemref.number.tuned.doubles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Fma;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/** A run changes to the vector loops whenever they are ready, so they must give the very bits of the plain ones. */
@Checks("N1")
class SimdTest {
    @BeforeAll
    static void requireFma() {
        assumeTrue(Fma.IN_HARDWARE, "The vector loops need FMA.");
    }

    private final Arithmetic<Double> ar = Arithmetics.doubles();
    private final SimdLoops loops = Simd.load().orElseThrow();
    private final Random random = new Random(1);

    /** The sizes pass a panel's depth and width. Whole matrices are compared, so a write outside the view shows. */
    @Test
    void tiledProductsEqualPlainOnes() {
        var tiled = new TiledProduct(loops);
        for (int trial = 0; trial < 120; trial++) {
            int rows = 1 + random.nextInt(trial % 2 == 0 ? 8 : 40);
            int depth = 1 + random.nextInt(trial % 3 == 0 ? 300 : 30);
            int columns = 1 + random.nextInt(trial % 5 == 0 ? 300 : 40);
            int sign = random.nextBoolean() ? 1 : -1;
            MatrixView<Double> a = view(rows, depth);
            MatrixView<Double> b = view(depth, columns);
            MatrixView<Double> c = view(rows, columns);
            FlatMatrix<Double> copy = MatrixView.of(c.matrix()).copy();
            DoubleProduct.plainly(
                    new MatrixView<>(copy, c.offset(), rows, columns, c.rowStep(), c.columnStep()), sign, a, b);
            tiled.accumulate(c, sign, a, b);
            assertThat(DoubleMatrix.data(c.matrix())).isEqualTo(DoubleMatrix.data(copy));
        }
    }

    @Test
    void productsWithFourColumnsEqualPlainOnes() {
        for (int trial = 0; trial < 200; trial++) {
            int last = trial % 4;
            int depth = random.nextInt(20);
            MatrixView<Double> view = view(last + 1, depth + 1);
            double[] a = DoubleMatrix.data(view.matrix());
            int at = view.offset();
            int step = view.rowStep();
            int across = view.columnStep();
            double[] b = random.doubles(100).toArray();

            assertSameBits((kernel, c) -> kernel.subtractRows(a, at, step, across, last, depth, b, 4, c, 8));
            assertSameBits((kernel, c) -> kernel.subtractTransposed(a, at, step, across, last, depth, b, 4, c, 100));
            int end = view.index(0, depth);
            assertSameBits((kernel, c) -> kernel.subtractTransposed(a, end, step, -across, last, depth, b, 4, c, 100));
        }
    }

    private void assertSameBits(BiConsumer<FourColumns, double[]> product) {
        double[] plain = random.doubles(200).toArray();
        double[] vector = plain.clone();
        product.accept(new PlainFourColumns(), plain);
        product.accept(loops, vector);
        assertThat(vector).isEqualTo(plain);
    }

    /** An inner part of a random matrix, or of its transpose. */
    private MatrixView<Double> view(int rows, int columns) {
        boolean transposed = random.nextBoolean();
        MatrixView<Double> whole = MatrixView.of(ar.matrix(
                (transposed ? columns : rows) + 2, (transposed ? rows : columns) + 2, (i, j) -> random.nextGaussian()));
        return (transposed ? whole.transpose() : whole).block(1, rows + 1, 1, columns + 1);
    }
}
