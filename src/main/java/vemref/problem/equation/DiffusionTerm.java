package vemref.problem.equation;

import java.util.List;
import java.util.function.BiFunction;
import vemref.base.InputException;
import vemref.element.Element;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.polynomial.Quadrature;

/** ∫ K∇u · ∇v, with its stabilization. */
public record DiffusionTerm(Tensor K) implements Term {
    /** A K that is constant on a cell may differ between its points by this many round-offs. */
    private static final int SLACK = 1000;

    @Override
    public Side side() {
        return Side.STIFFNESS;
    }

    @Override
    public <T> Form<T> form(PlacedElement<T> cell) {
        Element<T> element = cell.element();
        if (K.isNumber()) {
            return K.isIdentity() ? element.stiffness() : element.stiffness().scale(K.number(element.arithmetic()));
        }
        Quadrature<T> rule = cell.rule();
        var values = K.definiteAt(cell.toMesh().apply(rule.points()));
        if (!K.isConstant()) {
            Matrix<T> probes = cell.probes(rule);
            var nearVertices = K.definiteAt(probes);
            if (element.method().isMixed()) {
                requireConstant(values, nearVertices, probes.row(0));
            }
        }
        return element.stiffness(rule, values);
    }

    /** The components of the mixed form's projected flux on the element. */
    public <T> List<Matrix<T>> flux(PlacedElement<T> cell) {
        var values = K.at(cell.toMesh().apply(cell.rule().points().row(0)));
        Arithmetic<T> ar = cell.element().arithmetic();
        return cell.element()
                .flux(ar.matrix(
                        K.dimension(),
                        K.dimension(),
                        (a, b) -> values.apply(a, b).get(0, 0)));
    }

    @Override
    public int lengthPower(int d) {
        return d - 2;
    }

    @Override
    public boolean dependsOnPosition() {
        return !K.isConstant();
    }

    @Override
    public boolean annihilatesConstants() {
        return true;
    }

    @Override
    public boolean isSemidefinite() {
        return true;
    }

    private <T> void requireConstant(
            BiFunction<Integer, Integer, Matrix<T>> inside,
            BiFunction<Integer, Integer, Matrix<T>> nearVertices,
            Matrix<T> point) {
        Arithmetic<T> ar = point.arithmetic();
        for (int a = 0; a < K.dimension(); a++) {
            T slack = ar.multiply(
                    ar.multiply(ar.of(SLACK), ar.epsilon()), inside.apply(a, a).maxAbs());
            for (int b = 0; b < K.dimension(); b++) {
                Matrix<T> entries = Matrix.stack(List.of(inside.apply(a, b), nearVertices.apply(a, b)));
                if (ar.compare(Geometry.relativeTo(entries, entries.row(0)).maxAbs(), slack) > 0) {
                    throw new InputException("The mixed form needs a diffusion that is constant on each cell, but '"
                            + K + "' varies within the cell at " + PlacedElement.describe(point)
                            + ". Give it by region, or use another --space.");
                }
            }
        }
    }
}
