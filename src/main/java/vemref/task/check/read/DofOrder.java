package vemref.task.check.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.task.check.verdict.Stage;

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

    public DofOrder withOurMonomials() {
        return new DofOrder(name, rank, rows, signs, new int[0]);
    }

    public boolean wasRead() {
        return rank == Integer.MAX_VALUE;
    }

    /** The file's index for one of our monomials. */
    public int monomial(int ours) {
        return monomials.length == 0 ? ours : monomials[ours];
    }

    /** The file's rows, counted from 1, for some of our degrees of freedom. */
    public List<Integer> numbers(List<Integer> dofs) {
        return dofs.stream().map(dof -> rows[dof] + 1).toList();
    }

    /** For each of our degrees of freedom the file's row from 1, negative where the sign differs. */
    public List<Integer> signedRows() {
        IntStream signed = IntStream.range(0, rows.length).map(dof -> signs[dof] * (rows[dof] + 1));
        return signed.boxed().toList();
    }

    public boolean isSameAs(DofOrder other) {
        return Arrays.equals(rows, other.rows)
                && Arrays.equals(signs, other.signs)
                && Arrays.equals(monomials, other.monomials);
    }

    /** A matrix of the file, in our order and with our signs. */
    <T> Matrix<T> toOurs(Stage name, Matrix<T> listed) {
        Matrix<T> columns = inRows(name.matrix().hasDofColumns(), listed.transpose());
        return inRows(name.matrix().hasDofRows(), columns.transpose());
    }

    private <T> Matrix<T> inRows(boolean dofs, Matrix<T> listed) {
        if (!dofs) {
            return monomials.length == 0 ? listed : listed.selectRows(monomials);
        }
        Arithmetic<T> ar = listed.arithmetic();
        return listed.selectRows(rows).scaleRows(ar.matrix(signs.length, 1, (i, j) -> ar.of(signs[i])));
    }
}
