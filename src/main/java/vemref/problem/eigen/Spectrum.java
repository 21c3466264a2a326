package vemref.problem.eigen;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.PointValues;

/**
 * Computed eigenvalues and what is known of them, free of the arithmetic that gave them.
 *
 * @param first how many eigenvalues lie below these, by the inertia count
 * @param suspectSpan the positions, from 1, of modes that are not suspect alone but have a combination that the stabilization distorts
 */
public record Spectrum(
        List<Mode> modes,
        int first,
        int unknowns,
        Functions functions,
        List<Integer> suspectSpan,
        PointValues atPoints) {
    /** The share of the stabilization above which a mode is suspect. */
    static final double SUSPECT_SHARE = 0.5;

    /**
     * One eigenvalue.
     *
     * @param assembled the eigenvalue of the assembled matrices, with their round-off, as a plain code would get it
     * @param energyShare the part of the mode's energy of diffusion that the stabilization carries
     * @param massShare the same for its mass
     * @param roundOff an estimate of the relative round-off in the value
     * @param residualBound the solver's relative bound, from the residual
     * @param unitShare the energy share that the scalar stabilization with σ = 1 would have; 0 if the method's own is no weaker
     */
    public record Mode(
            BigDecimal value,
            BigDecimal assembled,
            double energyShare,
            double massShare,
            double roundOff,
            BigDecimal residualBound,
            double unitShare) {
        /** Whether the mode is probably spurious, by either of the two tests. */
        public boolean isSuspect() {
            return isDominated() || unitShare > SUSPECT_SHARE;
        }

        /** Whether the eigenvalue is the exact zero of a constant function. */
        public boolean isConstant() {
            return value.signum() == 0 && !isSuspect();
        }

        /** Whether the method's own stabilizations carry more than half of the energy or the mass of a nonzero eigenvalue. */
        public boolean isDominated() {
            return value.signum() != 0 && Math.max(energyShare, massShare) > SUSPECT_SHARE;
        }

        /** Whether two values differ by no more than their errors could explain. */
        boolean repeats(Mode other) {
            double error = roundOff + other.roundOff + residualBound.doubleValue() + other.residualBound.doubleValue();
            BigDecimal allowed = value.abs().multiply(BigDecimal.valueOf(Math.min(1e-6, 100 * error)));
            return value.signum() != 0 && value.subtract(other.value).abs().compareTo(allowed) <= 0;
        }
    }

    public List<BigDecimal> values() {
        return modes.stream().map(Mode::value).toList();
    }

    /** The positions of the suspect modes among these, from 1. */
    public List<Integer> suspects() {
        return suspects(modes);
    }

    /** The positions of the suspect modes in a list, from 1. */
    public static List<Integer> suspects(List<Mode> modes) {
        return positions(modes, Mode::isSuspect);
    }

    static List<Integer> positions(List<Mode> modes, Predicate<Mode> taken) {
        return IntStream.rangeClosed(1, modes.size())
                .filter(position -> taken.test(modes.get(position - 1)))
                .boxed()
                .toList();
    }
}
