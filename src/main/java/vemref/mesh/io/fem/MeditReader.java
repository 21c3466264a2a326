package vemref.mesh.io.fem;

import java.util.Locale;
import java.util.Map;
import vemref.files.Cursor;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MixedCells;

/** Medit's {@code .mesh} as text: keywords, each with a count and its records. A record ends with its reference. */
public final class MeditReader {
    private static final Map<String, CellShape> SHAPES = Map.of(
            "edges", CellShape.LINE,
            "triangles", CellShape.TRIANGLE,
            "quadrilaterals", CellShape.QUADRILATERAL,
            "tetrahedra", CellShape.TETRAHEDRON,
            "tetraedra", CellShape.TETRAHEDRON,
            "pyramids", CellShape.PYRAMID,
            "prisms", CellShape.WEDGE,
            "pentahedra", CellShape.WEDGE,
            "hexahedra", CellShape.HEXAHEDRON,
            "hexaedra", CellShape.HEXAHEDRON);

    private final Cursor in;
    private final MixedCells cells = new MixedCells();
    private int dimension = 3;

    private MeditReader(Cursor in) {
        this.in = in;
    }

    public static MeshDraft parse(Cursor in) {
        var reader = new MeditReader(in);
        while (!in.atEnd() && !in.peek().equalsIgnoreCase("End")) {
            reader.section();
        }
        if (!in.accept("End")) {
            reader.cells.warn("The file lacks its closing End. If it is truncated, cells or labels are missing.");
        } else if (in.accept("MeshVersionFormatted")) {
            reader.cells.warn("A second mesh follows after End, and was left out.");
        }
        MeshDraft draft = reader.cells.draft("");
        draft.firstIndex(1);
        return draft;
    }

    private void section() {
        String keyword = in.word("a keyword");
        String key = keyword.toLowerCase(Locale.ROOT);
        CellShape shape = SHAPES.get(key);
        if (!key.matches("[a-z]\\w*")) {
            throw in.unexpected("a keyword such as Triangles (is the count before it right?)", keyword);
        } else if (key.equals("dimension")) {
            dimension = in.integer("the dimension");
            if (dimension != 2 && dimension != 3) {
                throw in.refusal("the dimension is " + dimension + ", but must be 2 or 3.");
            }
        } else if (key.equals("vertices")) {
            if (cells.vertexCount() > 0) {
                throw in.refusal("the file has Vertices twice. A file must hold only one mesh.");
            }
            vertices(in, in.count("vertices", dimension + 1), dimension, cells);
        } else if (shape != null) {
            cells(in, in.count(key, shape.corners + 1), shape, cells);
        } else if (key.matches("[a-z]+[pq][2-9]|.*poly(gon|hedr).*") && in.whole("a count") > 0) {
            throw in.refusal(keyword + " are of higher order or general, and are not read. Mesh with linear cells; the"
                    + " method's own degree is set by -k.");
        } else {
            // Corners, ridges, normals, and the geometry behind the mesh.
            while (in.atNumber() || in.peek().startsWith("\"")) {
                if (in.word("a value").matches("\"[^\"]*")) {
                    in.restOfLine();
                }
            }
        }
    }

    /** Vertices, each with a label. FreeFem's records are the same. */
    static void vertices(Cursor in, int count, int dimension, MixedCells cells) {
        for (int i = 0; i < count; i++) {
            cells.addVertex(in.point(dimension));
            int label = in.integer("a vertex's label");
            if (label != 0) {
                cells.declare(0, label);
            }
        }
    }

    /** Cells, each with its corners from 1 and a label. */
    static void cells(Cursor in, int count, CellShape shape, MixedCells cells) {
        for (int i = 0; i < count; i++) {
            int[] corners = in.indices("a vertex index", shape.corners, 1);
            cells.add(shape, corners, new int[] {in.integer("a label")}, in.line());
        }
    }
}
