package vemref.mesh.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MixedCells;
import vemref.number.Rational;

/** Points, typed cells and cell arrays as both of VTK's file formats hold them, and what they mean as a mesh. */
final class VtkPiece {
    static final int VERTICES = 2;
    static final int POLYLINE = 4;
    static final int STRIP = 6;

    private static final int PIXEL = 8;
    private static final int VOXEL = 11;
    /** Pixels and voxels number their corners row by row, not round each face. */
    private static final int[] ROWS_TO_LOOPS = {0, 1, 3, 2, 4, 5, 7, 6};

    /** Gmsh's physical groups, with −1 for none and a minus sign for a reversed orientation. */
    private static final String GMSH_ARRAY = "cellentityids";

    /** The cell arrays that hold regions, as we, meshio, Gmsh, ParaView and others name them; the first found counts. */
    private static final List<String> REGION_ARRAYS = List.of(
            "region",
            "regions",
            "gmsh:physical",
            GMSH_ARRAY,
            "material",
            "materialid",
            "materialids",
            "attribute",
            "subdomain",
            "subdomain_id",
            "medit:ref");

    private static final String GHOST_ARRAY = "vtkghosttype";

    final List<Rational[]> points = new ArrayList<>();
    private final List<TypedCell> cells = new ArrayList<>();
    private int regionRank = REGION_ARRAYS.size();
    private double[] regions = {};
    private double[] ghosts = {};

    private static final class TypedCell {
        final int type;
        final int[] ids;
        final int line;

        TypedCell(int type, int[] ids, int line) {
            this.type = type;
            this.ids = ids;
            this.line = line;
        }
    }

    /** Adds a cell. A polyhedron's ids are its face stream: the number of faces, then each with its length. */
    void addCell(int type, int[] ids, int line) {
        cells.add(new TypedCell(type, ids, line));
    }

    static boolean uses(String cellArray) {
        String name = cellArray.toLowerCase(Locale.ROOT);
        return REGION_ARRAYS.contains(name) || name.equals(GHOST_ARRAY);
    }

    /** Takes a cell array that it {@link #uses}. One that is not of whole numbers is some other quantity. */
    void addCellArray(String name, double[] values) {
        int rank = REGION_ARRAYS.indexOf(name.toLowerCase(Locale.ROOT));
        if (values.length != cells.size()) {
            throw new InputException("The cell array " + Cursor.quoted(name) + " has " + values.length + " values for "
                    + cells.size() + " cells.");
        }
        if (rank < 0) {
            ghosts = values;
        } else if (rank < regionRank && Arrays.stream(values).allMatch(value -> value == (int) value)) {
            regionRank = rank;
            regions = values;
        }
    }

    /** Cuts a flat array into lists at the given ends. */
    static List<int[]> lists(String name, int[] flat, int[] ends) {
        List<int[]> lists = new ArrayList<>();
        int start = 0;
        for (int end : ends) {
            if (end < start || end > flat.length) {
                throw new InputException("The offsets into " + name + " must rise to " + flat.length + ", but list "
                        + lists.size() + " runs from " + start + " to " + end + ".");
            }
            lists.add(Arrays.copyOfRange(flat, start, end));
            start = end;
        }
        if (start < flat.length) {
            throw new InputException("The offsets into " + name + " end at " + start + ", not at " + flat.length + ".");
        }
        return lists;
    }

    void addTo(MixedCells mesh) {
        int first = mesh.vertexCount();
        points.forEach(mesh::addVertex);
        for (int i = 0; i < cells.size(); i++) {
            // A ghost is a copy of another piece's cell.
            if (i < ghosts.length && ((int) ghosts[i] & 1) == 1) {
                continue;
            }
            TypedCell cell = cells.get(i);
            try {
                add(mesh, cell, first, groups(i));
            } catch (InputException e) {
                String place = cell.line > 0 ? "line " + cell.line + ": cell " : "Cell ";
                throw new InputException(place + i + " " + e.getMessage(), e);
            }
        }
    }

