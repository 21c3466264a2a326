package vemref.task.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Element;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.polynomial.Geometry;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.equation.Term;

/**
 * A cell moved to the origin and divided by 10^exponent, so that no arithmetic overflows on it. With a power of ten,
 * decimal results scale back exactly.
 *
 * @param origin the true place of the first vertex
 */
public record UnitCell(Cell cell, int exponent, List<Rational> origin) {
    /** The given cell at a size between 1 and 10. */
    public static UnitCell of(Cell given) {
        List<Rational> origin = given.vertices().get(0);
        var vertices = new ArrayList<>(given.vertices());
        vertices.replaceAll(x -> IntStream.range(0, x.size())
                .mapToObj(a -> x.get(a).minus(origin.get(a)))
                .toList());
        Stream<Rational> offsets = vertices.stream().flatMap(List::stream).map(Rational::abs);
        BigDecimal extent = Collections.max(offsets.toList()).toBigDecimal(MathContext.DECIMAL32);
        int exponent = extent.precision() - extent.scale() - 1;
        Rational factor = Rational.of(BigDecimal.ONE.scaleByPowerOfTen(-exponent));
        vertices.replaceAll(offset -> offset.stream().map(factor::times).toList());
        return new UnitCell(new Cell(vertices, given.faces()), exponent, origin);
    }

    /** The power of ten that takes a row of a matrix to the cell's true size. */
    public int shift(LocalMatrix name, int row) {
        return exponent * name.lengthPower(cell.dimension(), row);
    }

    /** The sum of the terms on an element of this cell. The operator may change where the element reads the data. */
    public <T> LocalForms<T> forms(
            List<Term> terms, Element<T> element, int ruleDegree, UnaryOperator<PlacedElement<T>> sampled) {
        Arithmetic<T> ar = element.arithmetic();
        T length = ar.of(Rational.of(BigDecimal.ONE.scaleByPowerOfTen(exponent)));
        Matrix<T> place = ar.matrix(1, origin.size(), (row, axis) -> ar.of(origin.get(axis)));
        var placed =
                new PlacedElement<>(element, points -> Geometry.translate(points.scale(length), place), ruleDegree);
        return LocalForms.of(terms, sampled.apply(placed), length);
    }
}
