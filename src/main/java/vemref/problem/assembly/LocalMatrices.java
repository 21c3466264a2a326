package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vemref.element.Element;
import vemref.element.Space;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.lanes.Lanes;
import vemref.problem.equation.LocalForms;
import vemref.sparse.kernel.ColumnBlocks;

/**
 * The matrices of a class of cells, on their element. Each cell's own are these times its factors.
 *
 * <p>A mesh may have millions of classes, and the garbage collector's time goes by the number of objects. So the matrices
 * are stored one below the other, and each method returns a copy.
 */
public final class LocalMatrices<T> {
    private static final int DIFFUSION = 0;
    private static final int MASS = 1;

    /** A row for the constant and one for the defect and the enlargement, and then the square matrices. */
    private final Matrix<T> stack;

    // The places of the matrices that are often zero, or −1 if they are.
    private final int stiffnessStabilization;
    private final int unitStabilization;
    private final int massStabilization;
    private final int lowerOrder;

    LocalMatrices(LocalForms<T> forms, Element<T> element) {
        Space<T> space = element.space();
        Arithmetic<T> ar = space.D().arithmetic();
        Matrix<T> head = ar.zeros(2, space.size());
        head.setBlock(0, 0, space.D().column(0).transpose());
        head.set(1, 0, defect(space));
        head.set(1, 1, ar.of(element.enlargement()));
        var parts = new ArrayList<>(
                List.of(head, forms.diffusion().matrix(), forms.mass().matrix()));
        stiffnessStabilization = append(parts, forms.diffusion().stabilization());
        unitStabilization =
                forms.diffusion().unitStabilization().map(S -> append(parts, S)).orElse(-1);
        massStabilization = append(parts, forms.mass().stabilization());
        lowerOrder =
                forms.lowerOrder().map(form -> append(parts, form.matrix())).orElse(-1);
        stack = Matrix.stack(parts);
    }

    private LocalMatrices(LocalMatrices<?> layout, Matrix<T> stack) {
        this.stack = stack;
        stiffnessStabilization = layout.stiffnessStabilization;
        unitStabilization = layout.unitStabilization;
        massStabilization = layout.massStabilization;
        lowerOrder = layout.lowerOrder;
    }

    /** The matrices in one lane. */
    static <T> LocalMatrices<T> unpack(Arithmetic<T> ar, LocalMatrices<double[]> packed, int lane) {
        return new LocalMatrices<>(packed, ColumnBlocks.in(ar, Lanes.unpack(packed.stack, lane)));
    }

    public Matrix<T> stiffness() {
        return hasLowerOrder() ? diffusion().plus(square(lowerOrder)) : diffusion();
    }

    /** The part of the stiffness that annihilates constants, with its stabilization. */
    public Matrix<T> diffusion() {
        return square(DIFFUSION);
    }

    /** The stabilization within the diffusion, unless it is zero. */
    public Optional<Matrix<T>> stiffnessStabilization() {
        return unlessZero(stiffnessStabilization);
    }

    /** The scalar stabilization with σ = 1, where the method's own may be weaker and this one is not zero. */
    public Optional<Matrix<T>> unitStabilization() {
        return unlessZero(unitStabilization);
    }

    /** The ℓ of {@code --enlarge}. */
    public int enlargement() {
        return (int) stack.arithmetic().toDouble(stack.get(1, 1));
    }

    boolean hasLowerOrder() {
        return lowerOrder >= 0;
    }

    /** The rest of the stiffness, unless that is zero. */
    public Optional<Matrix<T>> lowerOrder() {
        return unlessZero(lowerOrder);
    }

    public Matrix<T> mass() {
        return square(MASS);
    }

    /** The stabilization within the mass, unless it is zero. */
    public Optional<Matrix<T>> massStabilization() {
        return unlessZero(massStabilization);
    }

    /** The column of the degrees of freedom of the function 1. */
    public Matrix<T> constant() {
        return stack.row(0).transpose();
    }

    /** How far Π∇ is from reproducing the polynomials, which measures the element's round-off. */
    public T defect() {
        return stack.get(1, 0);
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

    private static <T> int append(List<Matrix<T>> parts, Matrix<T> square) {
        if (square.arithmetic().signum(square.maxAbs()) == 0) {
            return -1;
        }
        parts.add(square);
        return parts.size() - 2;
    }

    private Optional<Matrix<T>> unlessZero(int place) {
        return place < 0 ? Optional.empty() : Optional.of(square(place));
    }

    private Matrix<T> square(int place) {
        int size = stack.columns();
        return stack.rows(2 + place * size, 2 + (place + 1) * size);
    }
}
