package vemref.mesh.validate;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.geometry.Points;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.Loops;
import vemref.mesh.topology.Tags;

/** Checks the vertex numbers of the cells, and drops those that only repeat a neighbour. */
final class IndexCheck {
    private IndexCheck() {}

    static void checkRange(CellLoops cells, Tags tags, int vertexCount, EntityLabels names) {
        if (cells.count() == 0) {
            throw new InputException("The mesh has no cells. It needs at least one polygon or polyhedron.");
        }
        IndexLists loops = cells.loops();
        for (int loop = 0; loop < loops.size(); loop++) {
            for (int i = 0; i < loops.length(loop); i++) {
                int vertex = loops.get(loop, i);
                if (vertex < 0 || vertex >= vertexCount) {
                    throw new InputException(names.subject(cells.owners()[loop])
                            + outOfRange(vertex, vertexCount, names)
                            + shiftHint(loops, vertexCount, names));
                }
            }
        }
        tags.vertexSets().forEach((tag, sets) -> {
            for (int place = 0; place < sets.total(); place++) {
                if (sets.entry(place) < 0 || sets.entry(place) >= vertexCount) {
                    throw new InputException(
                            "The boundary tag '" + tag + "'" + outOfRange(sets.entry(place), vertexCount, names));
                }
            }
        });
    }

    private static String outOfRange(int vertex, int vertexCount, EntityLabels names) {
        return " has the vertex index " + names.number(vertex) + ", which is out of range: "
                + (vertexCount == 0
                        ? "the mesh has no vertices."
                        : "the vertices are numbered " + names.number(0) + " to " + names.number(vertexCount - 1)
                                + ".");
    }

    private static String shiftHint(IndexLists loops, int vertexCount, EntityLabels names) {
        var range = IntStream.range(0, loops.total()).map(loops::entry).summaryStatistics();
        int shift = range.getMin() < 0 ? -1 : 1;
        if (range.getMin() != shift || range.getMax() - shift >= vertexCount) {
            return "";
        }
        return " The indices evidently start at " + names.number(shift) + ", but here they must start at "
                + names.number(0) + (shift > 0 ? ": subtract 1 from each." : ": add 1 to each.");
    }

    /**
     * Drops a vertex that a loop gives twice running, and one that closes the loop, also as a copy of the first point
     * under a number of its own. A face that shrinks to an edge goes, as in a prism written as a hexahedron.
     */
    static CellLoops tidied(CellLoops cells, Points points, EntityLabels names) {
        int[] uses = new int[points.count()];
        for (int place = 0; place < cells.loops().total(); place++) {
            uses[cells.loops().entry(place)]++;
        }
        return cells.map((cell, given) -> {
            int[][] kept = new int[given.length][];
            int count = 0;
            for (int[] original : given) {
                int[] loop = Loops.withoutRepeats(original);
                int last = loop.length - 1;
                if (last > 2
                        && uses[loop[last]] == 1
                        && points.vector(loop[last]).equals(points.vector(loop[0]))) {
                    loop = Arrays.copyOf(loop, last);
                }
                if (loop.length >= 3) {
                    kept[count++] = loop;
                } else if (points.dimension() == 2 || original.length < 3) {
                    throw new InputException(
                            names.subject(cell) + (points.dimension() == 2 ? " is flat: it has " : " has a face with ")
                                    + loop.length + " different vertices, and a polygon needs at least 3.");
                }
            }
            if (count == 0) {
                throw new InputException(names.subject(cell) + " has no faces. A polyhedron needs at least 4.");
            }
            return count == kept.length ? kept : Arrays.copyOf(kept, count);
        });
    }
}
