package vemref;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** Each cell is a list of loops: one for a polygon, and one for each face of a polyhedron. */
    static MeshSource of(int dimension, double[][] vertices, Stream<int[][]> cells) {
        Function<double[], List<Rational>> decimals = point ->
                Arrays.stream(point).mapToObj(x -> Rational.parse("" + x)).toList();
        MeshDraft draft = draft(dimension, Arrays.stream(vertices).map(decimals).toList());
        cells.forEach(loops -> draft.addCell(loops, 1, 0));
        return MeshSource.of("mesh", draft);
    }

    /** A polygon, or with faces a polyhedron. */
    static MeshSource cell(String vertices, Optional<String> faces) {
        IntFunction<Mesh> withDigits = digits -> {
            List<List<Rational>> points = PointLists.parseOne(vertices, digits);
            List<List<Integer>> loops = faces.map(Drafts::loops).orElse(List.of());
            return single(faces.isEmpty() ? 2 : 3, points, loops, 1).build();
        };
        String words = Choices.quoted(vertices)
                + faces.map(text -> " --faces " + Choices.quoted(text)).orElse("");
        return MeshSource.typed((faces.isEmpty() ? "polygon " : "polyhedron ") + vertices, withDigits)
                .givenAs("--vertices " + words, "element", "conditioning");
    }

    private static List<List<Integer>> loops(String faces) {
        try {
            Function<Rational, Integer> index = number -> Integer.valueOf(number.toString());
            return PointLists.parseOne(faces, PointLists.DIGITS).stream()
                    .map(loop -> loop.stream().map(index).toList())
                    .toList();
        } catch (NumberFormatException | InputException e) {
            throw new InputException(
                    "The faces '" + faces + "' must be loops of vertex numbers, as in \"0,2,1 0,1,3\".", e);
        }
    }

    /** One cell of a mesh, as a mesh of its own. */
    static Mesh alone(Mesh mesh, int number) {
        Cell cell = mesh.cell(number);
        return single(cell.dimension(), cell.vertices(), cell.faces(), mesh.region(number))
                .buildTrusted();
    }

    private static MeshDraft single(int dimension, List<List<Rational>> points, List<List<Integer>> faces, int region) {
        MeshDraft draft = draft(dimension, points);
        Stream<IntStream> loops = dimension == 2
                ? Stream.of(IntStream.range(0, points.size()))
                : faces.stream().map(loop -> loop.stream().mapToInt(i -> i));
        draft.addCell(loops.map(IntStream::toArray).toArray(int[][]::new), region, 0);
        return draft;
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
}
