package vemref.number;

/** Integer powers and roots, from an arithmetic's four operations. */
public final class Powers {
    private Powers() {}

    /** xⁿ by repeated squaring, with 0⁰ = 1. */
    public static <T> T power(Arithmetic<T> ar, T x, int n) {
        T result = ar.one();
        T square = n < 0 ? ar.divide(ar.one(), x) : x;
        for (long rest = Math.abs((long) n); rest > 0; rest /= 2) {
            if (rest % 2 == 1) {
                result = ar.multiply(result, square);
            }
            if (rest > 1) {
                square = ar.multiply(square, square);
            }
        }
        return result;
    }

    /** One Newton step for the n-th root of x. A guess that went through log x has lost digits if that is large. */
    public static <T> T refineRoot(Arithmetic<T> ar, T x, int n, T guess) {
        T quotient = ar.divide(x, ar.power(guess, n - 1));
        return ar.add(guess, ar.divide(ar.subtract(quotient, guess), ar.of(n)));
    }
}
