package vemref;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.PointLists;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.problem.options.MeshSource;

/** Meshes from a caller's arrays, and single cells from their text on the command line. */
final class Drafts {
    private Drafts() {}

    static MeshSource polygons(double[][] vertices, int[][] cells) {
        MeshDraft draft = draft(2, decimals(vertices));
        Arrays.stream(cells).forEach(loop -> draft.addPolygon(loop, 1, 0));
        return MeshSource.of("mesh", draft);
    }

    static MeshSource polyhedra(double[][] vertices, int[][][] cells) {
        MeshDraft draft = draft(3, decimals(vertices));
        Arrays.stream(cells).forEach(faces -> draft.addPolyhedron(faces, 1, 0));
        return MeshSource.of("mesh", draft);
    }

    static MeshSource polygon(String vertices) {
        return MeshSource.typed("polygon " + vertices, digits -> {
                    List<List<Rational>> points = PointLists.parseOne(vertices, digits);
                    MeshDraft draft = draft(2, points);
                    draft.addPolygon(IntStream.range(0, points.size()).toArray(), 1, 0);
                    return draft.build();
                })
                .givenAs("--vertices " + Choices.quoted(vertices), "element", "conditioning");
    }

    static MeshSource polyhedron(String vertices, String faces) {
        return MeshSource.typed("polyhedron " + vertices, digits -> {
                    MeshDraft draft = draft(3, PointLists.parseOne(vertices, digits));
                    draft.addPolyhedron(loops(faces), 1, 0);
                    return draft.build();
                })
                .givenAs(
                        "--vertices " + Choices.quoted(vertices) + " --faces " + Choices.quoted(faces),
                        "element",
                        "conditioning");
    }

    private static int[][] loops(String faces) {
        try {
            return PointLists.parseOne(faces, PointLists.DIGITS).stream()
                    .map(loop -> loop.stream()
                            .mapToInt(index -> Integer.parseInt(index.toString()))
                            .toArray())
                    .toArray(int[][]::new);
        } catch (NumberFormatException | InputException e) {
            throw new InputException(
                    "The faces '" + faces + "' must be loops of vertex numbers, as in \"0,2,1 0,1,3\".", e);
        }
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

    private static MeshDraft draft(int dimension, List<List<Rational>> points) {
        var draft = new MeshDraft(dimension);
        for (List<Rational> point : points) {
            if (point.size() != dimension) {
                throw new InputException("The vertex " + EntityLabels.position(point) + " must have " + dimension
                        + " coordinates. A polygon is given as \"0,0 1,0 1,1\"; a polyhedron needs its faces too.");
            }
            draft.addVertex(point.toArray(Rational[]::new));
        }
        return draft;
    }

    private static List<List<Rational>> decimals(double[][] vertices) {
        return Arrays.stream(vertices)
                .map(point -> Arrays.stream(point)
                        .mapToObj(Double::toString)
                        .map(Rational::parse)
                        .toList())
                .toList();
    }
}
