package vemref.task.check.conventions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.element.Dof;
import vemref.element.Layout;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;

/** The local orders of the degrees of freedom that codes are known to use. */
public final class KnownDofOrders {
    private enum Listing {
        EDGE_BY_EDGE("vertices, then edge by edge"),
        ALONG_THE_LOOP("along the loop (each vertex, then its edge)"),
        NODE_BY_NODE("vertices, then node by node over all edges");

        private final String words;

        Listing(String words) {
            this.words = words;
        }
    }

    /** The vertices and the directed edges in the order in which a code visits them. */
    private record Walk(String words, List<Integer> vertices, List<List<Integer>> edges) {}

    /** A degree of freedom of ours, as the other code has it. */
    private record Entry(int dof, int sign) {}

    private final CellSubmission submission;
    private final Cell cell;
    private final List<Dof> dofs;
    private final int perEdge;
    private final Dof.Kind edgeKind;
    private final boolean onVertices;
    private final Map<Dof, Integer> indices = new HashMap<>();

    private KnownDofOrders(CellSubmission submission, Method method) {
        this.submission = submission;
        this.cell = submission.cell();
        this.dofs = Dof.of(cell, method);
        Layout layout = Layout.of(method, cell.dimension());
        this.perEdge = layout.perEdge();
        this.edgeKind = layout.edgeKind();
        this.onVertices = layout.perVertex() > 0;
        dofs.forEach(dof -> indices.put(dof, indices.size()));
    }

    /** For each space its different orders, the most common first. The function is thread-safe. */
    public static Function<Method, List<DofOrder>> of(CellSubmission submission) {
        Map<Layout, List<DofOrder>> known = new ConcurrentHashMap<>();
        return method -> known.computeIfAbsent(
                Layout.of(method, submission.cell().dimension()),
                layout -> new KnownDofOrders(submission, method).all());
    }

    private List<DofOrder> all() {
        Map<List<Integer>, DofOrder> orders = new LinkedHashMap<>();
        for (boolean momentsFirst : List.of(false, true)) {
            for (Walk walk : cell.dimension() == 2 ? loops() : skeletons()) {
                for (Listing listing : Listing.values()) {
                    if (listing != Listing.ALONG_THE_LOOP || cell.dimension() == 2) {
                        DofOrder order = order(walk, listing, momentsFirst, orders.size());
                        orders.putIfAbsent(order.signedRows(), order);
                    }
                }
            }
        }
        return List.copyOf(orders.values());
    }

    private List<Walk> loops() {
        int listed = submission.isClockwise() ? -1 : 1;
        List<Walk> loops = List.of(
                loop(0, listed, listed < 0 ? ", clockwise as listed" : ""),
                loop(0, -listed, ", " + sense(-listed) + " from the first vertex"),
                loop(-listed, -listed, ", " + sense(-listed) + " from the last vertex"));
        var walks = new ArrayList<>(loops);
        for (Walk loop : loops) {
            walks.add(new Walk(
                    loop.words + ", each edge from its lower-numbered vertex",
                    loop.vertices,
                    loop.edges.stream().map(this::ascending).toList()));
            walks.add(new Walk(
                    loop.words + ", each edge against the loop",
                    loop.vertices,
                    loop.edges.stream().map(KnownDofOrders::reversed).toList()));
        }
        return walks;
    }

    private Walk loop(int start, int step, String words) {
        int n = cell.vertices().size();
        List<Integer> vertices = IntStream.range(0, n)
                .mapToObj(i -> Math.floorMod(start + step * i, n))
                .toList();
        return new Walk(words, vertices, edgesOf(vertices));
    }

