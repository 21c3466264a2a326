package vemref.number;

import java.math.BigDecimal;
import java.util.List;

/**
 * A scalar type at one working precision: its constants, operations and matrices. Instances are immutable and
 * thread-safe, and no operation goes through a narrower type.
 *
 * <p>An operation without a finite result either throws {@link ArithmeticException} or gives a value that {@link
 * #isFinite} refuses.
 */
public interface Arithmetic<T> {
    /** The name that {@code --arithmetic} takes. */
    String name();

    /** The decimal digits that every value carries at least. */
    int digits();

    /** A bound on the relative error of one operation. */
    T epsilon();

    T zero();

    T one();

    T pi();

    T of(long value);

    T of(Rational value);

    /** The binary number that the double is. It is for starting guesses and conversions, never for constants. */
    T exactly(double value);

    default T ratio(long numerator, long denominator) {
        return divide(of(numerator), of(denominator));
    }

    double toDouble(T x);

    /** A decimal that reads back as x, to the working precision. */
    BigDecimal toDecimal(T x);

    /** The number that a finite x is, exactly. */
    Rational toRational(T x);

    boolean isFinite(T x);

    T add(T a, T b);

    T subtract(T a, T b);

    T multiply(T a, T b);

    T divide(T a, T b);

    T negate(T x);

    /** x · 2ⁿ. */
    T scalb(T x, int n);

    T sqrt(T x);

    int compare(T a, T b);

    default int signum(T x) {
        return compare(x, zero());
    }

    default T abs(T x) {
        return signum(x) < 0 ? negate(x) : x;
    }

    default T max(T a, T b) {
        return compare(a, b) >= 0 ? a : b;
    }

    default T min(T a, T b) {
        return compare(a, b) <= 0 ? a : b;
    }

    /** xⁿ for any integer n. */
    T power(T x, int n);

    /** The positive n-th root of a positive x. */
    T root(T x, int n);

    T exp(T x);

    T log(T x);

    T sin(T x);

    T cos(T x);

    T atan2(T y, T x);

    Matrix<T> zeros(int rows, int columns);

    default Matrix<T> matrix(int rows, int columns, Entries<T> entries) {
        Matrix<T> result = zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, entries.at(i, j));
            }
        }
        return result;
    }

    default Matrix<T> identity(int size) {
        Matrix<T> result = zeros(size, size);
        for (int i = 0; i < size; i++) {
            result.set(i, i, one());
        }
        return result;
    }

    default Matrix<T> ones(int rows, int columns) {
        return matrix(rows, columns, (i, j) -> one());
    }

    default Matrix<T> column(List<T> entries) {
        return matrix(entries.size(), 1, (i, j) -> entries.get(i));
    }

    /** A matrix of another arithmetic in this one: extended, or rounded. */
    default <S> Matrix<T> convert(Matrix<S> other) {
        return matrix(
                other.rows(), other.columns(), (i, j) -> of(other.arithmetic().toRational(other.get(i, j))));
    }

    /** The entries of a matrix, by row and column. */
    @FunctionalInterface
    interface Entries<T> {
        T at(int row, int column);
    }
}
