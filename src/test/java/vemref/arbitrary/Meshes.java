package vemref.arbitrary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;

/** Small meshes of each family, and the same meshes renumbered or moved. */
public final class Meshes {
    /** A generated mesh, which prints as the arguments that make it. */
    public record DrawnMesh(String spec, int seed) {
        public Mesh mesh() {
            return MeshSpec.parse(spec).generate(seed);
        }

        @Override
        public String toString() {
            return spec + " --seed " + seed;
        }
    }

    private Meshes() {}

    /** Meshes of a few cells, in 2D and 3D. */
    public static Arbitrary<DrawnMesh> small() {
        Arbitrary<String> specs = Arbitraries.of(
                "square:quad:3",
                "square:tri:3",
                "square:voronoi:3",
                "square:web:2",
                "square:delaunay:2",
                "lshape:voronoi:2",
                "lshape:graded:2",
                "checkerboard:web:1",
                "cube:hex:2",
                "cube:tet:1",
                "cube:prism:2",
                "cube:voronoi:2",
                "thick-l:hex:1");
        return Combinators.combine(specs, Arbitraries.integers().between(1, 100_000))
                .as(DrawnMesh::new);
    }

    /** The mesh with each vertex mapped, and its vertices and cells in the order that the key picks; 0 keeps it. */
    public static Mesh changed(Mesh mesh, UnaryOperator<Rational[]> map, int orderKey) {
        var draft = new MeshDraft(mesh.dimension());
        List<Integer> numbers = permutation(mesh.vertexCount(), orderKey);
        for (int number = 0; number < mesh.vertexCount(); number++) {
            int vertex = numbers.indexOf(number);
            Rational[] point = new Rational[mesh.dimension()];
            Arrays.setAll(point, axis -> mesh.coordinate(vertex, axis));
            draft.addVertex(map.apply(point));
        }
        UnaryOperator<int[]> renumbered = loop -> IntStream.range(0, loop.length)
                .map(i -> numbers.get(loop[(i + orderKey) % loop.length]))
                .toArray();
        for (int cell : permutation(mesh.cellCount(), orderKey)) {
            if (mesh.dimension() == 2) {
                draft.addPolygon(renumbered.apply(mesh.cellVertices().list(cell)), mesh.region(cell), 0);
            } else {
                int[][] faces = Arrays.stream(mesh.cellFacets().list(cell))
                        .mapToObj(face -> renumbered.apply(mesh.facetVertices().list(face)))
                        .toArray(int[][]::new);
                draft.addPolyhedron(faces, mesh.region(cell), 0);
            }
        }
        return draft.build();
    }

    /** The identity for the key 0, and else a shuffle. */
    static List<Integer> permutation(int size, int key) {
        var numbers = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        if (key != 0) {
            Collections.shuffle(numbers, new Random(key));
        }
        return numbers;
    }
}
