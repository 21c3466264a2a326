package vemref.mesh.io.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.MatValue;
import vemref.files.MatValue.Cells;
import vemref.files.MatValue.Numbers;
import vemref.files.MatValue.Struct;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;
import vemref.number.Rational;

/** A mesh as MATLAB variables: a matrix of points, and cells whose indices count from 1. */
public final class MatMesh {
    private record Layout(String points, String cells) {}

    private static final Layout MVEM_2D = new Layout("node", "elem");
    private static final Layout MVEM_3D = new Layout("node3", "elem3");
    /** A 3D file of mVEM may also hold the 2D mesh that it was extruded from, so 3D comes first. */
    private static final List<Layout> LAYOUTS = List.of(
            MVEM_3D,
            MVEM_2D,
            new Layout("verts", "elems"),
            new Layout("Node", "Element"),
            new Layout("vertices", "elements"),
            new Layout("vertices", "cells"));

    private static final String REGIONS = "region";

    private MatMesh() {}

    public static Map<String, MatValue> variables(Mesh mesh) {
        Layout layout = mesh.dimension() == 2 ? MVEM_2D : MVEM_3D;
        Map<String, MatValue> variables = new LinkedHashMap<>();
        variables.put(
                layout.points,
                Numbers.of(
                        mesh.vertexCount(),
                        mesh.dimension(),
                        (vertex, axis) -> mesh.coordinate(vertex, axis).doubleValue()));

        variables.put(
                layout.cells,
                new Cells(IntStream.range(0, mesh.cellCount())
                        .mapToObj(cell -> cell(mesh, cell))
                        .toList()));
        variables.put(REGIONS, Numbers.of(mesh.cellCount(), 1, (cell, column) -> mesh.region(cell)));
        return variables;
    }

    private static MatValue cell(Mesh mesh, int cell) {
        return mesh.dimension() == 2
                ? row(mesh.cellVertices().list(cell))
                : new Cells(Arrays.stream(MeshLists.outwardFaces(mesh, cell))
                        .map(MatMesh::row)
                        .toList());
    }

    private static MatValue row(int[] loop) {
        return Numbers.of(1, loop.length, (row, i) -> loop[i] + 1);
    }

    /** The mesh among the variables, or among the fields of a struct that is one of them. */
    public static MeshDraft parse(Map<String, MatValue> variables) {
        Map<String, Map<String, MatValue>> places = new LinkedHashMap<>();
        places.put("", variables);
        variables.forEach((name, value) -> {
            if (value instanceof Struct struct) {
                places.put(name + ".", struct.fields());
            }
        });
        for (var place : places.entrySet()) {
            for (Layout layout : LAYOUTS) {
                MatValue points = place.getValue().get(layout.points);
                MatValue cells = place.getValue().get(layout.cells);
                if (points != null && cells != null) {
                    var names = new Layout(place.getKey() + layout.points, place.getKey() + layout.cells);
                    return draft(names, points, cells, place.getValue().get(REGIONS));
                }
            }
        }
        throw new InputException("No mesh is among the variables "
                + variables.keySet().stream().limit(20).map(Cursor::quoted).toList()
                + ". Save node and elem (2D), node3 and elem3 (3D), or a struct with verts and elems.");
    }

    private static MeshDraft draft(Layout names, MatValue points, MatValue cellArray, @Nullable MatValue regionArray) {
        if (!(points instanceof Numbers nodes) || nodes.columns() < 2 || nodes.columns() > 3) {
            throw new InputException(
                    names.points + " must be a real matrix with one row a vertex, and 2 or 3 columns.");
        }
        List<MatValue> cells = items(names.cells, cellArray);
        CellShape solid = cellArray instanceof Numbers matrix ? solidShape(nodes, matrix.columns()) : null;
        boolean hasFaces = solid != null || cells.stream().anyMatch(MatMesh::isFaceList);
        if (hasFaces && nodes.columns() == 2) {
            throw new InputException(names.cells + " holds polyhedra, but " + names.points + " has only 2 columns.");
        }
        var draft = new MeshDraft(hasFaces ? 3 : 2);
        draft.firstIndex(1);
        for (int vertex = 0; vertex < nodes.rows(); vertex++) {
            draft.addVertex(point(names.points, nodes, vertex));
        }
        int[] regions = regions(regionArray, cells.size(), draft);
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
        return draft;
    }

    private static boolean isFaceList(MatValue cell) {
        return cell instanceof Cells || (cell instanceof Numbers matrix && matrix.rows() > 1 && matrix.columns() > 1);
    }

    /** Rows of 4 or 8 vertices are tetrahedra or hexahedra, unless all points have one z. */
    private static @Nullable CellShape solidShape(Numbers nodes, int corners) {
        boolean flat = nodes.columns() == 2
                || IntStream.range(0, nodes.rows()).allMatch(vertex -> nodes.get(vertex, 2) == nodes.get(0, 2));
        if (flat || (corners != 4 && corners != 8)) {
            return null;
        }
        return corners == 4 ? CellShape.TETRAHEDRON : CellShape.HEXAHEDRON;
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

    private static int[] regions(@Nullable MatValue given, int cells, MeshDraft draft) {
        double[] values = given instanceof Numbers numbers ? numbers.values() : new double[0];
        if (values.length == cells && Arrays.stream(values).allMatch(value -> value == (int) value)) {
            return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
        }
        if (given != null) {
            draft.warn("The variable \"region\" is not one whole number for each cell, and was left out.");
        }
        return IntStream.range(0, cells).map(cell -> 1).toArray();
    }

    /** The entries of a cell array, or the rows of a matrix. */
    private static List<MatValue> items(String name, MatValue list) {
        if (list instanceof Cells cells) {
            return cells.items();
        }
        if (!(list instanceof Numbers matrix) || matrix.columns() == 0) {
            throw new InputException(name + " must be a cell array, or a matrix with a list of vertices in each row.");
        }
        List<MatValue> rows = new ArrayList<>();
        for (int i = 0; i < matrix.rows(); i++) {
            int row = i;
            rows.add(Numbers.of(1, matrix.columns(), (only, column) -> matrix.get(row, column)));
        }
        return rows;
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
