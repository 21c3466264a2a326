package vemref.problem.equation;

import java.util.function.UnaryOperator;
import vemref.element.Facet;
import vemref.element.Form;
import vemref.formula.Formula;
import vemref.number.Matrix;

/**
 * ∫_f c u v on one facet: a Robin condition on the stiffness side, and a Steklov condition on the mass side.
 *
 * @param facet its index among the cell's facets
 */
public record FacetTerm(Side side, @Override int facet, Coefficient coefficient) implements Term.Product {
    @Override
    public <T> Form<T> form(PlacedElement<T> cell) {
        Facet<T> f = cell.element().space().facets().get(facet);
        Matrix<T> columns = integrate(cell, points -> f.values().apply(cell.ruleDegree()));
        Matrix<T> matrix = columns.arithmetic().zeros(columns.rows(), columns.rows());
        matrix.addToColumns(f.dofs(), columns.arithmetic().one(), columns);
        return Form.of(matrix);
    }

    @Override
    public <T> Matrix<T> load(PlacedElement<T> cell, UnaryOperator<Matrix<T>> f) {
        return integrate(cell, cell.fromInside(f));
    }

    @Override
    public int lengthPower(int d) {
        return d - 1;
    }

    /** ∫_f c g φᵢ, where g takes points of the element. */
    private <T> Matrix<T> integrate(PlacedElement<T> cell, UnaryOperator<Matrix<T>> g) {
        Formula c = coefficient.formula();
        UnaryOperator<Matrix<T>> values = coefficient.isConstant() ? c::at : cell.fromInside(c::at);
        return cell.overFacet(facet, points -> g.apply(points).scaleRows(values.apply(points)));
    }
}
