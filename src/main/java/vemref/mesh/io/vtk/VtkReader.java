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

/** VTK's legacy format up to version 5.1, as text or big-endian binary: unstructured grids and polygonal data. */
public final class VtkReader {
    private static final int HEADER_LINES = 20;
    /** The sections of polygonal data in the order that cell arrays follow, and the cell type of each. */
    private static final List<String> POLY_SECTIONS = List.of("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS");

    private static final int[] POLY_TYPES = {VtkPiece.VERTICES, VtkPiece.POLYLINE, VtuGrid.POLYGON, VtkPiece.STRIP};

    private record Lists(List<int[]> ids, List<Integer> lines) {}

    private final Cursor in;
    private final VtkPiece piece = new VtkPiece();
    private final Map<Integer, Lists> polySections = new TreeMap<>();
    private final Map<String, double[]> cellArrays = new TreeMap<>();
    private Lists untyped = new Lists(List.of(), List.of());
    private boolean onCells;
    private int tuples;

    private VtkReader(Cursor in) {
        this.in = in;
    }

    public static MeshDraft parse(SourceFile source) {
        Cursor in = passHeader(Cursor.of(source.head(), 1)) ? source.binary() : source.text();
        passHeader(in);
        return new VtkReader(in).file();
    }

    /** Passes over the version, the title and the line that says whether the file is binary. */
    private static boolean passHeader(Cursor in) {
        for (int i = 0; i < HEADER_LINES; i++) {
            String line = in.restOfLine().toUpperCase(Locale.ROOT);
            if (line.matches("(ASCII|BINARY)\\s*(#.*)?") && in.accept("DATASET")) {
                return line.startsWith("BINARY");
            }
        }
        throw Cursor.of("", 3).refusal("a VTK file has ASCII or BINARY here, and then DATASET.");
    }

    private MeshDraft file() {
        String dataset = in.word("the kind of data set");
        if (!dataset.equalsIgnoreCase("UNSTRUCTURED_GRID") && !dataset.equalsIgnoreCase("POLYDATA")) {
            throw in.unexpected("UNSTRUCTURED_GRID or POLYDATA (ParaView's Append Datasets makes one)", dataset);
        }
        while (!in.atEnd()) {
            section(in.word("a keyword").toUpperCase(Locale.ROOT));
        }
        if (!untyped.ids.isEmpty()) {
            throw in.refusal("CELL_TYPES is missing. Is the file truncated?");
        }
        polySections.forEach((section, lists) -> {
            for (int i = 0; i < lists.ids.size(); i++) {
                piece.addCell(POLY_TYPES[section], lists.ids.get(i), lists.lines.get(i));
            }
        });
        cellArrays.forEach(piece::addCellArray);
        var cells = new MixedCells();
        piece.addTo(cells, true);
        return cells.draft("");
    }

    private void section(String keyword) {
        switch (keyword) {
            case "POINTS" -> points();
            case "CELLS" -> untyped = lists();
            case "CELL_TYPES" -> types();
            case "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS" ->
                polySections.put(POLY_SECTIONS.indexOf(keyword), lists());
            case "POINT_DATA", "CELL_DATA" -> {
                onCells = keyword.equals("CELL_DATA");
                tuples = in.checked("values", in.whole("the number of values"), 0);
            }
            case "FIELD" -> field();
            default -> attribute(keyword);
        }
    }

    private void points() {
        int count = in.count("points", 1);
        NumberType type = type(in.word("a number type"));
        startData();
        for (int i = 0; i < count; i++) {
            piece.points.add(in.point(3, type));
        }
        metadata(3);
    }

    private Lists lists() {
        int count = in.count("cells", 1);
        int size = in.count("cell entries", 1);
        Lists lists = new Lists(new ArrayList<>(), new ArrayList<>());
        if (in.accept("OFFSETS")) {
            int[] offsets = integers(count, type(in.word("a number type")), new ArrayList<>());
            in.expect("CONNECTIVITY");
            List<Integer> lines = new ArrayList<>();
            int[] flat = integers(size, type(in.word("a number type")), lines);
            lists.ids.addAll(VtkPiece.lists(
                    "CONNECTIVITY", flat, Arrays.stream(offsets).skip(1).toArray()));
            int start = 0;
            for (int[] ids : lists.ids) {
                lists.lines.add(start < size ? lines.get(start) : in.line());
                start += ids.length;
            }
            return lists;
        }
        startData();
        for (int cell = 0; cell < count; cell++) {
            int[] ids = new int[in.checked("vertices of a cell", integer(NumberType.INT32), 2)];
            lists.lines.add(in.line());
            Arrays.setAll(ids, i -> integer(NumberType.INT32));
            lists.ids.add(ids);
        }
        return lists;
    }

