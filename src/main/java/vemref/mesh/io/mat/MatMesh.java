package vemref.mesh.io.mat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.MatParser;
import vemref.files.MatValue;
import vemref.files.MatValue.Cells;
import vemref.files.MatValue.Numbers;
import vemref.files.MatValue.Struct;
import vemref.files.SourceFile;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Rational;

/** A mesh as MATLAB variables: a matrix of points, and cells whose indices count from 1. */
public final class MatMesh {
    static final String REGION_NAMES = "regionNames";
    static final String CELL_GROUPS = "cellGroups";
    static final String BOUNDARY_TAGS = "boundaryTags";

    /** The names of the points. A 3D file of mVEM may also hold the 2D mesh that it was extruded from, so 3D is first. */
    private static final List<String> POINTS = List.of("node3", "node", "verts", "Node", "vertices", "vertices");
    /** The names of the cells that go with them. */
    private static final List<String> CELLS = List.of("elem3", "elem", "elems", "Element", "elements", "cells");

    private MatMesh() {}

    /** The first mesh among the variables, or among the fields of the structs that they hold. */
    public static MeshDraft parse(SourceFile source) {
        Map<String, MatValue> variables = MatParser.variables(source.bytes());
        var scopes = new LinkedHashMap<>(Map.of("", variables));
        variables.forEach((name, value) -> {
            List<MatValue> items = value instanceof Cells list ? list.items() : List.of(value);
            for (int i = 0; i < items.size(); i++) {
                if (items.get(i) instanceof Struct struct) {
                    scopes.put(name + (value instanceof Cells ? "(" + (i + 1) + ")." : "."), struct.fields());
                }
            }
        });
        Map<String, Supplier<MeshDraft>> meshes = new LinkedHashMap<>();
        scopes.forEach((prefix, scope) -> {
            for (int i = 0; i < POINTS.size(); i++) {
                String points = POINTS.get(i);
                String cells = CELLS.get(i);
                if (scope.containsKey(points) && scope.containsKey(cells)) {
                    meshes.put(prefix + points + " with " + prefix + cells, () -> draft(prefix, points, cells, scope));
                }
            }
        });
        // These short names have other uses, so they come last and must hold a matrix of points and one of indices.
        scopes.forEach((prefix, scope) -> {
            if (scope.get("p") instanceof Numbers p && scope.get("t") instanceof Numbers t && isNested(p)) {
                meshes.put(prefix + "p with " + prefix + "t", () -> PetMesh.draft(prefix, scope, p, t));
            }
        });
        if (meshes.isEmpty()) {
            throw new InputException("No mesh is among the variables "
                    + variables.keySet().stream().limit(20).map(Cursor::quoted).toList()
                    + ". Save node and elem (2D), node3 and elem3 (3D), p and t, or a struct with verts and elems.");
        }
        List<String> names = meshes.keySet().stream().map(Cursor::printable).toList();
        MeshDraft draft = meshes.values().iterator().next().get();
        if (names.size() > 1) {
            draft.warn("The file holds " + names.size() + " meshes. The one that is read is " + names.get(0)
                    + "; left out: " + EntityLabels.listed(names.subList(1, names.size()))
                    + ". Save the one that you mean on its own.");
        }
        return draft;
    }

