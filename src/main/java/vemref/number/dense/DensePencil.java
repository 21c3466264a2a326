package vemref.number.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;

/**
 * All finite eigenvalues of A x = λ B x, for a symmetric A of any inertia and a positive semidefinite B of any rank.
 *
 * <p>Write B = C Cᵀ, with as many columns as its rank, and take a shift σ that is no eigenvalue. The symmetric matrix
 * Cᵀ (A − σB)⁻¹ C then has the eigenvalues μ = 1 / (λ − σ). Its eigenvector y gives x = (A − σB)⁻¹ C y / μ, with
 * xᵀ B x = 1. A μ that is round-off beside the largest tells nothing of its λ, and a request for that is refused.
 */
public final class DensePencil<T> {
    /**
     * Consecutive eigenvalues, ascending, with B-orthonormal vectors.
     *
     * @param first how many eigenvalues lie below them
     * @param errorBounds the relative error that the round-off in μ can cause in each
     */
    public record Part<T>(List<T> values, Matrix<T> vectors, int first, List<T> errorBounds) {}

    /** The eigenvector is the basis times the coefficients, and is formed only if it is asked for. */
    private record Pair<T>(T value, T errorBound, Matrix<T> basis, Matrix<T> coefficients) {}

    /** A shift is moved if an eigenvalue lies this many times nearer to it than zero does. */
    private static final int TOO_NEAR = 1000;

    private static final int SHIFTS = 5;

    private final Arithmetic<T> ar;
    private final int size;
    private final List<Pair<T>> pairs = new ArrayList<>();
    /** If some μ was round-off, the magnitude from which eigenvalues cannot be told from infinity. */
    private Optional<T> horizon = Optional.empty();

    /**
     * Solves it. The columns of the kernel are null vectors of A, and get the eigenvalue 0 exactly.
     *
     * @param uncancelled the diagonal of A before a negative term cancelled some of it, or zeros
     */
    public DensePencil(Matrix<T> A, Matrix<T> B, Matrix<T> kernel, Matrix<T> uncancelled) {
        ar = A.arithmetic();
        size = A.rows();
        Matrix<T> K = kernel.timesTranspose(
                kernel.transposeTimes(B.times(kernel)).cholesky().invertLower());
        for (int j = 0; j < K.columns(); j++) {
            pairs.add(new Pair<>(ar.zero(), ar.zero(), K.column(j), ar.ones(1, 1)));
        }
        // The other eigenvectors are B-orthogonal to the kernel, and do not see its part of B.
        Matrix<T> BK = B.times(K);
        Matrix<T> C = factor(B.minus(BK.timesTranspose(BK)), B);
        T shift = ar.negate(scale(DenseSystem.rowSums(A).plus(uncancelled), B));
        for (int attempt = 1; C.columns() > 0; attempt++) {
            try {
                addPairs(DenseSystem.solve(A.minus(B.scale(shift)), C), C, shift);
                break;
            } catch (ComputationException e) {
                if (attempt == SHIFTS) {
                    throw e;
                }
                shift = ar.multiply(shift, ar.pi());
            }
        }
        pairs.sort(Comparator.comparing(Pair::value, ar::compare));
    }

    /** The lowest eigenvalues: fewer than asked for only if no more are finite. */
    public Part<T> lowest(int count) {
        if (horizon.isPresent() && count > pairs.size()) {
            throw unresolved();
        }
        return part(0, Math.min(count, pairs.size()));
    }

    /** The eigenvalues nearest to a target; of two that are equally near, the lower. */
    public Part<T> nearest(T target, int count) {
        int start = 0;
        int end = pairs.size();
        while (end - start > count) {
            T middle = ar.scalb(ar.add(pairs.get(start).value, pairs.get(end - 1).value), -1);
            if (ar.compare(middle, target) < 0) {
                start++;
            } else {
                end--;
            }
        }
        Part<T> part = part(start, end);
        T reach = part.values.stream()
                .map(value -> ar.add(ar.abs(target), ar.abs(ar.subtract(value, target))))
                .reduce(ar.zero(), ar::max);
        if (horizon.isPresent() && (count > pairs.size() || ar.compare(reach, horizon.get()) > 0)) {
            throw unresolved();
        }
        return part;
    }

    private ComputationException unresolved() {
        return new ComputationException("At " + ar.digits() + " digits the dense solver can tell only " + pairs.size()
                + " eigenvalues from infinity. Try --digits, or --backend tuned.");
    }

