package vemref.polynomial;

import java.util.function.BiFunction;
import vemref.number.Matrix;

/**
 * The order of the monomials: 1, x, y, x², xy, y², … Those of one degree are x times all of the degree before, then y
 * times those among them without x, then z times the one without x and y.
 */
final class Grading {
    private Grading() {}

    /** The first place of the given degree. */
    static int start(int variables, int degree) {
        return Basis.size(variables, degree - 1);
    }

    /** How many monomials of the degree before are multiplied by the variable. They are the last ones. */
    static int parents(int variables, int degree, int variable) {
        return Basis.size(variables - variable - 1, degree - 1);
    }

    /**
     * The columns of one degree, from those of the degree before.
     *
     * @param product multiplies columns by a variable
     */
    static <T> Matrix<T> next(
            int variables, int degree, Matrix<T> before, BiFunction<Integer, Matrix<T>, Matrix<T>> product) {
        Matrix<T> next = before.arithmetic().zeros(before.rows(), Basis.size(variables - 1, degree));
        int column = 0;
        for (int variable = 0; variable < variables; variable++) {
            int count = parents(variables, degree, variable);
            next.setBlock(0, column, product.apply(variable, before.columns(before.columns() - count, before.columns())));
            column += count;
        }
        return next;
    }
}
