package vemref.problem.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * Some cells with their local degrees of freedom one below the other, so that one step serves them all. They come in batches
 * of one class, and within a batch the cells' rows alternate.
 */
final class CellStack<T> {
    // Columns with each row's cell's value.
    final Matrix<T> stiffnessFactors;
    final Matrix<T> massFactors;
    final Matrix<T> defects;

    private final List<LocalMatrices<T>> locals;
    /** Where the rows of each batch start, and where the last end. */
    private final int[] starts;

    // For each row: its global index, the first row of its cell, and its degree of freedom of the function 1.
    private final int[] indices;
    private final int[] firstRows;
    private final Matrix<T> constants;

    CellStack(Discretization<T> discretization, List<int[]> batches) {
        Arithmetic<T> ar = discretization.arithmetic();
        Numbering numbering = discretization.numbering();
        locals = batches.stream().map(cells -> discretization.local(cells[0])).toList();
        starts = new int[batches.size() + 1];
        for (int b = 0; b < batches.size(); b++) {
            starts[b + 1] = starts[b] + batches.get(b).length * numbering.size(batches.get(b)[0]);
        }
        indices = new int[starts[batches.size()]];
        firstRows = new int[indices.length];
        constants = ar.zeros(indices.length, 1);
        stiffnessFactors = constants.copy();
        massFactors = constants.copy();
        defects = constants.copy();
        for (int b = 0; b < batches.size(); b++) {
            int[] cells = batches.get(b);
            Matrix<T> constant = locals.get(b).constant();
            T defect = locals.get(b).defect();
            for (int c = 0; c < cells.length; c++) {
                T stiffnessFactor = discretization.stiffnessFactor(cells[c]);
                T massFactor = discretization.massFactor(cells[c]);
                for (int i = 0, row = starts[b] + c; i < constant.rows(); i++, row += cells.length) {
                    indices[row] = numbering.index(cells[c], i);
                    firstRows[row] = starts[b] + c;
                    constants.set(row, 0, constant.get(i, 0));
                    stiffnessFactors.set(row, 0, stiffnessFactor);
                    massFactors.set(row, 0, massFactor);
                    defects.set(row, 0, defect);
                }
            }
        }
    }

    /** The local degrees of freedom, from the global ones. */
    Matrix<T> gather(Matrix<T> dofs) {
        return dofs.selectRows(indices);
    }

    /** On each cell, the functions less the constants that have their first degree of freedom. */
    Matrix<T> lessConstants(Matrix<T> u) {
        return u.minus(u.selectRows(firstRows).scaleRows(constants));
    }

    /** Each cell's rows times one of its class's matrices. Nothing, if no class has that matrix. */
    Optional<Matrix<T>> times(Function<LocalMatrices<T>, Optional<Matrix<T>>> matrix, Matrix<T> u) {
        Matrix<T> product = null;
        for (int b = 0; b < locals.size(); b++) {
            Optional<Matrix<T>> A = matrix.apply(locals.get(b));
            if (A.isPresent()) {
                product = product == null ? u.arithmetic().zeros(u.rows(), u.columns()) : product;
                product.addProductInRows(starts[b], starts[b + 1], A.get(), u);
            }
        }
        return Optional.ofNullable(product);
    }
}
