package vemref.task.check.global;

import java.util.List;
import vemref.element.Method;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;

/**
 * Our spectrum under one method and one boundary condition, paired with another code's value by value.
 *
 * @param settings the problem's options, and the preset from which the method started
 */
record Trial(Settings settings, Problem problem, Spectrum spectrum, ListedSpectrum theirs) {
    Method method() {
        return problem.method();
    }

    /** Our modes, from the one that goes with their first value on. There may be fewer than they have values. */
    List<Spectrum.Mode> modes() {
        return spectrum.modes().stream()
                .skip(theirs.omittedZeros(spectrum.values()))
                .limit(theirs.size())
                .toList();
    }

    boolean agrees() {
        return theirs.agrees(spectrum.values());
    }

    double misfit() {
        return theirs.misfit(spectrum.values());
    }

    boolean hasBoundaryOf(Trial other) {
        return settings.get(Option.BOUNDARY).equals(other.settings.get(Option.BOUNDARY));
    }

    /**
     * The eigenvalues of those modes with σ times x and τ times y, if the eigenvectors stayed as they are: λ becomes
     * λ (1 + (x − 1) e) / (1 + (y − 1) m), where e and m are the stabilizations' shares of the mode's energy and mass.
     */
    double[] predicted(double x, double y) {
        return modes().stream()
                .mapToDouble(mode -> {
                    double value = mode.value().doubleValue();
                    return (value + Math.abs(value) * (x - 1) * mode.energyShare()) / (1 + (y - 1) * mode.massShare());
                })
                .toArray();
    }
}
