package vemref.problem.global;

import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.DoubleScalars;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

/** A symmetric matrix over the unknowns, summed from the cells' matrices: sparse on the tuned back end, and dense on the library back end. */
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
