package vemref.mesh.io.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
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
        IntFunction<MatValue> polygon = cell -> row(mesh.cellVertices().list(cell));
        IntFunction<MatValue> polyhedron = cell -> rows(Stream.of(MeshLists.outwardFaces(mesh, cell)));
        Stream<MatValue> cells =
                IntStream.range(0, mesh.cellCount()).mapToObj(mesh.dimension() == 2 ? polygon : polyhedron);
        variables.put(layout.cells(), new Cells(cells.toList()));
        variables.put("region", MatValue.matrix(mesh.cellCount(), 1, (cell, column) -> mesh.region(cell)));
        put(variables, MatMesh.REGION_NAMES, mesh.regionNames(), number -> Numbers.column(number));
        put(variables, MatMesh.CELL_GROUPS, mesh.groups().overlapping(), MatMeshWriter::row);
        Function<int[], MatValue> loops = facets -> rows(Arrays.stream(facets).mapToObj(mesh.facetVertices()::list));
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

    private static MatValue rows(Stream<int[]> loops) {
        return new Cells(loops.map(MatMeshWriter::row).toList());
    }

    private static MatValue row(int[] indices) {
        return MatValue.matrix(1, indices.length, (row, i) -> indices[i] + 1);
    }
}
