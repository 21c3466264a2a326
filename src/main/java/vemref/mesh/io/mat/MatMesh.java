package vemref.mesh.io.mat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.MatValue;
import vemref.files.MatValue.Cells;
import vemref.files.MatValue.Numbers;
import vemref.files.MatValue.Struct;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Rational;

/** A mesh as MATLAB variables: a matrix of points, and cells whose indices count from 1. */
public final class MatMesh {
    /** The names of the two variables. */
    record Layout(String points, String cells) {}

    static final Layout MVEM_2D = new Layout("node", "elem");
    static final Layout MVEM_3D = new Layout("node3", "elem3");
    static final String REGION_NAMES = "regionNames";
    static final String CELL_GROUPS = "cellGroups";
    static final String BOUNDARY_TAGS = "boundaryTags";

    /** A 3D file of mVEM may also hold the 2D mesh that it was extruded from, so 3D comes first. */
    private static final List<Layout> LAYOUTS = List.of(
            MVEM_3D,
            MVEM_2D,
            new Layout("verts", "elems"),
            new Layout("Node", "Element"),
            new Layout("vertices", "elements"),
            new Layout("vertices", "cells"));

    private MatMesh() {}

    /** The first mesh among the variables, or among the fields of the structs that they hold. */
    public static MeshDraft parse(Map<String, MatValue> variables) {
        Map<String, Map<String, MatValue>> scopes = new LinkedHashMap<>();
        scopes.put("", variables);
        variables.forEach((name, value) -> addStructs(name, value, scopes));
        Map<String, Supplier<MeshDraft>> meshes = new LinkedHashMap<>();
        scopes.forEach((prefix, scope) -> {
            for (Layout layout : LAYOUTS) {
                MatValue points = scope.get(layout.points);
                MatValue cells = scope.get(layout.cells);
                if (points != null && cells != null) {
                    var names = new Layout(prefix + layout.points, prefix + layout.cells);
                    meshes.put(names.points + " with " + names.cells, () -> draft(names, points, cells, scope));
                }
            }
        });
        // These short names have other uses, so they come last and must hold a matrix of points and one of indices.
        scopes.forEach((prefix, scope) -> {
            if (scope.get("p") instanceof Numbers p
                    && scope.get("t") instanceof Numbers t
                    && Math.min(p.rows(), p.columns()) > 1) {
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

    private static void addStructs(String name, MatValue value, Map<String, Map<String, MatValue>> scopes) {
        if (value instanceof Struct struct) {
            scopes.put(name + ".", struct.fields());
        } else if (value instanceof Cells list) {
            for (int i = 0; i < list.items().size(); i++) {
                if (list.items().get(i) instanceof Struct struct) {
                    scopes.put(name + "(" + (i + 1) + ").", struct.fields());
                }
            }
        }
    }

    /** The mesh of these points and cells, with the regions and groups that stand beside them. */
    static MeshDraft draft(Layout names, MatValue points, MatValue cellArray, Map<String, MatValue> beside) {
        if (!(points instanceof Numbers nodes) || nodes.columns() < 2 || nodes.columns() > 3) {
            throw new InputException(
                    names.points + " must be a real matrix with one row for each vertex, and 2 or 3 columns.");
        }
        List<MatValue> cells = items(names.cells, cellArray);
        CellShape solid = cellArray instanceof Numbers matrix
                ? CellRows.solid(nodes, matrix).orElse(null)
                : null;
        boolean hasFaces = solid != null || cells.stream().anyMatch(MatMesh::isFaceList);
        if (hasFaces && nodes.columns() == 2) {
            throw new InputException(names.cells + " holds polyhedra, but " + names.points + " has only 2 columns.");
        }
        var draft = new MeshDraft(hasFaces ? 3 : 2);
        draft.firstIndex(1);
        for (int vertex = 0; vertex < nodes.rows(); vertex++) {
            draft.addVertex(point(names.points, nodes, vertex));
        }
        int[] regions = regions(beside, cells.size(), draft);
        for (int i = 0; i < cells.size(); i++) {
            String name = names.cells + "{" + (i + 1) + "}";
            if (solid != null) {
                draft.addPolyhedron(solid.faces(indices(name, cells.get(i))), regions[i], 0);
            } else if (hasFaces) {
                int[][] faces = items(name, cells.get(i)).stream()
                        .map(face -> loop(name, face))
                        .toArray(int[][]::new);
                draft.addPolyhedron(faces, regions[i], 0);
            } else {
                draft.addPolygon(loop(name, cells.get(i)), regions[i], 0);
            }
        }
        pairs(beside, REGION_NAMES, draft)
                .forEach((name, number) -> Arrays.stream(entries(REGION_NAMES, number))
                        .forEach(region -> draft.nameRegion((int) region, name)));
        pairs(beside, CELL_GROUPS, draft).forEach((name, group) -> draft.groupCells(name, indices(CELL_GROUPS, group)));
        pairs(beside, BOUNDARY_TAGS, draft)
                .forEach((name, facets) -> items(BOUNDARY_TAGS, facets)
                        .forEach(facet -> draft.tagFacet(name, indices(BOUNDARY_TAGS, facet))));
        return draft;
    }

    /** Reads a variable that is a struct, or a cell array of pairs {name; value}. */
    private static Map<String, MatValue> pairs(Map<String, MatValue> variables, String variable, MeshDraft draft) {
        MatValue given = variables.getOrDefault(variable, new Struct(Map.of()));
        if (given instanceof Struct struct) {
            return struct.fields();
        }
        var pairs = new LinkedHashMap<String, MatValue>();
        for (MatValue item : given instanceof Cells list ? list.items() : List.of(given)) {
            List<MatValue> pair = item instanceof Cells cells ? cells.items() : List.of();
            if (pair.size() != 2 || !(pair.get(0) instanceof MatValue.Text name)) {
                draft.warn("The variable " + variable
                        + " is neither a struct nor a list of pairs {name; value}, and was left out.");
                return Map.of();
            }
            pairs.put(name.text(), pair.get(1));
        }
        return pairs;
    }

    private static boolean isFaceList(MatValue cell) {
        return cell instanceof Cells || (cell instanceof Numbers matrix && matrix.rows() > 1 && matrix.columns() > 1);
    }

    private static Rational[] point(String name, Numbers nodes, int vertex) {
        Rational[] point = new Rational[nodes.columns()];
        for (int axis = 0; axis < point.length; axis++) {
            double value = nodes.get(vertex, axis);
            if (!Double.isFinite(value)) {
                throw new InputException(name + "(" + (vertex + 1) + ", " + (axis + 1) + ") is " + value + ".");
            }
            point[axis] = Rational.exactly(value);
        }
        return point;
    }

    private static int[] regions(Map<String, MatValue> variables, int cells, MeshDraft draft) {
        Map<String, double[]> arrays = new HashMap<>();
        variables.forEach((name, value) -> {
            if (MeshLists.REGION_ARRAYS.contains(name.toLowerCase(Locale.ROOT))) {
                arrays.putIfAbsent(
                        name.toLowerCase(Locale.ROOT),
                        value instanceof Numbers numbers ? numbers.values() : new double[0]);
            }
        });
        double[] values = arrays.get(MeshLists.regionArray(arrays, cells, draft::warn));
        return IntStream.range(0, cells)
                .map(cell -> values == null ? 1 : (int) values[cell])
                .toArray();
    }

    /** The entries of a cell array, or the rows of a matrix. */
    private static List<MatValue> items(String name, MatValue list) {
        if (list instanceof Cells cells) {
            return cells.items();
        }
        if (!(list instanceof Numbers matrix) || matrix.columns() == 0) {
            throw new InputException(name + " must be a cell array, or a matrix with a list of vertices in each row.");
        }
        return IntStream.range(0, matrix.rows())
                .<MatValue>mapToObj(i -> MatValue.matrix(1, matrix.columns(), (only, j) -> matrix.get(i, j)))
                .toList();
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
        int[] indices = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            if (values[i] != (int) values[i] || values[i] < 1) {
                throw new InputException(name + " holds " + values[i] + ", but vertices are numbered 1, 2, 3, ...");
            }
            indices[i] = (int) values[i] - 1;
        }
        return indices;
    }

    private static double[] entries(String name, MatValue vector) {
        if (!(vector instanceof Numbers numbers) || isFaceList(vector)) {
            throw new InputException(name + " must be a vector of vertex numbers, or a cell array of such vectors.");
        }
        return numbers.values();
    }
}
