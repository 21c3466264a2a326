package vemref.problem.eigen;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Energies;
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.PointValues;
import vemref.problem.global.GlobalPencil;
import vemref.sparse.eigen.Eigenpairs;

/**
 * Solutions of a_h(u, v) = λ b_h(u, v) in one arithmetic.
 *
 * @param values ascending, repeated by multiplicity
 * @param dofs a column of all global degrees of freedom for each; the columns are orthonormal in b_h
 */
public record Modes<T>(Discretization<T> discretization, List<T> values, Matrix<T> dofs, Spectrum spectrum) {
    /** The lowest modes; fewer than asked for if no more eigenvalues are finite. */
    public static <T> Modes<T> lowest(Discretization<T> discretization, int count) {
        return of(discretization, count, Optional.empty());
    }

    /** The modes whose eigenvalues are nearest to a target, or else the lowest. */
    public static <T> Modes<T> of(Discretization<T> discretization, int count, Optional<Rational> near) {
        Arithmetic<T> ar = discretization.arithmetic();
        Eigenpairs<T> pairs = discretization.pencil().eigenpairs(count, near.map(ar::of));
        int unknowns = discretization.numbering().unknowns();
        if (discretization.problem().hasDefiniteMass() && pairs.values().size() < Math.min(count, unknowns)) {
            throw new ComputationException("The mass matrix is definite, but at " + ar.digits() + " digits only "
                    + pairs.values().size() + " eigenvalues can be told from infinity. Try --digits.");
        }
        return refined(discretization, pairs);
    }

    /** The same modes in a basis that does not depend on round-off, with their values at some points. */
    public static <T> Modes<T> withValues(
            Discretization<T> discretization, int count, Optional<Rational> near, List<List<Rational>> points) {
        WholeClusters<T> found =
                WholeClusters.of(discretization, count, near, Integer.MAX_VALUE, modes -> modes::repeatsTheOneBefore);
        int[] clusterOf = found.clusterOf();
        Matrix<T> dofs = found.modes().dofs.copy();
        for (int start = 0, end = 1; end <= clusterOf.length; end++) {
            if (end == clusterOf.length || clusterOf[end] != clusterOf[start]) {
                dofs.setBlock(0, start, ModeBasis.canonical(dofs.columns(start, end)));
                start = end;
            }
        }
        int from = found.from();
        int to = found.to();
        dofs = dofs.columns(from, to);
        Spectrum all = found.modes().spectrum;
        var spectrum = new Spectrum(
                all.modes().subList(from, to),
                all.first() + from,
                all.unknowns(),
                Functions.of(discretization, dofs),
                all.mixed().stream()
                        .filter(position -> position > from && position <= to)
                        .map(position -> position - from)
                        .toList(),
                PointValues.of(discretization, dofs, points));
        return new Modes<>(discretization, found.modes().values.subList(from, to), dofs, spectrum);
    }

    private boolean repeatsTheOneBefore(int i) {
        return spectrum.modes().get(i - 1).repeats(spectrum.modes().get(i));
    }

    /**
     * One more Rayleigh–Ritz step, with the forms summed cell by cell. The round-off of the assembled matrices then
     * enters the eigenvalues only through the vectors, and so squared. The constants in the kernel stay as they are.
     */
    private static <T> Modes<T> refined(Discretization<T> discretization, Eigenpairs<T> pairs) {
        Arithmetic<T> ar = discretization.arithmetic();
        int count = pairs.values().size();
        int[] computed = IntStream.range(0, count)
                .filter(i -> ar.signum(pairs.values().get(i)) != 0
                        || ar.signum(pairs.errorBounds().get(i)) != 0)
                .toArray();
        Matrix<T> dofs = ar.zeros(discretization.numbering().total(), count);
        dofs.setBlock(0, 0, pairs.vectors());
        var values = new ArrayList<>(pairs.values());
        var modes = new ArrayList<>(Collections.nCopies(
                count, new Spectrum.Mode(BigDecimal.ZERO, BigDecimal.ZERO, 0, 0, 0, BigDecimal.ZERO)));
        List<Integer> mixed = List.of();
        if (computed.length > 0) {
            Matrix<T> vectors = computed.length == count ? dofs : dofs.selectColumns(computed);
            Energies<T> given = Energies.of(discretization, vectors);
            Matrix<T> Y = GlobalPencil.ritzRotation(given.stiffness(), given.mass());
            var shares = new StabilizationShares<>(given.between(Y));
            // Round-off may have turned the quotients of a repeated eigenvalue round.
            List<Integer> order = IntStream.range(0, computed.length)
                    .boxed()
                    .sorted(Comparator.comparing(shares::quotient, ar::compare))
                    .toList();
            for (int i = 0; i < computed.length; i++) {
                int at = computed[i];
                values.set(at, shares.quotient(order.get(i)));
                modes.set(
                        at,
                        shares.mode(
                                order.get(i),
                                pairs.values().get(at),
                                pairs.errorBounds().get(at)));
            }
            Matrix<T> rotated = ModeBasis.withSigns(vectors.times(
                    Y.selectColumns(order.stream().mapToInt(j -> j).toArray())));
            dofs = computed.length == count ? rotated : withColumns(dofs, computed, rotated);
            mixed = shares.inSuspectSpan(discretization.problem().method().degree())
                    .mapToObj(j -> computed[order.indexOf(j)] + 1)
                    .sorted()
                    .toList();
        }
        var spectrum = new Spectrum(
                modes,
                pairs.first(),
                discretization.numbering().unknowns(),
                Functions.of(discretization, dofs),
                mixed,
                PointValues.NONE);
        return new Modes<>(discretization, values, dofs, spectrum);
    }

    private static <T> Matrix<T> withColumns(Matrix<T> matrix, int[] columns, Matrix<T> source) {
        Matrix<T> transposed = matrix.transpose();
        transposed.setRows(columns, source.transpose());
        return transposed.transpose();
    }
}
