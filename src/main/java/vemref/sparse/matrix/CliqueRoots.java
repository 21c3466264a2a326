package vemref.sparse.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.number.tuned.MatrixView;
import vemref.sparse.kernel.ColumnBlocks;

/**
 * A rectangular C with B = C Cᵀ, for a sum B of positive semidefinite local matrices. Each clique gives C as many columns
 * as its matrix has rank.
 */
public final class CliqueRoots<T> {
    private final int size;
    private final List<RootBlock<T>> parts = new ArrayList<>();
    private int columns;

    /** The columns of C from the first on: scale · root, in the rows of the unknowns. */
    private record RootBlock<T>(int[] unknowns, Matrix<T> root, T scale, int first) {}

    public CliqueRoots(SparseMatrix<T> matrix) {
        size = matrix.size();
        var roots = new HashMap<MatrixView<T>, Matrix<T>>();
        for (int clique = 0; clique < matrix.pattern().cliques(); clique++) {
            Matrix<T> root = roots.computeIfAbsent(matrix.local(clique), local -> root(local.copy()));
            if (root.columns() > 0) {
                T scale = matrix.arithmetic().sqrt(matrix.factor(clique));
                parts.add(new RootBlock<>(matrix.pattern().unknownsOf(clique), root, scale, columns));
                columns += root.columns();
            }
        }
    }

    /** D Q Λ^½, where D⁻¹ B D⁻¹ = Q Λ Qᵀ has ones on its diagonal. Eigenvalues below round-off are left out. */
    private static <T> Matrix<T> root(Matrix<T> local) {
        Arithmetic<T> ar = local.arithmetic();
        if (ar.signum(local.maxAbs()) == 0) {
            return local.columns(0, 0);
        }
        Matrix<T> inverse = ColumnBlocks.normalizers(local.diagonal().transpose());
        var eigen = Decompositions.symmetricEigen(local.scaleRows(inverse).scaleColumns(inverse));
        List<T> values = eigen.values();
        int[] kept = IntStream.range(0, values.size())
                .filter(j -> ar.compare(values.get(j), ar.epsilon()) > 0)
                .toArray();
        return eigen.vectors()
                .selectColumns(kept)
                .scaleRows(inverse.scaleRows(local.diagonal()))
                .scaleColumns(ColumnBlocks.column(ar, kept.length, j -> ar.sqrt(values.get(kept[j]))));
    }

    /** C Y. */
    public Matrix<T> times(Matrix<T> block) {
        Matrix<T> result = block.arithmetic().zeros(size, block.columns());
        for (RootBlock<T> part : parts) {
            Matrix<T> rows = block.rows(part.first, part.first + part.root.columns());
            result.addToRows(part.unknowns, part.root.times(rows).scale(part.scale));
        }
        return result;
    }

    /** Cᵀ X. */
    public Matrix<T> transposeTimes(Matrix<T> block) {
        Matrix<T> result = block.arithmetic().zeros(columns, block.columns());
        for (RootBlock<T> part : parts) {
            Matrix<T> rows = block.selectRows(part.unknowns);
            result.setBlock(part.first, 0, part.root.transposeTimes(rows).scale(part.scale));
        }
        return result;
    }
}
