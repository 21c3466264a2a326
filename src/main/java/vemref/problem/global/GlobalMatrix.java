package vemref.problem.global;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.DoubleScalars;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** A symmetric matrix over the unknowns, summed from the cells' matrices: sparse if tuned, and else dense. */
public sealed interface GlobalMatrix<T> permits SparseGlobalMatrix, DenseGlobalMatrix {
    /** The most unknowns of the library back end in double. Its time grows with their cube. */
    int MOST_IN_EJML = 3000;

    /** The same in Apfloat. */
    int MOST_IN_APFLOAT = 400;

    /** Sees one entry. */
    @FunctionalInterface
    interface Visitor<T> {
        void visit(int row, int column, T value);
    }

    /**
     * Σ factor(c) · local(c) over the cells, whose unknowns the pattern lists.
     *
     * @param first for each cell, the first that has the same local matrix
     */
    static <T> GlobalMatrix<T> assemble(
            Arithmetic<T> ar,
            SparsityPattern pattern,
            IntUnaryOperator first,
            IntFunction<Matrix<T>> local,
            IntFunction<T> factor) {
        return Arithmetics.isLibrary(ar)
                ? DenseGlobalMatrix.assemble(ar, pattern, local, factor)
                : new SparseGlobalMatrix<>(SparseMatrix.assemble(ar, pattern, first, local, factor));
    }

    /** Σ local(c), where no two cells share their matrix. */
    static <T> GlobalMatrix<T> assemble(Arithmetic<T> ar, SparsityPattern pattern, IntFunction<Matrix<T>> local) {
        return assemble(ar, pattern, cell -> cell, local, cell -> ar.one());
    }

    /** Refuses more unknowns than the arithmetic's back end takes. */
    static void requireSize(Arithmetic<?> ar, int unknowns) {
        int most = ar instanceof DoubleScalars ? MOST_IN_EJML : MOST_IN_APFLOAT;
        if (Arithmetics.isLibrary(ar) && unknowns > most) {
            throw new InputException("The problem has " + unknowns + " unknowns, and --backend library, whose matrices"
                    + " are dense, takes " + most + " in " + ar.name() + ". Use a coarser mesh, or --backend tuned.");
        }
    }

    Arithmetic<T> arithmetic();

    int size();

    /** This matrix times a block of columns. */
    Matrix<T> times(Matrix<T> block);

    /** How many entries {@link #forEachLower} visits. */
    long lowerEntries();

    /** Visits the entries on and below the diagonal that a cell contributes to, row by row and from the left. */
    void forEachLower(Visitor<T> visitor);

    /**
     * A⁻¹ B.
     *
     * @param semidefinite whether this matrix is known to be positive semidefinite
     * @throws vemref.base.ComputationException if it is singular at this precision
     */
    Matrix<T> solve(Matrix<T> right, boolean semidefinite);
}
