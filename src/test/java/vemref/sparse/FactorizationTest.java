package vemref.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.doubles.DoubleMatrix;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.OffsetPencil;
import vemref.sparse.factor.Factor;
import vemref.sparse.factor.Factorization;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.matrix.SquareBlocks;
import vemref.sparse.ordering.Front;
import vemref.sparse.ordering.SparsityPattern;

/** Products, the ordering and the factorization, by their definitions. */
@Checks("E3")
class FactorizationTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();

    /** Small cliques are multiplied by rows, and large ones as dense blocks. */
    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void theProductIsThatOfTheDenseMatrix(int cliqueSize) {
        SparseMatrix<Double> A =
                new RandomPencil(4, cliqueSize, 1, 1).pencil(DOUBLES).stiffness();
        Matrix<Double> x = DOUBLES.matrix(A.size(), 5, (i, j) -> (double) (i * j % 7));
        // Small integers, so there is no round-off.
        assertThat(A.times(x).minus(Dense.of(A).times(x)).maxAbs()).isZero();
        assertThat(A.diagonal().minus(Dense.of(A).diagonal()).maxAbs()).isZero();
        assertThat(A.lowerEntries()).isEqualTo(4 * cliqueSize * (cliqueSize + 1) / 2 - 3);
    }

    @Test
    void cliquesThatShareAMatrixKeepTheirOwnFactors() {
        SparseMatrix<Double> distinct =
                new RandomPencil(5, 40, 1, 1).pencil(DOUBLES).stiffness();
        SparsityPattern pattern = distinct.pattern();
        SquareBlocks<Double> blocks = SquareBlocks.zeros(DOUBLES, new int[] {pattern.length(0), pattern.length(1)});
        blocks.set(0, distinct.local(0).copy());
        blocks.set(1, distinct.local(1).copy());
        SparseMatrix<Double> A = SparseMatrix.of(
                pattern,
                blocks,
                clique -> clique % 2,
                DOUBLES.matrix(pattern.cliques(), 1, (clique, j) -> clique + 1.0));
        Matrix<Double> x = DOUBLES.matrix(A.size(), 40, (i, j) -> (double) (i * j % 7));
        assertThat(A.times(x).minus(Dense.of(A).times(x)).maxAbs()).isZero();
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void anIndefiniteFactorSolvesAndCounts(Arithmetic<T> ar) {
        var grid = new Grid(3, 7, false, 1);
        var pencil = new OffsetPencil<>(grid.pencil(ar));
        double shift = 777;
        long below =
                grid.spectrum(DOUBLES).stream().filter(value -> value < shift).count();
        assertThat(pencil.inertia(shift).negative()).isEqualTo(below);
        List<SparseMatrix<T>> terms = pencil.shifted(shift);
        Factor<T> factor = Factorization.ofIndefinite(terms, null);
        for (int width : new int[] {1, 4, 7, 25}) {
            Matrix<T> right = ColumnBlocks.random(ar, grid.size(), width, new SplittableRandom(width));
            Matrix<T> x = factor.solve(right);
            Matrix<T> residual =
                    terms.get(0).times(x).plus(terms.get(1).times(x)).minus(right);
            // The backward error is ε times the size of L Lᵀ.
            T size = pencil.weights(shift).plus(pencil.inertia(shift).growth()).norm();
            assertThat(Spectra.inEpsilons(ar, ar.divide(residual.maxAbs(), ar.multiply(size, x.maxAbs()))))
                    .isLessThan(1);
        }
    }

    /** George's dissection of an n × n grid takes 829 n³ / 84 multiplications; a band takes n⁴ / 2. */
    @Test
    void theOrderingOfAGridIsAsGoodAsGeorges() {
        assertThat(work(new Grid(2, 128, true, 1).pattern())).isLessThan(829 * Math.pow(128, 3) / 84 * 1.1);
    }

    /** Centres of sizes from 1 to 10⁻⁶⁰, or all alike, leave only the graph to go by. */
    @Test
    void theOrderingDoesNotNeedTheGeometry() {
        SparsityPattern grid = new Grid(2, 64, true, 1).pattern();
        double[] graded = IntStream.range(0, grid.centres.length)
                .mapToDouble(i -> Math.pow(1e-60, grid.centres[i]))
                .toArray();
        for (double[] centres : List.of(graded, new double[graded.length])) {
            assertThat(work(SparsityPattern.ofCliques(grid.size(), grid.starts, grid.unknowns, 2, centres)))
                    .isLessThan(2 * work(grid));
        }
    }

    private static double work(SparsityPattern pattern) {
        List<Front> fronts = pattern.tree().fronts();
        return fronts.get(fronts.size() - 1).work;
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        assertThat(vectorsOn(1)).isEqualTo(vectorsOn(3));
    }

    private static double[] vectorsOn(int threads) {
        var pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> DoubleMatrix.data(Eigensolver.lowest(new Grid(2, 70, true, 1).pencil(DOUBLES), 3)
                            .vectors()))
                    .join();
        } finally {
            pool.shutdown();
        }
    }
}
