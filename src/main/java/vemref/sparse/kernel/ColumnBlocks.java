package vemref.sparse.kernel;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import vemref.base.Ranges;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;

/** Operations on blocks of long columns, shared among the cores by rows. */
public final class ColumnBlocks {
    private static final int GRAIN = 1024;

    private ColumnBlocks() {}

    public static double bytesPerEntry(Arithmetic<?> ar) {
        return ar.digits() <= 16 ? 8 : ar.digits() <= 32 ? 16 : 16 + 0.6 * ar.digits();
    }

    /** The block in an arithmetic: itself if it is in that one already. */
    public @SuppressWarnings("unchecked") // Equal arithmetics have the same scalar type.
    static <S, T> Matrix<T> in(Arithmetic<T> ar, Matrix<S> block) {
        return ar.equals(block.arithmetic()) ? (Matrix<T>) block : ar.convert(block);
    }

    /** Entries of mean 0 and variance 1. */
    public static <T> Matrix<T> random(Arithmetic<T> ar, int rows, int columns, SplittableRandom random) {
        Matrix<Double> block = Arithmetics.doubles().zeros(rows, columns);
        double[] entries = DoubleMatrix.data(block);
        double width = Math.sqrt(12);
        for (int i = 0; i < entries.length; i++) {
            entries[i] = width * (random.nextDouble() - 0.5);
        }
        return in(ar, block);
    }

    /** W^½ U for a column W and four random columns U, which are the same in every call. */
    public static <T> Matrix<T> probe(Matrix<T> weights) {
        Arithmetic<T> ar = weights.arithmetic();
        return random(ar, weights.rows(), 4, new SplittableRandom(1))
                .scaleRows(column(ar, weights.rows(), i -> ar.sqrt(weights.get(i, 0))));
    }

    public static <T> Matrix<T> column(Arithmetic<T> ar, int length, IntFunction<T> entry) {
        return ar.matrix(length, 1, (i, j) -> entry.apply(i));
    }

    /** Y ← X. */
    public static <T> void copy(MatrixView<T> y, MatrixView<T> x) {
        Ranges.run(x.rows(), GRAIN, (start, end) -> y.rows(start, end).set(x.rows(start, end)));
    }

    /** Xᵀ Y. */
    static <T> Matrix<T> inner(MatrixView<T> x, Matrix<T> y) {
        Kernels<T> kernels = Kernels.of(y.arithmetic());
        return negated(sum(Ranges.map(x.rows(), GRAIN, (start, end) -> {
            Matrix<T> part = y.arithmetic().zeros(x.columns(), y.columns());
            MatrixView<T> rows = MatrixView.of(y).rows(start, end);
            kernels.subtractProduct(MatrixView.of(part), x.rows(start, end).transpose(), rows);
            return part;
        })));
    }

    public static <T> Matrix<T> inner(Matrix<T> x, Matrix<T> y) {
        return inner(MatrixView.of(x), y);
    }

    /** The row of the dot products of like columns. */
    public static <T> Matrix<T> dots(Matrix<T> x, Matrix<T> y) {
        return dots(x, (start, end) -> MatrixView.of(y).rows(start, end));
    }

    /** The row of xᵀ diag(w) x for each column x. */
    public static <T> Matrix<T> weightedSquares(Matrix<T> x, Matrix<T> weights) {
        return dots(x, (start, end) -> MatrixView.of(x.rows(start, end).scaleRows(weights.rows(start, end))));
    }

    private static <T> Matrix<T> dots(Matrix<T> x, BiFunction<Integer, Integer, MatrixView<T>> rowsOfY) {
        return sum(Ranges.map(x.rows(), GRAIN, (start, end) -> {
            MatrixView<T> rows = MatrixView.of(x).rows(start, end);
            return Kernels.of(x.arithmetic()).columnDots(rows, rowsOfY.apply(start, end));
        }));
    }

    private static <T> Matrix<T> sum(List<Matrix<T>> parts) {
        return parts.stream().reduce(Matrix::plus).orElseThrow();
    }

    private static <T> Matrix<T> negated(Matrix<T> x) {
        return x.scale(x.arithmetic().of(-1));
    }

    /** X C, which overwrites the target. */
    public static <T> Matrix<T> combine(MatrixView<T> x, Matrix<T> c, Matrix<T> target) {
        Kernels<T> kernels = Kernels.of(c.arithmetic());
        MatrixView<T> negated = MatrixView.of(negated(c));
        Ranges.run(x.rows(), GRAIN, (start, end) -> {
            kernels.clear(FlatMatrix.of(target), start * c.columns(), end * c.columns());
            kernels.subtractProduct(MatrixView.of(target).rows(start, end), x.rows(start, end), negated);
        });
        return target;
    }

    /** X C. */
    public static <T> Matrix<T> combine(MatrixView<T> x, Matrix<T> c) {
        return combine(x, c, c.arithmetic().zeros(x.rows(), c.columns()));
    }

    public static <T> Matrix<T> combine(Matrix<T> x, Matrix<T> c) {
        return combine(MatrixView.of(x), c);
    }

    /** Y ← Y − X C. */
    public static <T> void subtract(Matrix<T> y, MatrixView<T> x, Matrix<T> c) {
        Kernels<T> kernels = Kernels.of(c.arithmetic());
        MatrixView<T> target = MatrixView.of(y);
        Ranges.run(x.rows(), GRAIN, (start, end) -> {
            kernels.subtractProduct(target.rows(start, end), x.rows(start, end), MatrixView.of(c));
        });
    }

    /** Y ← Y − Q Qᵀ Y for orthonormal columns Q. It returns Qᵀ Y. */
    public static <T> Matrix<T> projectOut(Matrix<T> y, MatrixView<T> q) {
        if (q.columns() == 0) {
            return y.arithmetic().zeros(0, y.columns());
        }
        Matrix<T> coefficients = inner(q, y);
        subtract(y, q, coefficients);
        return coefficients;
    }

    /** The columns of one block, then those of another. */
    public static <T> Matrix<T> beside(Matrix<T> left, Matrix<T> right) {
        Matrix<T> result = left.arithmetic().zeros(left.rows(), left.columns() + right.columns());
        result.setBlock(0, 0, left);
        result.setBlock(0, left.columns(), right);
        return result;
    }

    /** The column that scales vectors with this row of squared lengths to length 1. A zero vector stays. */
    public static <T> Matrix<T> normalizers(Matrix<T> squares) {
        Arithmetic<T> ar = squares.arithmetic();
        return column(ar, squares.columns(), j -> {
            T square = squares.get(0, j);
            if (!ar.isFinite(square)) {
                throw new PrecisionException("a vector overflowed");
            }
            return ar.signum(square) > 0 ? ar.divide(ar.one(), ar.sqrt(square)) : ar.one();
        });
    }
}
