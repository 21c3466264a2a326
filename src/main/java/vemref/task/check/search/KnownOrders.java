package vemref.task.check.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Dof;
import vemref.element.Layout;
import vemref.element.Method;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.SubmittedCell;

/** The local orders of the degrees of freedom that codes are known to use. */
public final class KnownOrders {
    private enum Listing {
        EDGE_BY_EDGE,
        ALONG_THE_LOOP,
        NODE_BY_NODE
    }

    /** The vertices and the directed edges in the order in which a code visits them. */
    private record Walk(String words, List<Integer> vertices, List<List<Integer>> edges) {}

    private final SubmittedCell cell;
    private final int k;
    private final List<Dof> dofs;
    private final Layout layout;
    private final Map<Dof, Integer> indices = new HashMap<>();

    private KnownOrders(SubmittedCell cell, Method method) {
        this.cell = cell;
        this.k = method.degree();
        this.dofs = Dof.of(cell.unit.cell(), method);
        this.layout = Layout.of(method, cell.dimension());
        dofs.forEach(dof -> indices.put(dof, indices.size()));
    }

    /** For each space its different orders, the most common first. The function is thread-safe. */
    public static Function<Method, List<DofOrder>> of(CellSubmission submission) {
        SubmittedCell cell = submission.cell();
        Map<Layout, List<DofOrder>> known = new ConcurrentHashMap<>();
        return method -> known.computeIfAbsent(
                Layout.of(method, cell.dimension()), layout -> new KnownOrders(cell, method).all());
    }

    /** An order under the name of the known one that it is, or else of one that lists the boundary as it does. */
    static DofOrder named(DofOrder order, List<DofOrder> known, int onBoundary) {
        for (int count : new int[] {order.rows().length, onBoundary}) {
            for (DofOrder each : known) {
                if (Arrays.equals(each.rows(), 0, count, order.rows(), 0, count)
                        && Arrays.equals(each.signs(), 0, count, order.signs(), 0, count)) {
                    String moments = count == order.rows().length ? "" : ", the moments in an order of their own";
                    return new DofOrder(
                            each.name() + moments, each.rank(), order.rows(), order.signs(), order.monomials());
                }
            }
        }
        return DofOrder.read(order.rows(), order.signs(), order.monomials());
    }

    private List<DofOrder> all() {
        Map<List<Integer>, DofOrder> orders = new LinkedHashMap<>();
        boolean plane = cell.dimension() == 2;
        var listings = plane ? List.of(Listing.values()) : List.of(Listing.EDGE_BY_EDGE, Listing.NODE_BY_NODE);
        for (boolean momentsFirst : List.of(false, true)) {
            for (Walk walk : plane ? loops() : skeletons()) {
                for (Listing listing : listings) {
                    DofOrder order = order(walk, listing, momentsFirst, orders.size());
                    orders.putIfAbsent(order.signedRows(), order);
                }
            }
        }
        return List.copyOf(orders.values());
    }

    private List<Walk> loops() {
        int listed = cell.isClockwise() ? -1 : 1;
        String back = listed < 0 ? ", counter-clockwise" : ", clockwise";
        List<Walk> loops = List.of(
                loop(0, listed, listed < 0 ? ", clockwise as listed" : ""),
                loop(0, -listed, back + " from the first vertex"),
                loop(-listed, -listed, back + " from the last vertex"));
        var walks = new ArrayList<>(loops);
        for (Walk loop : loops) {
            List<List<Integer>> ascending =
                    loop.edges.stream().map(this::ascending).toList();
            List<List<Integer>> against =
                    loop.edges.stream().map(KnownOrders::reversed).toList();
            walks.add(new Walk(loop.words + ", each edge from its lower-numbered vertex", loop.vertices, ascending));
            walks.add(new Walk(loop.words + ", each edge against the loop", loop.vertices, against));
        }
        // The two spaces give a triangle proportional stiffness
        // matrices in different orders, so all its orders are listed.
        for (int i = 0; dofs.size() == 3 && i < 6; i++) {
            walks.add(loop(i / 2, i % 2 == 0 ? 1 : -1, ", from another vertex"));
        }
        return walks;
    }

    private Walk loop(int start, int step, String words) {
        int n = cell.unit.cell().vertices().size();
        List<Integer> vertices = IntStream.range(0, n)
                .mapToObj(i -> Math.floorMod(start + step * i, n))
                .toList();
        return new Walk(words, vertices, edgesOf(vertices).toList());
    }

