package vemref.task.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.generate.curved.PullBack;
import vemref.mesh.generate.curved.TriangleMap;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.problem.assembly.Functions;

/** The modes of a pulled-back problem in the true coordinates, on a mesh whose edges follow the images of the straight ones. */
final class CurvedModes implements Functions {
    /** An edge is cut until it misses its image by less than this share of the domain, which is a fraction of a pixel. */
    private static final double GAP = 3e-4;

    private final Functions straight;
    private final List<Optional<TriangleMap>> maps = new ArrayList<>();
    private final Mesh mesh;

    /** For each vertex of {@link #mesh} beyond those of the straight mesh, a cell that has it. */
    private final List<Integer> owners = new ArrayList<>();

    CurvedModes(Functions straight, PullBack pullBack, double extent) {
        this.straight = straight;
        Mesh given = straight.mesh();
        var curved = new PlaneMesh();
        IntStream.range(0, given.vertexCount()).forEach(vertex -> curved.addVertex(Junctions.point(given, vertex)));
        Map<Integer, List<Integer>> between = new HashMap<>();
        for (int cell = 0; cell < given.cellCount(); cell++) {
            int[] vertices = given.cellVertices().list(cell);
            List<Vector3> corners = IntStream.of(vertices)
                    .mapToObj(v -> Junctions.point(given, v).rounded())
                    .toList();
            maps.add(pullBack.mapAt(
                    corners.stream().reduce(Vector3::plus).orElseThrow().times(1.0 / vertices.length)));
            var loop = new ArrayList<Integer>();
            for (int i = 0; i < vertices.length; i++) {
                Vector3 a = corners.get(i);
                Vector3 b = corners.get((i + 1) % vertices.length);
                int edge = given.cellFacets().get(cell, i);
                if (maps.get(cell).isPresent()) {
                    curved.moveVertex(vertices[i], exactly(image(cell, a)));
                }
                if (!between.containsKey(edge)) {
                    between.put(edge, cut(curved, cell, a, b, GAP * extent));
                } else {
                    Collections.reverse(between.get(edge));
                }
                loop.add(vertices[i]);
                loop.addAll(between.get(edge));
            }
            curved.addCell(
                    given.region(cell),
                    loop.stream().mapToInt(Integer::intValue).toArray());
        }
        mesh = curved.draft().buildTrusted();
    }

    /** Adds vertices on the image of an edge, and returns them in their order. */
    private List<Integer> cut(PlaneMesh curved, int cell, Vector3 a, Vector3 b, double gap) {
        double bulge = image(cell, a.towards(b, 0.5)).distance(image(cell, a).towards(image(cell, b), 0.5));
        int parts = (int) Math.ceil(Math.sqrt(bulge / gap));
        var vertices = new ArrayList<Integer>();
        for (int part = 1; part < parts; part++) {
            vertices.add(curved.addVertex(exactly(image(cell, a.towards(b, (double) part / parts)))));
            owners.add(cell);
        }
        return vertices;
    }

    private Vector3 image(int cell, Vector3 point) {
        return maps.get(cell)
                .map(map -> map.apply(rows(point.x(), point.y())))
                .map(row -> new Vector3(row.get(0, 0), row.get(0, 1)))
                .orElse(point);
    }

    private static Matrix<Double> rows(double... points) {
        return Arithmetics.doubles().matrix(points.length / 2, 2, (i, axis) -> points[2 * i + axis]);
    }

    private static ExactVector exactly(Vector3 point) {
        return new ExactVector(Rational.exactly(point.x()), Rational.exactly(point.y()));
    }

    @Override
    public Mesh mesh() {
        return mesh;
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
        maps.get(cell).ifPresent(map -> {
            Matrix<Double> rows = map.inverse(rows(points)).orElseThrow();
            Arrays.setAll(preimages, i -> rows.get(i / 2, i % 2));
        });
        return straight.at(cell, preimages);
    }

    @Override
    public double[] atVertices(int function) {
        double[] values = Arrays.copyOf(straight.atVertices(function), mesh.vertexCount());
        int first = values.length - owners.size();
        for (int vertex = first; vertex < values.length; vertex++) {
            double[] point = {mesh.approximate(vertex, 0), mesh.approximate(vertex, 1)};
            values[vertex] = at(owners.get(vertex - first), point)[function][0];
        }
        return values;
    }
}
