package vemref.task.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
import vemref.number.Rational;

/**
 * A cell moved to the origin and divided by 10^exponent, so that no arithmetic overflows on it. With a power of ten,
 * decimal results scale back exactly.
 */
public record UnitCell(Cell cell, int exponent) {
    /** The given cell at a size between 1 and 10. */
    public static UnitCell of(Cell given) {
        List<Rational> origin = given.vertices().get(0);
        List<List<Rational>> offsets = given.vertices().stream()
                .map(vertex -> IntStream.range(0, origin.size())
                        .mapToObj(axis -> vertex.get(axis).minus(origin.get(axis)))
                        .toList())
                .toList();
        BigDecimal extent = offsets.stream()
                .flatMap(List::stream)
                .map(Rational::abs)
                .max(Rational::compareTo)
                .orElseThrow()
                .toBigDecimal(MathContext.DECIMAL32);
        int exponent = extent.precision() - extent.scale() - 1;
        Rational factor = Rational.of(BigDecimal.ONE.scaleByPowerOfTen(-exponent));
        List<List<Rational>> vertices = offsets.stream()
                .map(offset -> offset.stream().map(factor::times).toList())
                .toList();
        return new UnitCell(new Cell(vertices, given.faces()), exponent);
    }
}
