package vemref.task.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.generate.curved.PullBack;
import vemref.mesh.generate.curved.TriangleMap;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.problem.assembly.Functions;

/**
 * The modes of a pulled-back problem in the true coordinates, on a mesh whose edges follow the images of the straight ones.
 *
 * @param maps for each cell, unless it is the identity
 * @param owners for each vertex that the straight mesh does not have, a cell that has it
 */
record CurvedModes(Functions straight, List<Optional<TriangleMap>> maps, Mesh mesh, Map<Integer, Integer> owners)
        implements Functions {
    /** An edge is cut until it misses its image by less than this share of the domain, which is a fraction of a pixel. */
    private static final double GAP = 3e-4;

    static CurvedModes of(Functions straight, PullBack pullBack, double extent) {
        Mesh given = straight.mesh();
        int[] all = IntStream.range(0, given.vertexCount()).toArray();
        var curved = new PlaneMesh(List.of(given.points().vectors(all)));
        var maps = new ArrayList<Optional<TriangleMap>>();
        Map<Integer, Integer> owners = new HashMap<>();
        Map<Integer, List<Integer>> between = new HashMap<>();
        for (int cell = 0; cell < given.cellCount(); cell++) {
            int[] vertices = given.cellVertices().list(cell);
            Vector3[] corners = given.points().rounded(vertices);
            Optional<TriangleMap> map = pullBack.mapAt(Vector3.mean(corners));
            maps.add(map);
            IntStream.Builder loop = IntStream.builder();
            for (int i = 0; i < vertices.length; i++) {
                Vector3 a = corners[i];
                Vector3 b = corners[(i + 1) % vertices.length];
                if (map.isPresent()) {
                    curved.moveVertex(vertices[i], ExactVector.of(image(map, a)));
                }
                List<Integer> inner = between.computeIfAbsent(given.cellFacets().get(cell, i), edge -> {
                    double bulge =
                            image(map, a.towards(b, 0.5)).distance(image(map, a).towards(image(map, b), 0.5));
                    double parts = Math.ceil(Math.sqrt(bulge / (GAP * extent)));
                    return IntStream.range(1, (int) parts)
                            .mapToObj(part -> curved.addVertex(ExactVector.of(image(map, a.towards(b, part / parts)))))
                            .collect(Collectors.toCollection(ArrayList::new));
                });
                loop.add(vertices[i]);
                for (int vertex : inner) {
                    loop.add(vertex);
                    owners.putIfAbsent(vertex, cell);
                }
                // The neighbour runs through the edge in the other direction.
                Collections.reverse(inner);
            }
            curved.addCell(given.region(cell), loop.build().toArray());
        }
        return new CurvedModes(straight, maps, curved.draft().buildTrusted(), owners);
    }

    private static Vector3 image(Optional<TriangleMap> map, Vector3 point) {
        Optional<Matrix<Double>> row = map.map(F -> F.apply(rows(point.x(), point.y())));
        return row.map(xy -> new Vector3(xy.get(0, 0), xy.get(0, 1))).orElse(point);
    }

    private static Matrix<Double> rows(double... points) {
        return Arithmetics.doubles().matrix(points.length / 2, 2, (i, axis) -> points[2 * i + axis]);
    }

    @Override
    public int degree() {
        return straight.degree();
    }

    @Override
    public int count() {
        return straight.count();
    }

    @Override
    public double[][] at(int cell, double[] points) {
        double[] preimages = points.clone();
        Optional<Matrix<Double>> moved =
                maps.get(cell).map(map -> map.inverse(rows(points)).orElseThrow());
        moved.ifPresent(rows -> Arrays.setAll(preimages, i -> rows.get(i / 2, i % 2)));
        return straight.at(cell, preimages);
    }

    @Override
    public double[] atVertices(int function) {
        double[] values = Arrays.copyOf(straight.atVertices(function), mesh.vertexCount());
        owners.forEach((vertex, cell) -> {
            double[] point = {mesh.approximate(vertex, 0), mesh.approximate(vertex, 1)};
            values[vertex] = at(cell, point)[function][0];
        });
        return values;
    }
}
