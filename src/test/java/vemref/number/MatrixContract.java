package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.number.apfloat.ApfloatArithmetic;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/** Every matrix operation against its definition, entry by entry, in exact rationals. */
@Checks("N1")
abstract class MatrixContract<T> extends ScalarContract<T> {
    MatrixContract(Arithmetic<T> ar) {
        super(ar);
    }

    final Matrix<T> draw(int rows, int columns, int spread) {
        if (rows * columns <= 400) {
            return ar.matrix(rows, columns, (i, j) -> draw(spread));
        }
        // Drawing a scalar is slow, so a large matrix takes its entries from a pool.
        return draw(400, 1, spread)
                .selectRows(random.ints((long) rows * columns, 0, 400).toArray())
                .reshape(rows, columns);
    }

    final Rational exact(Matrix<T> a, int row, int column) {
        return exact(a.get(row, column));
    }

    private void assertEntries(
            Matrix<T> actual, int rows, int columns, int epsilons, BiFunction<Integer, Integer, Rational> expected) {
        assertThat(List.of(actual.rows(), actual.columns())).containsExactly(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                assertNear("entry " + i + ", " + j, actual.get(i, j), expected.apply(i, j), epsilons);
            }
        }
    }

    /** C = A B, within the classical bound: an epsilon for each term, times the sum of the terms' magnitudes. */
    private void assertProduct(Matrix<T> c, Matrix<T> a, Matrix<T> b) {
        assertThat(List.of(c.rows(), c.columns())).containsExactly(a.rows(), b.columns());
        // Exact sums are slow, so a large product is checked at its last entry and at others drawn at random.
        int size = c.rows() * c.columns();
        for (int sample = 1; sample <= Math.min(size, 12); sample++) {
            int at = size <= 12 || sample == 1 ? size - sample : random.nextInt(size);
            int i = at / c.columns();
            int j = at % c.columns();
            Rational sum = Rational.ZERO;
            Rational magnitude = Rational.ZERO;
            for (int k = 0; k < a.columns(); k++) {
                Rational term = exact(a, i, k).times(exact(b, k, j));
                sum = sum.plus(term);
                magnitude = magnitude.plus(term.abs());
            }
            assertNear("entry " + i + ", " + j, c.get(i, j), sum, magnitude, a.columns());
        }
    }

    /** The shapes reach each kernel, with odd remainders; a spread of 400 is entries from 1e-120 to 1e120. */
    @ParameterizedTest
    @CsvSource({
        "0,3,2,1",
        "2,0,3,1",
        "1,1,1,1",
        "3,5,4,400",
        "7,2,1,9",
        "1,300,2,3",
        "17,35,19,400",
        "9,13,515,2",
        "51,14,9,2",
        "49,130,50,3",
        "33,34,35,60",
        "12,650,32,20",
        "260,12,12,30"
    })
    void productsAreSumsOfProducts(int rows, int depth, int columns, int spread) {
        // The large shapes are for the tuned kernels, and take Apfloat's own products seconds.
        int most = ar instanceof ApfloatArithmetic ? 12 : Integer.MAX_VALUE;
        assertProductsOfShape(Math.min(rows, most), Math.min(depth, most), Math.min(columns, most), spread);
    }

    private void assertProductsOfShape(int rows, int depth, int columns, int spread) {
        Matrix<T> a = draw(rows, depth, spread);
        Matrix<T> b = draw(depth, columns, spread);
        Matrix<T> c = a.times(b);
        assertProduct(c, a, b);
        // Every entry must agree within twice the bound with the other forms. Single rows take another kernel.
        Matrix<T> bound = a.abs().times(b.abs()).scale(ar.multiply(ar.epsilon(), ar.of(2L * depth)));
        for (Matrix<T> other : List.of(
                a.transpose().transposeTimes(b),
                b.transpose().timesTranspose(a).transpose(),
                rows == 0
                        ? c
                        : Matrix.stack(IntStream.range(0, rows)
                                .mapToObj(i -> a.row(i).times(b))
                                .toList()))) {
            Matrix<T> slack = bound.minus(other.minus(c).abs());
            assertThat(ar.signum(slack.minus(slack.abs()).maxAbs())).isZero();
        }
    }

    @Test
    void aSmallEntryOfAProductKeepsItsDigitsBesideLargeOnes() {
        // Row i of A and column j of B are large in different places, so the product of their norms says nothing.
        int n = 40;
        Matrix<T> a = ar.matrix(n, n, (i, k) -> ar.scalb(draw(0), k == 0 ? 0 : -300));
        Matrix<T> b = ar.matrix(n, n, (k, j) -> ar.scalb(draw(0), k == j % 2 ? 0 : -300));
        assertProduct(a.times(b), a, b);
    }

    @Test
    void aViewChangesItsOwnEntriesOnly() {
        if (Arithmetics.isLibrary(ar)) {
            assertThatIllegalArgumentException().isThrownBy(() -> MatrixView.of(ar.ones(1, 1)));
            return;
        }
        Matrix<T> before = ar.matrix(60, 70, (i, j) -> ar.of(i - j));
        Matrix<T> c = before.copy();
        MatrixView<T> ones = MatrixView.of(ar.ones(60, 60));
        MatrixView.of(c)
                .block(1, 58, 3, 52)
                .transpose()
                .subtractProduct(ones.block(0, 49, 0, 40), ones.block(0, 40, 0, 57));
        assertEntries(c, 60, 70, 0, (i, j) -> Rational.of(i - j - (i >= 1 && i < 58 && j >= 3 && j < 52 ? 40 : 0)));
    }

    /** Two epsilons allow for one operation and for reading its result. */
    @Test
    void entrywiseOperationsFollowTheirDefinitions() {
        Matrix<T> a = draw(4, 3, 200);
        Matrix<T> b = draw(4, 3, 200);
        Matrix<T> w = draw(4, 1, 200);
        assertEntries(a.plus(b), 4, 3, 2, (i, j) -> exact(a, i, j).plus(exact(b, i, j)));
        assertEntries(a.minus(b), 4, 3, 2, (i, j) -> exact(a, i, j).minus(exact(b, i, j)));
        assertEntries(a.minus(a), 4, 3, 0, (i, j) -> Rational.ZERO);
        assertEntries(a.scale(w.get(0, 0)), 4, 3, 2, (i, j) -> exact(a, i, j).times(exact(w, 0, 0)));
        assertEntries(a.scaleRows(w), 4, 3, 2, (i, j) -> exact(a, i, j).times(exact(w, i, 0)));
        assertEntries(
                a.scaleColumns(w.rows(0, 3)), 4, 3, 2, (i, j) -> exact(a, i, j).times(exact(w, j, 0)));
        assertEntries(a.abs(), 4, 3, 0, (i, j) -> exact(a, i, j).abs());
        assertEntries(
                a.rows(0, 3).symmetricPart(),
                3,
                3,
                2,
                (i, j) -> exact(a, i, j).plus(exact(a, j, i)).scalb(-1));
        for (int j = 0; j < 3; j++) {
            assertProduct(a.columnDots(b).column(j), a.column(j).transpose(), b.column(j));
        }
    }

    @Test
    void reductionsFollowTheirDefinitions() {
        long[][] entries = {{1, -2}, {4, -10}};
        Matrix<T> a = ar.matrix(2, 2, (i, j) -> ar.of(entries[i][j]));
        assertNear("trace", a.trace(), Rational.of(-9), 0);
        assertNear("sum", a.sum(), Rational.of(-7), 0);
        assertNear("maxAbs", a.maxAbs(), Rational.of(10), 0);
        // A division, a sum of squares, a root and a product.
        assertNear("norm", a.norm(), Rational.of(11), 4);
        assertNear(
                "tiny norm",
                a.scale(ar.scalb(ar.one(), -700)).norm(),
                Rational.of(11).scalb(-700),
                4);
        T justAbove = ar.add(ar.one(), ar.epsilon());
        assertNear("maxAbs", ar.column(List.of(ar.one(), ar.negate(justAbove))).maxAbs(), exact(justAbove), 0);
        Matrix<T> empty = ar.zeros(0, 3);
        assertThat(List.of(empty.sum(), empty.trace(), empty.maxAbs(), empty.norm()))
                .allMatch(x -> ar.signum(x) == 0);
    }

    @Test
    void partsAreTakenExactly() {
        Matrix<T> a = draw(4, 6, 200);
        int[] picks = {3, -1, 0, 3};
        assertEntries(a.transpose(), 6, 4, 0, (i, j) -> exact(a, j, i));
        assertEntries(a.diagonal(), 4, 1, 0, (i, j) -> exact(a, i, i));
        assertEntries(a.block(1, 3, 2, 5), 2, 3, 0, (i, j) -> exact(a, i + 1, j + 2));
        assertEntries(a.block(4, 4, 6, 6), 0, 0, 0, (i, j) -> Rational.ZERO);
        assertEntries(a.reshape(8, 3), 8, 3, 0, (i, j) -> exact(a, i / 2, 3 * (i % 2) + j));
        assertEntries(a.selectRows(picks), 4, 6, 0, (i, j) -> i == 1 ? Rational.ZERO : exact(a, picks[i], j));
        assertEntries(a.selectColumns(picks), 4, 4, 0, (i, j) -> j == 1 ? Rational.ZERO : exact(a, i, picks[j]));
        assertEntries(Matrix.stack(List.of(a, a.row(0))), 5, 6, 0, (i, j) -> exact(a, i % 4, j));
    }

    @Test
    void updatesReachTheListedIndices() {
        Matrix<T> a = ar.zeros(3, 3);
        Matrix<T> source = ar.matrix(3, 3, (i, j) -> ar.of(3L * i + j + 1));
        a.setBlock(1, 1, source.block(0, 2, 0, 2));
        a.setBlock(0, 0, source.row(2));
        a.addToRows(new int[] {2, -1, 2}, source);
        a.addToColumns(new int[] {1, 0}, ar.of(-2), source.columns(0, 2));
        if (a instanceof FlatMatrix<T> flat) {
            flat.addCombination(0, FlatMatrix.of(source), 1, 3, new int[] {9, 2, 0}, FlatMatrix.of(source));
        } else {
            a.addToRows(new int[] {0}, source.block(0, 1, 1, 3).times(source.selectRows(new int[] {2, 0})));
        }
        long[][] expected = {{3 + 17, 6 + 22, 9 + 27}, {-10, -7, 2}, {-8, 0, 17}};
        assertEntries(a, 3, 3, 0, (i, j) -> Rational.of(expected[i][j]));
    }

    @Test
    void productsAreAddedInPlace() {
        Matrix<T> x = ar.matrix(2, 4, (i, j) -> ar.of(4L * i + j));
        Matrix<T> sum = ar.identity(2);
        sum.addProduct(x, ar.ones(4, 2));
        assertEntries(sum, 2, 2, 0, (i, j) -> Rational.of(6 + 16L * i + (i.equals(j) ? 1 : 0)));
    }

    @Test
    void conversionKeepsWhatTheNarrowerTypeHolds() {
        Matrix<T> a = draw(3, 4, 200);
        assertEntries(ar.convert(Arithmetics.apfloat(400).convert(a)), 3, 4, 1, (i, j) -> exact(a, i, j));
        assertEntries(ar.convert(Arithmetics.libraryApfloat(400).convert(a)), 3, 4, 1, (i, j) -> exact(a, i, j));
        Matrix<Double> rounded = Arithmetics.doubles().convert(a);
        assertThat(rounded.get(2, 3)).isEqualTo(exact(a, 2, 3).doubleValue());
        rounded.setBlock(0, 0, Arithmetics.doubles().column(List.of(Double.MIN_VALUE, -Double.MAX_VALUE, 0.0)));
        assertEntries(ar.convert(rounded), 3, 4, errorOfDoubles(), (i, j) -> Rational.exactly(rounded.get(i, j)));
    }

    @Test
    void shapesThatDoNotFitAreRefused() {
        Matrix<T> a = ar.ones(2, 3);
        assertThatIllegalArgumentException().isThrownBy(() -> a.times(a)).withMessageContaining("2 × 3");
        assertThatIllegalArgumentException().isThrownBy(() -> a.plus(a.transpose()));
        assertThatIllegalArgumentException().isThrownBy(() -> a.scaleRows(ar.ones(3, 1)));
        assertThatIllegalArgumentException().isThrownBy(() -> a.reshape(2, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> a.block(0, 1, 2, 4));
        assertThatIllegalArgumentException().isThrownBy(() -> a.setBlock(0, 1, a));
        assertThatIllegalArgumentException().isThrownBy(a::cholesky);
        assertThatThrownBy(() -> a.get(0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
