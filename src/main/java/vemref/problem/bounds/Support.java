package vemref.problem.bounds;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Lazy;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Surface;
import vemref.mesh.topology.IndexLists;
import vemref.number.Rational;

/**
 * The cells or boundary facets on which a formula is used, as a tree of patches: boxes around fewer and fewer cells, then the
 * simplices of one cell, then their halves. A search descends only where a bound leaves doubt, so smooth data cost a few
 * enclosures however many cells there are.
 */
public final class Support {
    /** Mesh generators place vertices on an interface to about 1e-12 of the domain's size. */
    private static final double MARGIN = 1e-10;
    /** Cells that are no wider than this many margins are not examined. */
    private static final int LEAST_WIDTH = 100;

    private final Mesh mesh;
    private final Function<CellSimplices, List<Patch>> simplices;
    private final double margin;
    private final List<Node> roots;

    private Support(Mesh mesh, IntPredicate cells, Function<CellSimplices, List<Patch>> simplices) {
        this.mesh = mesh;
        this.simplices = simplices;
        double extent = 0;
        double roundOff = 0;
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                extent = Math.max(extent, Math.abs(mesh.approximate(vertex, axis) - mesh.approximate(0, axis)));
                roundOff = Math.max(roundOff, Math.ulp(mesh.approximate(vertex, axis)));
            }
        }
        margin = Math.max(MARGIN * extent, 64 * roundOff);
        roots = around(IntStream.range(0, mesh.cellCount()).filter(cells).toArray())
                .toList();
    }

    public static Support ofCells(Mesh mesh, IntPredicate cells) {
        return new Support(mesh, cells, CellSimplices::inside);
    }

    /** Some boundary facets, on which a formula has its limit from inside. */
    public static Support ofFacets(Mesh mesh, IntPredicate facets) {
        IntPredicate cells = cell -> Arrays.stream(mesh.cellFacets().list(cell)).anyMatch(facets);
        return new Support(mesh, cells, cell -> cell.onFacets(facets));
    }

    /** The root of the tree, or nothing if there is no cell. */
    List<Node> roots() {
        return roots;
    }

    /** What lies within this distance of a cell's boundary counts as lying on it. */
    double margin() {
        return margin;
    }

    /** How far a vertex may be off if its coordinates have six digits. */
    double blur() {
        return 1e4 * margin;
    }

    /** A point for a message, with the decimals that its accuracy warrants. */
    String describe(double[] point, double accuracy) {
        int decimals = (int) Math.floor(-Math.log10(Math.max(accuracy, blur())));
        return Arrays.stream(point)
                .mapToObj(x -> BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_EVEN))
                .map(x -> x.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Whether a point lies in a cell. */
    boolean encloses(int cell, double[] point) {
        var exact =
                ExactVector.of(Arrays.stream(point).mapToObj(Rational::exactly).toList());
        return Surface.of(mesh.points(), cell, mesh.topology().outwardFacets(cell))
                .encloses(exact);
    }

    /** A patch that covers some cells, or a part of one. */
    final class Node {
        private final int[] cells;
        private final Patch patch;
        private final boolean isSimplex;
        private final Lazy<List<Node>> children = new Lazy<>(this::split);

        private Node(int[] cells, Patch patch, boolean isSimplex) {
            this.cells = cells;
            this.patch = patch;
            this.isSimplex = isSimplex;
        }

        Patch patch() {
            return patch;
        }

        /** Whether it covers no more than one cell. */
        boolean isInOneCell() {
            return cells.length == 1;
        }

        /** One of its cells. */
        int cell() {
            return cells[cells.length / 2];
        }

        List<Node> children() {
            return children.get();
        }

        /** A point of {@link #cell}, unless that is too small to be examined. */
        Optional<double[]> sample() {
            Stream<Node> inside =
                    isSimplex ? Stream.of(this) : around(new int[] {cell()}).flatMap(box -> box.children().stream());
            return inside.findFirst().map(simplex -> simplex.patch.centre());
        }

        private List<Node> split() {
            if (isInOneCell()) {
                List<Patch> parts =
                        isSimplex ? patch.halves() : simplices.apply(new CellSimplices(mesh, cell(), margin));
                return parts.stream().map(part -> new Node(cells, part, true)).toList();
            }
            int axis = IntStream.range(0, mesh.dimension())
                    .filter(a -> patch.bounds(a).width() == patch.size())
                    .findFirst()
                    .orElseThrow();
            IntPredicate below = cell -> mesh.approximate(mesh.cellVertices().get(cell, 0), axis)
                    < patch.bounds(axis).middle();
            int[] first = Arrays.stream(cells).filter(below).toArray();
            int[] second = Arrays.stream(cells).filter(below.negate()).toArray();
            if (first.length == 0 || second.length == 0) {
                first = Arrays.copyOf(cells, cells.length / 2);
                second = Arrays.copyOfRange(cells, first.length, cells.length);
            }
            return Stream.concat(around(first), around(second)).toList();
        }
    }

    /** The bounding box of some cells without the margin, or nothing if it is too small. */
    private Stream<Node> around(int[] cells) {
        var low = new double[mesh.dimension()];
        var high = new double[mesh.dimension()];
        IndexLists vertices = mesh.cellVertices();
        double size = 0;
        for (int axis = 0; axis < low.length; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int cell : cells) {
                for (int i = 0; i < vertices.length(cell); i++) {
                    double x = mesh.approximate(vertices.get(cell, i), axis);
                    least = x < least ? x : least;
                    greatest = x > greatest ? x : greatest;
                }
            }
            size = Math.max(size, greatest - least);
            low[axis] = least + Math.min(margin, (greatest - least) / 4);
            high[axis] = greatest - Math.min(margin, (greatest - least) / 4);
        }
        return size > LEAST_WIDTH * margin ? Stream.of(new Node(cells, Patch.box(low, high), false)) : Stream.empty();
    }
}
