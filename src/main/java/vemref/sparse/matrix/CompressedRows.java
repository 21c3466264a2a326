package vemref.sparse.matrix;

import java.util.Arrays;
import vemref.base.Limits;
import vemref.base.Ranges;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.ordering.Adjacency;
import vemref.sparse.ordering.SparsityPattern;

/** The entries of a sparse matrix, summed up and stored row by row. */
final class CompressedRows<T> {
    private static final int GRAIN = 1024;

    private final int size;
    private final Adjacency adjacency;
    private final FlatMatrix<T> values;

    CompressedRows(SparseMatrix<T> matrix) {
        Arithmetic<T> ar = matrix.arithmetic();
        size = matrix.size();
        adjacency = matrix.pattern().adjacency();
        Limits.requireMemory("The assembled matrix", adjacency.columns.length * ColumnBlocks.bytesPerEntry(ar));
        values = FlatMatrix.of(ar.zeros(adjacency.columns.length, 1));
        Ranges.run(size, GRAIN, (start, end) -> assemble(matrix, start, end));
    }

    private void assemble(SparseMatrix<T> matrix, int start, int end) {
        SparsityPattern pattern = matrix.pattern();
        SparsityPattern.Incidence incidence = pattern.incidence();
        int[] indices = new int[0];
        for (int row = start; row < end; row++) {
            for (int i = incidence.starts[row]; i < incidence.starts[row + 1]; i++) {
                int clique = incidence.cliques[i];
                int length = pattern.length(clique);
                if (indices.length < length) {
                    indices = new int[length];
                }
                int localRow = 0;
                for (int j = 0; j < length; j++) {
                    int column = pattern.unknowns[pattern.starts[clique] + j];
                    indices[j] = column < 0 ? -1 : index(row, column);
                    localRow = column == row ? j : localRow;
                }
                matrix.addRow(clique, localRow, values, 0, indices, 0);
            }
        }
    }

    private int index(int row, int column) {
        return Arrays.binarySearch(adjacency.columns, adjacency.starts[row], adjacency.starts[row + 1], column);
    }

    Matrix<T> times(Matrix<T> block) {
        int width = block.columns();
        FlatMatrix<T> result = FlatMatrix.of(values.arithmetic().zeros(size, width));
        FlatMatrix<T> source = FlatMatrix.of(block);
        Ranges.run(size, GRAIN, (start, end) -> {
            for (int row = start; row < end; row++) {
                result.addCombination(
                        row * width,
                        values,
                        adjacency.starts[row],
                        adjacency.starts[row + 1],
                        adjacency.columns,
                        source);
            }
        });
        return result;
    }

    long lowerEntries() {
        long count = 0;
        for (int row = 0; row < size; row++) {
            count += lowerEnd(row) - adjacency.starts[row];
        }
        return count;
    }

    void forEachLower(SparseMatrix.EntryVisitor<T> visitor) {
        for (int row = 0; row < size; row++) {
            int end = lowerEnd(row);
            for (int at = adjacency.starts[row]; at < end; at++) {
                visitor.visit(row, adjacency.columns[at], values.get(at, 0));
            }
        }
    }

    /** A row has its diagonal entry unless it is empty. */
    private int lowerEnd(int row) {
        return Math.max(adjacency.starts[row], index(row, row) + 1);
    }
}
