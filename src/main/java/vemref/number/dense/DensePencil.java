package vemref.number.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;

/**
 * The finite eigenvalues of A x = λ B x, for a symmetric A of any inertia and a positive semidefinite B of any rank.
 *
 * <p>Write B = C Cᵀ, with as many columns as its rank, and take a shift σ that is no eigenvalue. The symmetric matrix
 * Cᵀ (A − σB)⁻¹ C then has the eigenvalues μ = 1 / (λ − σ). Its eigenvector y gives x = (A − σB)⁻¹ C y / μ, with
 * xᵀ B x = 1. A μ far below the largest has lost digits, so a shift gives only the λ up to ε^−⅓ |σ| in magnitude, and a
 * larger shift follows if more are needed.
 *
 * <p>A list is returned only if no eigenvalue can be missing below it: either all rank B eigenvalues have been found, or
 * A + r B is positive definite, where all those between −r and r have been found.
 */
public final class DensePencil<T> {
    private record Pair<T>(T value, T errorBound, Matrix<T> vector) {}

    /** A shift is moved if an eigenvalue lies this many times nearer to it than zero does. */
    private static final int TOO_NEAR = 1000;

    private static final int MOVES = 4;

    private final Arithmetic<T> ar;
    private final Matrix<T> A;
    private final Matrix<T> B;
    private final Matrix<T> C;
    private final int zeros;

    /** The sizes to which the round-off in the rows of A is relative. */
    private final Matrix<T> rowSizes;

    /** The number of finite eigenvalues. It exceeds what C can give if round-off in B hides some masses. */
    private final int rank;

    /** All eigenvalues up to the radius in magnitude, ascending. */
    private final List<Pair<T>> pairs = new ArrayList<>();

    private T radius;
    private T shift;

    /**
     * Factors B. The columns of the kernel are null vectors of A, and get the eigenvalue 0 exactly.
     *
     * @param diffusionDiagonal the diagonal of A before a negative term cancelled some of it, or zeros
     * @param balancedMass gives a semidefinite matrix with the null space of B, whose rank is not hidden by round-off
     */
    public DensePencil(
            Matrix<T> A, Matrix<T> B, Matrix<T> kernel, Matrix<T> diffusionDiagonal, Supplier<Matrix<T>> balancedMass) {
        this.ar = A.arithmetic();
        this.A = A;
        this.B = B;
        zeros = kernel.columns();
        Matrix<T> K = kernel.timesTranspose(
                kernel.transposeTimes(B.times(kernel)).cholesky().invertLower());
        for (int j = 0; j < zeros; j++) {
            pairs.add(new Pair<>(ar.zero(), ar.zero(), K.column(j)));
        }
        // The other eigenvectors are B-orthogonal to the kernel, and do not see its part of B.
        Matrix<T> BK = B.times(K);
        C = factor(B.minus(BK.timesTranspose(BK)), B);
        int visible = zeros + C.columns();
        int balanced = visible == A.rows()
                ? visible
                : factor(balancedMass.get(), balancedMass.get()).columns();
        rank = Math.max(visible, balanced);
        rowSizes = DenseSystem.rowSums(A).plus(diffusionDiagonal);
        // For the Laplacian Σ bᵢᵢ / Σⱼ |aᵢⱼ| is a fraction of the area, so its inverse is about the lowest eigenvalue.
        T sum = sumOfQuotients(B.diagonal(), rowSizes);
        shift = ar.negate(ar.signum(sum) > 0 ? ar.power(sum, -1) : ar.one());
        radius = ar.zero();
    }

    /** Σ aᵢ / bᵢ for two columns, over the positive bᵢ. */
    public static <T> T sumOfQuotients(Matrix<T> a, Matrix<T> b) {
        Arithmetic<T> ar = a.arithmetic();
        return IntStream.range(0, a.rows())
                .filter(i -> ar.signum(b.get(i, 0)) > 0)
                .mapToObj(i -> ar.divide(a.get(i, 0), b.get(i, 0)))
                .reduce(ar.zero(), ar::add);
    }

    /** The lowest eigenvalues: fewer than asked for only if no more are finite. */
    public Eigenpairs<T> lowest(int count) {
        while (pairs.size() < rank && !(pairs.size() >= count && noneIsMissingBelow())) {
            extend();
        }
        return found().part(0, Math.min(count, pairs.size()));
    }

    /** The eigenvalues nearest to a target; of two that are equally near, the lower. */
    public Eigenpairs<T> nearest(T target, int count) {
        while (pairs.size() < rank && !(pairsAround(target) >= count && noneIsMissingBelow())) {
            extend();
        }
        return found().nearest(target, count);
    }

    /** How many of the known eigenvalues are nearer to a target than any unknown positive one can be. */
    private long pairsAround(T target) {
        return pairs.stream()
                .filter(pair -> ar.compare(ar.add(target, ar.abs(ar.subtract(pair.value, target))), radius) <= 0)
                .count();
    }

    private boolean noneIsMissingBelow() {
        try {
            A.plus(B.scale(radius)).cholesky();
            return ar.signum(radius) > 0;
        } catch (ComputationException notDefinite) {
            return false;
        }
    }

    private Eigenpairs<T> found() {
        Matrix<T> vectors = ar.zeros(A.rows(), pairs.size());
        for (int j = 0; j < pairs.size(); j++) {
            vectors.setBlock(0, j, pairs.get(j).vector);
        }
        List<T> bounds = pairs.stream().map(Pair::errorBound).toList();
        return new Eigenpairs<>(pairs.stream().map(Pair::value).toList(), vectors, 0, bounds);
    }

