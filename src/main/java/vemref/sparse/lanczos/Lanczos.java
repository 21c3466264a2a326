package vemref.sparse.lanczos;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vemref.base.Limits;
import vemref.base.Ranges;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.Simd;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;

/**
 * Block Lanczos with full reorthogonalization and thick restarts. It keeps
 *
 * <pre>
 *   G V = V H + N [0 C],
 * </pre>
 *
 * where [V N] is orthonormal, H = Vᵀ G V, and C couples the next block N to the last one of V.
 */
public final class Lanczos<F> {
    /** The basis has room for twice the wanted vectors and this many blocks. */
    private static final int SPARE_BLOCKS = 10;
    /** A dense eigenproblem takes as long as this many multiplications of a step, times its size cubed. */
    private static final double DENSE_COST = 8;

    private final SymmetricOperator<F> operator;
    private final Arithmetic<F> ar;
    private final Orthonormalizer<F> orthonormalizer;
    private final int length;
    /** The dimension of the space that is clear of the locked vectors. */
    private final int dimension;

    /** V, stored column by column, so that a few columns are read without the others. */
    private MatrixView<F> basis;

    private Matrix<F> projection;
    private Matrix<F> next;
    private Matrix<F> coupling;

    /** G times the last block. A step overwrites it and the next block, since new ones would burden the garbage collector. */
    private Matrix<F> image;

    private int size;
    private int unexamined;
    /** The first column of V to which the next block is coupled in exact arithmetic. */
    private int coupledFrom;

    public Lanczos(SymmetricOperator<F> operator, int wanted, int width) {
        this.operator = operator;
        ar = operator.start().arithmetic();
        orthonormalizer = new Orthonormalizer<>(ar);
        length = operator.locked().rows();
        dimension = length - operator.locked().columns();
        basis = MatrixView.of(ar.zeros(length, 0));
        projection = ar.zeros(0, 0);
        coupling = projection;
        image = projection;
        Matrix<F> start = operator.start();
        next = complete(
                ColumnBlocks.beside(start, orthonormalizer.draw(length, Math.max(0, width - start.columns()))), null);
        reserve(wanted);
    }

    public int size() {
        return size;
    }

    public int width() {
        return next.columns();
    }

    /** Whether the basis spans the whole space, so that every Ritz pair is exact. */
    public boolean isExhausted() {
        return size == dimension;
    }

    public boolean isFull() {
        return size + width() > basis.columns();
    }

    /** Whether the steps since the last Ritz values have cost as much as new ones will. */
    public boolean isWorthExamining() {
        double perColumn = 2 * operator.entries() + 2.0 * length * size;
        return unexamined * perColumn >= DENSE_COST * Math.pow(size, 3);
    }

    /** Adds one block to the basis. */
    public void step() {
        int start = size;
        size += width();
        unexamined += width();
        ColumnBlocks.copy(basis.columns(start, size), MatrixView.of(next));
        image = operator.apply(next, image.columns() == width() ? image : ar.zeros(length, width()));
        Matrix<F> coefficients = ColumnBlocks.projectOut(image, basis.columns(coupledFrom, size));
        projection.setBlock(coupledFrom, start, coefficients);
        projection.setBlock(start, coupledFrom, coefficients.transpose());
        coupledFrom = start;
        // What `complete` removes from the image is orthogonal to its result.
        next = complete(image, next);
        coupling = ColumnBlocks.inner(next, image);
    }

    private Matrix<F> complete(Matrix<F> block, @Nullable Matrix<F> spare) {
        int room = dimension - size;
        if (room == 0) {
            return ar.zeros(length, 0);
        }
        List<MatrixView<F>> others = List.of(operator.locked(), basis.columns(0, size));
        return room < block.columns()
                ? orthonormalizer.complete(orthonormalizer.draw(length, room), others)
                : orthonormalizer.complete(block, others, spare);
    }

    /** The Ritz pairs of the basis as it stands. */
    public RitzValues<F> ritz() {
        unexamined = 0;
        Eigen<F> pairs = Decompositions.symmetricEigen(
                        projection.block(0, size, 0, size).symmetricPart())
                .sorted((a, b) -> ar.compare(ar.abs(b), ar.abs(a)));
        Matrix<F> residuals = coupling.times(pairs.vectors().rows(size - coupling.columns(), size));
        return new RitzValues<>(pairs, Magnitudes.log2(residuals.columnDots(residuals)), isExhausted());
    }

    /** The first Ritz vectors. */
    public Matrix<F> vectors(RitzValues<F> ritz, int count) {
        return ColumnBlocks.combine(
                basis.columns(0, size), ritz.pairs().vectors().columns(0, count));
    }

    /** Shrinks the basis to the best Ritz vectors, and makes room to converge so many. */
    public void restart(RitzValues<F> ritz, int wanted) {
        keep(ritz, Math.min(size, wanted + Math.max(2 * width(), (size - wanted) / 3)));
        reserve(wanted);
    }

    /** Keeps the first Ritz vectors, which have converged, and goes on from a new random block. */
    public void reseed(RitzValues<F> ritz, int converged, int width) {
        keep(ritz, converged);
        next = complete(orthonormalizer.draw(length, width), null);
        reserve(converged + width);
    }

    private void keep(RitzValues<F> ritz, int count) {
        Matrix<F> coordinates = ritz.pairs().vectors().columns(0, count).transpose();
        MatrixView<F> old = basis.columns(0, size);
        Ranges.run(length, 1024, (start, end) -> {
            // Transposed, the product reads and writes the basis along its storage.
            MatrixView<F> kept = MatrixView.of(ar.zeros(count, end - start));
            kept.addProduct(MatrixView.of(coordinates), old.rows(start, end).transpose());
            basis.block(start, end, 0, count).transpose().set(kept);
        });
        projection = ar.zeros(basis.columns(), basis.columns());
        for (int i = 0; i < count; i++) {
            projection.set(i, i, ritz.pairs().values().get(i));
        }
        size = count;
        coupledFrom = 0;
    }

    private void reserve(int wanted) {
        int capacity = (int) Math.min(dimension, 2L * wanted + (long) SPARE_BLOCKS * width());
        // A basis with room for a few more blocks is not worth copying.
        if (capacity <= basis.columns()
                || (basis.columns() >= 0.8 * capacity && size + 4 * width() <= basis.columns())) {
            return;
        }
        double entries = operator.entries() + (double) length * (capacity + 4.0 * wanted) + 4.0 * capacity * capacity;
        Limits.requireMemory(
                "Finding " + wanted + " eigenvectors of " + length + " unknowns",
                entries * ColumnBlocks.bytesPerEntry(ar));
        Simd.expect(2.0 * length * capacity * capacity);
        MatrixView<F> larger = MatrixView.of(ar.zeros(capacity, length)).transpose();
        ColumnBlocks.copy(larger.columns(0, size), basis.columns(0, size));
        basis = larger;
        Matrix<F> known = projection.block(0, size, 0, size);
        projection = ar.zeros(capacity, capacity);
        projection.setBlock(0, 0, known);
    }
}