    /** The mesh of the two named variables, with the regions and groups that stand beside them. */
    static MeshDraft draft(String prefix, String points, String cells, Map<String, MatValue> scope) {
        if (!(scope.get(points) instanceof Numbers nodes) || nodes.columns() < 2 || nodes.columns() > 3) {
            throw new InputException(
                    prefix + points + " must be a real matrix with one row for each vertex, and 2 or 3 columns.");
        }
        List<MatValue> items = items(prefix + cells, scope.get(cells));
        CellShape solid = scope.get(cells) instanceof Numbers matrix ? CellRows.solid(nodes, matrix) : null;
        boolean hasFaces = solid != null || items.stream().anyMatch(MatMesh::isNested);
        if (hasFaces && nodes.columns() == 2) {
            throw new InputException(
                    prefix + cells + " holds polyhedra, but " + prefix + points + " has only 2 columns.");
        }
        MeshDraft draft = new MeshDraft(hasFaces ? 3 : 2).firstIndex(1);
        IntStream.range(0, nodes.rows()).forEach(i -> draft.addVertex(point(prefix + points, nodes.row(i), i)));
        var arrays = new TreeMap<String, double[]>(String.CASE_INSENSITIVE_ORDER);
        scope.forEach(
                (name, value) -> arrays.putIfAbsent(name, value instanceof Numbers n ? n.values() : new double[0]));
        double[] regions = arrays.get(MeshLists.regionArray(arrays, items.size(), draft::warn));
        for (int i = 0; i < items.size(); i++) {
            String name = prefix + cells + "{" + (i + 1) + "}";
            List<MatValue> lists = hasFaces && solid == null ? items(name, items.get(i)) : List.of(items.get(i));
            int[][] loops = lists.stream().map(list -> loop(name, list)).toArray(int[][]::new);
            draft.addCell(solid == null ? loops : solid.faces(loops[0]), regions == null ? 1 : (int) regions[i], 0);
        }
        forPairs(scope, REGION_NAMES, draft, (name, number) -> {
            Arrays.stream(entries(REGION_NAMES, number)).forEach(region -> draft.nameRegion((int) region, name));
        });
        forPairs(scope, CELL_GROUPS, draft, (name, group) -> draft.groupCells(name, indices(CELL_GROUPS, group)));
        forPairs(scope, BOUNDARY_TAGS, draft, (name, facets) -> {
            items(BOUNDARY_TAGS, facets).forEach(facet -> draft.tagFacet(name, indices(BOUNDARY_TAGS, facet)));
        });
        return draft;
    }

    /** Reads a variable that is a struct, or a cell array of pairs {name; value}. */
    private static void forPairs(
            Map<String, MatValue> scope, String variable, MeshDraft draft, BiConsumer<String, MatValue> action) {
        MatValue given = scope.getOrDefault(variable, new Struct(Map.of()));
        if (given instanceof Struct struct) {
            struct.fields().forEach(action);
            return;
        }
        var pairs = new LinkedHashMap<String, MatValue>();
        for (MatValue item : given instanceof Cells list ? list.items() : List.of(given)) {
            List<MatValue> pair = item instanceof Cells cells ? cells.items() : List.of();
            if (pair.size() != 2 || !(pair.get(0) instanceof MatValue.Text name)) {
                draft.warn("The variable " + variable
                        + " is neither a struct nor a list of pairs {name; value}, and was left out.");
                return;
            }
            pairs.put(name.text(), pair.get(1));
        }
        pairs.forEach(action);
    }

    /** Whether a value is a list of lists: a cell array, or a matrix that is no vector. */
    private static boolean isNested(MatValue cell) {
        return cell instanceof Cells || (cell instanceof Numbers matrix && matrix.rows() > 1 && matrix.columns() > 1);
    }

    private static Rational[] point(String name, double[] row, int vertex) {
        for (int axis = 0; axis < row.length; axis++) {
            if (!Double.isFinite(row[axis])) {
                throw new InputException(name + "(" + (vertex + 1) + ", " + (axis + 1) + ") is " + row[axis] + ".");
            }
        }
        return Arrays.stream(row).mapToObj(Rational::exactly).toArray(Rational[]::new);
    }

    /** The entries of a cell array, or the rows of a matrix. */
    private static List<MatValue> items(String name, @Nullable MatValue list) {
        if (list instanceof Cells cells) {
            return cells.items();
        }
        if (!(list instanceof Numbers matrix) || matrix.columns() == 0) {
            throw new InputException(name + " must be a cell array, or a matrix with a list of vertices in each row.");
        }
        return MatValue.cells(matrix.rows(), i -> Numbers.column(matrix.row(i))).items();
    }

    /** In a matrix, short loops are padded with NaN or 0. A last 0 after only two vertices is an index instead. */
    private static int[] loop(String name, MatValue vector) {
        double[] values = entries(name, vector);
        int length = values.length;
        while (length > 3 && (values[length - 1] == 0 || Double.isNaN(values[length - 1]))) {
            length--;
        }
        return indices(name, Numbers.column(Arrays.copyOf(values, length)));
    }

    private static int[] indices(String name, MatValue vector) {
        double[] values = entries(name, vector);
        for (double value : values) {
            if (value != (int) value || value < 1) {
                throw new InputException(name + " holds " + value + ", but vertices are numbered 1, 2, 3, ...");
            }
        }
        return Arrays.stream(values).mapToInt(value -> (int) value - 1).toArray();
    }

    private static double[] entries(String name, MatValue vector) {
        if (!(vector instanceof Numbers numbers) || isNested(vector)) {
            throw new InputException(name + " must be a vector of vertex numbers, or a cell array of such vectors.");
        }
        return numbers.values();
    }
}
