package vemref.sparse.eigen;

import java.util.List;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.sparse.kernel.ColumnBlocks;

/**
 * Consecutive eigenvalues of a pencil, converged and confirmed by an inertia count, with their vectors.
 *
 * @param values rising and repeated by multiplicity; exact zeros for the kernel
 * @param vectors one B-orthonormal column for each value
 * @param first the place of the first value in the whole spectrum, from 0
 * @param errorBounds for each value, its relative distance from the eigenvalue of the pencil as given: the residuals'
 *     bound, plus an estimate of the round-off in xᵀA x / xᵀB x. The zeros have 0.
 */
public record Eigenpairs<T>(List<T> values, Matrix<T> vectors, int first, List<T> errorBounds) {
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
