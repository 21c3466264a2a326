package vemref.problem.assembly;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.element.Element;
import vemref.number.Matrix;
import vemref.problem.global.GlobalMatrix;

/**
 * The local matrices of all cells, and their sums. {@link PlainAssembly} states the formulas and serves the library back
 * end. {@link TunedAssembly} computes the same quantities faster.
 */
interface Assembly<T> {
    /** The element on a cell's shape. */
    Element<T> element(int cell);

    /** A cell is its shape times 2 to this power. */
    int exponent(int cell);

    LocalMatrices<T> local(int cell);

    /** Cells such that the matrices of every cell are multiples of those of one of them. */
    IntStream representatives();

    default boolean hasLowerOrder(int cell) {
        return local(cell).parts().containsKey(FormPart.LOWER_ORDER);
    }

    default Matrix<T> constant(int cell) {
        return local(cell).constant();
    }

    /** The sum of one matrix for each cell, over the unknowns. */
    GlobalMatrix<T> assemble(Numbering numbering, IntFunction<Matrix<T>> local);

    /** The same for matrices that are equal on all cells with one representative. */
    default GlobalMatrix<T> assembleScaleFree(Numbering numbering, IntFunction<Matrix<T>> local) {
        return assemble(numbering, local);
    }

    default GlobalMatrix<T> stiffness(Numbering numbering) {
        return assemble(numbering, cell -> local(cell).stiffness());
    }

    default GlobalMatrix<T> mass(Numbering numbering) {
        return assemble(numbering, cell -> local(cell).mass());
    }

    /** The forms between the columns of global degrees of freedom. */
    Energies<T> energies(Numbering numbering, Matrix<T> dofs);
}
