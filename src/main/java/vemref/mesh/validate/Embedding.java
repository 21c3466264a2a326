package vemref.mesh.validate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Rational;

/**
 * The coordinates of a mesh in its own dimension. Polygons given in space must lie in a plane x, y or z = constant.
 *
 * @param bend how far they miss that plane, over the extent of the mesh
 */
record Embedding(Points points, double bend, List<String> warnings) {
    /** Squares of lengths and their reciprocals, and so eigenvalues, must be doubles. */
    static final double LARGEST = 1e150;

    /** The most that rounding in a file explains. */
    private static final double PLANE = 1e-8;

    static Embedding of(int dimension, List<Rational> xyz, int[] used, EntityLabels names) {
        boolean inPlane = dimension == 2 && isConstant(xyz, used, 2);
        Points points = inPlane ? Points.along(xyz, 0, 1) : Points.along(xyz, 0, 1, 2);
        for (int vertex : used) {
            Vector3 point = points.rounded(vertex);
            if (Math.abs(point.get(point.longestAxis())) > LARGEST) {
                throw new InputException("The mesh is too large for double precision: " + names.vertex(vertex)
                        + " has a coordinate beyond " + EntityLabels.size(LARGEST)
                        + ". Give the mesh in larger units.");
            }
        }
        return points.dimension() == dimension
                ? new Embedding(points, 0, List.of())
                : flattened(points, xyz, used, names);
    }

    private static boolean isConstant(List<Rational> xyz, int[] used, int axis) {
        return Arrays.stream(used).allMatch(vertex -> xyz.get(3 * vertex + axis).equals(xyz.get(3 * used[0] + axis)));
    }

    private static Embedding flattened(Points space, List<Rational> xyz, int[] used, EntityLabels names) {
        LocalFrame frame = LocalFrame.precise(space, used);
        Vector3[] local = frame.at(used);
        Vector3 extent = Box.around(local).diagonal();
        for (int axis = 2; axis >= 0; axis--) {
            boolean exactly = isConstant(xyz, used, axis);
            double across = Math.min(extent.get((axis + 1) % 3), extent.get((axis + 2) % 3));
            if (exactly || extent.get(axis) < PLANE * across) {
                Points plane = Points.along(xyz, axis == 0 ? 1 : 0, axis == 2 ? 1 : 2);
                double bend = exactly ? 0 : Math.max(extent.get(axis) / extent.length(), Double.MIN_VALUE);
                return new Embedding(plane, bend, axis == 2 ? List.of() : List.of(renamed(axis)));
            }
        }
        int far = greatest(local.length, i -> local[i].length());
        int wide = greatest(local.length, i -> local[i].cross(local[far]).length());
        Vector3 normal = local[far].cross(local[wide]);
        int off = greatest(local.length, i -> Math.abs(local[i].dot(normal)));
        double height = Math.abs(local[off].dot(normal));
        if (height <= PLANE * normal.length()) {
            throw new InputException("The polygons lie in a tilted plane. Turning it would round the coordinates and"
                    + " change what x and y mean, so rotate the mesh into a plane z = constant yourself.");
        }
        throw new InputException("The polygons form a surface that is not plane: " + names.vertex(used[off]) + " is "
                + EntityLabels.size(height / normal.length() * frame.unit()) + " off the plane through "
                + names.vertices(used[0], used[far], used[wide])
                + ". Give a mesh in a plane z = constant, or a mesh of solid cells.");
    }

    private static String renamed(int axis) {
        return "The polygons lie in a plane " + (axis == 0 ? "x" : "y") + " = constant, so the axes are renamed: in"
                + " formulas, conditions and results, x is the file's " + (axis == 0 ? "y" : "x")
                + ", and y is the file's z.";
    }

    private static int greatest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).reduce(0, (a, b) -> value.applyAsDouble(b) > value.applyAsDouble(a) ? b : a);
    }
}
