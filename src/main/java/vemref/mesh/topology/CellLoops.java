package vemref.mesh.topology;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Cells as a file gives them: a polygon is one loop of vertices, and a polyhedron has a loop for each face. */
public final class CellLoops {
    private final IndexLists loops;
    private final int[] firstLoops;

    private CellLoops(IndexLists loops, int[] firstLoops) {
        this.loops = loops;
        this.firstLoops = firstLoops;
    }

    /** Cells 0 to count − 1, asked for in that order. */
    public static CellLoops of(int count, IntFunction<int[][]> loopsOfCell) {
        var builder = new Builder();
        for (int cell = 0; cell < count; cell++) {
            builder.add(loopsOfCell.apply(cell));
        }
        return builder.build();
    }

    /** The cells of all parts, one part after the other. */
    public static CellLoops joined(List<CellLoops> parts) {
        var builder = new Builder();
        parts.forEach(part -> IntStream.range(0, part.count()).forEach(cell -> builder.add(part.loopsOf(cell))));
        return builder.build();
    }

    public int count() {
        return firstLoops.length - 1;
    }

    /** The loops of all cells. */
    public IndexLists loops() {
        return loops;
    }

    public int firstLoop(int cell) {
        return firstLoops[cell];
    }

    public int[][] loopsOf(int cell) {
        int[][] own = new int[firstLoops[cell + 1] - firstLoops[cell]][];
        for (int i = 0; i < own.length; i++) {
            own[i] = loops.list(firstLoops[cell] + i);
        }
        return own;
    }

    /** The different vertices of a cell, ascending. */
    public int[] verticesOf(int cell) {
        int start = loops.start(firstLoops[cell]);
        int[] all = new int[loops.start(firstLoops[cell + 1]) - start];
        for (int i = 0; i < all.length; i++) {
            all[i] = loops.entry(start + i);
        }
        return Loops.distinct(all);
    }

    /** For each loop its cell. */
    public int[] owners() {
        int[] owners = new int[loops.size()];
        for (int cell = 0; cell < count(); cell++) {
            Arrays.fill(owners, firstLoops[cell], firstLoops[cell + 1], cell);
        }
        return owners;
    }

    /** Groups by cell one value for each loop. */
    IndexLists byCell(int[] perLoop) {
        return new IndexLists(firstLoops, perLoop);
    }

    public CellLoops renumbered(int[] newNumbers) {
        return new CellLoops(loops.map(vertex -> newNumbers[vertex]), firstLoops);
    }

    /** The vertices that belong to a cell, ascending. */
    public int[] used(int vertexCount) {
        boolean[] used = new boolean[vertexCount];
        for (int place = 0; place < loops.total(); place++) {
            used[loops.entry(place)] = true;
        }
        return IntStream.range(0, vertexCount).filter(vertex -> used[vertex]).toArray();
    }

    /** Collects cells one after another. */
    public static final class Builder {
        private final IndexLists.Builder loops = new IndexLists.Builder();
        private final IntList firstLoops = new IntList();

        public Builder() {
            firstLoops.add(0);
        }

        public void add(int[]... loopsOfCell) {
            for (int[] loop : loopsOfCell) {
                loops.add(loop);
            }
            firstLoops.add(loops.size());
        }

        public CellLoops build() {
            return new CellLoops(loops.build(), firstLoops.toArray());
        }
    }
}
