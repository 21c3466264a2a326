package vemref.mesh.io.fem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.files.Cursor;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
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
    private static final String FOREIGN = " lists edges or faces that this mesh does not have, so it belongs to another"
            + " mesh, perhaps of an earlier run.";

    /** A record of a file of edges, faces or segments. Marker 0 is no marker. */
    private record Facet(int[] corners, int marker) {}

    private final Path given;
    private final String stem;
    private final MixedCells cells = new MixedCells();
    private final List<int[]> simplices = new ArrayList<>();
    private final Lazy<SimplexGraph> graph = new Lazy<>(() -> new SimplexGraph(cells.vertices(), simplices));
    /** The facets that have a marker, by their sorted corners. */
    private final Map<List<Integer>, Facet> marked = new LinkedHashMap<>();

    private int dimension;
    private int base;
    private boolean secondOrder;

    /** A reader of the mesh to which this file belongs. */
    public NodeEleReader(Path given) {
        this.given = given;
        stem = CompanionFiles.name(given).replaceFirst("\\.[^.]*$", "");
    }

    public MeshDraft read() {
        Path node = required(stem + ".node");
        Path ele = required(stem + ".ele");
        parse(node, in -> {
            in.whole("the number of vertices");
            dimension = in.dimension(optional(in, "the dimension", 2));
        });
        if (dimension == 3 && isRf(Cursor.of(new SourceFile(ele).head(), 1))) {
            return RfReader.parse(node, ele);
        }
        parse(node, in -> {
            base = vertices(in, cells.vertices());
            in.requireEnd("records");
        });
        parse(ele, this::simplices);
        Optional<Path> listed = CompanionFiles.beside(given, stem + (dimension == 2 ? ".edge" : ".face"));
        listed.ifPresent(file -> parse(file, in -> markFacets(file, in)));
        // Triangle writes the .poly file in every run and the .edge file only on request, so the first prevails.
        Optional<Path> poly = CompanionFiles.beside(given, stem + ".poly").filter(file -> dimension == 2);
        poly.ifPresent(file -> parse(file, in -> markSegments(file, in, listed)));
        CellShape shape = CellShape.simplex(dimension - 1);
        marked.values().forEach(facet -> cells.add(shape, facet.corners, new int[] {facet.marker}, 0));
        return cells.draft("").firstIndex(base);
    }

    /** Parses a file in which, as Triangle and TetGen allow, commas may separate the fields. */
    private static void parse(Path file, Consumer<Cursor> parser) {
        CompanionFiles.parse(file, in -> {
            String text = in.copy().restOfFile();
            if (Stream.of(",", ";", "(").anyMatch(text::contains)) {
                Matcher lines = WITHOUT_BLANKS.matcher(text);
                text = lines.replaceAll(
                        line -> Matcher.quoteReplacement(line.group().replace(',', ' ')));
                in = Cursor.of(PUNCTUATION.matcher(text).replaceAll(" "), 1);
            }
            parser.accept(in);
        });
    }

    private Path required(String name) {
        if (given.toString().matches("(?is).*\\.poly")
                && CompanionFiles.beside(given, name).isEmpty()) {
            throw new InputException("A .poly file without " + name + " beside it is a geometry, not a mesh. Run"
                    + " triangle -pqA or tetgen -pqA on it, and name the .1.ele file that results.");
        }
        return CompanionFiles.required(given, name);
    }

    /** RF's files have the same extensions. Where TetGen's {@code .ele} has the nodes of a cell, RF's has a 0 and ends. */
    private static boolean isRf(Cursor ele) {
        if (ele.atEnd() || ele.copy().skipWords() > 2 || ele.word("a count").contains(",")) {
            return false;
        }
        return ele.atLineEnd() || !ele.peek().matches("4|10");
    }

    /** Reads the vertices, and returns the number of the first. */
    private int vertices(Cursor in, List<Rational[]> points) {
        int count = in.count("vertices", 3);
        optional(in, "the dimension", 2);
        int attributes = optional(in, "the number of attributes", 0);
        boolean markers = optional(in, "the number of markers", 0) != 0;
        in.skipWords();
        int first = count == 0 ? base : in.copy().integer("a vertex's number");
        records(in, count, "a vertex's number", number -> {
            if (number != first + points.size()) {
                throw in.refusal("vertex " + number + " is listed where vertex " + (first + points.size())
                        + " is expected. Number the vertices consecutively.");
            }
            points.add(in.point(dimension));
            for (int skipped = 0; skipped < attributes && !in.atLineEnd(); skipped++) {
                in.word("an attribute");
            }
            int marker = markers ? optional(in, "a marker", 0) : 0;
            if (marker != 0) {
                cells.name(0, marker, "");
            }
        });
        return first;
    }

    private void simplices(Cursor in) {
        CellShape shape = CellShape.simplex(dimension);
        int count = in.count("cells", 1 + shape.corners);
        int nodes = optional(in, "the nodes of a cell", shape.corners);
        int attributes = optional(in, "the number of attributes", 0);
        in.skipWords();
        secondOrder = nodes == shape.corners * (shape.corners + 1) / 2;
        if (secondOrder) {
            cells.warn(
                    "The cells are of second order. The nodes on their edges were left out; the degree is set by -k.");
        } else if (nodes != shape.corners) {
            throw in.refusal(
                    "the cells have " + nodes + " nodes, which fits no simplex of order 1 or 2 in " + dimension + "D.");
        }
        if (attributes > 1) {
            cells.warn(
                    "The cells have " + attributes + " attributes. The last is taken as the region, as -A writes it.");
        }
        var byAttribute = new TreeMap<Double, List<Integer>>();
        records(in, count, "a cell's number", number -> {
            int[] corners = in.indices("a vertex's number", shape.corners, base);
            in.skip("a node or an attribute", nodes - shape.corners + Math.max(0, attributes - 1L));
            simplices.add(corners);
            int cell = cells.add(shape, corners, MixedCells.NO_GROUPS, in.line());
            if (attributes > 0) {
                double attribute = in.number("an attribute").doubleValue();
                byAttribute
                        .computeIfAbsent(attribute, unused -> new ArrayList<>())
                        .add(cell);
            }
        });
        in.requireEnd("records");
        // A whole attribute is its region's number. Any other is its name, and the number is then a free negative one.
        var free = IntStream.iterate(-1, n -> n - 1)
                .filter(n -> !byAttribute.containsKey((double) n))
                .iterator();
        byAttribute.forEach((attribute, members) -> {
            boolean whole = attribute == attribute.intValue();
            int region = whole ? attribute.intValue() : free.nextInt();
            cells.name(dimension, region, whole ? "" : Numbers.plain(attribute));
            members.forEach(cell -> cells.join(shape, cell, region));
        });
    }

    private void markFacets(Path file, Cursor in) {
        List<Facet> facets = facets(in, base);
        in.requireEnd("records");
        List<Facet> foreign = facets.stream()
                .filter(facet -> !graph.get().hasFacet(facet.corners))
                .toList();
        if (foreign.stream().anyMatch(facet -> facet.marker != 0)) {
            cells.warn(file + FOREIGN + " Its markers were left out.");
            return;
        }
        facets.forEach(this::mark);
        if (!foreign.isEmpty() && !marked.isEmpty()) {
            cells.warn(file + FOREIGN + " Those with a marker do fit, and their markers were taken.");
        }
    }

    /**
     * Marks the mesh's edges on the segments of a {@code .poly} file, where one segment may span several. A file that
     * Triangle wrote has no vertices. One that has them is a geometry, whose segments are found by their positions.
     */
    private void markSegments(Path file, Cursor in, Optional<Path> edgeFile) {
        var own = new ArrayList<Rational[]>();
        var edges = new ArrayList<Facet>();
        int lost = 0;
        for (Facet segment : facets(in, vertices(in, own))) {
            int[] ends = segment.corners;
            if (!own.isEmpty() && IntStream.of(ends).anyMatch(end -> end < 0 || end >= own.size())) {
                throw new InputException(
                        "a segment names a vertex that is out of range: there are " + own.size() + ".");
            }
            List<int[]> along = own.isEmpty()
                    ? graph.get().edgesAlong(ends[0], ends[1])
                    : graph.get().edgesAlong(own.get(ends[0]), own.get(ends[1]));
            along.forEach(edge -> edges.add(new Facet(edge, segment.marker)));
            lost += along.isEmpty() && (own.isEmpty() || segment.marker != 0) ? 1 : 0;
        }
        if (lost > 0 && own.isEmpty()) {
            cells.warn(file + FOREIGN + " Its markers were left out.");
            return;
        }
        if (lost > 0) {
            cells.warn("The mesh's edges do not follow " + Numbers.counted(lost, "segment") + " of " + file
                    + ", whose markers were left out. The file may belong to another mesh.");
        }
        for (Facet edge : edges) {
            if (mark(edge) && edgeFile.isPresent()) {
                cells.warn("The markers in " + edgeFile.get() + " differ from those in the .poly file, which are taken."
                        + " The first file may be left from an earlier run.");
            }
        }
    }

    /** Notes a facet's marker, and tells whether it replaces a different one. */
    private boolean mark(Facet facet) {
        List<Integer> key = IntStream.of(facet.corners).sorted().boxed().toList();
        Facet other = facet.marker == 0 ? null : marked.put(key, facet);
        return other != null && other.marker != facet.marker;
    }

    /** The records of a list with markers, and none of a list without. */
    private List<Facet> facets(Cursor in, int first) {
        int count = in.count("edges or faces", 1 + dimension);
        boolean markers = optional(in, "the number of markers", 0) != 0;
        in.skipWords();
        var facets = new ArrayList<Facet>();
        records(in, count, "a facet's number", number -> {
            int[] corners = in.indices("a vertex's number", dimension, first);
            if (secondOrder && dimension == 3 && in.copy().skipWords() > corners.length) {
                in.skip("a node", corners.length);
            }
            facets.add(new Facet(corners, markers ? optional(in, "a marker", 0) : 0));
        });
        return markers ? facets : List.of();
    }

    /** Reads so many lines that each begin with a number. */
    private static void records(Cursor in, int count, String number, Consumer<Long> rest) {
        for (int i = 0; i < count; i++) {
            long first = in.whole(number);
            int line = in.line();
            rest.accept(first);
            if (in.line() != line) {
                throw Cursor.refusal(line, "the line has fewer values than the file's first line announces.");
            }
            in.skipWords();
        }
    }

    private static int optional(Cursor in, String what, int absent) {
        return in.atLineEnd() ? absent : in.integer(what);
    }
}
