package vemref;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;
import vemref.problem.options.MeshSource;

/** Meshes from a caller's arrays, and single cells from their text on the command line. */
final class Drafts {
    private Drafts() {}

    static MeshSource polygons(double[][] vertices, int[][] cells) {
        MeshDraft draft = draft(2, texts(vertices));
        Arrays.stream(cells).forEach(loop -> draft.addPolygon(loop, 1, 0));
        return MeshSource.of("mesh", draft);
    }

    static MeshSource polyhedra(double[][] vertices, int[][][] cells) {
        MeshDraft draft = draft(3, texts(vertices));
        Arrays.stream(cells).forEach(faces -> draft.addPolyhedron(faces, 1, 0));
        return MeshSource.of("mesh", draft);
    }

    static MeshSource polygon(String vertices) {
        List<List<String>> points = tuples(vertices);
        MeshDraft draft = draft(2, points);
        draft.addPolygon(IntStream.range(0, points.size()).toArray(), 1, 0);
        return MeshSource.of("polygon " + vertices, draft);
    }

    static MeshSource polyhedron(String vertices, String faces) {
        MeshDraft draft = draft(3, tuples(vertices));
        try {
            int[][] loops = tuples(faces).stream()
                    .map(loop -> loop.stream().mapToInt(Integer::parseInt).toArray())
                    .toArray(int[][]::new);
            draft.addPolyhedron(loops, 1, 0);
        } catch (NumberFormatException e) {
            throw new InputException(
                    "The faces '" + faces + "' must be loops of vertex numbers, as in \"0,2,1 0,1,3\".", e);
        }
        return MeshSource.of("polyhedron " + vertices, draft);
    }

    /** One cell of a mesh, as a mesh of its own. */
    static Mesh alone(Mesh mesh, int number) {
        Cell cell = mesh.cell(number);
        var draft = new MeshDraft(cell.dimension());
        cell.vertices().forEach(vertex -> draft.addVertex(vertex.toArray(Rational[]::new)));
        if (cell.dimension() == 2) {
            draft.addPolygon(IntStream.range(0, cell.vertices().size()).toArray(), mesh.region(number), 0);
        } else {
            int[][] faces = cell.faces().stream()
                    .map(loop -> loop.stream().mapToInt(Integer::intValue).toArray())
                    .toArray(int[][]::new);
            draft.addPolyhedron(faces, mesh.region(number), 0);
        }
        return draft.buildTrusted();
    }

    private static MeshDraft draft(int dimension, List<List<String>> points) {
        var draft = new MeshDraft(dimension);
        for (List<String> point : points) {
            if (point.size() != dimension) {
                throw new InputException("The vertex '" + String.join(",", point) + "' must have " + dimension
                        + " coordinates. A polygon is given as \"0,0 1,0 1,1\"; a polyhedron needs its faces too.");
            }
            draft.addVertex(point.stream().map(Rational::parse).toArray(Rational[]::new));
        }
        return draft;
    }

    private static List<List<String>> texts(double[][] vertices) {
        return Arrays.stream(vertices)
                .map(point -> Arrays.stream(point).mapToObj(Double::toString).toList())
                .toList();
    }

    private static List<List<String>> tuples(String text) {
        return Arrays.stream(text.strip().replaceAll("\\s*,\\s*", ",").split("\\s+", -1))
                .map(tuple -> List.of(tuple.split(",", -1)))
                .toList();
    }
}
