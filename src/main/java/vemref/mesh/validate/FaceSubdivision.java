package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.IntList;
import vemref.mesh.topology.Loops;
import vemref.mesh.topology.Topology;

/**
 * The last step of welding in 3D: a coarse face that has finer faces of other cells against it is replaced by those,
 * and by what they leave uncovered. Its edges already carry their hanging nodes.
 */
final class FaceSubdivision {
    /** Whatever the tolerance, a fine face lies no further from the coarse one than this part of its own breadth. */
    private static final double REACH = 0.4;

    private final Points points;
    private final CellLoops cells;
    private final double tolerance;
    /** The new faces for each coarse one, which is given by its vertices, ascending. */
    private final Map<List<Integer>, int[][]> replacements = new HashMap<>();

    private record Side(int from, int to) {}

    FaceSubdivision(Points points, CellLoops cells, double tolerance) {
        this.points = points;
        this.cells = cells;
        this.tolerance = tolerance;
        Topology topology = Topology.of(3, points.count(), cells);
        IndexLists loops = cells.loops();
        int[] owners = cells.owners();
        int[] loose = IntStream.range(0, loops.size())
                .filter(loop -> !topology.inner().get(topology.cellFacets().entry(loop)))
                .toArray();
        FacetShape[] shapes = Arrays.stream(loose)
                .mapToObj(loop -> new FacetShape(points, loops.list(loop)))
                .toArray(FacetShape[]::new);
        var tree = new BoxTree(
                loose.length, i -> Box.around(points, loops.list(loose[i])).grown(reach(shapes[i])));
        for (int i = 0; i < loose.length; i++) {
            int[] coarse = loops.list(loose[i]);
            int[] corners = Loops.distinct(coarse);
            var fine = new ArrayList<int[]>();
            for (int j : tree.meeting(tree.box(i))) {
                int[] loop = loops.list(loose[j]);
                if (owners[loose[j]] != owners[loose[i]] && liesWithin(loop, reach(shapes[j]), shapes[i], corners)) {
                    fine.add(shapes[j].normal().dot(shapes[i].normal()) > 0 ? loop : Loops.reversed(loop));
                }
            }
            if (!fine.isEmpty()) {
                uncovered(coarse, shapes[i].normal(), fine).ifPresent(rest -> {
                    fine.addAll(rest);
                    replacements.put(key(coarse), fine.toArray(int[][]::new));
                });
            }
        }
    }

    private double reach(FacetShape face) {
        return Math.min(tolerance, REACH * face.breadth());
    }

    private static List<Integer> key(int[] loop) {
        return Arrays.stream(Loops.distinct(loop)).boxed().toList();
    }

    private boolean liesWithin(int[] fine, double reach, FacetShape coarse, int[] corners) {
        double slack = reach + (coarse.bend() + coarse.bendError()) * coarse.diameter();
        for (int vertex : fine) {
            if (Arrays.binarySearch(corners, vertex) < 0 && (coarse.height(vertex) > slack || !coarse.covers(vertex))) {
                return false;
            }
        }
        return Arrays.stream(FacetShape.simplices(points, fine)).anyMatch(coarse::covers);
    }

    /** The loops around what the fine faces leave of the coarse one; nothing unless each is a polygon without holes. */
    private Optional<List<int[]>> uncovered(int[] coarse, Vector3 normal, List<int[]> fine) {
        Set<Side> rim = new LinkedHashSet<>();
        addSides(coarse, rim);
        fine.forEach(loop -> addSides(Loops.reversed(loop), rim));
        var next = new TreeMap<Integer, Integer>();
        for (Side side : rim) {
            if (next.put(side.from(), side.to()) != null) {
                return Optional.empty();
            }
        }
        var loops = new ArrayList<int[]>();
        while (!next.isEmpty()) {
            var loop = new IntList();
            for (Integer vertex = next.firstKey(); next.containsKey(vertex); vertex = next.remove(vertex)) {
                loop.add(vertex);
            }
            if (loop.size() < 3
                    || new FacetShape(points, loop.toArray()).normal().dot(normal) <= 0) {
                return Optional.empty();
            }
            loops.add(loop.toArray());
        }
        return Optional.of(loops);
    }

    /** Adds the sides of a loop to a chain, in which opposite sides cancel. */
    private static void addSides(int[] loop, Set<Side> chain) {
        for (int i = 0; i < loop.length; i++) {
            int next = loop[(i + 1) % loop.length];
            if (!chain.remove(new Side(next, loop[i]))) {
                chain.add(new Side(loop[i], next));
            }
        }
    }

    CellLoops cells() {
        return cells.map((cell, loops) -> Arrays.stream(loops)
                .flatMap(loop -> Arrays.stream(piecesOf(loop)))
                .toArray(int[][]::new));
    }

    /** The vertices of a face, with those of the faces that replace it. */
    int[] withInnerVertices(int[] loop) {
        return Arrays.stream(piecesOf(loop)).flatMapToInt(Arrays::stream).toArray();
    }

    private int[][] piecesOf(int[] loop) {
        return replacements.getOrDefault(key(loop), new int[][] {loop});
    }
}
