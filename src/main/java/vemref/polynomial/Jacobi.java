package vemref.polynomial;

import java.util.ArrayList;
import java.util.List;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;

/** The Jacobi polynomial of degree n on [−1, 1], orthogonal for the weight (1 − x)ᵃ (1 + x)ᵇ. See DLMF, chapter 18. */
record Jacobi<T>(Arithmetic<T> ar, int n, int a, int b) {
    /** Newton's method doubles the digits in each step, so this is far more than any precision needs. */
    private static final int STEP_LIMIT = 100;

    /** By the three-term recurrence, DLMF 18.9.1. */
    T value(T x) {
        T previous = ar.one();
        T current = ar.scalb(linear(a + b + 2, a - b, x), -1);
        for (int m = 2; m <= n; m++) {
            long s = 2L * m + a + b;
            T lead = ar.multiply(linear((s - 1) * s * (s - 2), (s - 1) * (a - b) * (a + b), x), current);
            T tail = ar.multiply(ar.of(2 * s * (m + a - 1) * (m + b - 1)), previous);
            previous = current;
            current = ar.divide(ar.subtract(lead, tail), ar.of(2 * (s - 2) * m * (m + a + b)));
        }
        return n == 0 ? previous : current;
    }

    /** DLMF 18.9.15. */
    T derivative(T x) {
        return ar.multiply(ar.ratio(n + a + b + 1, 2), new Jacobi<>(ar, n - 1, a + 1, b + 1).value(x));
    }

    /** The n zeros, ascending. */
    List<T> zeros() {
        var zeros = new ArrayList<T>();
        for (int i = 0; i < n; i++) {
            // The asymptotic place of the zero, DLMF 18.16.8. It is a starting guess alone.
            double angle = Math.PI * (n - i + a / 2.0 - 0.25) / (n + (a + b + 1) / 2.0);
            zeros.add(zeroNear(ar.exactly(StrictMath.cos(angle))));
        }
        return zeros;
    }

    private T zeroNear(T guess) {
        // A step s leaves an error of about (n s)².
        T lastStep = ar.divide(ar.sqrt(ar.epsilon()), ar.of(n));
        T x = guess;
        for (int i = 0; i < STEP_LIMIT; i++) {
            T step = ar.divide(value(x), derivative(x));
            x = ar.subtract(x, step);
            if (ar.compare(ar.abs(step), lastStep) < 0) {
                return x;
            }
        }
        throw new ComputationException("A node of the " + n + "-point Gauss rule did not converge.");
    }

    private T linear(long slope, long offset, T x) {
        return ar.add(ar.multiply(ar.of(slope), x), ar.of(offset));
    }
}
