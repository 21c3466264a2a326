package vemref.mesh.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.io.vtk.VtkPiece.TypedCell;

/** VTK's legacy format up to version 5.1, as text or big-endian binary: unstructured grids and polygonal data. */
public final class VtkReader {
    private static final int HEADER_LINES = 20;
    private static final List<String> POLY_SECTIONS = List.of("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS");
    private static final String ID = "a whole number of a cell";

    private final Cursor in;
    private final VtkPiece piece = new VtkPiece();
    private final Map<Integer, List<TypedCell>> polySections = new TreeMap<>();
    private List<TypedCell> untyped = List.of();
    private boolean onCells;
    private int tuples;

    public VtkReader(SourceFile source) {
        in = passHeader(Cursor.of(source.head(), 1)) ? source.binary() : source.text();
    }

    /** Passes over the version, the title and the line that says whether the file is binary. */
    private static boolean passHeader(Cursor in) {
        for (int i = 0; i < HEADER_LINES; i++) {
            String line = in.restOfLine().toUpperCase(Locale.ROOT);
            if (line.matches("(ASCII|BINARY)\\s*(#.*)?") && in.accept("DATASET")) {
                return line.startsWith("BINARY");
            }
        }
        throw Cursor.refusal(3, "a VTK file has ASCII or BINARY here, and then DATASET.");
    }

    public MeshDraft read() {
        passHeader(in);
        String dataset = in.word("the kind of data set");
        if (!dataset.matches("(?i)UNSTRUCTURED_GRID|POLYDATA")) {
            throw in.unexpected("UNSTRUCTURED_GRID or POLYDATA (ParaView's Append Datasets makes one)", dataset);
        }
        while (!in.atEnd()) {
            section(in.word("a keyword").toUpperCase(Locale.ROOT));
        }
        if (!untyped.isEmpty()) {
            throw in.refusal("CELL_TYPES is missing. Is the file truncated?");
        }
        polySections.values().forEach(piece.cells::addAll);
        var cells = new MixedCells();
        piece.addTo(cells, true);
        return cells.draft("");
    }

    private void section(String keyword) {
        switch (keyword) {
            case "POINTS" -> points(in.count("points", 1), dataOfType());
            case "CELLS" -> untyped = cells(0);
            case "CELL_TYPES" -> types(in.count("cell types", 1));
            case "POINT_DATA", "CELL_DATA" -> {
                onCells = keyword.equals("CELL_DATA");
                tuples = in.count("values", 0);
            }
            case "FIELD" -> field();
            case "SCALARS" -> scalars(name(), typeName());
            case "COLOR_SCALARS", "LOOKUP_TABLE" -> {
                name();
                long size = keyword.equals("LOOKUP_TABLE") ? 4L * in.count("colours", 1) : (long) components() * tuples;
                startData();
                in.skip("a colour", size, NumberType.UINT8);
                metadata(4);
            }
            case "VECTORS", "NORMALS" -> array(name(), 3, tuples, typeName());
            case "TEXTURE_COORDINATES" -> array(name(), components(), tuples, typeName());
            case "TENSORS" -> array(name(), 9, tuples, typeName());
            case "TENSORS6" -> array(name(), 6, tuples, typeName());
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS", "PROCESS_IDS" -> array(name(), 1, tuples, typeName());
            default -> {
                int section = POLY_SECTIONS.indexOf(keyword);
                if (section < 0) {
                    throw in.unexpected("a keyword such as POINTS or CELLS (is the count before it right?)", keyword);
                }
                polySections.put(section, cells(VtkPiece.SECTION_TYPES.get(section)));
            }
        }
    }

    private void points(int count, NumberType type) {
        for (int i = 0; i < count; i++) {
            piece.points.add(in.point(3, type));
        }
        metadata(3);
    }

    /** Each cell follows its length, or, since version 5.1, all cells follow their offsets. */
    private List<TypedCell> cells(int type) {
        int count = in.count("cells", 1);
        int size = in.count("cell entries", 1);
        List<TypedCell> cells = new ArrayList<>();
        if (in.accept("OFFSETS")) {
            int[] ends =
                    Arrays.stream(in.integers(ID, count, dataOfType())).skip(1).toArray();
            metadata(1);
            in.expect("CONNECTIVITY");
            NumberType ids = dataOfType();
            cells.addAll(VtkPiece.lists("CONNECTIVITY", size, ends, length -> cell(type, length, ids)));
            metadata(1);
        } else {
            startData();
            while (cells.size() < count) {
                int length = in.checked("vertices of a cell", in.integer(ID, NumberType.INT32), 2);
                cells.add(cell(type, length, NumberType.INT32));
            }
        }
        return cells;
    }

