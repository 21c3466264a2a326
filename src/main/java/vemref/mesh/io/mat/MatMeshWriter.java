package vemref.mesh.io.mat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.files.MatValue;
import vemref.files.MatValue.Cells;
import vemref.files.MatValue.Numbers;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;

/** A mesh as the variables of mVEM's layout, with its groups beside them. */
public final class MatMeshWriter {
    private MatMeshWriter() {}

    public static Map<String, MatValue> variables(Mesh mesh) {
        boolean plane = mesh.dimension() == 2;
        Map<String, MatValue> variables = new LinkedHashMap<>();
        variables.put(
                plane ? "node" : "node3", MatValue.matrix(mesh.vertexCount(), mesh.dimension(), mesh::approximate));
        IntFunction<MatValue> cell =
                i -> plane ? row(mesh.cellVertices().list(i)) : rows(MeshLists.outwardFaces(mesh, i));
        variables.put(plane ? "elem" : "elem3", MatValue.cells(mesh.cellCount(), cell));
        variables.put("region", MatValue.matrix(mesh.cellCount(), 1, (i, column) -> mesh.region(i)));
        put(variables, MatMesh.REGION_NAMES, mesh.regionNames(), number -> Numbers.column(number));
        put(variables, MatMesh.CELL_GROUPS, mesh.groups().overlapping(), MatMeshWriter::row);
        Function<int[], MatValue> loops = facets ->
                MatValue.cells(facets.length, i -> row(mesh.facetVertices().list(facets[i])));
        put(variables, MatMesh.BOUNDARY_TAGS, mesh.boundaryTags(), loops);
        return variables;
    }

    /** A cell array of pairs {name; value}, since a name need not be a valid field name. */
    private static <V> void put(
            Map<String, MatValue> variables, String variable, Map<String, V> named, Function<V, MatValue> value) {
        var pairs = new ArrayList<MatValue>();
        named.forEach((name, item) -> pairs.add(new Cells(List.of(new MatValue.Text(name), value.apply(item)))));
        if (!pairs.isEmpty()) {
            variables.put(variable, new Cells(pairs));
        }
    }

    private static MatValue rows(int[][] loops) {
        return MatValue.cells(loops.length, i -> row(loops[i]));
    }

    private static MatValue row(int[] indices) {
        return MatValue.matrix(1, indices.length, (row, i) -> indices[i] + 1);
    }
}
