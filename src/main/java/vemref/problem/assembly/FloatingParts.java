package vemref.problem.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vemref.mesh.topology.DisjointSets;

/**
 * The connected parts of a mesh on which the constants are in the kernel of a_h: no degree of freedom is fixed, and every
 * term annihilates constants. Cells that share a degree of freedom belong to one part.
 */
public final class FloatingParts {
    private final Numbering numbering;
    /** For each degree of freedom, the first of its part. */
    private final int[] firsts;

    private final int[] roots;

    FloatingParts(Numbering numbering, int cells, IntPredicate annihilatesConstants) {
        this.numbering = numbering;
        var parts = new DisjointSets(numbering.total());
        for (int cell = 0; cell < cells; cell++) {
            for (int i = 1; i < numbering.size(cell); i++) {
                parts.join(numbering.index(cell, 0), numbering.index(cell, i));
            }
        }
        firsts = parts.roots();
        var held = new BitSet();
        IntStream.range(numbering.unknowns(), firsts.length).forEach(fixed -> held.set(firsts[fixed]));
        for (int cell = 0; cell < cells; cell++) {
            int first = firsts[numbering.index(cell, 0)];
            held.set(first, held.get(first) || !annihilatesConstants.test(cell));
        }
        roots = IntStream.range(0, firsts.length)
                .filter(dof -> firsts[dof] == dof && !held.get(dof))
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
        return Arrays.binarySearch(roots, firsts[numbering.index(cell, 0)]);
    }
}
