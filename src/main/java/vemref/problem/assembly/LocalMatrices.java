package vemref.problem.assembly;

import java.util.EnumMap;
import java.util.Map;
import vemref.element.Element;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.equation.Term;

/**
 * The matrices of one cell, over its local degrees of freedom. {@link Numbering#of} gives their global indices.
 *
 * @param parts those that are not zero
 * @param constant the column of the degrees of freedom of the function 1
 * @param defect the element's round-off: how far Π∇ is from reproducing the polynomials, and that of an enlarged gradient
 * @param enlargement the ℓ of {@code --enlarge}
 */
public record LocalMatrices<T>(Map<FormPart, Matrix<T>> parts, Matrix<T> constant, T defect, int enlargement) {
    /** Sums the terms of a cell on its shape, which is 2^exponent times smaller than the cell. */
    static <T> LocalMatrices<T> onShape(Problem problem, int cell, Element<T> element, int exponent, int ruleDegree) {
        Arithmetic<T> ar = element.arithmetic();
        var placed = new PlacedElement<>(
                element,
                points -> Placement.of(ar, problem.mesh(), cell, exponent).toMesh(points),
                ruleDegree);
        LocalForms<T> forms = LocalForms.of(problem.terms(cell), placed, ar.scalb(ar.one(), exponent));
        var parts = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
        parts.put(FormPart.DIFFUSION, forms.diffusion().matrix());
        parts.put(FormPart.STIFFNESS_STABILIZATION, forms.diffusion().stabilization());
        forms.diffusion().unitStabilization().ifPresent(S -> parts.put(FormPart.UNIT_STABILIZATION, S));
        forms.lowerOrder().ifPresent(form -> parts.put(FormPart.LOWER_ORDER, form.matrix()));
        parts.put(FormPart.MASS, forms.mass().matrix());
        parts.put(FormPart.MASS_STABILIZATION, forms.mass().stabilization());
        parts.values().removeIf(matrix -> ar.signum(matrix.maxAbs()) == 0);
        Space<T> space = element.space();
        T defect = element.enlargement() == 0
                ? defect(space)
                : ar.add(defect(space), element.gradient().roundOff());
        return new LocalMatrices<>(parts, space.D().column(0), defect, element.enlargement());
    }

    /** The matrices of a cell in d dimensions that is 2^exponent times as large as this shape. */
    LocalMatrices<T> scaledUp(int d, int exponent) {
        var scaled = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
        parts.forEach((part, A) -> scaled.put(part, A.scale(factor(A.arithmetic(), part.side, d, exponent))));
        return new LocalMatrices<>(scaled, constant, defect, enlargement);
    }

    /** The factor by which that multiplies the matrices of one side of the equation. */
    static <T> T factor(Arithmetic<T> ar, Term.Side side, int d, int exponent) {
        return ar.scalb(ar.one(), LocalForms.lengthPower(side, d) * exponent);
    }

    /** One part, which may be zero. */
    public Matrix<T> get(FormPart part) {
        Matrix<T> matrix = parts.get(part);
        return matrix == null ? constant.arithmetic().zeros(constant.rows(), constant.rows()) : matrix;
    }

    public Matrix<T> stiffness() {
        return get(FormPart.DIFFUSION).plus(get(FormPart.LOWER_ORDER));
    }

    public Matrix<T> mass() {
        return get(FormPart.MASS);
    }

    /**
     * Π∇ D − I is zero but for round-off. With monomials its entries overstate the harm, and what it does to the degrees of
     * freedom understates it. Their geometric mean errs on the safe side.
     */
    private static <T> T defect(Space<T> space) {
        Matrix<T> D = space.D();
        Arithmetic<T> ar = D.arithmetic();
        Matrix<T> error = space.piNabla().times(D).minus(ar.identity(D.columns()));
        return ar.sqrt(ar.multiply(error.maxAbs(), ar.divide(D.times(error).maxAbs(), D.maxAbs())));
    }
}
