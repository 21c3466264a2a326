package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.problem.assembly.Functions;
import vemref.task.picture.geometry.DrawnFace;

/**
 * Functions on small triangles or tetrahedra, for viewers that interpolate linearly. Π⁰u_h jumps between cells, so each
 * cell has points of its own.
 */
public final class Subdivision {
    /** The number of simplices beyond which a mesh is not cut finer than in halves. */
    private static final double AMPLE = 300_000;

    private static final double BYTES_PER_SIMPLEX = 300;

    private final List<Vector3> points = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final List<Patch> patches;

    /**
     * A part of a cell, by indices of points: a simplex of positive orientation, or else the outward faces of a whole
     * polyhedron that could not be cut.
     */
    public record Part(int cell, List<Integer> simplex, List<List<Integer>> faces) {}

    /** One cell's share, with indices of its own. */
    private static final class Patch {
        final Map<Vector3, Integer> points = new LinkedHashMap<>();
        final List<List<Integer>> simplices = new ArrayList<>();
        final List<List<Integer>> faces = new ArrayList<>();
        double[][] values = {};

        List<Integer> number(List<Vector3> some) {
            some.forEach(point -> points.putIfAbsent(point, points.size()));
            return some.stream().map(points::get).toList();
        }
    }

    /** Cuts every cell and evaluates the functions. */
    public Subdivision(Functions functions) {
        Mesh mesh = functions.mesh();
        int d = mesh.dimension();
        List<List<List<Vector3>>> coarse = Parallel.map(mesh.cellCount(), cell -> Simplices.of(mesh, cell));
        double count = Math.max(1, coarse.stream().mapToDouble(List::size).sum());
        int affordable = Math.max(2, (int) StrictMath.pow(AMPLE / count, 1.0 / d));
        int divisions = functions.degree() == 1 ? 1 : Math.min(2 * functions.degree(), affordable);
        Limits.requireMemory(
                "Subdividing the cells for this file",
                count * Math.pow(divisions, d) * (BYTES_PER_SIMPLEX + 2.0 * Double.BYTES * functions.count()));
        var lattice = new Lattice(d, divisions);
        patches = Parallel.map(mesh.cellCount(), cell -> patch(functions, cell, coarse.get(cell), lattice));
        IntStream.range(0, patches.size()).forEach(this::append);
    }

    public List<Vector3> points() {
        return points;
    }

    public List<Part> parts() {
        return parts;
    }

    /** One function's value at each point. */
    public double[] values(int function) {
        return patches.stream()
                .flatMapToDouble(patch -> Arrays.stream(patch.values[function]))
                .toArray();
    }

    private static Patch patch(Functions functions, int cell, List<List<Vector3>> coarse, Lattice lattice) {
        var patch = new Patch();
        for (List<Vector3> corners : coarse) {
            List<Integer> nodes = patch.number(lattice.points(corners));
            lattice.parts()
                    .forEach(part ->
                            patch.simplices.add(part.stream().map(nodes::get).toList()));
        }
        if (coarse.isEmpty()) {
            DrawnFace.allOf(functions.mesh(), cell).forEach(face -> patch.faces.add(patch.number(face.points())));
        }
        double[] coordinates = patch.points.keySet().stream()
                .flatMapToDouble(point ->
                        IntStream.range(0, functions.mesh().dimension()).mapToDouble(point::get))
                .toArray();
        patch.values = functions.at(cell, coordinates);
        return patch;
    }

    private void append(int cell) {
        Patch patch = patches.get(cell);
        int first = points.size();
        points.addAll(patch.points.keySet());
        patch.simplices.forEach(simplex -> parts.add(new Part(cell, shift(simplex, first), List.of())));
        if (!patch.faces.isEmpty()) {
            parts.add(new Part(
                    cell,
                    List.of(),
                    patch.faces.stream().map(face -> shift(face, first)).toList()));
        }
    }

    private static List<Integer> shift(List<Integer> indices, int first) {
        return indices.stream().map(index -> first + index).toList();
    }
}
