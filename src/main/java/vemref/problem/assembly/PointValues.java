package vemref.problem.assembly;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.problem.precision.Computation.Figure;

/**
 * Discrete functions at some points: Π⁰u_h, and in the mixed form Πτ_h. These jump a little from cell to cell, so a point
 * on the border of several cells has the mean of their values.
 *
 * @param values by point and function
 * @param fluxes by point, function and axis; none outside the mixed form
 */
public record PointValues(List<List<Rational>> points, List<List<Figure>> values, List<List<List<Figure>>> fluxes) {
    public static final PointValues NONE = new PointValues(List.of(), List.of(), List.of());

    /** How far beyond a cell's bounding box, relative to its coordinates, a point is still tried in it. */
    private static final double MARGIN = 1e-9;

    /** The functions whose global degrees of freedom are the given columns. Digits count from the largest of those. */
    public static <T> PointValues of(Discretization<T> discretization, Matrix<T> dofs, List<List<Rational>> points) {
        Arithmetic<T> ar = dofs.arithmetic();
        var values = new ArrayList<List<Figure>>();
        var fluxes = new ArrayList<List<List<Figure>>>();
        for (List<Rational> point : points) {
            Matrix<T> mean = meanAt(discretization, dofs, point);
            var row = new ArrayList<Figure>();
            var flux = new ArrayList<List<Figure>>();
            for (int j = 0; j < dofs.columns(); j++) {
                BigDecimal size = ar.toDecimal(dofs.column(j).maxAbs());
                Matrix<T> own = mean.column(j);
                row.add(new Figure(ar.toDecimal(own.get(0, 0)), size));
                BigDecimal fluxSize = size.max(ar.toDecimal(own.maxAbs()));
                flux.add(IntStream.range(1, own.rows())
                        .mapToObj(a -> new Figure(ar.toDecimal(own.get(a, 0)), fluxSize))
                        .toList());
            }
            values.add(row);
            if (mean.rows() > 1) {
                fluxes.add(flux);
            }
        }
        return new PointValues(points, values, fluxes);
    }

    /** All its numbers. */
    public Stream<Figure> figures() {
        return Stream.concat(values.stream(), fluxes.stream().flatMap(List::stream))
                .flatMap(List::stream);
    }

    /** A point as the user may have typed it. */
    public static String describe(List<Rational> point) {
        return point.stream()
                .map(x -> x.toBigDecimal(MathContext.DECIMAL64)
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** The row of the values, and below it one for each component of the flux. */
    private static <T> Matrix<T> meanAt(Discretization<T> discretization, Matrix<T> dofs, List<Rational> point) {
        Mesh mesh = discretization.problem().mesh();
        Box place = Box.around(ExactVector.of(point).rounded());
        var found = new ArrayList<Matrix<T>>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Box box = Box.around(mesh.points(), mesh.cellVertices().list(cell));
            if (box.grown(MARGIN * Math.max(box.low().length(), box.high().length()))
                    .meets(place)) {
                int origin = mesh.cellVertices().get(cell, 0);
                List<Rational> offset = IntStream.range(0, point.size())
                        .mapToObj(axis -> point.get(axis).minus(mesh.coordinate(origin, axis)))
                        .toList();
                discretization.cell(cell).valuesAt(offset, dofs).ifPresent(found::add);
            }
        }
        return found.stream()
                .reduce(Matrix::plus)
                .orElseThrow(() -> new InputException("--at " + describe(point) + " lies outside the mesh."))
                .scale(dofs.arithmetic().ratio(1, found.size()));
    }
}
