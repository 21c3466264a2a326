package vemref.mesh.io.common;

import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/** The lists of regions, faces and points that several readers or writers share. */
public final class MeshLists {
    /** The arrays that hold regions, as we, meshio, Gmsh, FreeFem++, TetGen and others name them, in lower case. */
    private static final List<String> REGION_ARRAYS = List.of(("region regions gmsh:physical cellentityids material"
                    + " materials materialid materialids attribute subdomain subdomains subdomain_id medit:ref label"
                    + " cell_scalars")
            .split(" "));

    private static final MathContext FRACTION_DIGITS = new MathContext(40);

    private MeshLists() {}

    public static boolean isRegionArray(String name) {
        return REGION_ARRAYS.stream().anyMatch(name::equalsIgnoreCase);
    }

    /**
     * The first of the region arrays that has a whole number for each cell, or "". It warns of those passed over. The
     * map must ignore the case of its keys.
     */
    public static String regionArray(Map<String, double[]> arrays, int cells, Consumer<String> warnings) {
        String chosen = "";
        for (String name : REGION_ARRAYS) {
            double[] values = arrays.get(name);
            if (values != null && (values.length != cells || !areWhole(values))) {
                warnings.accept(notRegions(name));
            } else if (values != null && chosen.isEmpty()) {
                chosen = name;
            } else if (values != null && !Arrays.equals(values, arrays.get(chosen))) {
                warnings.accept(
                        "The regions are those of the array \"" + chosen + "\", and \"" + name + "\" was left out.");
            }
        }
        return chosen;
    }

    /** The warning for a region array that cannot be used. */
    public static String notRegions(String name) {
        return "The array \"" + name + "\" is not one whole number for each cell, and was left out.";
    }

    public static boolean areWhole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == (int) value);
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

    /** A line of x, y and z for each vertex. A finite decimal is written in full, and a fraction such as 1/3 is rounded. */
    public static String decimalPoints(Mesh mesh) {
        var text = new StringBuilder();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                Rational value = axis < mesh.dimension() ? mesh.coordinate(vertex, axis) : Rational.ZERO;
                String exact = value.toString();
                text.append(exact.contains("/") ? value.toBigDecimal(FRACTION_DIGITS) : exact);
                text.append(axis < 2 ? ' ' : '\n');
            }
        }
        return text.toString();
    }
}
