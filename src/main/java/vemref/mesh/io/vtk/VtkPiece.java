package vemref.mesh.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/** Points, typed cells and cell arrays as both of VTK's file formats hold them, and what they mean as a mesh. */
final class VtkPiece {
    static final int VERTICES = 2;
    static final int POLYLINE = 4;
    static final int STRIP = 6;

    /** Lagrange's cells, then Bézier's: each a curve, triangle, quadrilateral, tetrahedron, hexahedron, wedge, pyramid. */
    private static final int FIRST_OF_ANY_ORDER = 68;

    private static final int[] LINEAR_TYPES = {3, 5, 9, 10, 12, 13, 14};
    private static final int PIXEL = 8;
    private static final int VOXEL = 11;
    /** Pixels and voxels number their corners row by row, not round each face. */
    private static final int[] ROWS_TO_LOOPS = {0, 1, 3, 2, 4, 5, 7, 6};

    /** Gmsh's physical groups, with −1 for none and a minus sign for a reversed orientation. */
    private static final String GMSH_ARRAY = "cellentityids";

    private static final String GHOST_ARRAY = "vtkghosttype";

    final List<Rational[]> points = new ArrayList<>();
    private final List<TypedCell> cells = new ArrayList<>();
    /** By their names in lower case. */
    private final Map<String, double[]> arrays = new HashMap<>();

    private final List<String> unusedArrays = new ArrayList<>();

    private record TypedCell(int type, int[] ids, int line) {}

    /** Adds a cell. A polyhedron's ids are its face stream: the number of faces, then each with its length. */
    void addCell(int type, int[] ids, int line) {
        cells.add(new TypedCell(type, ids, line));
    }

    static boolean uses(String cellArray) {
        String name = cellArray.toLowerCase(Locale.ROOT);
        return MeshLists.REGION_ARRAYS.contains(name) || name.equals(GHOST_ARRAY) || name.equals(VtuGrid.CELL_INDEX);
    }

    /** Takes a cell array that it {@link #uses}. */
    void addCellArray(String name, double[] values) {
        if (values.length != cells.size()) {
            throw new InputException("The cell array " + Cursor.quoted(name) + " has " + values.length + " values for "
                    + cells.size() + " cells.");
        }
        arrays.put(name.toLowerCase(Locale.ROOT), values);
    }

    /** Notes a cell array that it does not use, for a warning: whole numbers may be regions or tags under another name. */
    void passOver(String name, boolean integerType, Supplier<double[]> values) {
        if (integerType || looksLikeLabels(values)) {
            unusedArrays.add(Cursor.quoted(name));
        }
    }

    /** Whether an array of reals holds whole numbers only, and not all the same. */
    private static boolean looksLikeLabels(Supplier<double[]> array) {
        try {
            double[] values = array.get();
            return Arrays.stream(values).allMatch(value -> value == (int) value)
                    && Arrays.stream(values).anyMatch(value -> value != values[0]);
        } catch (InputException noNumbers) {
            return false;
        }
    }

