package vemref.mesh.io.common;

import java.math.MathContext;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.number.Rational;

/** A mesh in the text of formats that know decimals but no fractions. */
public final class MeshText {
    /** A coordinate such as 1/3 is rounded to so many digits; one with a finite decimal is written in full. */
    private static final MathContext FRACTION_DIGITS = new MathContext(40);

    private MeshText() {}

    /** One line of x, y and z for each vertex. */
    public static String points(Mesh mesh) {
        var text = new StringBuilder();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                text.append(axis < mesh.dimension() ? decimal(mesh.coordinate(vertex, axis)) : "0");
                text.append(axis < 2 ? ' ' : '\n');
            }
        }
        return text.toString();
    }

    private static String decimal(Rational value) {
        String exact = value.toString();
        return exact.contains("/") ? value.toBigDecimal(FRACTION_DIGITS).toString() : exact;
    }

    public static String off(Mesh mesh) {
        if (mesh.dimension() != 2) {
            throw new InputException("OFF holds polygons, not polyhedra. Write a 3D mesh as .json, .vtu or .mat.");
        }
        var text = new StringBuilder("OFF\n");
        text.append(mesh.vertexCount() + " " + mesh.cellCount() + " " + mesh.edgeCount() + "\n");
        text.append(points(mesh));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            text.append(mesh.cellVertices().length(cell));
            for (int vertex : mesh.cellVertices().list(cell)) {
                text.append(' ').append(vertex);
            }
            text.append('\n');
        }
        return text.toString();
    }
}
