package vemref.sparse.ordering;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import vemref.base.Limits;
import vemref.base.Ranges;

/** The pattern of a matrix, row by row: row i has entries in {@code columns[starts[i]..starts[i+1])}, which ascend. */
public record Adjacency(int[] starts, int[] columns) {
    private static final int GRAIN = 16_384;

    /** For each unknown, the cliques that hold it. */
    static Adjacency ofCliques(SparsityPattern pattern) {
        int[] starts = new int[pattern.size() + 1];
        for (int unknown : pattern.unknowns) {
            starts[unknown + 1] += unknown >= 0 ? 1 : 0;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] cliques = new int[starts[pattern.size()]];
        for (int clique = 0; clique < pattern.cliques(); clique++) {
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                if (pattern.unknowns[at] >= 0) {
                    cliques[next[pattern.unknowns[at]]++] = clique;
                }
            }
        }
        return new Adjacency(starts, cliques);
    }

    /** For each unknown, the unknowns that share a clique with it. */
    static Adjacency ofUnknowns(SparsityPattern pattern) {
        Adjacency incidence = pattern.incidence();
        int[] starts = new int[pattern.size() + 1];
        List<int[]> pieces =
                Ranges.map(pattern.size(), GRAIN, (start, end) -> incidence.rows(pattern, start, end, starts));
        long total = pieces.stream().mapToLong(piece -> piece.length).sum();
        var columns =
                IntBuffer.allocate(Limits.require("The number of matrix entries", total, 0, Integer.MAX_VALUE - 8));
        pieces.forEach(columns::put);
        Arrays.parallelPrefix(starts, Integer::sum);
        return new Adjacency(starts, columns.array());
    }

    /** The unknowns in the cliques of these rows, one row after another. The length of row i goes to {@code lengths[i + 1]}. */
    private int[] rows(SparsityPattern pattern, int start, int end, int[] lengths) {
        boolean[] seen = new boolean[pattern.size()];
        int[] found = new int[8 * (end - start)];
        int count = 0;
        for (int row = start; row < end; row++) {
            int first = count;
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                for (int at = pattern.starts[columns[i]]; at < pattern.starts[columns[i] + 1]; at++) {
                    int column = pattern.unknowns[at];
                    if (column >= 0 && !seen[column]) {
                        seen[column] = true;
                        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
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
