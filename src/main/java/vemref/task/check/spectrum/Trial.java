package vemref.task.check.spectrum;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import vemref.element.Method;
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
        List<Spectrum.Mode> modes = spectrum.modes();
        int first = theirs.omittedZeros(spectrum.values());
        return modes.subList(first, Math.min(modes.size(), first + theirs.size()));
    }

    /** Whether every value agrees. */
    boolean agrees() {
        List<BigDecimal> ours = spectrum.values();
        int first = theirs.omittedZeros(ours);
        return first + theirs.size() <= ours.size()
                && IntStream.range(0, theirs.size()).allMatch(i -> theirs.agrees(i, ours, first + i));
    }

    /** The norm of the relative differences. A value for which we have none counts as 1. */
    double misfit() {
        List<Spectrum.Mode> modes = modes();
        double sum = theirs.size() - modes.size();
        for (int i = 0; i < modes.size(); i++) {
            sum += Math.pow(
                    difference(
                            theirs.values().get(i).doubleValue(),
                            modes.get(i).value().doubleValue()),
                    2);
        }
        return Math.sqrt(sum);
    }

    /** Like the logarithm of the ratio, but defined for any signs. A zero depends on no parameter, and does not count. */
    static double difference(double theirs, double ours) {
        return ours == 0
                ? 0
                : (theirs - ours) / Math.sqrt(Math.abs(ours) * Math.max(Math.abs(theirs), 1e-6 * Math.abs(ours)));
    }
}
