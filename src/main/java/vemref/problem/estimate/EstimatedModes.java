package vemref.problem.estimate;

import java.util.List;
import vemref.problem.eigen.Spectrum;

/**
 * Modes with their error estimates.
 *
 * @param spectrum the modes that were asked for, or all that are finite
 * @param estimate has a function for each of them
 * @param floors for each mode above them that was computed too, how low its true eigenvalue may be
 * @param higherEstimate has a function for each of those modes
 * @param phases for each cell, the phase (h/k) ω that any mode below the last of {@code spectrum} can gain over it
 */
public record EstimatedModes(
        Spectrum spectrum, Estimate estimate, double[] floors, Estimate higherEstimate, double[] phases) {
    public List<Spectrum.Mode> modes() {
        return spectrum.modes();
    }
}
