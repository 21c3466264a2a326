package vemref.sparse.ordering;

import java.util.Arrays;
import java.util.List;
import vemref.base.Parallel;

/**
 * Nested dissection by cliques. A part of the cliques is cut in two; the unknowns that both halves share are the
 * separator, and are eliminated after all others of the part. So a clique's own unknowns go first.
 *
 * <p>An unknown is <em>open</em> until it has its position in the order. An open unknown belongs to one part only, so the
 * parts can be cut at the same time with one set of scratch arrays.
 */
final class NestedDissection {
    /** A part with no more open unknowns than this is one dense leaf. */
    private static final int LEAF = 24;

    /** The same from so many unknowns on. Their factor is not in the cache, and a solve waits for memory at each front. */
    private static final int LARGE = 200_000;

    private static final int LEAF_IF_LARGE = 40;

    /** The halves of a part with so many cliques are cut at the same time. */
    private static final int PARALLEL = 4096;

    private static final int OPEN = -1;
    private static final byte LEFT = 1;
    private static final byte RIGHT = 2;

    private final SparsityPattern pattern;
    private final Bisection bisection;
    /** The position of each unknown in the order of elimination, and the unknown at each position. */
    private final int[] position;

    private final int[] unknownAt;
    /** Which halves of the current cut hold an unknown. */
    private final byte[] sides;

    private final int[] rowsInLeaf;

    NestedDissection(SparsityPattern pattern) {
        this.pattern = pattern;
        position = new int[pattern.size()];
        Arrays.fill(position, OPEN);
        unknownAt = new int[pattern.size()];
        sides = new byte[pattern.size()];
        rowsInLeaf = new int[pattern.unknowns.length];
        bisection = new Bisection(pattern, position);
    }

    EliminationTree tree() {
        int[] cliques = new int[pattern.cliques()];
        Arrays.setAll(cliques, clique -> clique);
        int[] incidences = pattern.incidence().starts();
        for (int unknown = 0; unknown < pattern.size(); unknown++) {
            if (incidences[unknown] == incidences[unknown + 1]) {
                throw new IllegalArgumentException("Unknown " + unknown + " lies in no clique.");
            }
            unknownAt[unknown] = unknown;
        }
        return new EliminationTree(dissect(cliques, 0, pattern.size()), rowsInLeaf);
    }

    /** Orders the open unknowns of a part, which stand in {@code unknownAt[start..end)} and stay in that range. */
    private Front dissect(int[] cliques, int start, int end) {
        if (cliques.length <= 1 || end - start <= (pattern.size() < LARGE ? LEAF : LEAF_IF_LARGE)) {
            return leaf(cliques, start, end);
        }
        int[][] halves = bisection.cut(cliques, end - start);
        for (int at = start; at < end; at++) {
            sides[unknownAt[at]] = 0;
        }
        mark(halves[0], LEFT);
        mark(halves[1], RIGHT);
        int middle = moveToFront(start, end, LEFT);
        int separator = moveToFront(middle, end, RIGHT);
        close(separator, end);
        List<Front> children = cliques.length < PARALLEL
                ? List.of(dissect(halves[0], start, middle), dissect(halves[1], middle, separator))
                : Parallel.map(2, i -> dissect(halves[i], i == 0 ? start : middle, i == 0 ? middle : separator));
        return join(children, separator, end);
    }

    private void mark(int[] cliques, byte side) {
        for (int clique : cliques) {
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                int unknown = pattern.unknowns[at];
                if (unknown >= 0 && position[unknown] == OPEN) {
                    sides[unknown] |= side;
                }
            }
        }
    }

    /** Moves the unknowns that lie on one side only to the start of the range, and returns where they end. */
    private int moveToFront(int start, int end, byte side) {
        int next = start;
        for (int at = start; at < end; at++) {
            int unknown = unknownAt[at];
            if (sides[unknown] == side) {
                unknownAt[at] = unknownAt[next];
                unknownAt[next++] = unknown;
            }
        }
        return next;
    }

    private void close(int start, int end) {
        Arrays.sort(unknownAt, start, end);
        for (int at = start; at < end; at++) {
            position[unknownAt[at]] = at;
        }
    }

    private Front leaf(int[] cliques, int start, int end) {
        close(start, end);
        int[] later = new int[LEAF];
        int count = 0;
        for (int clique : cliques) {
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                int unknown = pattern.unknowns[at];
                int found = unknown < 0 || position[unknown] < end
                        ? 0
                        : Arrays.binarySearch(later, 0, count, position[unknown]);
                if (found < 0) {
                    later = count < later.length ? later : Arrays.copyOf(later, 2 * count);
                    System.arraycopy(later, ~found, later, ~found + 1, count - ~found);
                    later[~found] = position[unknown];
                    count++;
                }
            }
        }
        for (int clique : cliques) {
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                int unknown = pattern.unknowns[at];
                rowsInLeaf[at] = unknown < 0 ? -1 : row(position[unknown], start, end, later, count);
            }
        }
        return front(start, end, later, count, List.of(), cliques);
    }

    /** The front whose pivots have the positions start..end, and whose other rows are those that the children leave. */
    private Front join(List<Front> children, int start, int end) {
        Front left = children.get(0);
        Front right = children.get(1);
        int[] later = new int[left.rowsInParent.length + right.rowsInParent.length];
        int count = 0;
        int i = 0;
        int j = 0;
        while (i < left.rowsInParent.length || j < right.rowsInParent.length) {
            int fromLeft = passedUp(left, i);
            int fromRight = passedUp(right, j);
            int next = Math.min(fromLeft, fromRight);
            int row = (next < end ? next : end + count) - start;
            if (next >= end) {
                later[count++] = next;
            }
            if (fromLeft == next) {
                left.rowsInParent[i++] = row;
            }
            if (fromRight == next) {
                right.rowsInParent[j++] = row;
            }
        }
        return front(start, end, later, count, children, new int[0]);
    }

    /** The position of the i-th unknown that a front passes up; beyond all positions if there is none. */
    private int passedUp(Front front, int i) {
        return i < front.rowsInParent.length ? position[front.unknowns[front.pivots + i]] : Integer.MAX_VALUE;
    }

    private static int row(int position, int start, int end, int[] later, int count) {
        return position < end ? position - start : end - start + Arrays.binarySearch(later, 0, count, position);
    }

    private Front front(int start, int end, int[] later, int count, List<Front> children, int[] cliques) {
        int pivots = end - start;
        int[] unknowns = new int[pivots + count];
        System.arraycopy(unknownAt, start, unknowns, 0, pivots);
        for (int i = 0; i < count; i++) {
            unknowns[pivots + i] = unknownAt[later[i]];
        }
        return new Front(start, pivots, unknowns, children, cliques);
    }
}
