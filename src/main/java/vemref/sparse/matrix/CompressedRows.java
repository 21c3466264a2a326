package vemref.sparse.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemref.base.Limits;
import vemref.base.Ranges;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.ordering.SparsityPattern;

/** The entries of a sparse matrix, summed up and stored row by row. */
final class CompressedRows<T> {
    private static final int GRAIN = 1024;

    private final int size;
    private final int[] starts;
    private final int[] columns;
    private final FlatMatrix<T> values;

    CompressedRows(SparseMatrix<T> matrix) {
        Arithmetic<T> ar = matrix.arithmetic();
        size = matrix.size();
        starts = matrix.pattern().adjacency().starts();
        columns = matrix.pattern().adjacency().columns();
        Limits.requireMemory("The assembled matrix", columns.length * ColumnBlocks.bytesPerEntry(ar));
        values = FlatMatrix.of(ar.zeros(columns.length, 1));
        SparsityPattern pattern = matrix.pattern();
        int longest =
                IntStream.range(0, pattern.cliques()).map(pattern::length).max().orElse(0);
        pattern.forEachRow(() -> {
            int[] indices = new int[longest];
            return (clique, i) -> {
                int first = pattern.starts[clique];
                int length = pattern.length(clique);
                for (int j = 0; j < length; j++) {
                    int column = pattern.unknowns[first + j];
                    indices[j] = column < 0 ? -1 : index(pattern.unknowns[first + i], column);
                }
                matrix.addEntries(clique, i * length, length, values, indices, 0);
            };
        });
    }

    private int index(int row, int column) {
        return Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
    }

    void addProduct(Matrix<T> block, FlatMatrix<T> result) {
        int width = block.columns();

        FlatMatrix<T> source = FlatMatrix.of(block);
        Ranges.run(size, GRAIN, (start, end) -> {
            for (int row = start; row < end; row++) {
                result.addCombination(row * width, values, starts[row], starts[row + 1], columns, source);
            }
        });
    }

    long lowerEntries() {
        return IntStream.range(0, size)
                .mapToLong(row -> lowerEnd(row) - starts[row])
                .sum();
    }

    void forEachLower(SparseMatrix.EntryVisitor<T> visitor) {
        for (int row = 0; row < size; row++) {
            int end = lowerEnd(row);
            for (int at = starts[row]; at < end; at++) {
                visitor.visit(row, columns[at], values.get(at, 0));
            }
        }
    }

    /** A row has its diagonal entry unless it is empty. */
    private int lowerEnd(int row) {
        return Math.max(starts[row], index(row, row) + 1);
    }
}
