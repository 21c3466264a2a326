package vemref.mesh.io.mat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.files.MatValue;
import vemref.files.MatValue.Cells;
import vemref.files.MatValue.Numbers;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;

/** A mesh as the variables of mVEM's layout, with its groups beside them. */
public final class MatMeshWriter {
    private MatMeshWriter() {}

    public static Map<String, MatValue> variables(Mesh mesh) {
        MatMesh.Layout layout = mesh.dimension() == 2 ? MatMesh.MVEM_2D : MatMesh.MVEM_3D;
        Map<String, MatValue> variables = new LinkedHashMap<>();
        variables.put(layout.points(), MatValue.matrix(mesh.vertexCount(), mesh.dimension(), mesh::approximate));
        List<Integer> cells = IntStream.range(0, mesh.cellCount()).boxed().toList();
        variables.put(
                layout.cells(),
                MatValue.cells(
                        cells,
                        cell -> mesh.dimension() == 2
                                ? row(mesh.cellVertices().list(cell))
                                : rows(Stream.of(MeshLists.outwardFaces(mesh, cell)))));
        variables.put("region", MatValue.matrix(mesh.cellCount(), 1, (cell, column) -> mesh.region(cell)));
        put(variables, MatMesh.REGION_NAMES, mesh.regionNames(), number -> Numbers.column(number));
        put(variables, MatMesh.CELL_GROUPS, mesh.groups().overlapping(), MatMeshWriter::row);
        put(
                variables,
                MatMesh.BOUNDARY_TAGS,
                mesh.boundaryTags(),
                facets -> rows(Arrays.stream(facets).mapToObj(mesh.facetVertices()::list)));
        return variables;
    }

    /** A cell array of pairs {name; value}, since a name need not be a valid field name. */
    private static <V> void put(
            Map<String, MatValue> variables, String variable, Map<String, V> named, Function<V, MatValue> value) {
        if (!named.isEmpty()) {
            variables.put(
                    variable,
                    MatValue.cells(
                            named.entrySet(),
                            pair -> new Cells(
                                    List.of(new MatValue.Text(pair.getKey()), value.apply(pair.getValue())))));
        }
    }

    private static MatValue rows(Stream<int[]> loops) {
        return new Cells(loops.map(MatMeshWriter::row).toList());
    }

    private static MatValue row(int[] indices) {
        return MatValue.matrix(1, indices.length, (row, i) -> indices[i] + 1);
    }
}
