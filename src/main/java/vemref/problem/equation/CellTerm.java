package vemref.problem.equation;

import java.util.function.UnaryOperator;
import vemref.element.Element;
import vemref.element.Form;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Quadrature;

/** ∫_P c Π⁰u Π⁰v. On the stiffness side c is the potential. On the mass side it is the density, and its mean multiplies the mass stabilization. */
record CellTerm(Side side, Coefficient coefficient) implements Term.Product {
    @Override
    public <T> Form<T> form(PlacedElement<T> cell) {
        Element<T> element = cell.element();
        Arithmetic<T> ar = element.arithmetic();
        if (coefficient.isConstant()) {
            Form<T> unit = side == Side.MASS
                    ? element.mass()
                    : Form.of(element.products(element.space().H()));
            return coefficient.equals(Coefficient.ONE) ? unit : unit.scale(coefficient.number(ar));
        }
        Quadrature<T> rule = cell.rule();
        Matrix<T> points = cell.toMesh().apply(rule.points());
        if (side == Side.STIFFNESS) {
            return Form.of(element.products(rule, coefficient.formula().at(points)));
        }
        density(cell.probes(rule));
        Matrix<T> rho = density(points);
        T mean = rule.averaging().integrate(rho).get(0, 0);
        return new Form<>(
                element.products(rule, rho), element.mass().stabilization().scale(mean));
    }

    @Override
    public <T> Matrix<T> load(PlacedElement<T> cell, UnaryOperator<Matrix<T>> f) {
        Space<T> space = cell.element().space();
        Quadrature<T> rule = cell.rule();
        Matrix<T> points = cell.toMesh().apply(rule.points());
        Matrix<T> values = f.apply(points).scaleRows(coefficient.formula().at(points));
        return space.piZero().transposeTimes(rule.integrate(space.basis().at(rule.points()), values));
    }

    @Override
    public int lengthPower(int d) {
        return d;
    }

    private <T> Matrix<T> density(Matrix<T> points) {
        Matrix<T> rho = coefficient.formula().at(points);
        for (int i = 0; i < points.rows(); i++) {
            if (points.arithmetic().signum(rho.get(i, 0)) < 0) {
                throw Equation.negativeDensity(coefficient.formula(), " at " + PlacedElement.describe(points.row(i)));
            }
        }
        return rho;
    }
}
