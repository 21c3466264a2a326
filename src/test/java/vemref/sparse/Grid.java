package vemref.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/**
 * Multilinear finite elements on equal unit cubes of n cells a side, which do not touch. The spectrum is known exactly:
 * sums of the 1D values 6 n² (1 − cos t) / (2 + cos t), t = j π / n.
 */
record Grid(int dimension, int n, boolean neumann, int copies) {
    private int side() {
        return neumann ? n + 1 : n - 1;
    }

    private int power(int base) {
        return (int) Math.round(Math.pow(base, dimension));
    }

    int size() {
        return copies * power(side());
    }

    SparsityPattern pattern() {
        int cells = power(n);
        int corners = 1 << dimension;
        int[] starts = new int[copies * cells + 1];
        Arrays.setAll(starts, cell -> cell * corners);
        int[] unknowns = new int[copies * cells * corners];
        Arrays.setAll(unknowns, at -> unknown(at / corners, at % corners));
        double[] centres = new double[copies * cells * dimension];
        for (int cell = 0; cell < copies * cells; cell++) {
            for (int axis = 0, rest = cell % cells; axis < dimension; axis++, rest /= n) {
                centres[cell * dimension + axis] = (rest % n + 0.5) / n + (axis == 0 ? 2 * (cell / cells) : 0);
            }
        }
        return SparsityPattern.ofCliques(size(), starts, unknowns, dimension, centres);
    }

    private int unknown(int cell, int corner) {
        int number = cell / power(n);
        for (int axis = 0, rest = cell; axis < dimension; axis++, rest /= n) {
            int index = rest % n + (corner >> axis & 1) - (neumann ? 0 : 1);
            if (index < 0 || index >= side()) {
                return -1;
            }
            number = number * side() + index;
        }
        return number;
    }

    <T> Pencil<T> pencil(Arithmetic<T> ar) {
        int corners = 1 << dimension;
        Matrix<T> mass = ar.matrix(corners, corners, (i, j) -> product(ar, i ^ j, -1));
        Matrix<T> stiffness = ar.matrix(corners, corners, (i, j) -> {
            T sum = ar.zero();
            for (int axis = 0; axis < dimension; axis++) {
                sum = ar.add(sum, product(ar, i ^ j, axis));
            }
            return sum;
        });
        SparsityPattern pattern = pattern();
        return new Pencil<>(
                SparseMatrix.assemble(ar, pattern, cell -> stiffness, cell -> ar.one()),
                SparseMatrix.assemble(ar, pattern, cell -> mass, cell -> ar.one()),
                ar.matrix(size(), neumann ? copies : 0, (i, j) -> i / power(side()) == j ? ar.one() : ar.zero()));
    }

    /** The product of 1D mass entries, with the stiffness entry on one axis. */
    private <T> T product(Arithmetic<T> ar, int differing, int derived) {
        T product = ar.one();
        for (int axis = 0; axis < dimension; axis++) {
            boolean same = (differing >> axis & 1) == 0;
            product = ar.multiply(product, axis == derived ? ar.of(same ? n : -n) : ar.ratio(same ? 2 : 1, 6L * n));
        }
        return product;
    }

    /** All eigenvalues, rising. 1 − cos t is taken as 2 sin²(t/2), which does not cancel. */
    <T> List<T> spectrum(Arithmetic<T> ar) {
        var line = new ArrayList<T>();
        for (int i = 0; i < side(); i++) {
            T sine = ar.sin(ar.multiply(ar.pi(), ar.ratio(neumann ? i : i + 1, 2L * n)));
            T drop = ar.scalb(ar.multiply(sine, sine), 1);
            line.add(ar.divide(ar.multiply(ar.of(6L * n * n), drop), ar.subtract(ar.of(3), drop)));
        }
        var values = new ArrayList<T>();
        for (int i = 0; i < size(); i++) {
            T sum = ar.zero();
            for (int axis = 0, rest = i; axis < dimension; axis++, rest /= side()) {
                sum = ar.add(sum, line.get(rest % side()));
            }
            values.add(sum);
        }
        values.sort(ar::compare);
        return values;
    }
}
