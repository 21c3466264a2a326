package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Vector3;
import vemref.problem.assembly.Functions;

/**
 * Functions on small triangles or tetrahedra, for viewers that interpolate linearly. Π⁰u_h jumps between cells, so each
 * cell has points of its own.
 */
public final class Subdivision {
    /** The number of simplices beyond which a mesh is not cut finer than in halves. */
    private static final double AMPLE = 300_000;

    private static final double BYTES_PER_SIMPLEX = 300;

    /** A tetrahedron whose volume is below this share of the product of its three edges at the apex is flat. */
    private static final double FLAT = 1e-12;

    private final Mesh mesh;
    private final List<Vector3> points = new ArrayList<>();
    private final List<Subcell> subcells = new ArrayList<>();
    /** By cell, function and point. */
    private final List<double[][]> values;

    /**
     * A part of a cell, by indices of points: a simplex of positive orientation, or else the outward faces of a whole
     * polyhedron that could not be cut.
     */
    public record Subcell(int cell, int[] simplex, int[]... faces) {}

    /** Cuts every cell and evaluates the functions. */
    public Subdivision(Functions functions) {
        mesh = functions.mesh();
        int d = mesh.dimension();
        List<List<List<Vector3>>> coarse = Parallel.map(mesh.cellCount(), this::simplices);
        double count = Math.max(1, coarse.stream().mapToDouble(List::size).sum());
        int affordable = Math.max(2, (int) StrictMath.pow(AMPLE / count, 1.0 / d));
        int divisions = functions.degree() == 1 ? 1 : Math.min(2 * functions.degree(), affordable);
        Limits.requireMemory(
                "Subdividing the cells for this file",
                count * Math.pow(divisions, d) * (BYTES_PER_SIMPLEX + 2.0 * Double.BYTES * functions.count()));
        var lattice = new Lattice(d, divisions);
        int[] starts = new int[mesh.cellCount() + 1];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            add(cell, coarse.get(cell), lattice);
            starts[cell + 1] = points.size();
        }
        values = Parallel.map(coarse.size(), c -> valuesAt(functions, c, points.subList(starts[c], starts[c + 1])));
    }

    public List<Vector3> points() {
        return points;
    }

    public List<Subcell> subcells() {
        return subcells;
    }

    /** One function's value at each point. */
    public double[] values(int function) {
        return values.stream()
                .flatMapToDouble(ofCell -> Arrays.stream(ofCell[function]))
                .toArray();
    }

    /** The values on one cell, by function and point. */
    static double[][] valuesAt(Functions functions, int cell, List<Vector3> points) {
        int d = functions.mesh().dimension();
        var coordinates = new double[d * points.size()];
        Arrays.setAll(coordinates, i -> points.get(i / d).get(i % d));
        return functions.at(cell, coordinates);
    }

    private List<Vector3> corners(int[] vertices) {
        return List.of(mesh.points().rounded(vertices));
    }

    private void add(int cell, List<List<Vector3>> simplices, Lattice lattice) {
        int first = points.size();
        Map<Vector3, Integer> numbers = new LinkedHashMap<>();
        Function<List<Vector3>, int[]> number = some -> some.stream()
                .mapToInt(point -> numbers.computeIfAbsent(point, unseen -> first + numbers.size()))
                .toArray();
        for (List<Vector3> corners : simplices) {
            int[] nodes = number.apply(lattice.points(corners));
            for (int[] part : lattice.parts) {
                subcells.add(new Subcell(
                        cell, IntStream.of(part).map(node -> nodes[node]).toArray()));
            }
        }
        if (simplices.isEmpty()) {
            var faces = Stream.of(mesh.topology().outwardFacets(cell)).map(this::corners);
            subcells.add(new Subcell(cell, new int[0], faces.map(number).toArray(int[][]::new)));
        }
        points.addAll(numbers.keySet());
    }

    /** Positive simplices that tile a cell. There are none if neither a vertex nor their average sees a polyhedron whole. */
    private List<List<Vector3>> simplices(int cell) {
        List<List<Vector3>> triangles = Stream.of(polygons(mesh, cell))
                .flatMap(loop -> Stream.of(FacetShape.simplices(mesh.points(), loop)))
                .map(this::corners)
                .toList();
        if (mesh.dimension() == 2) {
            return triangles;
        }
        var apexes = new ArrayList<>(corners(mesh.cellVertices().list(cell)));
        apexes.add(Vector3.mean(apexes.toArray(Vector3[]::new)));
        for (Vector3 apex : apexes) {
            if (triangles.stream().noneMatch(base -> fullness(apex, base) < -FLAT)) {
                return triangles.stream()
                        .filter(base -> fullness(apex, base) > FLAT)
                        .map(base -> List.of(apex, base.get(0), base.get(1), base.get(2)))
                        .toList();
            }
        }
        return List.of();
    }

    /** The loop of a polygon, or the outward faces of a polyhedron. */
    static int[][] polygons(Mesh mesh, int cell) {
        return mesh.dimension() == 2
                ? new int[][] {mesh.cellVertices().list(cell)}
                : mesh.topology().outwardFacets(cell);
    }

    /** The signed volume that the unit vectors from the apex to the base span; NaN if the apex is one of its corners. */
    private static double fullness(Vector3 apex, List<Vector3> base) {
        List<Vector3> rays =
                base.stream().map(corner -> corner.minus(apex).unit()).toList();
        return rays.get(0).cross(rays.get(1)).dot(rays.get(2));
    }
}
