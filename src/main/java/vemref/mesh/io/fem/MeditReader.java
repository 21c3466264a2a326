package vemref.mesh.io.fem;

import java.util.Locale;
import java.util.Map;
import vemref.files.Cursor;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MixedCells;

/**
 * Medit's {@code .mesh} as text, and FreeFem's {@code .msh}. In both, each vertex and each cell is a record that ends with
 * a label. Medit puts a keyword and a count before each list, and FreeFem puts three counts at the start.
 */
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

    public MeditReader(SourceFile source) {
        in = source.text();
    }

    /** Whether the words add up as FreeFem's do. An OFF file without its keyword begins in the same way. */
    public boolean isFreeFem() {
        long[] counts = new long[3];
        for (int i = 0; i < counts.length; i++) {
            if (!in.peek().matches("[1-9]\\d{0,8}")) {
                return false;
            }
            counts[i] = in.whole("a count");
        }
        long due = (freeFemDimension() + 1) * (counts[0] + counts[1] + counts[2]) + counts[1];
        while (!in.atEnd()) {
            due -= in.skipWords();
        }
        return due == 0;
    }

    private int freeFemDimension() {
        return !in.atEnd() && in.copy().skipWords() == 4 ? 3 : 2;
    }

    public MeshDraft freeFem() {
        int vertices = in.count("vertices", 3);
        int simplices = in.count("cells", 4);
        int facets = in.count("boundary facets", 3);
        dimension = freeFemDimension();
        addVertices(vertices);
        addCells(simplices, CellShape.simplex(dimension));
        addCells(facets, CellShape.simplex(dimension - 1));
        if (!in.atEnd()) {
            throw in.refusal("more follows after the " + facets + " boundary facets that are announced.");
        }
        return cells.draft("").firstIndex(1);
    }

    public MeshDraft medit() {
        while (!in.atEnd() && !in.peek().equalsIgnoreCase("End")) {
            section(in.word("a keyword"));
        }
        if (!in.accept("End")) {
            cells.warn("The file lacks its closing End. If it is truncated, cells or labels are missing.");
        } else if (in.accept("MeshVersionFormatted")) {
            cells.warn("A second mesh follows after End, and was left out.");
        }
        return cells.draft("").firstIndex(1);
    }

    private void section(String keyword) {
        String key = keyword.toLowerCase(Locale.ROOT);
        CellShape shape = SHAPES.get(key);
        if (!key.matches("[a-z]\\w*")) {
            throw in.unexpected("a keyword such as Triangles (is the count before it right?)", keyword);
        } else if (key.equals("dimension")) {
            dimension = in.dimension(in.integer("the dimension"));
        } else if (key.equals("vertices")) {
            if (!cells.vertices().isEmpty()) {
                throw in.refusal("the file has Vertices twice. A file must hold only one mesh.");
            }
            addVertices(in.count("vertices", dimension + 1));
        } else if (shape != null) {
            addCells(in.count(key, shape.corners + 1), shape);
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

    private void addVertices(int count) {
        for (int i = 0; i < count; i++) {
            cells.vertices().add(in.point(dimension));
            int label = in.integer("a vertex's label");
            if (label != 0) {
                cells.name(0, label, "");
            }
        }
    }

    private void addCells(int count, CellShape shape) {
        for (int i = 0; i < count; i++) {
            int[] corners = in.indices("a vertex index", shape.corners, 1);
            cells.add(shape, corners, new int[] {in.integer("a label")}, in.line());
        }
    }
}
