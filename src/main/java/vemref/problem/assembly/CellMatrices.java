package vemref.problem.assembly;

import vemref.number.Matrix;

/**
 * One cell's share of the assembled matrices.
 *
 * @param constant the local degrees of freedom of the function 1
 */
public record CellMatrices<T>(Matrix<T> stiffness, Matrix<T> mass, Matrix<T> constant) {
    /** Their rows go to the indices that {@link Numbering#of} gives. */
    public static <T> CellMatrices<T> of(Discretization<T> discretization, int cell) {
        LocalMatrices<T> local = discretization.local(cell);
        return new CellMatrices<>(
                local.stiffness().scale(discretization.stiffnessFactor(cell)),
                local.mass().scale(discretization.massFactor(cell)),
                local.constant());
    }
}
