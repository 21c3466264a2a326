package vemref.mesh.io.common;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.topology.Loops;

/** The lists of regions and faces that readers and writers share. */
public final class MeshLists {
    /** The arrays that hold regions, as we, meshio, Gmsh, FreeFem++, TetGen and others name them, in lower case. */
    public static final List<String> REGION_ARRAYS = List.of(
            "region",
            "regions",
            "gmsh:physical",
            "cellentityids",
            "material",
            "materials",
            "materialid",
            "materialids",
            "attribute",
            "subdomain",
            "subdomains",
            "subdomain_id",
            "medit:ref",
            "label",
            "cell_scalars");

    private MeshLists() {}

    /** The first of the region arrays that has a whole number for each cell, or "". It warns of those passed over. */
    public static String regionArray(Map<String, double[]> arrays, int cells, Consumer<String> warnings) {
        String chosen = "";
        for (String name : REGION_ARRAYS) {
            double[] values = arrays.get(name);
            if (values == null) {
                continue;
            }
            if (values.length != cells || !Arrays.stream(values).allMatch(value -> value == (int) value)) {
                warnings.accept("The array \"" + name + "\" is not one whole number for each cell, and was left out.");
            } else if (chosen.isEmpty()) {
                chosen = name;
            } else if (!Arrays.equals(values, arrays.get(chosen))) {
                warnings.accept(
                        "The regions are those of the array \"" + chosen + "\", and \"" + name + "\" was left out.");
            }
        }
        return chosen;
    }

    /** The loops of a 3D cell, counter-clockwise seen from outside. A loop that is reversed starts at its last vertex. */
    public static int[][] outwardFaces(Mesh mesh, int cell) {
        int[][] faces = mesh.topology().outwardFacets(cell);
        Arrays.setAll(faces, i -> Loops.from(faces[i], mesh.isOutward(cell, i) ? 0 : 1, true));
        return faces;
    }

    public static int[] regions(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount()).map(mesh::region).toArray();
    }
}
