package vemref.task.conditioning;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import vemref.base.ComputationException;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.element.Method;
import vemref.element.Space;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.problem.precision.Precision;

/**
 * One element's condition numbers, in the 2-norm and leaving out the matrices' kernels, and the digits that double keeps.
 *
 * @param H of the working basis's Gram matrix
 * @param G of the projector's matrix, for the cell scaled to the measure 1
 * @param enlargement the cell's ℓ of {@code --enlarge}
 * @param precision the digits with which these were computed
 */
public record LocalConditioning(
        BigDecimal H, BigDecimal G, BigDecimal stiffness, BigDecimal mass, Kept kept, int enlargement, int precision) {
    /** The right digits in double, in the Frobenius norm: of the basis at the vertices, of D Π, and of A and B. */
    public record Kept(double basis, double projectors, double stiffness, double mass) {}

    /** Measures the element, at a precision that is sufficient for its condition numbers. */
    public static LocalConditioning of(Cell cell, Method method) {
        return of(Precision.DOUBLE, cell, method);
    }

    /** The same on the back end of a precision in double. */
    static LocalConditioning of(Precision plain, Cell cell, Method method) {
        return ExtendedPrecision.enough(
                plain, 0, ar -> measure(ar, plain.arithmetic(), cell, method), LocalConditioning::digitsNeeded);
    }

    /** The element loses about the digits of H or G. After that loss, 20 digits must remain, and 8 in the smallest eigenvalues. */
    int digitsNeeded() {
        int spread = ExtendedPrecision.decades(G.max(stiffness).max(mass));
        return ExtendedPrecision.decades(H.max(G)) + Math.max(20, spread + 8);
    }

    private static <T> LocalConditioning measure(Arithmetic<T> ar, Arithmetic<?> doubles, Cell cell, Method method) {
        Element<T> element = new ElementFactory<>(ar, method).on(cell);
        Space<T> space = element.space();
        int n = space.H().rows();
        int massRank = method.isMixed() ? space.moments().rows() : n;
        // Row 0 is a mean; the others are energies, which scale like h^(d−2).
        T perEnergy = ar.power(space.polytope().width(), 2 - cell.dimension());
        Matrix<T> G = space.G().scaleRows(ar.matrix(n, 1, (i, j) -> i == 0 ? ar.one() : perEnergy));
        BigDecimal ofG = ar.toDecimal(ar.sqrt(condition(G.transposeTimes(G), 0)));
        T ofA = condition(element.stiffness().matrix(), nullity(method, element.stiffness()));
        T ofB = condition(element.mass().matrix(), method.hasStabilizedMass() ? 0 : space.size() - massRank);
        BigDecimal ofH = ar.toDecimal(condition(space.H(), 0));
        Kept kept = kept(element, doubles, cell, method);
        return new LocalConditioning(
                ofH, ofG, ar.toDecimal(ofA), ar.toDecimal(ofB), kept, element.enlargement(), ar.digits());
    }

    /**
     * The dimension of the kernel of a local stiffness. Without a stabilization it may exceed 1. The form's ratios to the
     * stabilized one lie between 0 and 1 however ill conditioned the basis is, and those below √ε count as zeros.
     */
    private static <T> int nullity(Method method, Form<T> stiffness) {
        if (!method.mayHaveZeroModes()) {
            return 1;
        }
        Matrix<T> A = stiffness.matrix();
        Matrix<T> stabilized = A.plus(stiffness.unitStabilization().orElseThrow());
        Arithmetic<T> ar = A.arithmetic();
        int N = A.rows();
        var ratios = Decompositions.generalizedEigen(A.block(1, N, 1, N), stabilized.block(1, N, 1, N));
        T least = ar.sqrt(ar.epsilon());
        return 1
                + (int) ratios.values().stream()
                        .filter(ratio -> ar.compare(ratio, least) < 0)
                        .count();
    }

    private static <T> T condition(Matrix<T> symmetric, int nullity) {
        Arithmetic<T> ar = symmetric.arithmetic();
        List<T> values = Decompositions.symmetricEigenvalues(symmetric.symmetricPart());
        T largest = values.get(values.size() - 1);
        // An eigenvalue that round-off has swamped gives the ratio 1/ε, which asks for more precision.
        return ar.divide(largest, ar.max(values.get(nullity), ar.multiply(ar.epsilon(), largest)));
    }

    private static Kept kept(Element<?> extended, Arithmetic<?> doubles, Cell cell, Method method) {
        Element<?> plain;
        try {
            plain = new ElementFactory<>(doubles, method).on(cell);
        } catch (ComputationException e) {
            return new Kept(0, 0, 0, 0);
        }
        Function<Function<Element<?>, Matrix<?>>, Double> digits =
                stage -> ExtendedPrecision.digits(stage.apply(plain), stage.apply(extended));
        return new Kept(
                digits.apply(element -> basisAtVertices(element.space())),
                digits.apply(element -> projectors(element.space())),
                digits.apply(element -> element.stiffness().matrix()),
                digits.apply(element -> element.mass().matrix()));
    }

    private static <T> Matrix<T> basisAtVertices(Space<T> space) {
        return space.basis().at(space.polytope().vertices());
    }

    private static <T> Matrix<T> projectors(Space<T> space) {
        return Matrix.stack(List.of(space.D().times(space.piNabla()), space.D().times(space.piZero())));
    }
}
