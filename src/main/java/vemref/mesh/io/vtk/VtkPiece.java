package vemref.mesh.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
    static final int POLYGON = 7;
    static final int POLYHEDRON = 42;

    /** The cell types of the four sections of polygonal data, in the order that the cell arrays follow. */
    static final List<Integer> SECTION_TYPES = List.of(VERTICES, POLYLINE, POLYGON, STRIP);

    /** The types from 68 on are Lagrange's cells and then Bézier's, each in the shapes of these linear types. */
    private static final int[] LINEAR_TYPES = {3, 5, 9, 10, 12, 13, 14};

    /** Pixels and voxels number their corners row by row. The next type is the same shape, numbered round its faces. */
    private static final int[] ROWS_TO_LOOPS = {0, 1, 3, 2, 4, 5, 7, 6};

    private static final List<Integer> PIXEL_AND_VOXEL = List.of(8, 11);
    private static final String GHOST_ARRAY = "vtkGhostType";

    /** A cell with its line in the file, or 0. The ids of a polyhedron are its {@link #faceStream}. */
    record TypedCell(int type, int[] ids, int line) {}

    final List<Rational[]> points = new ArrayList<>();
    final List<TypedCell> cells = new ArrayList<>();
    private final Map<String, double[]> arrays = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> unusedArrays = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Keeps an array that matters to the mesh. Any other is noted for a warning if it could hold regions or tags. */
    void addCellArray(String name, boolean integerType, boolean scalars, Supplier<double[]> values) {
        boolean known = name.equalsIgnoreCase(GHOST_ARRAY) || name.equalsIgnoreCase(VtuGrid.CELL_INDEX);
        if (scalars && (known || MeshLists.isRegionArray(name))) {
            double[] earlier = arrays.put(name, values.get());
            if (earlier != null && !Arrays.equals(earlier, arrays.get(name))) {
                warnings.add("Two cell arrays are named " + Cursor.quoted(name) + ", and the first was left out.");
            }
        } else if (MeshLists.isRegionArray(name)) {
            warnings.add(MeshLists.notRegions(name));
        } else if (integerType || (scalars && looksLikeLabels(values))) {
            unusedArrays.add(Cursor.quoted(name));
        }
    }

    /** Whether an array of reals holds whole numbers only, and not all the same. */
    private static boolean looksLikeLabels(Supplier<double[]> array) {
        try {
            double[] values = array.get();
            return MeshLists.areWhole(values) && Arrays.stream(values).anyMatch(value -> value != values[0]);
        } catch (InputException noNumbers) {
            return false;
        }
    }

    /** Cuts an array of the given size into lists at the given ends. {@code next} takes a list of some length from it. */
    static <T> List<T> lists(String name, int size, int[] ends, IntFunction<T> next) {
        List<T> lists = new ArrayList<>();
        int start = 0;
        for (int end : ends) {
            if (end < start || end > size) {
                throw new InputException("The offsets into " + name + " must ascend to " + size + ", but list "
                        + lists.size() + " runs from " + start + " to " + end + ".");
            }
            lists.add(next.apply(end - start));
            start = end;
        }
        if (start < size) {
            throw new InputException("The offsets into " + name + " end at " + start + ", not at " + size + ".");
        }
        return lists;
    }

    /** Adds the cells but for ghosts, which are copies of another piece's cells. They are missed if this piece is alone. */
    void addTo(MixedCells mesh, boolean alone) {
        arrays.forEach((name, values) -> {
            if (values.length != cells.size()) {
                throw new InputException("The cell array " + Cursor.quoted(name) + " has " + values.length
                        + " values for " + cells.size() + " cells.");
            }
        });
        int first = mesh.vertices().size();
        mesh.vertices().addAll(points);
        String regions = MeshLists.regionArray(arrays, cells.size(), mesh::warn);
        warnings.forEach(mesh::warn);
        if (!unusedArrays.isEmpty()) {
            mesh.warn("These cell arrays hold whole numbers and were left out: " + String.join(", ", unusedArrays)
                    + ". If one of them gives the regions and boundary tags, rename it to \"region\".");
        }
        double[] ghosts = arrays.get(GHOST_ARRAY);
        double[] indices = arrays.get(VtuGrid.CELL_INDEX);
        Comparator<Integer> beforeSorting = Comparator.comparingDouble(i -> indices == null ? i : indices[i]);
        IntStream.range(0, cells.size()).boxed().sorted(beforeSorting).forEach(i -> {
            TypedCell cell = cells.get(i);
            try {
                if (ghosts == null || ((int) ghosts[i] & 1) == 0) {
                    add(mesh, cell, first, groups(regions, i));
                } else if (alone) {
                    mesh.warn("The file is one part of a larger mesh. Ghost cells are left out, and the cuts count as"
                            + " boundary.");
                }
            } catch (InputException e) {
                String where = cell.line > 0 ? "line " + cell.line + ": cell " : "Cell ";
                throw new InputException(where + i + " " + e.getMessage(), e);
            }
        });
    }

    /** Gmsh writes its physical groups with −1 for none, and with a minus sign for a reversed orientation. */
    private int[] groups(String array, int cell) {
        double[] regions = arrays.get(array);
        boolean gmsh = array.equals("cellentityids");
        if (regions == null || (gmsh && regions[cell] == -1)) {
            return MixedCells.NO_GROUPS;
        }
        return new int[] {(int) (gmsh ? Math.abs(regions[cell]) : regions[cell])};
    }

    private void add(MixedCells mesh, TypedCell cell, int first, int[] groups) {
        if (cell.type == POLYHEDRON) {
            mesh.add(3, faces(cell.ids, first), groups, cell.line);
            return;
        }
        int[] ids = shifted(cell.ids, first);
        switch (cell.type) {
            case 0, 1, VERTICES -> {}
            case POLYLINE -> runs(ids, 2).forEach(line -> mesh.add(CellShape.LINE, line, groups, cell.line));
            case STRIP -> runs(ids, 3).forEach(triangle -> mesh.add(CellShape.TRIANGLE, triangle, groups, cell.line));
            case POLYGON -> mesh.add(2, new int[][] {ids}, groups, cell.line);
            default -> {
                boolean byRows = PIXEL_AND_VOXEL.contains(cell.type);
                CellShape shape = shape(byRows ? cell.type + 1 : cell.type, ids.length);
                if (ids.length != shape.corners) {
                    throw new InputException("has " + ids.length + " vertices, but its type " + cell.type + " needs "
                            + shape.corners + ".");
                }
                int[] corners = new int[ids.length];
                Arrays.setAll(corners, i -> ids[byRows ? ROWS_TO_LOOPS[i] : i]);
                mesh.add(shape, corners, groups, cell.line);
            }
        }
    }

    /** A Lagrange or Bézier cell that has no nodes but its corners is a linear one. */
    private static CellShape shape(int type, int nodes) {
        int linear = type >= 68 && type < 82 ? LINEAR_TYPES[(type - 68) % LINEAR_TYPES.length] : type;
        for (CellShape shape : CellShape.values()) {
            if (shape.vtkType == type || (shape.vtkType == linear && shape.corners == nodes)) {
                return shape;
            }
        }
        throw new InputException("has VTK's type " + type + ", which is curved, of higher order or unknown."
                + " Export linear cells; the method's own degree is set by -k.");
    }

    /** Every run of so many neighbours. A strip repeats a vertex to turn, and such runs are no cells. */
    private static List<int[]> runs(int[] ids, int length) {
        return IntStream.rangeClosed(length, ids.length)
                .mapToObj(end -> Arrays.copyOfRange(ids, end - length, end))
                .filter(run -> Loops.distinct(run).length == length)
                .toList();
    }

    /** A polyhedron as VTK stores it: the number of its faces, and then each face after its length. */
    static int[] faceStream(int[]... faces) {
        IntStream.Builder stream = IntStream.builder().add(faces.length);
        for (int[] loop : faces) {
            stream.add(loop.length);
            IntStream.of(loop).forEach(stream);
        }
        return stream.build().toArray();
    }

    private int[][] faces(int[] stream, int first) {
        List<int[]> faces = new ArrayList<>();
        int at = 1;
        for (; at < stream.length && stream[at] >= 0 && stream[at] < stream.length - at; at += 1 + stream[at]) {
            faces.add(Arrays.copyOfRange(stream, at + 1, at + 1 + stream[at]));
        }
        if (at != stream.length || faces.size() != stream[0]) {
            throw new InputException("is a polyhedron, but its list of faces is missing or does not add up.");
        }
        return faces.stream().map(loop -> shifted(loop, first)).toArray(int[][]::new);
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