    /** Adds the eigenvalues of the next shift. The masses that C lacks are negligible only at the first. */
    private void extend() {
        if ((ar.signum(radius) > 0 && zeros + C.columns() < rank) || C.columns() == 0 || !ar.isFinite(shift)) {
            throw unresolved("round-off hides the mass of some modes");
        }
        for (int move = 0; ; move++) {
            try {
                addPairs(DenseSystem.solve(A.minus(B.scale(shift)), C));
                return;
            } catch (ComputationException e) {
                if (move == MOVES) {
                    throw ar.signum(radius) > 0 ? unresolved("A − σB is singular for larger shifts σ") : e;
                }
                shift = ar.multiply(shift, ar.pi());
            }
        }
    }

    private ComputationException unresolved(String reason) {
        return new ComputationException(
                "At " + ar.digits() + " digits the dense solver can distinguish only " + pairs.size() + " of the "
                        + rank + " eigenvalues from infinity, because " + reason + ". Try --digits.");
    }

    /** Given X = (A − σB)⁻¹ C, adds the eigenvalues within the next radius, and chooses the next shift. */
    private void addPairs(Matrix<T> X) {
        Eigen<T> eigen = Decompositions.symmetricEigen(C.transposeTimes(X));
        T size = ar.abs(shift);
        T largest = ar.column(eigen.values()).maxAbs();
        if (ar.compare(ar.multiply(largest, size), ar.of(TOO_NEAR)) > 0) {
            throw new ComputationException(
                    "The dense solver found no shift that is far enough from the eigenvalues. Try --backend tuned.");
        }
        T roundOff = ar.multiply(ar.max(largest, ar.power(size, -1)), ar.multiply(ar.epsilon(), ar.of(10L * A.rows())));
        // λ = σ + 1/μ, where a μ that is round-off counts as that large, which understates |λ|.
        List<T> values = eigen.values().stream()
                .map(mu -> ar.add(shift, ar.power(ar.compare(ar.abs(mu), roundOff) > 0 ? mu : roundOff, -1)))
                .toList();
        Eigen<T> bySize = new Eigen<>(values, eigen.vectors()).sorted(Comparator.comparing(ar::abs, ar::compare));
        radius = ar.min(ar.divide(size, ar.root(ar.epsilon(), 3)), ar.power(ar.scalb(roundOff, 1), -1));
        for (int j = pairs.size() - zeros; j < values.size(); j++) {
            T value = bySize.values().get(j);
            if (ar.compare(ar.abs(value), radius) > 0) {
                shift = ar.negate(ar.divide(ar.abs(value), ar.pi()));
                break;
            }
            T distance = ar.subtract(value, shift);
            Matrix<T> x = X.times(bySize.vectors().column(j)).scale(distance);
            // The round-off in μ, and that in the entries of A.
            T inEntries = ar.multiply(
                    ar.epsilon(), x.columnDots(x.scaleRows(rowSizes)).sum());
            T error = ar.add(ar.multiply(ar.multiply(roundOff, distance), distance), inEntries);
            pairs.add(new Pair<>(value, ar.divide(error, ar.max(error, ar.abs(value))), x));
        }
        pairs.sort(Comparator.comparing(Pair::value, ar::compare));
    }

    /**
     * The C with M = C Cᵀ, by Cholesky's method with diagonal pivoting. It stops when no more than ε^¾ of any diagonal
     * entry of the whole mass matrix is left, which leaves a quarter of the digits to the round-off that it came with. A
     * diagonal entry is the round-off of a zero if it is below √ε of its row, also with the unknowns scaled to their energies.
     */
    private Matrix<T> factor(Matrix<T> M, Matrix<T> whole) {
        int n = M.rows();
        T negligible = ar.power(ar.root(ar.epsilon(), 4), 3);
        Matrix<T> units = ar.matrix(
                n, 1, (i, j) -> ar.signum(A.get(i, i)) == 0 ? ar.one() : ar.power(ar.sqrt(ar.abs(A.get(i, i))), -1));
        Matrix<T> rows = DenseSystem.rowSums(whole);
        Matrix<T> scaledRows = whole.abs().times(units);
        IntPredicate hasMass = i -> {
            T row = ar.min(rows.get(i, 0), ar.divide(scaledRows.get(i, 0), units.get(i, 0)));
            return ar.compare(whole.get(i, i), ar.multiply(ar.sqrt(ar.epsilon()), row)) > 0;
        };
        Matrix<T> weights = ar.matrix(n, 1, (i, j) -> hasMass.test(i) ? ar.power(whole.get(i, i), -1) : ar.zero());
        Matrix<T> rest = M.diagonal();
        Matrix<T> transposed = ar.zeros(n, n);
        int columns = 0;
        for (; columns < n; columns++) {
            Matrix<T> shares = rest.scaleRows(weights);
            int pivot = IntStream.range(0, n)
                    .boxed()
                    .max(Comparator.comparing(i -> shares.get(i, 0), ar::compare))
                    .orElseThrow();
            if (ar.compare(shares.get(pivot, 0), negligible) <= 0) {
                break;
            }
            Matrix<T> row = M.row(pivot)
                    .minus(transposed.column(pivot).transposeTimes(transposed))
                    .scale(ar.power(ar.sqrt(rest.get(pivot, 0)), -1));
            transposed.setBlock(columns, 0, row);
            rest = rest.minus(row.columnDots(row).transpose());
        }
        return transposed.rows(0, columns).transpose();
    }
}
