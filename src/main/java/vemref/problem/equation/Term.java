package vemref.problem.equation;

import java.util.function.UnaryOperator;
import vemref.element.Form;
import vemref.number.Matrix;

/**
 * One term of a_h or b_h on a cell. The sharing of local matrices, the exact zero eigenvalues and the energies rely only on the
 * properties that it states here. Equal terms give equal matrices on congruent cells, unless they depend on the position.
 */
public interface Term {
    /** The matrix of A x = λ B x to which a term adds. */
    enum Side {
        STIFFNESS,
        MASS
    }

    Side side();

    /** Its matrix on the element, which is a scaled copy of the cell. */
    <T> Form<T> form(PlacedElement<T> cell);

    /** Its matrix grows as the cell's size to this power, in d dimensions. */
    int lengthPower(int d);

    boolean dependsOnPosition();

    /** Whether it vanishes as soon as one argument is constant. */
    boolean annihilatesConstants();

    /** Whether it is known to be positive semidefinite. */
    boolean isSemidefinite();

    /** A term ∫ c u v over the cell or one of its facets. It can take a given function for u. */
    interface Product extends Term {
        /** Stands for the inside of the cell where a facet's index is expected. */
        int INSIDE = -1;

        /** The index among the cell's facets of the one over which it integrates. */
        default int facet() {
            return INSIDE;
        }

        Coefficient coefficient();

        /** The column ∫ c f φᵢ on the element, where f maps points of the mesh to a column of values for each function. */
        <T> Matrix<T> load(PlacedElement<T> cell, UnaryOperator<Matrix<T>> f);

        @Override
        default boolean dependsOnPosition() {
            return !coefficient().isConstant();
        }

        @Override
        default boolean annihilatesConstants() {
            return false;
        }

        @Override
        default boolean isSemidefinite() {
            return side() == Side.MASS || coefficient().isPositiveNumber();
        }
    }
}
