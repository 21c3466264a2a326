package vemref.task.oracle;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.option.Option;
import vemref.polynomial.Monomials;

/** Words for degrees of freedom and monomials. */
public final class DofNames {
    private DofNames() {}

    /** The kind as files have it, such as {@code edge-value}. */
    public static String kind(Dof dof) {
        return dof.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What the degree of freedom is, as a phrase, with the given numbers for the vertices. */
    public static String meaning(Dof dof, UnaryOperator<Integer> number, Method method, Cell cell) {
        String piece = dof.vertices().stream().map(number).map(Object::toString).collect(Collectors.joining("-"));
        return switch (dof.kind()) {
            case VERTEX_VALUE -> "value at vertex " + piece;
            case EDGE_VALUE -> "value at inner node " + (dof.index() + 1) + " of edge " + piece;
            case EDGE_MOMENT -> "moment on edge " + piece + against(dof, method, 1);
            case FACE_MOMENT -> "moment on face " + piece + against(dof, method, 2);
            case CELL_MOMENT -> "moment on the cell" + against(dof, method, cell.dimension());
        };
    }

    /** 1, x, y, x^2, x y, … up to the given degree. */
    public static List<String> monomials(int variables, int degree) {
        return Monomials.exponents(variables, degree).stream()
                .map(DofNames::monomial)
                .toList();
    }

    private static String against(Dof dof, Method method, int variables) {
        boolean plain = dof.index() == 0 || method.text(Option.BASIS).equals("monomial");
        return " against " + (plain ? "" : "orthonormalized ")
                + monomials(variables, method.degree() - 1).get(dof.index());
    }

    private static String monomial(List<Integer> exponent) {
        var factors = new StringJoiner(" ").setEmptyValue("1");
        for (int axis = 0; axis < exponent.size(); axis++) {
            int power = exponent.get(axis);
            if (power > 0) {
                factors.add("xyz".charAt(axis) + (power > 1 ? "^" + power : ""));
            }
        }
        return factors.toString();
    }
}
