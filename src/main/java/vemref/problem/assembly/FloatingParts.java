package vemref.problem.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The connected parts of a mesh on which the constants are in the kernel of a_h: no degree of freedom is fixed, and every
 * term annihilates constants. Cells that share a degree of freedom belong to one part.
 */
public final class FloatingParts {
    private final Numbering numbering;
    /** A forest over the degrees of freedom, in which each part's root is its first. */
    private final int[] parent;

    private final int[] roots;

    FloatingParts(Numbering numbering, int cells, IntPredicate annihilatesConstants) {
        this.numbering = numbering;
        parent = IntStream.range(0, numbering.total()).toArray();
        for (int cell = 0; cell < cells; cell++) {
            for (int i = 1; i < numbering.size(cell); i++) {
                int a = root(numbering.index(cell, 0));
                int b = root(numbering.index(cell, i));
                parent[Math.max(a, b)] = Math.min(a, b);
            }
        }
        Arrays.setAll(parent, this::root);
        var held = new BitSet();
        IntStream.range(numbering.unknowns(), parent.length).forEach(fixed -> held.set(parent[fixed]));
        IntStream.range(0, cells)
                .filter(annihilatesConstants.negate())
                .forEach(cell -> held.set(parent[numbering.index(cell, 0)]));
        roots = IntStream.range(0, parent.length)
                .filter(dof -> parent[dof] == dof && !held.get(dof))
                .toArray();
    }

    public int count() {
        return roots.length;
    }

    /** For each part, ascending, an unknown that is 1 for the function 1. */
    int[] unknowns() {
        return roots.clone();
    }

    /** The cell's part; negative if it has none. */
    int of(int cell) {
        return Arrays.binarySearch(roots, parent[numbering.index(cell, 0)]);
    }

    private int root(int dof) {
        int root = dof;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
