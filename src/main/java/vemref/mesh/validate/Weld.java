package vemref.mesh.validate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.DisjointSets;
import vemref.mesh.topology.Edges;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.IntList;
import vemref.mesh.topology.Tags;
import vemref.mesh.topology.Topology;
import vemref.number.Rational;

/** Closes slits: joins vertices that are near each other, and inserts those near an edge into it. */
final class Weld {
    /** A vertex reaches no further than this part of its shortest edge, so that small cells survive a coarse tolerance. */
    private static final double REACH = 0.4;
    /** Edges shorter than this part of their loop do not limit the reach, and may be closed. */
    private static final double CLOSABLE = 1e-6;
    /** A distance of just the tolerance counts, whichever way both were rounded. */
    private static final double ROUNDED_UP = 1 + 0x1p-48;

    private final Points points;
    private final double tolerance;
    private final EntityLabels names;
    private CellLoops cells;
    private Tags tags;

    Weld(Points points, CellLoops cells, Tags tags, double tolerance, EntityLabels names) {
        this.points = points;
        this.cells = cells;
        this.tags = tags;
        this.tolerance = tolerance * ROUNDED_UP;
        this.names = names;
        joinVertices();
        insertHangingNodes();
        if (points.dimension() == 3) {
            var subdivision = new FaceSubdivision(points, this.cells, this.tolerance);
            this.cells = subdivision.cells();
            this.tags = this.tags.map(subdivision::withInnerVertices);
        }
    }

    CellLoops cells() {
        return cells;
    }

    Tags tags() {
        return tags;
    }

    /** Each group of near vertices becomes its lowest-numbered one, which stays where it is. */
    private void joinVertices() {
        int[] loose = looseVertices(Topology.of(points.dimension(), points.count(), cells));
        double[] reach = reaches();
        BoxTree tree = treeOf(loose, reach);
        var joined = new DisjointSets(points.count());
        for (int a : loose) {
            for (int i : tree.meeting(Box.around(points, a))) {
                int b = loose[i];
                if (joined.root(a) != joined.root(b)
                        && points.vector(a).distance(points.vector(b)) <= Math.min(reach[a], reach[b])) {
                    joined.join(a, b);
                }
            }
        }
        cells = IndexCheck.tidied(cells.renumbered(joined::root), points, names);
        tags = tags.renumbered(joined::root);
    }

    /** The vertices of facets that have one cell only, and of the edges at which a polyhedron is open. */
    private int[] looseVertices(Topology topology) {
        var loose = new BitSet();
        for (int facet = 0; facet < topology.facetVertices().size(); facet++) {
            if (!topology.inner().get(facet)) {
                Arrays.stream(topology.facetVertices().list(facet)).forEach(loose::set);
            }
        }
        int[] uses = new int[topology.edges().count()];
        for (int cell = 0; points.dimension() == 3 && cell < cells.count(); cell++) {
            for (int face : topology.cellFacets().list(cell)) {
                Arrays.stream(topology.faceEdges().list(face)).forEach(edge -> uses[edge]++);
            }
            for (int edge : topology.cellEdges().list(cell)) {
                if (uses[edge] == 1) {
                    loose.set(topology.edges().vertex(edge, 0));
                    loose.set(topology.edges().vertex(edge, 1));
                }
                uses[edge] = 0;
            }
        }
        return loose.stream().toArray();
    }

    private double[] reaches() {
        double[] reach = new double[points.count()];
        Arrays.fill(reach, tolerance);
        for (int i = 0; i < cells.loops().size(); i++) {
            int[] loop = cells.loops().list(i);
            LocalFrame frame = LocalFrame.around(points, loop);
            Vector3[] corners = frame.at(loop);
            for (int a = 0, b = loop.length - 1; a < loop.length; b = a++) {
                double length = corners[a].minus(corners[b]).length();
                if (length > CLOSABLE) {
                    reach[loop[a]] = Math.min(reach[loop[a]], REACH * length * frame.unit());
                    reach[loop[b]] = Math.min(reach[loop[b]], REACH * length * frame.unit());
                }
            }
        }
        return reach;
    }

    private BoxTree treeOf(int[] vertices, double[] reach) {
        return new BoxTree(vertices.length, i -> Box.around(points, vertices[i]).grown(reach[vertices[i]]));
    }

    private void insertHangingNodes() {
        Topology topology = Topology.of(points.dimension(), points.count(), cells);
        Edges edges = topology.edges();
        int[] loose = looseVertices(topology);
        double[] reach = reaches();
        BoxTree tree = treeOf(loose, reach);
        IndexLists loops = cells.loops();
        IndexLists sides = edges.along(loops);
        int[] loopOfSide = new int[sides.total()];
        IntStream.range(0, loops.size())
                .forEach(loop -> Arrays.fill(loopOfSide, loops.start(loop), loops.start(loop + 1), loop));
        IndexLists sidesAt = IndexLists.grouping(sides.total(), edges.count(), sides::entry);
        int[][] hanging = new int[edges.count()][];
        Batches.run(edges.count(), edge -> {
            int a = edges.vertex(edge, 0);
            int b = edges.vertex(edge, 1);
            boolean closed = points.dimension() == 2 && topology.inner().get(edge);
            int[] near = closed ? new int[0] : tree.meeting(Box.around(points, a, b));
            hanging[edge] = Arrays.stream(near)
                    .map(i -> loose[i])
                    .filter(vertex -> vertex != a && vertex != b && liesBetween(vertex, a, b, reach[vertex]))
                    .filter(vertex -> Arrays.stream(sidesAt.list(edge))
                            .flatMap(side -> Arrays.stream(loops.list(loopOfSide[side])))
                            .noneMatch(own -> own == vertex))
                    .boxed()
                    .sorted(Comparator.comparing(vertex -> progress(vertex, a, b)))
                    .mapToInt(Integer::intValue)
                    .toArray();
        });
        cells = cells.map((cell, own) ->
                Arrays.stream(own).map(loop -> withNodes(loop, edges, hanging)).toArray(int[][]::new));
        tags = tags.map(loop -> withNodes(loop, edges, hanging));
    }

    private boolean liesBetween(int vertex, int a, int b, double reach) {
        LocalFrame frame = LocalFrame.around(points, a, b, vertex);
        Vector3 rounded = frame.at(b);
        if (frame.at(vertex).cross(rounded).length() > reach / frame.unit() * rounded.length() + 16 * frame.error()) {
            return false;
        }
        ExactVector direction = points.vector(b).minus(points.vector(a)).normalized();
        double distance =
                points.vector(vertex).minus(points.vector(a)).cross(direction).length() / direction.length();
        return distance <= reach
                && progress(vertex, a, b).signum() > 0
                && progress(vertex, b, a).signum() > 0;
    }

    /** Grows with the distance of a vertex from a towards b. */
    private Rational progress(int vertex, int a, int b) {
        return points.vector(vertex)
                .minus(points.vector(a))
                .dot(points.vector(b).minus(points.vector(a)));
    }

    private static int[] withNodes(int[] loop, Edges edges, int[][] hanging) {
        var extended = new IntList();
        for (int i = 0; i < loop.length; i++) {
            int next = loop[(i + 1) % loop.length];
            int edge = edges.between(loop[i], next);
            extended.add(loop[i]);
            for (int j = 0; edge >= 0 && j < hanging[edge].length; j++) {
                extended.add(hanging[edge][loop[i] < next ? j : hanging[edge].length - 1 - j]);
            }
        }
        return extended.toArray();
    }
}
