package vemref.mesh.io.fem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.files.Cursor;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.io.polytopal.RfReader;
import vemref.number.Rational;
import vemref.output.Numbers;

/**
 * Triangle's and TetGen's {@code .node} and {@code .ele}, with the boundary markers of {@code .edge} or {@code .poly} in
 * 2D and of {@code .face} in 3D. A record is one line, and what follows its last field is a comment.
 */
public final class NodeEleReader {
    /** Commas and brackets between fields. A comma between digits is one only on a line without blanks. */
    private static final Pattern PUNCTUATION = Pattern.compile("[;:()]|,(?!\\d)|(?<!\\d),");

    private static final Pattern WITHOUT_BLANKS = Pattern.compile("(?m)^\\h*+[^\\s#]++(?=\\h*(#|$))");

    private final MixedCells cells = new MixedCells();
    private final List<Vector3> points = new ArrayList<>();
    private final List<int[]> simplices = new ArrayList<>();
    private final Lazy<SimplexGraph> graph = new Lazy<>(() -> new SimplexGraph(points, simplices));
    private int dimension;
    private int base;
    private boolean secondOrder;

    /** A record of a file of edges, faces or segments. */
    private record Facet(int[] corners, int marker) {}

    private NodeEleReader() {}

    /** The mesh to which any of its files belongs. RF's pair has the same extensions. */
    public static MeshDraft parse(Path any) {
        String name = CompanionFiles.name(any);
        String stem = name.substring(0, name.lastIndexOf('.'));
        Path node = required(any, stem + ".node");
        Path ele = required(any, stem + ".ele");
        var reader = new NodeEleReader();
        read(node, in -> {
            reader.dimension = dimension(in.copy());
            if (reader.dimension == 2 || !isRf(ele)) {
                reader.base = reader.vertices(in, reader::addVertex);
                in.requireEnd("records");
            }
        });
        if (reader.dimension == 3 && isRf(ele)) {
            return RfReader.parse(node, ele);
        }
        read(ele, reader::simplices);
        reader.addTags(extension -> CompanionFiles.beside(any, stem + extension));
        MeshDraft draft = reader.cells.draft("");
        draft.firstIndex(reader.base);
        return draft;
    }

    /** Parses a file in which, as Triangle and TetGen allow, commas may separate the fields. */
    private static void read(Path file, Consumer<Cursor> parser) {
        CompanionFiles.parse(file, in -> {
            String text = in.copy().restOfFile();
            if (Stream.of(",", ";", "(").anyMatch(text::contains)) {
                text = WITHOUT_BLANKS
                        .matcher(text)
                        .replaceAll(
                                line -> Matcher.quoteReplacement(line.group().replace(',', ' ')));
                in = Cursor.of(PUNCTUATION.matcher(text).replaceAll(" "), 1);
            }
            parser.accept(in);
        });
    }

    private static Path required(Path any, String name) {
        if (CompanionFiles.name(any).matches("(?i).*\\.poly")
                && CompanionFiles.beside(any, name).isEmpty()) {
            throw new InputException(
                    "A .poly file without " + name + " beside it is a geometry, not a mesh. Run triangle"
                            + " -pqA or tetgen -pqA on it, and name the .1.ele file that results.");
        }
        return CompanionFiles.required(any, name);
    }

    private static int dimension(Cursor in) {
        in.whole("the number of vertices");
        int dimension = optional(in, "the dimension", 2);
        if (dimension != 2 && dimension != 3) {
            throw in.refusal("the dimension is " + dimension + ", but must be 2 or 3.");
        }
        return dimension;
    }

    /** TetGen's first line has the nodes of a cell in second place, where RF's has a 0 and ends. */
    private static boolean isRf(Path file) {
        Cursor ele = Cursor.of(new SourceFile(file).head(), 1);
        if (ele.atEnd() || ele.peek().contains(",") || ele.copy().skipWords() > 2) {
            return false;
        }
        ele.word("a count");
        return ele.atLineEnd() || !ele.peek().matches("4|10");
    }

