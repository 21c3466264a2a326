package vemref.arbitrary;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import vemref.mesh.Cell;
import vemref.number.Rational;

/**
 * A generated cell.
 *
 * @param aspect about the greatest ratio of length to width of the cell or of one of its faces
 */
public record DrawnCell(Kind kind, Place place, Cell cell, double aspect) {
    /** The kinds of shape, from easy to hostile. */
    public enum Kind {
        CONVEX,
        STAR_SHAPED,
        NOT_STAR_SHAPED,
        COLLINEAR,
        TINY_EDGE,
        THIN,
        MANY_SIDED
    }

    /** Sizes and positions. */
    public enum Place {
        UNIT("1", "0"),
        TINY("1e-40", "0"),
        HUGE("1e9", "0"),
        FAR("1e-9", "3000000001/3");

        private final String size;
        private final String offset;

        Place(String size, String offset) {
            this.size = size;
            this.offset = offset;
        }

        Rational apply(Rational coordinate) {
            return coordinate.times(Rational.parse(size)).plus(Rational.parse(offset));
        }
    }

    /** The cell with each coordinate changed. */
    public static Cell map(Cell cell, UnaryOperator<Rational> change) {
        return new Cell(
                cell.vertices().stream()
                        .map(vertex -> vertex.stream().map(change).toList())
                        .toList(),
                cell.faces());
    }

    /** The cell as arguments of a command. */
    @Override
    public String toString() {
        return "--vertices \"" + tuples(cell.vertices()) + "\""
                + (cell.faces().isEmpty() ? "" : " --faces \"" + tuples(cell.faces()) + "\"");
    }

    private static String tuples(List<? extends List<?>> tuples) {
        return tuples.stream()
                .map(tuple -> tuple.stream().map(Object::toString).collect(Collectors.joining(",")))
                .collect(Collectors.joining(" "));
    }
}
