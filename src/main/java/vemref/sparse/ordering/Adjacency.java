package vemref.sparse.ordering;

import java.util.Arrays;
import java.util.List;
import vemref.base.Limits;
import vemref.base.Ranges;

/** A pattern row by row: row i has entries in {@code columns[starts[i]..starts[i+1])}, which ascend. */
public record Adjacency(int[] starts, int[] columns) {
    private static final int GRAIN = 16_384;

    static Adjacency of(SparsityPattern pattern) {
        SparsityPattern.Incidence incidence = pattern.incidence();
        int size = pattern.size();
        int[] starts = new int[size + 1];
        List<int[]> pieces = Ranges.map(size, GRAIN, (start, end) -> rows(pattern, incidence, start, end, starts));
        long total = pieces.stream().mapToLong(piece -> piece.length).sum();
        int[] columns = new int[Limits.require("The number of matrix entries", total, 0, Integer.MAX_VALUE - 8)];
        int filled = 0;
        for (int[] piece : pieces) {
            System.arraycopy(piece, 0, columns, filled, piece.length);
            filled += piece.length;
        }
        for (int row = 0; row < size; row++) {
            starts[row + 1] += starts[row];
        }
        return new Adjacency(starts, columns);
    }

    /** The columns of these rows, one row after another. The length of row i goes to {@code lengths[i + 1]}. */
    private static int[] rows(
            SparsityPattern pattern, SparsityPattern.Incidence incidence, int start, int end, int[] lengths) {
        boolean[] seen = new boolean[pattern.size()];
        int[] found = new int[8 * (end - start)];
        int count = 0;
        for (int row = start; row < end; row++) {
            int first = count;
            for (int i = incidence.starts()[row]; i < incidence.starts()[row + 1]; i++) {
                int clique = incidence.cliques()[i];
                if (count + pattern.length(clique) > found.length) {
                    found = Arrays.copyOf(found, 2 * found.length + pattern.length(clique));
                }
                for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                    int column = pattern.unknowns[at];
                    if (column >= 0 && !seen[column]) {
                        seen[column] = true;
                        found[count++] = column;
                    }
                }
            }
            Arrays.sort(found, first, count);
            for (int i = first; i < count; i++) {
                seen[found[i]] = false;
            }
            lengths[row + 1] = count - first;
        }
        return Arrays.copyOf(found, count);
    }
}
