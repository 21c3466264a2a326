package vemref.problem.global;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.DensePencil;
import vemref.number.dense.DenseSystem;
import vemref.number.dense.Eigenpairs;

/**
 * The library back end's global matrix.
 *
 * @param lower the entries on and below the diagonal that a cell contributes to, counted row by row
 */
public record DenseGlobalMatrix<T>(Matrix<T> entries, BitSet lower) implements GlobalMatrix<T> {
    /** The sum of the cells' matrices over n unknowns. A local degree of freedom with the index −1 is left out. */
    public static <T> GlobalMatrix<T> assemble(
            Arithmetic<T> ar, int n, int cells, IntFunction<int[]> unknownsOf, IntFunction<Matrix<T>> local) {
        Matrix<T> sum = ar.zeros(n, n);
        var lower = new BitSet();
        for (int cell = 0; cell < cells; cell++) {
            int[] unknowns = unknownsOf.apply(cell);
            Matrix<T> term = local.apply(cell);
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

    static <T> Eigenpairs<T> eigenpairs(GlobalPencil<T> pencil, int count, Optional<T> target) {
        var dense = new DensePencil<>(
                entries(pencil.stiffness()),
                entries(pencil.mass()),
                pencil.kernel(),
                pencil.diffusionDiagonal().get(),
                () -> entries(pencil.balancedMass().get()));
        return target.isPresent() ? dense.nearest(target.get(), count) : dense.lowest(count);
    }

    private static <T> Matrix<T> entries(GlobalMatrix<T> matrix) {
        return ((DenseGlobalMatrix<T>) matrix).entries;
    }
}
