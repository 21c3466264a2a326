package vemref;

import java.util.List;
import vemref.base.Limits;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.precision.DataRule;

/**
 * One cell's space and local matrices in an arithmetic of the caller's choice, so that a formula on them is written once
 * and runs at any precision. The matrices are N × N, and include the coefficients and the stabilization.
 */
public record LocalElement<T>(LocalSpace<T> space, Matrix<T> stiffness, Matrix<T> mass) {
    /** The element of a cell, counted from 0. The arithmetic takes the place of the options of precision. */
    public static <T> LocalElement<T> of(Arithmetic<T> ar, Vem vem, int cell) {
        Problem problem = vem.settings().problem(vem.load());
        Cell shape = problem.mesh()
                .cell(Limits.require(
                        "The cell's number", cell, 0, problem.mesh().cellCount() - 1));
        Element<T> element = new ElementFactory<>(ar, problem.method()).on(shape);
        Matrix<T> origin = ar.matrix(
                1,
                shape.dimension(),
                (row, axis) -> ar.of(shape.vertices().get(0).get(axis)));
        var placed = new PlacedElement<>(
                element,
                points -> Geometry.translate(points, origin),
                DataRule.of(problem, List.of()).degree());
        LocalForms<T> forms = LocalForms.of(problem.terms(cell), placed, ar.one());
        return new LocalElement<>(
                new LocalSpace<>(element),
                forms.stiffness().matrix(),
                forms.mass().matrix());
    }
}
