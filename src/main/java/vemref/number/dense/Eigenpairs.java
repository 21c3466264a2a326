package vemref.number.dense;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * Consecutive eigenvalues of a pencil, with their vectors.
 *
 * @param values ascending and repeated by multiplicity; exact zeros for the kernel
 * @param vectors one B-orthonormal column for each value
 * @param first the index of the first value in the whole spectrum, from 0
 * @param errorBounds for each value, its distance from the eigenvalue of the pencil as given, divided by its own
 *     magnitude unless that is zero: the solver's bound, plus an estimate of the round-off in xᵀA x / xᵀB x. The
 *     kernel's zeros have 0, and a value with a bound of 1 or more cannot be told from zero.
 */
public record Eigenpairs<T>(List<T> values, Matrix<T> vectors, int first, List<T> errorBounds) {
    /** The exact zeros of B-orthonormal null vectors of A. */
    public static <T> Eigenpairs<T> zeros(Matrix<T> kernel, int first) {
        List<T> zeros =
                Collections.nCopies(kernel.columns(), kernel.arithmetic().zero());
        return new Eigenpairs<>(zeros, kernel, first, zeros);
    }

    public int count() {
        return values.size();
    }

    /** Whether a pair belongs to the kernel that the solver was given. */
    public boolean isExactZero(int i) {
        return vectors.arithmetic().signum(values.get(i)) == 0
                && vectors.arithmetic().signum(errorBounds.get(i)) == 0;
    }

    /** The pairs from start up to, but not including, end. */
    public Eigenpairs<T> part(int start, int end) {
        Matrix<T> kept = end - start == count() ? vectors : vectors.columns(start, end);
        return new Eigenpairs<>(values.subList(start, end), kept, first + start, errorBounds.subList(start, end));
    }

    /** These pairs and those that follow them. */
    public Eigenpairs<T> followedBy(Eigenpairs<T> next) {
        if (count() == 0) {
            return next;
        }
        Matrix<T> both = vectors.arithmetic().zeros(vectors.rows(), count() + next.count());
        both.setBlock(0, 0, vectors);
        both.setBlock(0, count(), next.vectors);
        return new Eigenpairs<>(
                Stream.concat(values.stream(), next.values.stream()).toList(),
                both,
                first,
                Stream.concat(errorBounds.stream(), next.errorBounds.stream()).toList());
    }

    /** The pairs nearest to a target; of two that are equally near, the lower. */
    public Eigenpairs<T> nearest(T target, int count) {
        int start = firstOfNearest(vectors.arithmetic(), values, target, count);
        return part(start, Math.min(count(), start + count));
    }

    /** Where the given number of values nearest to a target start, among ascending ones. */
    public static <T> int firstOfNearest(Arithmetic<T> ar, List<T> values, T target, int count) {
        int start = 0;
        int end = values.size();
        while (end - start > count) {
            if (ar.compare(ar.scalb(ar.add(values.get(start), values.get(end - 1)), -1), target) < 0) {
                start++;
            } else {
                end--;
            }
        }
        return start;
    }
}
