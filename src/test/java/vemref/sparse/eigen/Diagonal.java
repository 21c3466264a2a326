package vemref.sparse.eigen;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.sparse.lanczos.Lanczos;
import vemref.sparse.lanczos.RitzValues;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** Pencils of diagonal matrices, whose eigenvalues are the quotients of their entries. */
final class Diagonal {
    static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();
    static final double EPSILON = Math.ulp(1.0);

    private Diagonal() {}

    /** With B = I. It counts as semidefinite unless a value is negative. */
    static Pencil<Double> of(double... values) {
        return of(DOUBLES, Arrays.stream(values).allMatch(value -> value >= 0), values, i -> 1);
    }

    /** The zeros of A are its kernel. */
    static <T> Pencil<T> of(Arithmetic<T> ar, boolean semidefinite, double[] stiffness, IntToDoubleFunction mass) {
        int n = stiffness.length;
        var pattern = SparsityPattern.ofCliques(
                n, IntStream.rangeClosed(0, n).toArray(), IntStream.range(0, n).toArray(), 1, sequence(n, i -> i));
        return new Pencil<>(
                SparseMatrix.assemble(ar, pattern, i -> ar.ones(1, 1), i -> ar.exactly(stiffness[i])),
                SparseMatrix.assemble(ar, pattern, i -> ar.ones(1, 1), i -> ar.exactly(mass.applyAsDouble(i))),
                ar.identity(n)
                        .selectColumns(IntStream.range(0, n)
                                .filter(i -> stiffness[i] == 0)
                                .toArray()),
                semidefinite);
    }

    static double[] sequence(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    static Matrix<Double> column(double... entries) {
        return DOUBLES.matrix(entries.length, 1, (i, j) -> entries[i]);
    }

    static double[] entries(Matrix<Double> column) {
        return sequence(column.rows(), i -> column.get(i, 0));
    }

    /** The operator of a semidefinite pencil, with no vector locked. */
    static ShiftInvert<Double> operator(Pencil<Double> pencil, double shift) {
        return ShiftInvert.of(new OffsetPencil<>(pencil), shift, DOUBLES.zeros(pencil.size(), 0));
    }

    /** The Ritz values of a basis that spans the whole space. */
    static RitzValues<Double> allRitzValues(ShiftInvert<Double> operator) {
        var lanczos = new Lanczos<>(operator, operator.locked().rows(), 4);
        while (!lanczos.isExhausted()) {
            lanczos.step();
        }
        return lanczos.ritz();
    }
}
