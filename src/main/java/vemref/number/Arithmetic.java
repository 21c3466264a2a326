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

    /** The number 0. */
    default T zero() {
        return of(0);
    }

    /** The number 1. */
    default T one() {
        return of(1);
    }

    /** π to the working precision. */
    T pi();

    /** An integer. */
    T of(long value);

    /** A fraction, rounded to the working precision. */
    T of(Rational value);

    /** The binary number that the double is. It is for starting guesses and conversions, never for constants. */
    default T exactly(double value) {
        return of(Rational.exactly(value));
    }

    /** The quotient of two integers. */
    default T ratio(long numerator, long denominator) {
        return divide(of(numerator), of(denominator));
    }

    /** x, rounded to double. */
    double toDouble(T x);

    /** A decimal that reads back as x, to the working precision. */
    BigDecimal toDecimal(T x);

    /** The number that a finite x is, exactly. */
    Rational toRational(T x);

    /** Whether x is a number. The default is for types that have no infinities. */
    default boolean isFinite(T x) {
        return true;
    }

    /** a + b. */
    T add(T a, T b);

    /** a − b. */
    default T subtract(T a, T b) {
        return add(a, negate(b));
    }

    /** a b. */
    T multiply(T a, T b);

    /** a / b. */
    T divide(T a, T b);

    /** −x. */
    T negate(T x);

    /** x · 2ⁿ. */
    T scalb(T x, int n);

    /** √x. */
    T sqrt(T x);

    /** A number with the sign of a − b. */
    int compare(T a, T b);

    default int signum(T x) {
        return compare(x, zero());
    }

    /** |x|. */
    default T abs(T x) {
        return signum(x) < 0 ? negate(x) : x;
    }

    /** The greater of a and b. */
    default T max(T a, T b) {
        return compare(a, b) >= 0 ? a : b;
    }

    /** The lesser of a and b. */
    default T min(T a, T b) {
        return compare(a, b) <= 0 ? a : b;
    }

    /** xⁿ for any integer n. */
    T power(T x, int n);

    /** The positive n-th root of a positive x. */
    T root(T x, int n);

    /** eˣ. */
    T exp(T x);

    /** The natural logarithm. */
    T log(T x);

    /** The sine. */
    T sin(T x);

    /** The cosine. */
    T cos(T x);

    T atan2(T y, T x);

    /** A matrix of zeros. */
    Matrix<T> zeros(int rows, int columns);

    /** A matrix from a rule for its entries. */
    default Matrix<T> matrix(int rows, int columns, Entries<T> entries) {
        Matrix<T> result = zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, entries.at(i, j));
            }
        }
        return result;
    }

    /** The identity matrix. */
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
        Arithmetic<S> from = other.arithmetic();
        // To or from double, a fraction is not needed.
        return this instanceof DoubleScalars || from instanceof DoubleScalars
                ? matrix(other.rows(), other.columns(), (i, j) -> exactly(from.toDouble(other.get(i, j))))
                : matrix(other.rows(), other.columns(), (i, j) -> of(from.toRational(other.get(i, j))));
    }

    /** The entries of a matrix, by row and column. */
    @FunctionalInterface
    interface Entries<T> {
        T at(int row, int column);
    }
}
