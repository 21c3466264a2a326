package vemref.mesh.topology;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.Batches;

/** Cells as a file gives them: a polygon is one loop of vertices, and a polyhedron has a loop for each face. */
public record CellLoops(IndexLists loops, int[] firstLoops) {

    /** Gives the new loops of a cell. It leaves the arrays of the old ones as they are. */
    @FunctionalInterface
    public interface Change {
        int[][] apply(int cell, int[][] loops);
    }

    /** The cells with the loops that a function gives, which is called in parallel. Mostly it leaves them as they are. */
    public CellLoops map(Change change) {
        var changed = new int[count()][][];
        Batches.run(count(), cell -> {
            int[][] given = loopsOf(cell);
            int[][] image = change.apply(cell, given);
            if (!Arrays.deepEquals(image, given)) {
                changed[cell] = image;
            }
        });
        if (Arrays.stream(changed).allMatch(Objects::isNull)) {
            return this;
        }
        var builder = new Builder();
        for (int cell = 0; cell < changed.length; cell++) {
            builder.add(changed[cell] == null ? loopsOf(cell) : changed[cell]);
        }
        return builder.build();
    }

    public int count() {
        return firstLoops.length - 1;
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

    public CellLoops renumbered(IntUnaryOperator newNumber) {
        return new CellLoops(loops.map(newNumber), firstLoops);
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
