package vemref.problem.eigen;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.dense.Eigenpairs;
import vemref.number.dense.RayleighRitz;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Energies;
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.PointValues;

/**
 * Solutions of a_h(u, v) = λ b_h(u, v) in one arithmetic.
 *
 * @param values ascending, repeated by multiplicity
 * @param dofs a column of all global degrees of freedom for each; the columns are orthonormal in b_h
 */
public record Modes<T>(Discretization<T> discretization, List<T> values, Matrix<T> dofs, Spectrum spectrum) {
    private static final Spectrum.Mode CONSTANT =
            new Spectrum.Mode(BigDecimal.ZERO, BigDecimal.ZERO, 0, 0, 0, BigDecimal.ZERO, 0);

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
                    + pairs.values().size() + " eigenvalues can be distinguished from infinity. Try --digits.");
        }
        return refined(discretization, pairs);
    }

    /**
     * A Rayleigh–Ritz step in the span of the solver's vectors X, with the forms summed cell by cell. The round-off of the
     * assembled matrices then enters the eigenvalues only through X, and so squared.
     */
    private static <T> Modes<T> refined(Discretization<T> discretization, Eigenpairs<T> pairs) {
        Arithmetic<T> ar = discretization.arithmetic();
        Matrix<T> dofs = ar.zeros(discretization.numbering().total(), pairs.count());
        dofs.setBlock(0, 0, pairs.vectors());
        // The constants in the kernel are exact, and take no part in the step.
        int[] places = IntStream.range(0, pairs.count())
                .filter(i -> !pairs.isExactZero(i))
                .toArray();
        Matrix<T> X = dofs.selectColumns(places);

        // Solve the small pencil (XᵀA X) Y = (XᵀB X) Y Λ.
        Energies<T> forms = discretization.energies(X);
        Matrix<T> Y = RayleighRitz.inGroups(forms.stiffness(), forms.mass()).vectors();

        // The modes are the Ritz vectors X Y, and the eigenvalues are their Rayleigh quotients, ascending.
        Matrix<T> ritzVectors = ModeBasis.withSigns(X.times(Y));
        Energies<T> ritz = forms.between(Y);
        List<Integer> order = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparing(ritz::quotient, ar::compare))
                .toList();
        var shares = new StabilizationShares<>(ritz);
        var values = new ArrayList<T>();
        var modes = new ArrayList<Spectrum.Mode>();
        for (int i = 0; i < places.length; i++) {
            values.add(ritz.quotient(order.get(i)));
            modes.add(shares.mode(
                    order.get(i),
                    pairs.values().get(places[i]),
                    pairs.errorBounds().get(places[i])));
        }

        // The constants follow the negative eigenvalues, and so precede any spurious zero.
        int negative =
                (int) values.stream().filter(value -> ar.signum(value) < 0).count();
        int[] constants =
                IntStream.range(0, pairs.count()).filter(pairs::isExactZero).toArray();
        IntUnaryOperator placeOf = j -> order.indexOf(j) + (order.indexOf(j) < negative ? 0 : constants.length);
        values.addAll(negative, Collections.nCopies(constants.length, ar.zero()));
        modes.addAll(negative, Collections.nCopies(constants.length, CONSTANT));
        dofs.setBlock(0, negative, dofs.selectColumns(constants));
        order.forEach(j -> dofs.setBlock(0, placeOf.applyAsInt(j), ritzVectors.column(j)));
        List<Integer> distorted = shares.inSuspectSpan(
                        discretization.problem().method().degree())
                .mapToObj(j -> placeOf.applyAsInt(j) + 1)
                .sorted()
                .toList();
        int unknowns = discretization.numbering().unknowns();
        Functions functions = Functions.of(discretization, dofs);
        return new Modes<>(
                discretization,
                values,
                dofs,
                new Spectrum(modes, pairs.first(), unknowns, functions, distorted, PointValues.NONE));
    }
}