    private TypedCell cell(int type, int length, NumberType ids) {
        return new TypedCell(type, in.integers(ID, length, ids), in.line());
    }

    private void types(int count) {
        if (count != untyped.size()) {
            throw in.refusal("there are " + count + " cell types for " + untyped.size() + " cells.");
        }
        startData();
        for (TypedCell cell : untyped) {
            piece.cells.add(new TypedCell(in.integer(ID, NumberType.INT32), cell.ids(), cell.line()));
        }
        untyped = List.of();
    }

    private void scalars(String name, String type) {
        int components = in.atLineEnd() ? 1 : components();
        if (in.accept("LOOKUP_TABLE")) {
            name();
        }
        array(name, components, tuples, type);
    }

    private void field() {
        name();
        for (int left = in.count("arrays", 1); left > 0; left--) {
            String name = name();
            if (!name.equals("NULL_ARRAY")) {
                array(name, components(), in.count("tuples", 0), typeName());
            }
        }
    }

    /** Passes over an array, which the piece may look at if it belongs to the cells. */
    private void array(String name, int components, int count, String type) {
        long size = (long) components * count;
        String what = "a value of " + Cursor.quoted(name);
        boolean bits = type.equals("bit");
        boolean strings = type.endsWith("string") || type.equals("variant");
        if (onCells) {
            boolean integers = !strings && !type.matches(".*(float|double).*");
            piece.addCellArray(name, integers, components == 1 && !bits && !strings, () -> values(what, size, type));
        }
        if (strings) {
            // A variant is a line of text with its type and its value, also in a binary file.
            strings(what, in.checked("strings", size, 1), in.isBinary() && !type.equals("variant"));
        } else {
            startData();
            NumberType stored = bits || !in.isBinary() ? NumberType.UINT8 : type(type);
            in.skip(what, bits && in.isBinary() ? (size + 7) / 8 : size, stored);
        }
        metadata(components);
    }

    private double[] values(String what, long size, String typeName) {
        NumberType type = type(typeName);
        Cursor ahead = in.copy();
        double[] values = new double[in.checked("values", size, 1)];
        if (in.isBinary()) {
            ahead.restOfLine();
            return type.rest(ahead.block(what, size * type.bytes()));
        }
        Arrays.setAll(values, i -> ahead.number(what).doubleValue());
        return values;
    }

    /** One a line; in binary, each after a length whose first two bits say if it takes 8, 4, 2 or 1 bytes. */
    private void strings(String what, int count, boolean binary) {
        in.restOfLine();
        for (int i = 0; i < count; i++) {
            if (binary) {
                long first = in.whole(what, NumberType.UINT8);
                long length = first & 0x3F;
                for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
                    length = length << 8 | in.whole(what, NumberType.UINT8);
                }
                in.block(what, length);
            } else {
                in.restOfLine();
            }
        }
    }

    /** Passes over the block that may follow any array: a line for each component's name, then keys to a blank line. */
    private void metadata(int components) {
        if (in.accept("METADATA")) {
            int lines = 1 + (in.accept("COMPONENT_NAMES") ? in.checked("names", components, 1) : 0);
            while (!in.restOfLine().isEmpty() || lines > 0) {
                lines--;
            }
        }
    }

    /** Binary data begin right after the line that announces them. */
    private void startData() {
        if (in.isBinary()) {
            in.restOfLine();
        }
    }

    /** Reads a number type, and goes to the start of the data that have it. */
    private NumberType dataOfType() {
        NumberType type = type(in.word("a number type"));
        startData();
        return type;
    }

    private String name() {
        return in.name("an array's name");
    }

    private String typeName() {
        return in.word("a number type").toLowerCase(Locale.ROOT);
    }

    private int components() {
        return in.count("components", 0);
    }

    private NumberType type(String name) {
        return NumberType.named(name).orElseThrow(() -> in.unexpected("a number type such as int or double", name));
    }
}
