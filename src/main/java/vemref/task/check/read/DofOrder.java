package vemref.task.check.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.task.oracle.LocalMatrix;

/**
 * Where another code keeps our degrees of freedom and our monomials. Our i-th degree of freedom is {@code signs[i]} times
 * the one in its row {@code rows[i]}; turning an edge round changes the sign of its odd moments.
 *
 * @param rank how many known orders are more common
 * @param monomials the place of each of our monomials; empty if they are in our order
 */
public record DofOrder(String name, int rank, int[] rows, int[] signs, int[] monomials) {
    public static DofOrder unchanged(int size) {
        int[] signs = IntStream.range(0, size).map(dof -> 1).toArray();
        return new DofOrder("as in the file", 0, IntStream.range(0, size).toArray(), signs, new int[0]);
    }

    /** An order that is none of the known ones. */
    public static DofOrder read(int[] rows, int[] signs, int[] monomials) {
        return new DofOrder("an order of its own, read from the entries", Integer.MAX_VALUE, rows, signs, monomials);
    }

    public boolean wasRead() {
        return rank == Integer.MAX_VALUE;
    }

    /** The file's index for one of ours. */
    public int index(LocalMatrix.Axis axis, int ours) {
        return axis == LocalMatrix.Axis.DOFS ? rows[ours] : monomials.length == 0 ? ours : monomials[ours];
    }

    /** The file's rows, counted from 1, for some of our degrees of freedom. */
    public List<Integer> numbers(List<Integer> dofs) {
        return dofs.stream().map(dof -> rows[dof] + 1).toList();
    }

    /** For each of our degrees of freedom the file's row from 1, negative where the sign differs. */
    public List<Integer> signedRows() {
        return IntStream.range(0, rows.length)
                .mapToObj(dof -> signs[dof] * (rows[dof] + 1))
                .toList();
    }

    public boolean isSameAs(DofOrder other) {
        return signedRows().equals(other.signedRows()) && Arrays.equals(monomials, other.monomials);
    }

    /** A matrix of the file, in our order and with our signs. */
    <T> Matrix<T> toOurs(LocalMatrix name, Matrix<T> listed) {
        Arithmetic<T> ar = listed.arithmetic();
        Matrix<T> flips = ar.matrix(signs.length, 1, (i, j) -> ar.of(signs[i]));
        Matrix<T> ours = listed.selectRows(indices(name.rows(), listed.rows()))
                .selectColumns(indices(name.columns(), listed.columns()));
        ours = name.rows() == LocalMatrix.Axis.DOFS ? ours.scaleRows(flips) : ours;
        return name.columns() == LocalMatrix.Axis.DOFS ? ours.scaleColumns(flips) : ours;
    }

    private int[] indices(LocalMatrix.Axis axis, int size) {
        return IntStream.range(0, size).map(i -> index(axis, i)).toArray();
    }
}
