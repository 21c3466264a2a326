package vemref.mesh.io.fem;

import java.nio.file.Path;
import java.util.Optional;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.io.polytopal.RfReader;
import vemref.number.Rational;

/**
 * Triangle's and TetGen's {@code .node} and {@code .ele}, with the boundary markers of {@code .edge} or {@code .poly} in
 * 2D and of {@code .face} in 3D. A record is one line, and what follows its last field is a comment.
 */
public final class NodeEleReader {
    private final MixedCells cells = new MixedCells();
    private int dimension;
    private int base;
    private boolean secondOrder;
    private boolean marked;

    private NodeEleReader() {}

    /** The mesh to which any of its files belongs. RF's pair has the same extensions. */
    public static MeshDraft parse(Path any) {
        String name = CompanionFiles.name(any);
        String stem = name.substring(0, name.lastIndexOf('.'));
        Path node = required(any, stem + ".node");
        Path ele = required(any, stem + ".ele");
        var reader = new NodeEleReader();
        CompanionFiles.parse(node, in -> reader.dimension = dimension(in));
        if (reader.dimension == 3 && isRf(Cursor.of(new SourceFile(ele).head(), 1))) {
            return RfReader.parse(node, ele);
        }
        CompanionFiles.parse(node, in -> {
            reader.base = reader.vertices(in);
            requireEnd(in);
        });
        CompanionFiles.parse(ele, reader::simplices);
        CompanionFiles.beside(any, stem + (reader.dimension == 2 ? ".edge" : ".face"))
                .ifPresent(file -> CompanionFiles.parse(file, in -> {
                    reader.facets(in, reader.base);
                    requireEnd(in);
                }));
        Optional<Path> poly = CompanionFiles.beside(any, stem + ".poly");
        if (reader.dimension == 2 && !reader.marked && poly.isPresent()) {
            CompanionFiles.parse(poly.get(), reader::segments);
        }
        MeshDraft draft = reader.cells.draft("");
        draft.firstIndex(reader.base);
        return draft;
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
    private static boolean isRf(Cursor ele) {
        if (ele.atEnd() || ele.copy().skipWords() > 2) {
            return false;
        }
        ele.word("a count");
        return ele.atLineEnd() || !ele.peek().matches("4|10");
    }

    /** Adds the vertices, and returns the number of the first. */
    private int vertices(Cursor in) {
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
                throw in.refusal(
                        "vertex " + number + " stands where " + (first + i) + " is due. Number them consecutively.");
            }
            int line = in.line();
            cells.addVertex(in.point(dimension));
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
        for (int i = 0; i < count; i++) {
            in.whole("a cell's number");
            int line = in.line();
            int[] corners = in.indices("a vertex's number", shape.corners, base);
            in.skip("a node or an attribute", nodes - shape.corners + Math.max(0, attributes - 1L));
            cells.add(shape, corners, attributes > 0 ? region(in.number("an attribute")) : MixedCells.NO_GROUPS, line);
            endRecord(in, line);
        }
        requireEnd(in);
    }

    private int[] region(Rational attribute) {
        double value = attribute.doubleValue();
        if (value == (int) value) {
            return new int[] {(int) value};
        }
        cells.warn("Attributes that are no whole numbers were left out: their cells are in no region of their own.");
        return MixedCells.NO_GROUPS;
    }

    /** A {@code .poly} file that Triangle wrote has no vertices. One that has them numbers its segments' ends by those. */
    private void segments(Cursor in) {
        int before = cells.vertexCount();
        int first = vertices(in);
        facets(in, cells.vertexCount() == before ? base : first - before);
    }

    /** Marker 0 is no marker. */
    private void facets(Cursor in, int first) {
        int count = in.count("edges or faces", 1 + dimension);
        marked = optional(in, "the number of markers", 0) != 0;
        in.skipWords();
        for (int i = 0; i < count; i++) {
            in.whole("a facet's number");
            int line = in.line();
            int[] corners = in.indices("a vertex's number", dimension, first);
            if (secondOrder && dimension == 3 && in.copy().skipWords() > corners.length) {
                in.skip("a node", corners.length);
            }
            int marker = marked ? optional(in, "a marker", 0) : 0;
            if (marker != 0) {
                cells.add(CellShape.simplex(dimension - 1), corners, new int[] {marker}, line);
            }
            endRecord(in, line);
        }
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

    private static void requireEnd(Cursor in) {
        if (in.atNumber()) {
            throw in.refusal("more follows after the records that are announced.");
        }
    }
}
