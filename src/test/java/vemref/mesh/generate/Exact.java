package vemref.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/** Measures of a mesh in exact arithmetic, written apart from the code under test. */
final class Exact {
    private Exact() {}

    static List<Cell> cells(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount()).mapToObj(mesh::cell).toList();
    }

    /** The sum of the cells' measures, each of which must be positive. */
    static Rational measure(Mesh mesh) {
        Rational sum = Rational.ZERO;
        for (Cell cell : cells(mesh)) {
            Rational measure = mesh.dimension() == 2 ? area(cell.vertices()) : volume(cell);
            assertThat(measure.signum())
                    .as("the sign of the measure of %s", cell)
                    .isPositive();
            sum = sum.plus(measure);
        }
        return sum;
    }

    static int eulerCharacteristic(Mesh mesh) {
        int top = mesh.dimension() == 2 ? mesh.cellCount() : mesh.faceCount() - mesh.cellCount();
        return mesh.vertexCount() - mesh.edgeCount() + top;
    }

    /** The shoelace formula. */
    static Rational area(List<List<Rational>> loop) {
        Rational twice = Rational.ZERO;
        for (int i = 0; i < loop.size(); i++) {
            twice = twice.plus(minor(loop.get(i), loop.get((i + 1) % loop.size()), 0, 1));
        }
        return twice.scalb(-1);
    }

    private static Rational volume(Cell cell) {
        Rational sixfold = Rational.ZERO;
        for (List<Integer> face : cell.faces()) {
            List<Rational> apex = cell.vertices().get(face.get(0));
            for (int i = 2; i < face.size(); i++) {
                List<Rational> a = cell.vertices().get(face.get(i - 1));
                List<Rational> b = cell.vertices().get(face.get(i));
                for (int axis = 0; axis < 3; axis++) {
                    sixfold = sixfold.plus(apex.get(axis).times(minor(a, b, (axis + 1) % 3, (axis + 2) % 3)));
                }
            }
        }
        return sixfold.dividedBy(Rational.of(6));
    }

    private static Rational minor(List<Rational> a, List<Rational> b, int i, int j) {
        return a.get(i).times(b.get(j)).minus(a.get(j).times(b.get(i)));
    }

    /** The least angle of a mesh of triangles, in degrees. */
    static double leastAngle(Mesh mesh) {
        double least = 180;
        for (Cell cell : cells(mesh)) {
            for (int i = 0; i < 3; i++) {
                Vector3 u = side(cell, i, (i + 1) % 3);
                Vector3 v = side(cell, i, (i + 2) % 3);
                least = Math.min(least, Math.toDegrees(Math.atan2(u.cross(v).z(), u.dot(v))));
            }
        }
        return least;
    }

    private static Vector3 side(Cell cell, int from, int to) {
        List<Rational> a = cell.vertices().get(from);
        List<Rational> b = cell.vertices().get(to);
        return new Vector3(
                b.get(0).minus(a.get(0)).doubleValue(), b.get(1).minus(a.get(1)).doubleValue());
    }
}
