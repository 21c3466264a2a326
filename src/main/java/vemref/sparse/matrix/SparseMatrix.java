package vemref.sparse.matrix;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.base.Lazy;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Kernels;
import vemref.sparse.ordering.SparsityPattern;

/**
 * A symmetric matrix Σ factor(c) · local(c) over the cliques of a pattern. It is kept as that sum, with each distinct
 * local matrix stored once: a high-order mesh of similar cells then takes next to no memory.
 */
public final class SparseMatrix<T> {
    private final SparsityPattern pattern;
    /** One column with the entries of all distinct local matrices, each row by row from its offset on. */
    private final FlatMatrix<T> pool;

    private final int[] offsets;
    private final FlatMatrix<T> factors;
    private final Kernels<T> kernels;
    private final Lazy<CompressedRows<T>> rows = new Lazy<>(() -> new CompressedRows<>(this));
    private final Lazy<CliqueProducts<T>> cliques = new Lazy<>(() -> new CliqueProducts<>(this));
    private final Lazy<Matrix<T>> diagonal = new Lazy<>(this::sumDiagonals);
    private final Lazy<Matrix<T>> weights = new Lazy<>(this::coverEntries);

    private SparseMatrix(SparsityPattern pattern, Matrix<T> pool, int[] offsets, Matrix<T> factors) {
        this.pattern = pattern;
        this.pool = FlatMatrix.of(pool);
        this.offsets = offsets;
        this.factors = FlatMatrix.of(factors);
        this.kernels = Kernels.of(pool.arithmetic());
    }

    /** Sees one entry of a matrix. */
    @FunctionalInterface
    public interface EntryVisitor<T> {
        void visit(int row, int column, T value);
    }

    /** Σ factor(c) · local(c). Only the lower triangle of a local matrix is read. */
    public static <T> SparseMatrix<T> assemble(
            Arithmetic<T> ar, SparsityPattern pattern, IntFunction<Matrix<T>> local, IntFunction<T> factor) {
        SquareBlocks<T> blocks = SquareBlocks.zeros(
                ar, IntStream.range(0, pattern.cliques()).map(pattern::length).toArray());
        for (int clique = 0; clique < pattern.cliques(); clique++) {
            blocks.setFromLower(clique, local.apply(clique));
        }
        return of(pattern, blocks, clique -> clique, ColumnBlocks.column(ar, pattern.cliques(), factor));
    }

    /** Σ factors(c) · block(blockOf(c)), for symmetric blocks. They are shared, not copied. */
    public static <T> SparseMatrix<T> of(
            SparsityPattern pattern, SquareBlocks<T> blocks, IntUnaryOperator blockOf, Matrix<T> factors) {
        int[] offsets = new int[pattern.cliques()];
        Batches.run(offsets.length, clique -> offsets[clique] = blocks.offsets()[blockOf.applyAsInt(clique)]);
        return new SparseMatrix<>(pattern, blocks.entries(), offsets, factors);
    }

    /** The number of rows and of columns. */
    public int size() {
        return pattern.size();
    }

    public Arithmetic<T> arithmetic() {
        return pool.arithmetic();
    }

    /** This matrix times a dense block of columns. */
    public Matrix<T> times(Matrix<T> block) {
        return times(block, arithmetic().zeros(size(), block.columns()));
    }

    /** The same, which overwrites the target. */
    public Matrix<T> times(Matrix<T> block, Matrix<T> target) {
        if (block.rows() != size()) {
            throw new IllegalArgumentException(
                    "A matrix of size " + size() + " does not fit a block of " + block.rows() + " rows.");
        }
        kernels.clear(FlatMatrix.of(target), 0, size() * block.columns());
        if (pattern.hasLargeCliques()) {
            cliques.get().addProduct(block, target);
        } else {
            rows.get().addProduct(block, FlatMatrix.of(target));
        }
        return target;
    }

    /** How many entries {@link #forEachLower} visits. */
    public long lowerEntries() {
        return rows.get().lowerEntries();
    }

    /** Visits the pattern's entries on and below the diagonal, row by row and from the left. */
    public void forEachLower(EntryVisitor<T> visitor) {
        rows.get().forEachLower(visitor);
    }

    public SparsityPattern pattern() {
        return pattern;
    }

    /** The clique's matrix, without its factor. */
    public MatrixView<T> local(int clique) {
        int length = pattern.length(clique);
        return new MatrixView<>(pool, offsets[clique], length, length, length, 1);
    }

    public T factor(int clique) {
        return factors.get(clique, 0);
    }

    /** Adds entries of the clique's term, counted row by row, to the target's entries at the indices that are not −1. */
    void addEntries(int clique, int from, int count, FlatMatrix<T> target, int[] indices, int first) {
        kernels.addScaled(target, 0, indices, first, term(clique), offsets[clique] + from, count);
    }

    /** Adds the clique's term to the lower triangle of the leaf that holds it. */
    public void addToLeaf(int clique, MatrixView<T> leaf, int[] rowsInLeaf) {
        kernels.addSquare(
                leaf, rowsInLeaf, pattern.starts[clique], term(clique), offsets[clique], pattern.length(clique));
    }

    private Kernels.Scaled<T> term(int clique) {
        return new Kernels.Scaled<>(pool, factors, clique);
    }

    /** The diagonal, as a column. */
    public Matrix<T> diagonal() {
        return diagonal.get();
    }

    private Matrix<T> sumDiagonals() {
        FlatMatrix<T> sum = FlatMatrix.of(arithmetic().zeros(size(), 1));
        pattern.forEachRow(() -> (clique, i) -> addEntries(
                clique, i * (pattern.length(clique) + 1), 1, sum, pattern.unknowns, pattern.starts[clique] + i));
        return sum;
    }

    /** A column w with |aᵢⱼ| ≤ √(wᵢ wⱼ). It is the diagonal if the matrix is positive semidefinite. */
    public Matrix<T> weights() {
        return weights.get();
    }

    private Matrix<T> coverEntries() {
        Arithmetic<T> ar = arithmetic();
        Matrix<T> sizes = diagonal().abs();
        double[] roots = new double[size()];
        Arrays.setAll(roots, i -> Math.sqrt(ar.toDouble(sizes.get(i, 0))));
        Matrix<T> cover = sizes.copy();
        forEachLower((row, column, value) -> {
            if (row != column && Math.abs(ar.toDouble(value)) > roots[row] * roots[column]) {
                for (int i : new int[] {row, column}) {
                    T other = ar.max(ar.abs(value), sizes.get(row + column - i, 0));
                    cover.set(i, 0, ar.max(cover.get(i, 0), ar.multiply(value, ar.divide(value, other))));
                }
            }
        });
        return cover;
    }

    public SparseMatrix<T> scale(T factor) {
        return new SparseMatrix<>(pattern, pool, offsets, factors.scale(factor));
    }

    /** The sum of the magnitudes of the cliques' terms. */
    public SparseMatrix<T> abs() {
        return new SparseMatrix<>(pattern, pool.abs(), offsets, factors.abs());
    }

    /** The matrix in another arithmetic, rounded if that has fewer digits. */
    public @SuppressWarnings("unchecked") // Equal arithmetics have the same scalar type.
    <F> SparseMatrix<F> in(Arithmetic<F> other) {
        return other.equals(arithmetic())
                ? (SparseMatrix<F>) this
                : new SparseMatrix<>(pattern, other.convert(pool), offsets, other.convert(factors));
    }
}
