package vemref.problem.eigen;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import vemref.problem.assembly.Functions;

/**
 * Computed eigenvalues and what is known of them, free of the arithmetic that gave them.
 *
 * @param first how many eigenvalues lie below these, by the inertia count
 */
public record Spectrum(List<Mode> modes, int first, int unknowns, Functions functions) {
    /**
     * One eigenvalue.
     *
     * @param assembled the eigenvalue of the assembled matrices, with their round-off, as a plain code would get it
     * @param energyShare the part of the mode's energy that the stabilization carries
     * @param massShare the same for its mass
     * @param roundOff an estimate of the relative round-off in the value
     * @param residualBound the solver's relative bound, from the residual
     */
    public record Mode(
            BigDecimal value,
            BigDecimal assembled,
            double energyShare,
            double massShare,
            double roundOff,
            BigDecimal residualBound) {
        /** Whether the stabilization carries more than half of the energy or of the mass. */
        public boolean isSuspect() {
            return Math.max(energyShare, massShare) > 0.5;
        }
    }

    public List<BigDecimal> values() {
        return modes.stream().map(Mode::value).toList();
    }

    /** The positions of the suspect modes among these, from 1. */
    public List<Integer> suspects() {
        return IntStream.rangeClosed(1, modes.size())
                .filter(position -> modes.get(position - 1).isSuspect())
                .boxed()
                .toList();
    }
}