    private List<Walk> skeletons() {
        List<Integer> vertices =
                IntStream.range(0, cell.unit.cell().vertices().size()).boxed().toList();
        List<List<Integer>> asMet = cell.faces.stream()
                .flatMap(KnownOrders::edgesOf)
                .map(this::ascending)
                .distinct()
                .toList();
        var sorted = new ArrayList<>(asMet);
        sorted.sort(Comparator.comparingInt(edge -> edge.get(0) * vertices.size() + edge.get(1)));
        return List.of(new Walk("", vertices, sorted), new Walk(", edges as the faces meet them", vertices, asMet));
    }

    private DofOrder order(Walk walk, Listing listing, boolean momentsFirst, int rank) {
        // The file's rows in turn, each as our index counted from 1, and negative where the sign differs.
        var listed = new ArrayList<Integer>();
        boolean onVertices = layout.perVertex() > 0;
        if (onVertices && listing != Listing.ALONG_THE_LOOP) {
            walk.vertices.forEach(vertex -> listed.add(vertex + 1));
        }
        int edges = walk.edges.size();
        for (int edge = 0; edge < edges; edge++) {
            if (onVertices && listing == Listing.ALONG_THE_LOOP) {
                listed.add(walk.vertices.get(edge) + 1);
            }
            for (int index = 0; index < layout.perEdge(); index++) {
                int at = edge * layout.perEdge() + index;
                boolean byNode = listing == Listing.NODE_BY_NODE;
                listed.add(onEdge(walk.edges.get(byNode ? at % edges : edge), byNode ? at / edges : index));
            }
        }
        IntStream.rangeClosed(listed.size() + 1, dofs.size()).forEach(listed::add);
        Collections.rotate(listed, momentsFirst ? layout.perCell() : 0);
        int[] rows = new int[dofs.size()];
        int[] signs = new int[dofs.size()];
        for (int row = 0; row < rows.length; row++) {
            rows[Math.abs(listed.get(row)) - 1] = row;
            signs[Math.abs(listed.get(row)) - 1] = Integer.signum(listed.get(row));
        }
        String boundary = name(listing)
                + walk.words
                + (onVertices && k > 1 && cell.dimension() == 3 ? ", then face moments" : "");
        String name =
                k == 1 ? boundary : momentsFirst ? "cell moments, then " + boundary : boundary + ", then cell moments";
        return new DofOrder(name, rank, rows, signs, new int[0]);
    }

    private String name(Listing listing) {
        if (layout.perVertex() == 0) {
            return cell.dimension() == 3
                    ? "face by face"
                    : listing == Listing.NODE_BY_NODE ? "moment by moment over all edges" : "edge by edge";
        }
        return k == 1
                ? "vertices"
                : switch (listing) {
                    case EDGE_BY_EDGE -> "vertices, then edge by edge";
                    case ALONG_THE_LOOP -> "along the loop (each vertex, then its edge)";
                    case NODE_BY_NODE -> "vertices, then node by node over all edges";
                };
    }

    /** The node or moment with the given index on a directed edge. Turning the edge swaps nodes and negates odd moments. */
    private int onEdge(List<Integer> edge, int index) {
        boolean turned = !indices.containsKey(new Dof(layout.edgeKind(), edge, index));
        boolean nodes = layout.edgeKind() == Dof.Kind.EDGE_VALUE;
        int along = turned && nodes ? layout.perEdge() - 1 - index : index;
        var ours = new Dof(layout.edgeKind(), turned ? reversed(edge) : edge, along);
        return (indices.getOrDefault(ours, -1) + 1) * (turned && !nodes && index % 2 == 1 ? -1 : 1);
    }

    private List<Integer> ascending(List<Integer> edge) {
        return cell.listedNumber(edge.get(0)) < cell.listedNumber(edge.get(1)) ? edge : reversed(edge);
    }

    private static Stream<List<Integer>> edgesOf(List<Integer> loop) {
        return IntStream.range(0, loop.size()).mapToObj(i -> List.of(loop.get(i), loop.get((i + 1) % loop.size())));
    }

    private static List<Integer> reversed(List<Integer> edge) {
        return List.of(edge.get(1), edge.get(0));
    }
}