    private void addVertex(Rational[] point) {
        cells.addVertex(point);
        points.add(rounded(point));
    }

    private static Vector3 rounded(Rational[] point) {
        return new Vector3(point[0].doubleValue(), point[1].doubleValue(), 0);
    }

    /** Reads the vertices, and returns the number of the first. */
    private int vertices(Cursor in, Consumer<Rational[]> add) {
        int count = in.count("vertices", 3);
        optional(in, "the dimension", 2);
        int attributes = optional(in, "the number of attributes", 0);
        boolean markers = optional(in, "the number of markers", 0) != 0;
        in.skipWords();
        int first = 0;
        for (int i = 0; i < count; i++) {
            int number = in.integer("a vertex's number");
            first = i == 0 ? number : first;
            if (number != first + i) {
                throw in.refusal("vertex " + number + " is listed where vertex " + (first + i)
                        + " is expected. Number the vertices consecutively.");
            }
            int line = in.line();
            add.accept(in.point(dimension));
            for (int skipped = 0; skipped < attributes && !in.atLineEnd(); skipped++) {
                in.word("an attribute");
            }
            int marker = markers ? optional(in, "a marker", 0) : 0;
            if (marker != 0) {
                cells.declare(0, marker);
            }
            endRecord(in, line);
        }
        return first;
    }

    private void simplices(Cursor in) {
        CellShape shape = CellShape.simplex(dimension);
        int count = in.count("cells", 1 + shape.corners);
        int nodes = optional(in, "the nodes of a cell", shape.corners);
        int attributes = optional(in, "the number of attributes", 0);
        secondOrder = nodes == shape.corners * (shape.corners + 1) / 2;
        if (nodes != shape.corners && !secondOrder) {
            throw in.refusal(
                    "the cells have " + nodes + " nodes, which fits no simplex of order 1 or 2 in " + dimension + "D.");
        }
        in.skipWords();
        if (secondOrder) {
            cells.warn(
                    "The cells are of second order. The nodes on their edges were left out; the degree is set by -k.");
        }
        if (attributes > 1) {
            cells.warn(
                    "The cells have " + attributes + " attributes. The last is taken as the region, as -A writes it.");
        }
        var byAttribute = new TreeMap<Double, List<MixedCells.Entry>>();
        for (int i = 0; i < count; i++) {
            in.whole("a cell's number");
            int line = in.line();
            int[] corners = in.indices("a vertex's number", shape.corners, base);
            in.skip("a node or an attribute", nodes - shape.corners + Math.max(0, attributes - 1L));
            simplices.add(corners);
            MixedCells.Entry cell = cells.add(shape, corners, MixedCells.NO_GROUPS, line);
            if (attributes > 0) {
                byAttribute
                        .computeIfAbsent(in.number("an attribute").doubleValue(), unused -> new ArrayList<>())
                        .add(cell);
            }
            endRecord(in, line);
        }
        in.requireEnd("records");
        addRegions(byAttribute);
    }

    /** A whole attribute is its region's number. Any other is its name, and the number is then a free negative one. */
    private void addRegions(Map<Double, List<MixedCells.Entry>> byAttribute) {
        Iterator<Integer> free = IntStream.iterate(-1, number -> number - 1)
                .filter(number -> !byAttribute.containsKey((double) number))
                .iterator();
        byAttribute.forEach((attribute, members) -> {
            boolean whole = attribute == attribute.intValue();
            int region = whole ? attribute.intValue() : free.next();
            if (!whole) {
                cells.name(dimension, region, Numbers.plain(attribute));
            }
            members.forEach(cell -> cell.join(region));
        });
    }