    /** Cuts a flat array into lists at the given ends. */
    static List<int[]> lists(String name, int[] flat, int[] ends) {
        List<int[]> lists = new ArrayList<>();
        int start = 0;
        for (int end : ends) {
            if (end < start || end > flat.length) {
                throw new InputException("The offsets into " + name + " must ascend to " + flat.length + ", but list "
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

    /** Adds the cells. Only if the file has no other piece are ghost cells sure to be missed. */
    void addTo(MixedCells mesh, boolean alone) {
        int first = mesh.vertexCount();
        points.forEach(mesh::addVertex);
        String regions = MeshLists.regionArray(arrays, cells.size(), mesh::warn);
        if (!unusedArrays.isEmpty()) {
            mesh.warn("These cell arrays hold whole numbers and were left out: " + String.join(", ", unusedArrays)
                    + ". If one of them gives the regions and boundary tags, rename it to \"region\".");
        }
        double[] ghosts = arrays.getOrDefault(GHOST_ARRAY, new double[0]);
        for (int i : order()) {
            // A ghost is a copy of another piece's cell.
            if (i < ghosts.length && ((int) ghosts[i] & 1) == 1) {
                if (alone) {
                    mesh.warn(
                            "The file is one part of a larger mesh. Ghost cells are left out, and the cuts count as boundary.");
                }
                continue;
            }
            TypedCell cell = cells.get(i);
            try {
                add(mesh, cell, first, groups(regions, i));
            } catch (InputException e) {
                String where = cell.line > 0 ? "line " + cell.line + ": cell " : "Cell ";
                throw new InputException(where + i + " " + e.getMessage(), e);
            }
        }
    }

    /** The cells in the order that they had before our writer sorted them, and otherwise as they come. */
    private List<Integer> order() {
        double[] indices = arrays.get(VtuGrid.CELL_INDEX);
        Stream<Integer> all = IntStream.range(0, cells.size()).boxed();
        return (indices == null ? all : all.sorted(Comparator.comparingDouble(i -> indices[i]))).toList();
    }

    private int[] groups(String array, int cell) {
        double[] regions = arrays.get(array);
        if (regions == null) {
            return MixedCells.NO_GROUPS;
        }
        int group = (int) regions[cell];
        if (array.equals(GMSH_ARRAY)) {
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
                CellShape shape = shape(linearType(cell.type, ids.length));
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

    /** A cell of any order that has its corners alone is the linear one. */
    private static int linearType(int type, int nodes) {
        int index = type - FIRST_OF_ANY_ORDER;
        if (index < 0 || index >= 2 * LINEAR_TYPES.length) {
            return type;
        }
        int linear = LINEAR_TYPES[index % LINEAR_TYPES.length];
        return shape(linear).corners == nodes ? linear : type;
    }

    static CellShape shape(int type) {
        return switch (type) {
            case 3 -> CellShape.LINE;
            case VtuGrid.TRIANGLE -> CellShape.TRIANGLE;
            case PIXEL, VtuGrid.QUADRILATERAL -> CellShape.QUADRILATERAL;
            case VtuGrid.TETRAHEDRON -> CellShape.TETRAHEDRON;
            case VOXEL, VtuGrid.HEXAHEDRON -> CellShape.HEXAHEDRON;
            case VtuGrid.WEDGE -> CellShape.WEDGE;
            case VtuGrid.PYRAMID -> CellShape.PYRAMID;
            case 15 -> CellShape.PENTAGONAL_PRISM;
            case 16 -> CellShape.HEXAGONAL_PRISM;
            default ->
                throw new InputException("has VTK's type " + type + ", which is curved, of higher order or unknown."
                        + " Export linear cells; the method's own degree is set by -k.");
        };
    }

    /** Every run of so many neighbours. A strip repeats a vertex to turn, and such runs are no cells. */
    private static List<int[]> runs(int[] ids, int length) {
        return IntStream.rangeClosed(length, ids.length)
                .mapToObj(end -> Arrays.copyOfRange(ids, end - length, end))
                .filter(run -> Loops.distinct(run).length == length)
                .toList();
    }

    /** A polyhedron as VTK stores it: the number of its faces, and then each face after its length. */
    static int[] faceStream(List<int[]> faces) {
        IntStream loops =
                faces.stream().flatMapToInt(loop -> IntStream.concat(IntStream.of(loop.length), IntStream.of(loop)));
        return IntStream.concat(IntStream.of(faces.size()), loops).toArray();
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
        for (int id : ids) {
            if (id < 0 || id >= points.size()) {
                throw new InputException("names vertex " + id + ", which is out of range: there are " + points.size()
                        + ", counted from 0.");
            }
        }
        return first == 0 ? ids : IntStream.of(ids).map(id -> first + id).toArray();
    }
}
