package vemref.problem.global;

import java.util.BitSet;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.DenseSystem;
import vemref.sparse.ordering.SparsityPattern;

/**
 * The library back end's global matrix.
 *
 * @param lower the entries on and below the diagonal that a cell contributes to, counted row by row
 */
record DenseGlobalMatrix<T>(Matrix<T> entries, BitSet lower) implements GlobalMatrix<T> {
    static <T> GlobalMatrix<T> assemble(
            Arithmetic<T> ar, SparsityPattern pattern, IntFunction<Matrix<T>> local, IntFunction<T> factor) {
        int n = pattern.size();
        Matrix<T> sum = ar.zeros(n, n);
        var lower = new BitSet();
        for (int cell = 0; cell < pattern.cliques(); cell++) {
            int[] unknowns = pattern.unknownsOf(cell);
            Matrix<T> term = local.apply(cell).scale(factor.apply(cell));
            for (int i = 0; i < unknowns.length; i++) {
                for (int j = 0; j < unknowns.length; j++) {
                    int row = unknowns[i];
                    int column = unknowns[j];
                    if (row >= 0 && column >= 0) {
                        sum.set(row, column, ar.add(sum.get(row, column), term.get(i, j)));
                        lower.set(row * n + column, column <= row);
                    }
                }
            }
        }
        return new DenseGlobalMatrix<>(sum, lower);
    }

    @Override
    public Arithmetic<T> arithmetic() {
        return entries.arithmetic();
    }

    @Override
    public int size() {
        return entries.rows();
    }

    @Override
    public Matrix<T> times(Matrix<T> block) {
        return entries.times(block);
    }

    @Override
    public long lowerEntries() {
        return lower.cardinality();
    }

    @Override
    public void forEachLower(Visitor<T> visitor) {
        int n = size();
        lower.stream().forEach(index -> visitor.visit(index / n, index % n, entries.get(index / n, index % n)));
    }

    @Override
    public Matrix<T> solve(Matrix<T> right, boolean semidefinite) {
        return DenseSystem.solve(entries, right);
    }
}