    private List<Walk> skeletons() {
        List<Integer> vertices =
                IntStream.range(0, cell.vertices().size()).boxed().toList();
        List<List<Integer>> asMet = submission.listedFaces().stream()
                .flatMap(loop -> edgesOf(loop).stream())
                .map(this::ascending)
                .distinct()
                .toList();
        List<List<Integer>> sorted = asMet.stream()
                .sorted(Comparator.<List<Integer>>comparingInt(edge -> edge.get(0))
                        .thenComparingInt(edge -> edge.get(1)))
                .toList();
        return List.of(new Walk("", vertices, sorted), new Walk(", edges as the faces meet them", vertices, asMet));
    }

    private DofOrder order(Walk walk, Listing listing, boolean momentsFirst, int rank) {
        var entries = new ArrayList<Entry>();
        if (onVertices && listing != Listing.ALONG_THE_LOOP) {
            walk.vertices.forEach(vertex -> entries.add(new Entry(vertex, 1)));
        }
        int edges = walk.edges.size();
        if (listing == Listing.NODE_BY_NODE) {
            IntStream.range(0, edges * perEdge).forEach(i -> entries.add(onEdge(walk.edges.get(i % edges), i / edges)));
        } else {
            for (int edge = 0; edge < edges; edge++) {
                if (onVertices && listing == Listing.ALONG_THE_LOOP) {
                    entries.add(new Entry(walk.vertices.get(edge), 1));
                }
                for (int index = 0; index < perEdge; index++) {
                    entries.add(onEdge(walk.edges.get(edge), index));
                }
            }
        }
        int inner = 0;
        for (int dof = entries.size(); dof < dofs.size(); dof++) {
            boolean first = momentsFirst && dofs.get(dof).kind() == Dof.Kind.CELL_MOMENT;
            entries.add(first ? inner++ : entries.size(), new Entry(dof, 1));
        }
        int[] rows = new int[dofs.size()];
        int[] signs = new int[dofs.size()];
        for (int row = 0; row < rows.length; row++) {
            rows[entries.get(row).dof] = row;
            signs[entries.get(row).dof] = entries.get(row).sign;
        }
        return new DofOrder(name(walk, listing, momentsFirst), rank, rows, signs);
    }

    private String name(Walk walk, Listing listing, boolean momentsFirst) {
        String facets = cell.dimension() == 3
                ? "face by face"
                : listing == Listing.NODE_BY_NODE ? "moment by moment over all edges" : "edge by edge";
        if (submission.degree() == 1) {
            return (onVertices ? "vertices" : facets) + walk.words;
        }
        String boundary = onVertices
                ? listing.words + walk.words + (cell.dimension() == 3 ? ", then face moments" : "")
                : facets + walk.words;
        return momentsFirst ? "cell moments, then " + boundary : boundary + ", then cell moments";
    }

    /** The node or moment with the given index on a directed edge. */
    private Entry onEdge(List<Integer> edge, int index) {
        int forwards = indices.getOrDefault(new Dof(edgeKind, edge, index), -1);
        if (forwards >= 0) {
            return new Entry(forwards, 1);
        }
        return edgeKind == Dof.Kind.EDGE_VALUE
                ? new Entry(indices.getOrDefault(new Dof(edgeKind, reversed(edge), perEdge - 1 - index), -1), 1)
                : new Entry(
                        indices.getOrDefault(new Dof(edgeKind, reversed(edge), index), -1), index % 2 == 0 ? 1 : -1);
    }

    private List<Integer> ascending(List<Integer> edge) {
        return submission.listedNumber(edge.get(0)) < submission.listedNumber(edge.get(1)) ? edge : reversed(edge);
    }

    private static List<List<Integer>> edgesOf(List<Integer> loop) {
        return IntStream.range(0, loop.size())
                .mapToObj(i -> List.of(loop.get(i), loop.get((i + 1) % loop.size())))
                .toList();
    }

    private static List<Integer> reversed(List<Integer> edge) {
        return List.of(edge.get(1), edge.get(0));
    }

    private static String sense(int step) {
        return step > 0 ? "counter-clockwise" : "clockwise";
    }
}
