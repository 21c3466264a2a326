package vemref.problem.global;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.factor.LinearSolver;
import vemref.sparse.matrix.SparseMatrix;

/** The tuned back end's global matrix. */
record SparseGlobalMatrix<T>(SparseMatrix<T> entries) implements GlobalMatrix<T> {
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
}
