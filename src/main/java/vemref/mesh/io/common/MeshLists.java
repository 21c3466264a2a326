package vemref.mesh.io.common;

import java.util.stream.IntStream;
import vemref.mesh.Mesh;

/** The lists that every writer takes from a mesh. */
public final class MeshLists {
    private MeshLists() {}

    /** The loops of a 3D cell, counter-clockwise seen from outside. */
    public static int[][] outwardFaces(Mesh mesh, int cell) {
        int[][] faces = new int[mesh.cellFacets().length(cell)][];
        for (int i = 0; i < faces.length; i++) {
            int[] loop = mesh.facetVertices().list(mesh.cellFacets().get(cell, i));
            faces[i] = mesh.isOutward(cell, i)
                    ? loop
                    : IntStream.range(0, loop.length)
                            .map(j -> loop[loop.length - 1 - j])
                            .toArray();
        }
        return faces;
    }

    public static int[] regions(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount()).map(mesh::region).toArray();
    }
}
