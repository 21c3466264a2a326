package vemref.sparse.ordering;

import java.util.List;

/**
 * One node of the elimination tree: a dense matrix on a few unknowns, of which the first are eliminated here and the
 * rest are passed to the parent. A leaf sums cliques; any other front sums what its children pass up.
 */
public final class Front {
    /** The position of the first pivot in the order of elimination. The others follow it. */
    public final int first;

    public final int pivots;
    /** The unknown of each row, in the order of elimination. */
    public final int[] unknowns;
    /** For each row after the pivots, its row in the parent. These ascend. */
    public final int[] rowsInParent;

    public final List<Front> children;
    public final int[] cliques;
    /** The multiplications that factor this front and all beneath it. */
    public final double work;
    /** The front's number in its tree, which sets it. */
    public int index;
    /** The lowest number in its subtree, whose fronts are numbered from there up to its own. */
    int firstBeneath;

    Front(int first, int pivots, int[] unknowns, List<Front> children, int[] cliques) {
        this.first = first;
        this.pivots = pivots;
        this.unknowns = unknowns;
        this.rowsInParent = new int[unknowns.length - pivots];
        this.children = children;
        this.cliques = cliques;
        double total = (Math.pow(size(), 3) - Math.pow(rowsInParent.length, 3)) / 6;
        for (Front child : children) {
            total += child.work;
        }
        this.work = total;
    }

    public int size() {
        return unknowns.length;
    }
}
