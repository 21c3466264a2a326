package vemref.sparse.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vemref.number.Arithmetic;
import vemref.number.dense.DensePencil;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.factor.FactorPrecisions;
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
        Pencil<T> scaled = pencil.withMassTimes(ar.scalb(ar.one(), 2 * exponent));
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
        T sum = DensePencil.sumOfQuotients(pencil.mass().diagonal(), pencil.stiffnessWeights());
        double size = Magnitudes.log2(pencil.arithmetic(), sum);
        return Double.isFinite(size) ? (int) Math.round(-size / 2) : 0;
    }

    /** The eigenpairs of a pencil, from those of the same pencil with B multiplied by 4^e. */
    private static <T> Eigenpairs<T> restored(int e, Eigenpairs<T> pairs) {
        Arithmetic<T> ar = pairs.vectors().arithmetic();
        var values = new ArrayList<T>();
        var bounds = new ArrayList<T>();
        for (int i = 0; i < pairs.count(); i++) {
            values.add(ar.scalb(pairs.values().get(i), 2 * e));
            bounds.add(ar.scalb(
                    pairs.errorBounds().get(i), ar.signum(pairs.values().get(i)) == 0 ? 2 * e : 0));
        }
        return new Eigenpairs<>(values, pairs.vectors().scale(ar.scalb(ar.one(), e)), pairs.first(), bounds);
    }
}
