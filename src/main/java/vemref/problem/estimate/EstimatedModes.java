package vemref.problem.estimate;

import java.util.List;
import vemref.problem.eigen.Spectrum;

/**
 * Modes with their error estimates.
 *
 * @param spectrum the modes that were asked for, or all that are finite
 * @param estimate has a function for each of them
 * @param higher the modes above them that were computed too
 * @param higherEstimate has a function for each of those
 * @param phases for each cell, the phase (h/k) ω that any mode below the last of {@code spectrum} can gain over it
 */
public record EstimatedModes(
        Spectrum spectrum, Estimate estimate, List<Spectrum.Mode> higher, Estimate higherEstimate, double[] phases) {
    public List<Spectrum.Mode> modes() {
        return spectrum.modes();
    }
}
