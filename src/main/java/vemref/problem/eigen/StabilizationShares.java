package vemref.problem.eigen;

import java.math.BigDecimal;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.problem.assembly.Energies;

/** How much of the modes' energy and mass the stabilizations carry: of each mode, and of their combinations. */
final class StabilizationShares<T> {
    /** A mode takes part in a combination if it has this much of its weight. */
    private static final double PART = 0.02;
    /** Keeps a form definite where a combination has no energy but round-off. */
    private static final double FLOOR = 1e-8;

    private final Arithmetic<T> ar;
    private final Energies<T> forms;
    private final Matrix<T> stiffness;
    /** The energy of diffusion. A potential, which may shift every eigenvalue alike, says nothing about a mode. */
    private final Matrix<T> energy;

    /** From the forms between the modes. */
    StabilizationShares(Energies<T> forms) {
        this.ar = forms.mass().arithmetic();
        this.forms = forms;
        this.stiffness = forms.stiffness();
        // A mode that is constant has no such energy but round-off, which must not be judged.
        Matrix<T> floor = forms.lowerOrder().diagonal().abs().scale(ar.sqrt(ar.epsilon()));
        this.energy = forms.diffusion().plus(ar.identity(floor.rows()).scaleRows(floor));
    }

    /** What is known of a mode for which the solver found the given eigenvalue and bound. */
    Spectrum.Mode mode(int i, T assembled, T bound) {
        if (forms.isZeroMode(i)) {
            double massShare = share(i, forms.massStabilization(), forms.mass());
            return new Spectrum.Mode(BigDecimal.ZERO, ar.toDecimal(assembled), 0, massShare, 0, BigDecimal.ZERO, 1);
        }
        T unit = forms.unitStabilization().get(i, i);
        T consistency =
                ar.subtract(energy.get(i, i), forms.stiffnessStabilization().get(i, i));
        double shift = ratio(ar.subtract(assembled, forms.quotient(i)), forms.quotient(i));
        return new Spectrum.Mode(
                ar.toDecimal(forms.quotient(i)),
                ar.toDecimal(assembled),
                share(i, forms.stiffnessStabilization(), energy),
                share(i, forms.massStabilization(), forms.mass()),
                ratio(forms.noise().get(i, i), stiffness.get(i, i))
                        + ratio(forms.massNoise().get(i, i), forms.mass().get(i, i))
                        + shift * shift,
                ar.toDecimal(bound),
                Math.min(1, ratio(unit, ar.add(unit, consistency))));
    }

    /**
     * The modes, ascending, that are not suspect alone, but with which a spurious mode has mixed.
     *
     * <p>A spurious mode of the mass stabilization has next to all its mass from it. One of the stiffness has much of its
     * energy from the consistency part too, and may stay below one half. But the share in a true mode is about its
     * eigenvalue's relative error, which falls with the degree k, so the bound for the energy is 1 / (k + 1).
     */
    IntStream inSuspectSpan(int k) {
        return IntStream.concat(
                        mixed(forms.stiffnessStabilization(), energy, 1.0 / (k + 1)),
                        mixed(forms.massStabilization(), forms.mass(), Spectrum.SUSPECT_SHARE))
                .distinct()
                .sorted();
    }

    private IntStream mixed(Matrix<T> stabilization, Matrix<T> whole, double bound) {
        int[] modes = IntStream.range(0, whole.rows())
                .filter(i -> ar.signum(whole.get(i, i)) > 0
                        && !mode(i, forms.quotient(i), ar.zero()).isSuspect())
                .toArray();
        int count = modes.length;
        if (count == 0 || ar.signum(stabilization.maxAbs()) == 0) {
            return IntStream.empty();
        }
        Arithmetic<Double> plain = Arithmetics.isLibrary(ar) ? Arithmetics.libraryDoubles() : Arithmetics.doubles();
        Matrix<T> scales = ar.matrix(count, 1, (i, j) -> ar.divide(ar.one(), ar.sqrt(whole.get(modes[i], modes[i]))));
        Function<Matrix<T>, Matrix<Double>> scaled = form -> plain.convert(form.selectRows(modes)
                .selectColumns(modes)
                .scaleRows(scales)
                .scaleColumns(scales)
                .symmetricPart());
        Eigen<Double> shares = Decompositions.generalizedEigen(
                scaled.apply(stabilization),
                scaled.apply(whole).plus(plain.identity(count).scale(FLOOR)));
        return IntStream.range(0, count)
                .filter(j -> shares.values().get(j) > bound)
                .mapToObj(j -> shares.vectors().column(j))
                .flatMapToInt(x -> IntStream.range(0, count).filter(i -> Math.pow(x.get(i, 0) / x.maxAbs(), 2) > PART))
                .map(i -> modes[i]);
    }

    private double share(int i, Matrix<T> part, Matrix<T> whole) {
        return Math.min(1, ratio(part.get(i, i), whole.get(i, i)));
    }

    /** |a / b|, or 1 if that has no value. */
    private double ratio(T a, T b) {
        return ar.signum(b) == 0 ? Math.abs(ar.signum(a)) : Math.abs(ar.toDouble(ar.divide(a, b)));
    }
}