    /** Triangle writes the {@code .poly} file in every run and the {@code .edge} file only on request, so the first prevails. */
    private void addTags(Function<String, Optional<Path>> companion) {
        var facets = new LinkedHashMap<List<Integer>, Facet>();
        Optional<Path> listed = companion.apply(dimension == 2 ? ".edge" : ".face");
        listed.ifPresent(file -> read(file, in -> {
            List<Facet> records =
                    facets(in, base).stream().filter(facet -> facet.marker != 0).toList();
            in.requireEnd("records");
            if (fits(file, records.stream().allMatch(facet -> graph.get().hasFacet(facet.corners)))) {
                records.forEach(facet -> facets.put(key(facet), facet));
            }
        }));
        Optional<Path> poly = companion.apply(".poly").filter(file -> dimension == 2);
        var edges = new ArrayList<Facet>();
        poly.ifPresent(file -> read(file, in -> edges.addAll(segments(file, in))));
        for (Facet edge : edges) {
            Facet other = edge.marker == 0 ? null : facets.put(key(edge), edge);
            if (other != null && other.marker != edge.marker && listed.isPresent()) {
                cells.warn("The markers in " + listed.get() + " differ from those in the .poly file, which are taken."
                        + " The first file may be left from an earlier run.");
            }
        }
        CellShape shape = CellShape.simplex(dimension - 1);
        facets.values().forEach(facet -> cells.add(shape, facet.corners, new int[] {facet.marker}, 0));
    }

    private static List<Integer> key(Facet facet) {
        return IntStream.of(facet.corners).sorted().boxed().toList();
    }

    private boolean fits(Path file, boolean fits) {
        if (!fits) {
            cells.warn(file
                    + " lists edges or faces that this mesh does not have, so it"
                    + " belongs to another mesh, perhaps of an earlier run. Its markers were left out.");
        }
        return fits;
    }

    /**
     * The mesh's edges on the segments of a {@code .poly} file, where one segment may span several. A file that Triangle
     * wrote has no vertices. One that has them is a geometry, and its segments are found by the positions of their ends.
     */
    private List<Facet> segments(Path file, Cursor in) {
        var own = new ArrayList<Vector3>();
        int first = vertices(in, point -> own.add(rounded(point)));
        var edges = new ArrayList<Facet>();
        int lost = 0;
        for (Facet segment : facets(in, own.isEmpty() ? base : first)) {
            int[] ends = segment.corners;
            List<int[]> along = own.isEmpty() ? graph.get().edgesAlong(ends[0], ends[1]) : edgesBetween(own, ends);
            along.forEach(edge -> edges.add(new Facet(edge, segment.marker)));
            lost += along.isEmpty() && (own.isEmpty() || segment.marker != 0) ? 1 : 0;
        }
        if (!own.isEmpty() && lost > 0) {
            cells.warn("The mesh's edges do not follow " + Numbers.counted(lost, "segment") + " of " + file
                    + ", whose markers were left out. The file may belong to another mesh.");
        }
        return !own.isEmpty() || fits(file, lost == 0) ? edges : List.of();
    }

    private List<int[]> edgesBetween(List<Vector3> own, int[] ends) {
        if (IntStream.of(ends).anyMatch(end -> end < 0 || end >= own.size())) {
            throw new InputException("a segment names a vertex that is out of range: there are " + own.size() + ".");
        }
        return graph.get().edgesAlong(own.get(ends[0]), own.get(ends[1]));
    }

    /** Marker 0 is no marker. */
    private List<Facet> facets(Cursor in, int first) {
        int count = in.count("edges or faces", 1 + dimension);
        boolean marked = optional(in, "the number of markers", 0) != 0;
        in.skipWords();
        var facets = new ArrayList<Facet>();
        for (int i = 0; i < count; i++) {
            in.whole("a facet's number");
            int line = in.line();
            int[] corners = in.indices("a vertex's number", dimension, first);
            if (secondOrder && dimension == 3 && in.copy().skipWords() > corners.length) {
                in.skip("a node", corners.length);
            }
            facets.add(new Facet(corners, marked ? optional(in, "a marker", 0) : 0));
            endRecord(in, line);
        }
        return marked ? facets : List.of();
    }

    private static int optional(Cursor in, String what, int absent) {
        return in.atLineEnd() ? absent : in.integer(what);
    }

    private static void endRecord(Cursor in, int line) {
        if (in.line() != line) {
            throw Cursor.of("", line).refusal("the line has fewer values than the file's first line announces.");
        }
        in.skipWords();
    }
}
