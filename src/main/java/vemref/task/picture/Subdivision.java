package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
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

    private final List<Vector3> points = new ArrayList<>();
    private final List<Subcell> subcells = new ArrayList<>();
    private final List<Patch> patches;

    /**
     * A part of a cell, by indices of points: a simplex of positive orientation, or else the outward faces of a whole
     * polyhedron that could not be cut.
     */
    public record Subcell(int cell, int[] simplex, int[]... faces) {}

    /** One cell's share, with indices of its own, and the values by function and point. */
    private record Patch(Collection<Vector3> points, List<int[]> simplices, List<int[]> faces, double[][] values) {}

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

    public List<Subcell> subcells() {
        return subcells;
    }

    /** One function's value at each point. */
    public double[] values(int function) {
        return patches.stream()
                .flatMapToDouble(patch -> Arrays.stream(patch.values[function]))
                .toArray();
    }

    private static Patch patch(Functions functions, int cell, List<List<Vector3>> coarse, Lattice lattice) {
        Mesh mesh = functions.mesh();
        var numbers = new LinkedHashMap<Vector3, Integer>();
        Function<List<Vector3>, int[]> number = some -> some.stream()
                .mapToInt(point -> numbers.computeIfAbsent(point, unseen -> numbers.size()))
                .toArray();
        var simplices = new ArrayList<int[]>();
        for (List<Vector3> corners : coarse) {
            int[] nodes = number.apply(lattice.points(corners));
            lattice.parts()
                    .forEach(part -> simplices.add(
                            part.stream().mapToInt(node -> nodes[node]).toArray()));
        }
        List<int[]> faces = Stream.of(mesh.topology().outwardFacets(cell))
                .filter(face -> coarse.isEmpty())
                .map(face -> number.apply(Simplices.points(mesh, face)))
                .toList();
        double[] coordinates = numbers.keySet().stream()
                .flatMapToDouble(point -> IntStream.range(0, mesh.dimension()).mapToDouble(point::get))
                .toArray();
        return new Patch(numbers.keySet(), simplices, faces, functions.at(cell, coordinates));
    }

    private void append(int cell) {
        Patch patch = patches.get(cell);
        int first = points.size();
        UnaryOperator<int[]> shift =
                indices -> IntStream.of(indices).map(index -> first + index).toArray();
        points.addAll(patch.points);
        patch.simplices.forEach(simplex -> subcells.add(new Subcell(cell, shift.apply(simplex))));
        if (!patch.faces.isEmpty()) {
            subcells.add(new Subcell(
                    cell, new int[0], patch.faces.stream().map(shift).toArray(int[][]::new)));
        }
    }
}