    private void types() {
        int count = in.count("cell types", 1);
        if (count != untyped.ids.size()) {
            throw in.refusal("there are " + count + " cell types for " + untyped.ids.size() + " cells.");
        }
        startData();
        for (int i = 0; i < count; i++) {
            piece.addCell(integer(NumberType.INT32), untyped.ids.get(i), untyped.lines.get(i));
        }
        untyped = new Lists(List.of(), List.of());
    }

    private int[] integers(int count, NumberType type, List<Integer> lines) {
        startData();
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = integer(type);
            lines.add(in.line());
        }
        metadata(1);
        return values;
    }

    private int integer(NumberType type) {
        String what = "a whole number of a cell";
        return in.narrow(what, in.whole(what, type));
    }

    private void attribute(String keyword) {
        switch (keyword) {
            case "SCALARS" -> scalars();
            case "COLOR_SCALARS", "LOOKUP_TABLE" -> {
                name();
                long size = keyword.equals("LOOKUP_TABLE") ? 4L * in.count("colours", 1) : (long) components() * tuples;
                skip("a colour", size, "unsigned_char");
                metadata(4);
            }
            case "VECTORS", "NORMALS" -> array(name(), 3, tuples, typeName());
            case "TEXTURE_COORDINATES" -> array(name(), components(), tuples, typeName());
            case "TENSORS" -> array(name(), 9, tuples, typeName());
            case "TENSORS6" -> array(name(), 6, tuples, typeName());
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS", "PROCESS_IDS" -> array(name(), 1, tuples, typeName());
            default ->
                throw in.unexpected("a keyword such as POINTS or CELLS (is the count before it right?)", keyword);
        }
    }

    private void scalars() {
        String name = name();
        String type = typeName();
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
                array(name, components(), in.checked("tuples", in.whole("the number of tuples"), 0), typeName());
            }
        }
    }

    private String name() {
        return in.name("an array's name");
    }

    private String typeName() {
        return in.word("a number type").toLowerCase(Locale.ROOT);
    }

    private int components() {
        return in.checked("components", in.whole("the number of components"), 0);
    }

    /** Keeps a cell array that matters to the mesh, and passes over any other. */
    private void array(String name, int components, int count, String type) {
        long size = (long) components * count;
        String what = "a value of " + Cursor.quoted(name);
        if (type.endsWith("string") || type.equals("variant")) {
            // A variant is a line of text with its type and its value, also in a binary file.
            strings(what, in.checked("strings", size, 1), in.isBinary() && !type.equals("variant"));
        } else if (onCells && components == 1 && VtkPiece.uses(name) && !type.equals("bit")) {
            cellArrays.put(name, values(in, what, size, type));
        } else {
            if (onCells) {
                piece.passOver(
                        name,
                        !type.matches(".*(float|double).*"),
                        () -> values(in.copy(), what, components == 1 ? size : 0, type));
            }
            skip(what, size, type);
        }
        metadata(components);
    }

    private void skip(String what, long size, String type) {
        if (in.isBinary()) {
            startData();
            in.block(
                    what,
                    type.equals("bit") ? (size + 7) / 8 : size * type(type).bytes());
        } else {
            in.skip(what, size);
        }
    }

    private double[] values(Cursor from, String what, long size, String typeName) {
        NumberType type = type(typeName);
        double[] values = new double[from.checked("values", size, 1)];
        if (from.isBinary()) {
            from.restOfLine();
            return type.rest(from.block(what, size * type.bytes()));
        }
        Arrays.setAll(values, i -> from.number(what).doubleValue());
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
        if (!in.accept("METADATA")) {
            return;
        }
        if (in.accept("COMPONENT_NAMES")) {
            for (int left = in.checked("names", components, 1); left > 0; left--) {
                in.restOfLine();
            }
        }
        in.restOfLine();
        String line = in.restOfLine();
        while (!line.isEmpty()) {
            line = in.restOfLine();
        }
    }

    /** Binary data begin right after the line that announces them. */
    private void startData() {
        if (in.isBinary()) {
            in.restOfLine();
        }
    }

    private NumberType type(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "char", "signed_char", "vtktypeint8" -> NumberType.INT8;
            case "unsigned_char", "vtktypeuint8" -> NumberType.UINT8;
            case "short", "vtktypeint16" -> NumberType.INT16;
            case "unsigned_short", "vtktypeuint16" -> NumberType.UINT16;
            case "int", "vtkidtype", "vtktypeint32" -> NumberType.INT32;
            case "unsigned_int", "vtktypeuint32" -> NumberType.UINT32;
            case "long", "vtktypeint64" -> NumberType.INT64;
            case "unsigned_long", "vtktypeuint64" -> NumberType.UINT64;
            case "float", "vtktypefloat32" -> NumberType.FLOAT32;
            case "double", "vtktypefloat64" -> NumberType.FLOAT64;
            default -> throw in.unexpected("a number type such as int or double", name);
        };
    }
}
