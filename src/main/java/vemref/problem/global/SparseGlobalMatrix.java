package vemref.problem.global;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.factor.Factorization;
import vemref.sparse.factor.LinearSolver;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** The tuned back end's global matrix. */
public record SparseGlobalMatrix<T>(SparseMatrix<T> entries) implements GlobalMatrix<T> {
    /** The sum of one matrix for each clique of a pattern. */
    public static <T> GlobalMatrix<T> assemble(
            Arithmetic<T> ar, SparsityPattern pattern, IntFunction<Matrix<T>> local) {
        return new SparseGlobalMatrix<>(SparseMatrix.assemble(ar, pattern, local, clique -> ar.one()));
    }

    @Override
    public Arithmetic<T> arithmetic() {
        return entries.arithmetic();
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public Matrix<T> times(Matrix<T> block) {
        return entries.times(block);
    }

    @Override
    public long lowerEntries() {
        return entries.lowerEntries();
    }

    @Override
    public void forEachLower(Visitor<T> visitor) {
        entries.forEachLower(visitor::visit);
    }

    @Override
    public Matrix<T> solve(Matrix<T> right, boolean semidefinite) {
        return LinearSolver.solve(entries, right, semidefinite);
    }

    /** Whether the inertia of A − shift B shows that exactly so many eigenvalues lie below the shift, for this A. */
    public boolean hasBelow(int count, GlobalMatrix<T> mass, T shift) {
        try {
            var terms = List.of(entries, entries(mass).scale(arithmetic().negate(shift)));
            return Factorization.inertia(terms, null).negative() == count;
        } catch (PrecisionException e) {
            return false;
        }
    }

    static <T> Eigenpairs<T> eigenpairs(GlobalPencil<T> pencil, int count, Optional<T> target) {
        var sparse = new Pencil<>(
                        entries(pencil.stiffness()), entries(pencil.mass()), pencil.kernel(), pencil.semidefinite())
                .withBalancedMass(() -> entries(pencil.balancedMass().get()));
        if (!pencil.semidefinite()) {
            sparse = sparse.cancelledFrom(pencil.diffusionDiagonal().get());
        }
        return target.isPresent()
                ? Eigensolver.nearest(sparse, target.get(), count)
                : Eigensolver.lowest(sparse, count);
    }

    private static <T> SparseMatrix<T> entries(GlobalMatrix<T> matrix) {
        return ((SparseGlobalMatrix<T>) matrix).entries;
    }
}
