package vemref.mesh.io.mat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.files.MatValue;
import vemref.files.MatValue.Numbers;
import vemref.mesh.MeshDraft;

/** The matrices p, e and t. The PDE Toolbox has an item in each column and the subdomain last; DistMesh has rows. */
final class PetMesh {
    private PetMesh() {}

    static MeshDraft draft(String prefix, Map<String, MatValue> variables, Numbers p, Numbers t) {
        boolean inColumns = p.rows() == 2 || (p.rows() == 3 && p.columns() > 3);
        Numbers points = inColumns ? transposed(p) : p;
        if (points.columns() < 2 || points.columns() > 3) {
            throw new InputException(prefix + "p must have 2 or 3 rows, or 2 or 3 columns.");
        }
        boolean flat = CellRows.isFlat(points);
        int corners = flat ? 3 : 4;
        Numbers cells = cellRows(prefix + "t", inColumns ? transposed(t) : t, corners);
        boolean oneMore = cells.columns() == corners + 1;
        boolean labelled = oneMore && (!flat || CellRows.areLabelledTriangles(points, cells));
        var inRows = new HashMap<>(variables);
        inRows.put("p", points);
        inRows.put("t", labelled ? MatValue.matrix(cells.rows(), corners, cells::get) : cells);
        if (labelled) {
            inRows.put("subdomain", MatValue.matrix(cells.rows(), 1, (cell, only) -> cells.get(cell, corners)));
        }
        MeshDraft draft = MatMesh.draft(prefix, "p", "t", inRows);
        if (flat && oneMore && labelled != inColumns) {
            draft.warn("The fourth entry of each cell of " + prefix + "t is taken as "
                    + (labelled ? "the subdomain of a triangle." : "a corner of a quadrilateral, not as a subdomain."));
        }
        MatValue e = variables.get("e");
        if (e != null) {
            tag(draft, prefix + "e", e, inColumns, flat);
        }
        return draft;
    }

    /** The matrix with a cell in each row. It is transposed only if it cannot be that already. */
    private static Numbers cellRows(String name, Numbers t, int corners) {
        if (fits(t, corners * (corners + 1) / 2)) {
            throw new InputException(name + " has " + t.columns() + " entries for each cell, as cells of higher order"
                    + " do. Mesh with 'GeometricOrder', 'linear'; the method's own degree is set by -k.");
        }
        return fits(t, corners) || !fits(transposed(t), corners) ? t : transposed(t);
    }

    private static boolean fits(Numbers cells, int corners) {
        return cells.columns() == corners || cells.columns() == corners + 1;
    }

    /** The PDE Toolbox has 7 entries for an edge, with its label in the fifth. Octave's msh has 10 for a face, the label last. */
    private static void tag(MeshDraft draft, String name, MatValue e, boolean inColumns, boolean flat) {
        MatValue inRows = inColumns && e instanceof Numbers given ? transposed(given) : e;
        if (!(inRows instanceof Numbers facets) || facets.columns() != (flat ? 7 : 10)) {
            draft.warn("The variable " + name
                    + " is not a matrix of boundary facets with their labels, and was left out.");
            return;
        }
        for (int i = 0; i < facets.rows(); i++) {
            IntStream vertices = Arrays.stream(facets.row(i), 0, flat ? 2 : 3).mapToInt(vertex -> (int) vertex - 1);
            draft.tagFacet(Long.toString((long) facets.get(i, flat ? 4 : 9)), vertices.toArray());
        }
    }

    private static Numbers transposed(Numbers matrix) {
        return MatValue.matrix(matrix.columns(), matrix.rows(), (row, column) -> matrix.get(column, row));
    }
}
