package vemref.sparse.eigen;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.factor.FactorPrecisions;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;

/**
 * Eigenvalues of a sparse pencil, with their full multiplicity. Every result has converged and is confirmed by an inertia
 * count; what cannot be is a {@link vemref.base.ComputationException}.
 */
public final class Eigensolver {
    private Eigensolver() {}

    /** The lowest eigenvalues: fewer than asked for only if no more are finite. */
    public static <T> Eigenpairs<T> lowest(Pencil<T> pencil, int count) {
        return solve(pencil, count, Optional.empty());
    }

    /** The eigenvalues nearest to a target, ascending: fewer than asked for only if no more are finite. */
    public static <T> Eigenpairs<T> nearest(Pencil<T> pencil, T target, int count) {
        return solve(pencil, count, Optional.of(target));
    }

    private static <T> Eigenpairs<T> solve(Pencil<T> pencil, int count, Optional<T> target) {
        Arithmetic<T> ar = pencil.arithmetic();
        if (count <= 0
                || pencil.size() == 0
                || ar.signum(pencil.mass().diagonal().maxAbs()) == 0) {
            return new Eigenpairs<>(List.of(), ar.zeros(pencil.size(), 0), 0, List.of());
        }
        int exponent = scaleExponent(pencil);
        Pencil<T> scaled = scaled(pencil, exponent);
        Function<Arithmetic<?>, Eigenpairs<T>> search = factoring -> target.isEmpty()
                ? new LowestEigensolver<>(scaled, factoring, count).find()
                : new NearestEigensolver<>(scaled, factoring, ar.scalb(target.get(), -2 * exponent), count).find();
        return restored(exponent, FactorPrecisions.firstThatSuffices("confirm the eigenvalues", ar, search));
    }

    /**
     * The e for which 4^e is about 1 / Σ Bᵢᵢ/Aᵢᵢ. For the Laplacian that sum is a fraction of the domain's area, whatever
     * the mesh, so its inverse is the scale of the lowest eigenvalues.
     */
    private static <T> int scaleExponent(Pencil<T> pencil) {
        Matrix<T> stiffness = pencil.stiffnessWeights();
        Matrix<T> mass = pencil.mass().diagonal();
        // Double is much the faster, and serves unless an entry may lie beyond its range.
        double size = log2SumOfQuotients(
                ColumnBlocks.in(Arithmetics.doubles(), mass), ColumnBlocks.in(Arithmetics.doubles(), stiffness));
        if (!(Math.abs(size) < Double.MAX_EXPONENT / 2.0)) {
            size = log2SumOfQuotients(mass, stiffness);
        }
        return Double.isFinite(size) ? (int) Math.round(-size / 2) : 0;
    }

    private static <T> double log2SumOfQuotients(Matrix<T> above, Matrix<T> below) {
        Arithmetic<T> ar = above.arithmetic();
        T sum = ar.zero();
        for (int i = 0; i < above.rows(); i++) {
            T divisor = below.get(i, 0);
            sum = ar.signum(divisor) > 0 ? ar.add(sum, ar.divide(above.get(i, 0), divisor)) : sum;
        }
        return Magnitudes.log2(ar, sum);
    }

    /** The pencil with its eigenvalues divided by 4^e, which is exact. */
    private static <T> Pencil<T> scaled(Pencil<T> pencil, int exponent) {
        Arithmetic<T> ar = pencil.arithmetic();
        return new Pencil<>(
                pencil.stiffness(),
                pencil.mass().scale(ar.scalb(ar.one(), 2 * exponent)),
                pencil.kernel(),
                pencil.semidefinite(),
                pencil.stiffnessWeights(),
                pencil.balancedMass());
    }

    private static <T> Eigenpairs<T> restored(int exponent, Eigenpairs<T> pairs) {
        Arithmetic<T> ar = pairs.vectors().arithmetic();
        return new Eigenpairs<>(
                pairs.values().stream()
                        .map(value -> ar.scalb(value, 2 * exponent))
                        .toList(),
                pairs.vectors().scale(ar.scalb(ar.one(), exponent)),
                pairs.first(),
                IntStream.range(0, pairs.count())
                        .mapToObj(i -> ar.scalb(
                                pairs.errorBounds().get(i),
                                ar.signum(pairs.values().get(i)) == 0 ? 2 * exponent : 0))
                        .toList());
    }
}
