package vemref.sparse.eigen;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.sparse.kernel.ColumnBlocks;

/**
 * Consecutive eigenvalues of a pencil, converged and confirmed by an inertia count, with their vectors.
 *
 * @param values ascending and repeated by multiplicity; exact zeros for the kernel
 * @param vectors one B-orthonormal column for each value
 * @param first the index of the first value in the whole spectrum, from 0
 * @param errorBounds for each value, its distance from the eigenvalue of the pencil as given, divided by its own
 *     magnitude unless that is zero: the residuals' bound, plus an estimate of the round-off in xᵀA x / xᵀB x. The
 *     kernel's zeros have 0, and a value with a bound of 1 or more cannot be told from zero.
 */
public record Eigenpairs<T>(List<T> values, Matrix<T> vectors, int first, List<T> errorBounds) {
    /** The exact zeros of B-orthonormal null vectors of A. */
    static <T> Eigenpairs<T> zeros(Matrix<T> kernel, int first) {
        List<T> zeros =
                Collections.nCopies(kernel.columns(), kernel.arithmetic().zero());
        return new Eigenpairs<>(zeros, kernel, first, zeros);
    }

    public int count() {
        return values.size();
    }

    /** The pairs from start up to, but not including, end. */
    Eigenpairs<T> part(int start, int end) {
        return start == 0 && end == count()
                ? this
                : new Eigenpairs<>(
                        List.copyOf(values.subList(start, end)),
                        vectors.columns(start, end),
                        first + start,
                        List.copyOf(errorBounds.subList(start, end)));
    }

    /** These pairs and those that follow them. */
    Eigenpairs<T> followedBy(Eigenpairs<T> next) {
        return count() == 0
                ? next
                : new Eigenpairs<>(
                        Stream.concat(values.stream(), next.values.stream()).toList(),
                        ColumnBlocks.beside(vectors, next.vectors),
                        first,
                        Stream.concat(errorBounds.stream(), next.errorBounds.stream())
                                .toList());
    }
}
