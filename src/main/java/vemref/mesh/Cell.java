package vemref.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import vemref.formula.PointLists;
import vemref.number.Rational;

/**
 * One polygon or polyhedron on its own, with exact coordinates.
 *
 * @param vertices a polygon's counter-clockwise loop, or a polyhedron's vertices by ascending number in the mesh
 * @param faces none for a polygon; else loops of indices into {@code vertices}, counter-clockwise seen from outside
 */
public record Cell(List<List<Rational>> vertices, List<List<Integer>> faces) {
    public Cell {
        vertices = copy(vertices);
        faces = copy(faces);
    }

    private static <E> List<List<E>> copy(List<List<E>> lists) {
        var copies = new ArrayList<>(lists);
        copies.replaceAll(List::copyOf);
        return Collections.unmodifiableList(copies);
    }

    /** A counter-clockwise polygon such as {@code "0,0 1,0 0,1"}, which is taken on trust. */
    public static Cell polygon(String vertices) {
        return new Cell(PointLists.parseOne(vertices, PointLists.DIGITS), List.of());
    }

    public int dimension() {
        return faces.isEmpty() ? 2 : 3;
    }
}
