package vemref.mesh.topology;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import vemref.number.Rational;

/** Names cells and vertices in messages as their file does, which counts them from the first index. */
public record EntityLabels(int dimension, int firstIndex, IntList lines, List<Rational> xyz) {
    private static final int LISTED = 12;
    private static final MathContext COORDINATE = new MathContext(10);
    private static final MathContext SIZE = new MathContext(2);

    /** A cell's or a vertex's number in the file. */
    public long number(int index) {
        return (long) index + firstIndex;
    }

    /** Such as "cell 3 (line 17)". */
    public String cell(int cell) {
        return "cell " + number(cell) + (lines.get(cell) > 0 ? " (line " + lines.get(cell) + ")" : "");
    }

    /** The same at the start of a sentence. */
    public String subject(int cell) {
        return "C" + cell(cell).substring(1);
    }

    /** Such as "vertex 4 at (0.5, 1)". */
    public String vertex(int vertex) {
        return "vertex " + number(vertex) + " at " + place(vertex);
    }

    public String place(int vertex) {
        boolean plane = dimension == 2 && xyz.get(3 * vertex + 2).signum() == 0;
        return position(xyz.subList(3 * vertex, 3 * vertex + (plane ? 2 : 3)));
    }

    /** Such as "(0.5, 1)". */
    public static String position(List<Rational> point) {
        return point.stream().map(x -> text(x, COORDINATE)).collect(Collectors.joining(", ", "(", ")"));
    }

    /** The first few items, with commas between. */
    public static String listed(List<?> items) {
        return items.stream()
                .limit(LISTED)
                .map(Object::toString)
                .collect(Collectors.joining(", ", "", items.size() > LISTED ? ", ..." : ""));
    }

    /** Such as "vertices 4, 9, 12". */
    public String vertices(int... vertices) {
        return "vertices "
                + listed(Arrays.stream(vertices).mapToObj(this::number).toList());
    }

    /** Such as "edge with vertices 4, 9". */
    public String facet(int... vertices) {
        return (vertices.length == 2 ? "edge" : "face") + " with " + vertices(vertices);
    }

    /** Such as "1 face" or "2 faces". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A length or a ratio, to two digits. */
    public static String size(double value) {
        return size(Rational.exactly(value));
    }

    public static String size(Rational value) {
        return text(value, SIZE);
    }

    private static String text(Rational value, MathContext digits) {
        BigDecimal rounded = value.toBigDecimal(digits).stripTrailingZeros();
        boolean smallWholeNumber = rounded.scale() < 0 && rounded.scale() > -7;
        return smallWholeNumber ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
    }
}