    private Part<T> part(int start, int end) {
        List<Pair<T>> chosen = pairs.subList(start, end);
        Matrix<T> vectors = ar.zeros(size, chosen.size());
        for (int j = 0; j < chosen.size(); j++) {
            vectors.setBlock(0, j, chosen.get(j).basis.times(chosen.get(j).coefficients));
        }
        return new Part<>(
                chosen.stream().map(Pair::value).toList(),
                vectors,
                start,
                chosen.stream().map(Pair::errorBound).toList());
    }

    /** Adds the finite eigenvalues, given X = (A − σB)⁻¹ C. */
    private void addPairs(Matrix<T> X, Matrix<T> C, T shift) {
        Eigen<T> eigen = Decompositions.symmetricEigen(C.transposeTimes(X));
        T largest = ar.column(eigen.values()).maxAbs();
        if (ar.compare(ar.abs(ar.multiply(largest, shift)), ar.of(TOO_NEAR)) > 0) {
            throw new ComputationException("Every shift that was tried is next to an eigenvalue. Try --backend tuned.");
        }
        // The kernel's μ = −1/σ counts among the largest, though it was taken out.
        T dominant = pairs.isEmpty() ? largest : ar.max(largest, ar.power(ar.abs(shift), -1));
        T roundOff = ar.multiply(dominant, ar.multiply(ar.epsilon(), ar.of(10L * size)));
        for (int j = 0; j < C.columns(); j++) {
            T mu = eigen.values().get(j);
            if (ar.compare(ar.abs(mu), roundOff) <= 0) {
                horizon = Optional.of(ar.signum(roundOff) > 0 ? ar.power(roundOff, -1) : ar.zero());
                continue;
            }
            T distance = ar.power(mu, -1);
            T value = ar.add(shift, distance);
            T error = ar.multiply(ar.multiply(roundOff, distance), distance);
            pairs.add(new Pair<>(
                    value,
                    ar.divide(error, ar.max(error, ar.abs(value))),
                    X,
                    eigen.vectors().column(j).scale(distance)));
        }
    }

    /** 1 / Σᵢ (bᵢᵢ / Σⱼ |aᵢⱼ|). For the Laplacian the sum is a fraction of the area, so this is about the lowest eigenvalue. */
    private T scale(Matrix<T> sums, Matrix<T> B) {
        T sum = IntStream.range(0, size)
                .filter(i -> ar.signum(sums.get(i, 0)) > 0)
                .mapToObj(i -> ar.divide(B.get(i, i), sums.get(i, 0)))
                .reduce(ar.zero(), ar::add);
        return ar.signum(sum) > 0 ? ar.power(sum, -1) : ar.one();
    }

    /**
     * The C with B = C Cᵀ, by Cholesky's method with diagonal pivoting. It stops when no more than ε^¾ of any diagonal
     * entry of the whole mass matrix is left, which leaves a quarter of the digits to the round-off that B came with. An
     * entry that is so small beside its own row is the round-off of a zero.
     */
    private Matrix<T> factor(Matrix<T> B, Matrix<T> whole) {
        T negligible = ar.power(ar.root(ar.epsilon(), 4), 3);
        Matrix<T> least = DenseSystem.rowSums(whole).scale(negligible);
        Matrix<T> weights = ar.matrix(
                size,
                1,
                (i, j) -> ar.compare(whole.get(i, i), least.get(i, 0)) > 0 ? ar.power(whole.get(i, i), -1) : ar.zero());
        Matrix<T> rest = B.diagonal();
        Matrix<T> transposed = ar.zeros(size, size);
        int rank = 0;
        for (; rank < size; rank++) {
            Matrix<T> shares = rest.scaleRows(weights);
            int pivot = IntStream.range(0, size)
                    .boxed()
                    .max(Comparator.comparing(i -> shares.get(i, 0), ar::compare))
                    .orElseThrow();
            if (ar.compare(shares.get(pivot, 0), negligible) <= 0) {
                break;
            }
            Matrix<T> row = B.row(pivot)
                    .minus(transposed.column(pivot).transposeTimes(transposed))
                    .scale(ar.power(ar.sqrt(rest.get(pivot, 0)), -1));
            transposed.setBlock(rank, 0, row);
            rest = rest.minus(row.columnDots(row).transpose());
        }
        return transposed.rows(0, rank).transpose();
    }
}