    private int[] groups(int cell) {
        if (cell >= regions.length) {
            return MixedCells.NO_GROUPS;
        }
        int group = (int) regions[cell];
        if (REGION_ARRAYS.get(regionRank).equals(GMSH_ARRAY)) {
            return group == -1 ? MixedCells.NO_GROUPS : new int[] {Math.abs(group)};
        }
        return new int[] {group};
    }

    private void add(MixedCells mesh, TypedCell cell, int first, int[] groups) {
        if (cell.type == VtuGrid.POLYHEDRON) {
            int[][] faces =
                    faces(cell.ids).stream().map(loop -> shifted(loop, first)).toArray(int[][]::new);
            mesh.add(3, faces, groups, cell.line);
            return;
        }
        int[] ids = shifted(cell.ids, first);
        switch (cell.type) {
            case 0, 1, VERTICES -> {}
            case POLYLINE -> runs(ids, 2).forEach(line -> mesh.add(CellShape.LINE, line, groups, cell.line));
            case STRIP -> runs(ids, 3).forEach(triangle -> mesh.add(CellShape.TRIANGLE, triangle, groups, cell.line));
            case VtuGrid.POLYGON -> mesh.add(2, new int[][] {ids}, groups, cell.line);
            default -> {
                CellShape shape = shape(cell.type);
                if (ids.length != shape.corners) {
                    throw new InputException("has " + ids.length + " vertices, but its type " + cell.type + " needs "
                            + shape.corners + ".");
                }
                int[] corners = ids.clone();
                if (cell.type == PIXEL || cell.type == VOXEL) {
                    Arrays.setAll(corners, i -> ids[ROWS_TO_LOOPS[i]]);
                }
                mesh.add(shape, corners, groups, cell.line);
            }
        }
    }

    private static CellShape shape(int type) {
        return switch (type) {
            case 3 -> CellShape.LINE;
            case VtuGrid.TRIANGLE -> CellShape.TRIANGLE;
            case PIXEL, 9 -> CellShape.QUADRILATERAL;
            case VtuGrid.TETRAHEDRON -> CellShape.TETRAHEDRON;
            case VOXEL, 12 -> CellShape.HEXAHEDRON;
            case 13 -> CellShape.WEDGE;
            case 14 -> CellShape.PYRAMID;
            case 15 -> CellShape.PENTAGONAL_PRISM;
            case 16 -> CellShape.HEXAGONAL_PRISM;
            default ->
                throw new InputException("has VTK's type " + type + ", which is curved, of higher order or unknown."
                        + " Export linear cells; the method's own degree is set by -k.");
        };
    }

    /** Every run of so many neighbours. A strip repeats a vertex to turn, and such runs are no cells. */
    private static List<int[]> runs(int[] ids, int length) {
        List<int[]> runs = new ArrayList<>();
        for (int i = 0; i + length <= ids.length; i++) {
            int[] run = Arrays.copyOfRange(ids, i, i + length);
            if (Arrays.stream(run).distinct().count() == length) {
                runs.add(run);
            }
        }
        return runs;
    }

    private static List<int[]> faces(int[] stream) {
        List<int[]> faces = new ArrayList<>();
        int at = 1;
        while (at < stream.length && stream[at] >= 0 && stream[at] < stream.length - at) {
            faces.add(Arrays.copyOfRange(stream, at + 1, at + 1 + stream[at]));
            at += 1 + stream[at];
        }
        if (at != stream.length || faces.size() != stream[0]) {
            throw new InputException("is a polyhedron, but its list of faces is missing or does not add up.");
        }
        return faces;
    }

    private int[] shifted(int[] ids, int first) {
        int[] shifted = new int[ids.length];
        for (int i = 0; i < ids.length; i++) {
            if (ids[i] < 0 || ids[i] >= points.size()) {
                throw new InputException("names vertex " + ids[i] + ", which is out of range: there are "
                        + points.size() + ", counted from 0.");
            }
            shifted[i] = first + ids[i];
        }
        return shifted;
    }
}
