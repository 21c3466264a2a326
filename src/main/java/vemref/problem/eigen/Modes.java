package vemref.problem.eigen;

import java.math.BigDecimal;
import java.util.ArrayList;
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
import vemref.problem.global.GlobalPencil;
import vemref.sparse.eigen.Eigenpairs;

/**
 * Solutions of a_h(u, v) = λ b_h(u, v) in one arithmetic.
 *
 * @param values rising, repeated by multiplicity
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

    /**
     * One more Rayleigh–Ritz step, with the forms summed cell by cell. The round-off of the assembled matrices then
     * enters the eigenvalues only through the vectors, and so squared.
     */
    private static <T> Modes<T> refined(Discretization<T> discretization, Eigenpairs<T> pairs) {
        Arithmetic<T> ar = discretization.arithmetic();
        int count = pairs.values().size();
        int zeros = (int) pairs.values().stream().filter(v -> ar.signum(v) == 0).count();
        Matrix<T> dofs = ar.zeros(discretization.numbering().total(), count);
        dofs.setBlock(0, 0, pairs.vectors());
        var values = new ArrayList<>(pairs.values().subList(0, zeros));
        var modes = new ArrayList<Spectrum.Mode>();
        values.forEach(
                zero -> modes.add(new Spectrum.Mode(BigDecimal.ZERO, BigDecimal.ZERO, 0, 0, 0, BigDecimal.ZERO)));
        if (count > zeros) {
            Matrix<T> vectors = dofs.columns(zeros, count);
            Energies<T> forms = Energies.of(discretization, vectors);
            Matrix<T> Y = GlobalPencil.ritzRotation(forms.stiffness(), forms.mass());
            dofs.setBlock(0, zeros, withSigns(vectors.times(Y)));
            List<T> quotients = ratios(Y, forms.stiffness(), forms.mass());
            List<T> energyShares = ratios(Y, forms.stiffnessStabilization(), forms.stiffness());
            List<T> massShares = ratios(Y, forms.massStabilization(), forms.mass());
            List<T> noise =
                    ratios(Y.abs(), forms.noise().abs(), forms.stiffness().abs());
            for (int i = 0; i < quotients.size(); i++) {
                T assembled = pairs.values().get(zeros + i);
                double shift = ar.toDouble(ar.divide(ar.subtract(assembled, quotients.get(i)), quotients.get(i)));
                values.add(quotients.get(i));
                modes.add(new Spectrum.Mode(
                        ar.toDecimal(quotients.get(i)),
                        ar.toDecimal(assembled),
                        share(ar.toDouble(energyShares.get(i))),
                        share(ar.toDouble(massShares.get(i))),
                        ar.toDouble(noise.get(i)) + shift * shift,
                        ar.toDecimal(pairs.errorBounds().get(zeros + i))));
            }
        }
        var spectrum = new Spectrum(
                modes, pairs.first(), discretization.numbering().unknowns(), Functions.of(discretization, dofs));
        return new Modes<>(discretization, values, dofs, spectrum);
    }

    /** The columns, each with the sign that gives it a positive sum, so that a ground state is positive. */
    private static <T> Matrix<T> withSigns(Matrix<T> vectors) {
        Arithmetic<T> ar = vectors.arithmetic();
        Matrix<T> sums = ar.ones(1, vectors.rows()).times(vectors);
        return vectors.scaleColumns(ar.matrix(
                vectors.columns(), 1, (j, unused) -> ar.of(ar.signum(sums.get(0, j)) < 0 ? -1 : 1)));
    }

    /** yᵀ P y / yᵀ Q y for each column y. */
    private static <T> List<T> ratios(Matrix<T> Y, Matrix<T> P, Matrix<T> Q) {
        Matrix<T> above = Y.columnDots(P.times(Y));
        Matrix<T> below = Y.columnDots(Q.times(Y));
        return IntStream.range(0, Y.columns())
                .mapToObj(j -> Y.arithmetic().divide(above.get(0, j), below.get(0, j)))
                .toList();
    }

    private static double share(double ratio) {
        return Math.max(0, Math.min(1, ratio));
    }
}
