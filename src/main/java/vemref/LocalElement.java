package vemref;

import java.util.List;
import vemref.base.Limits;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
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
        Mesh mesh = problem.mesh();
        Cell shape = mesh.cell(Limits.require("The cell's number", cell, 0, mesh.cellCount() - 1));
        Element<T> element = new ElementFactory<>(ar, problem.method()).on(shape);
        List<T> first = shape.vertices().get(0).stream().map(ar::of).toList();
        Matrix<T> origin = ar.column(first).transpose();
        int ruleDegree = DataRule.of(problem, List.of()).degree();
        var placed = new PlacedElement<>(element, points -> Geometry.translate(points, origin), ruleDegree);
        LocalForms<T> forms = LocalForms.of(problem.terms(cell), placed, ar.one());
        Matrix<T> stiffness = forms.stiffness().matrix();
        return new LocalElement<>(
                new LocalSpace<>(element), stiffness, forms.mass().matrix());
    }
}
