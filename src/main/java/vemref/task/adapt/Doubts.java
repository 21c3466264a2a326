package vemref.task.adapt;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.EstimatedModes;

/**
 * The reasons why the lowest modes on a mesh may not approximate the lowest modes of the continuous problem. The estimate of a
 * mode says only that some true eigenvalue is near, and refining for that mode alone leaves all others as inaccurate as they are.
 *
 * @param rivals the modes above the wanted ones, counted from 0, whose true eigenvalue may lie below λ − η² of the last wanted one
 * @param coarse the cells that are too large to show every mode below the last wanted one
 */
record Doubts(int wanted, int[] rivals, BitSet coarse) {
    /**
     * A wave that gains this phase (h/k) ω over a cell has its eigenvalue to about 4% for k = 1, and better for higher k. So it
     * appears among the first few modes above the wanted ones.
     */
    private static final double GREATEST_PHASE = 1;

    private static final int LEAST_GUARDS = 1;
    /** On a coarse mesh every mode is a rival, so their number must be limited. */
    static final int MOST_GUARDS = 16;

    static Doubts of(EstimatedModes found) {
        List<Spectrum.Mode> modes = found.modes();
        int wanted = modes.size();
        double last =
                modes.get(wanted - 1).value().doubleValue() - found.estimate().ofFunction(wanted - 1);
        double roundOff = modes.get(wanted - 1).roundOff() * Math.abs(last);
        int[] rivals = IntStream.range(0, found.floors().length)
                .filter(j -> found.floors()[j] < last - roundOff)
                .toArray();
        var coarse = new BitSet();
        for (int cell = 0; cell < found.phases().length; cell++) {
            coarse.set(cell, found.phases()[cell] > GREATEST_PHASE);
        }
        return new Doubts(wanted, rivals, coarse);
    }

    boolean isEmpty() {
        return rivals.length == 0 && coarse.isEmpty();
    }

    /** How many modes above the wanted ones the next step computes, so that it finds every rival again. */
    int guards() {
        return rivals.length == 0 ? LEAST_GUARDS : Math.min(MOST_GUARDS, rivals[rivals.length - 1] + 1 + LEAST_GUARDS);
    }

    Optional<String> warning() {
        if (isEmpty()) {
            return Optional.empty();
        }
        String reason = rivals.length > 0
                ? "within its estimated error, mode " + (wanted + rivals[0] + 1) + " could overtake mode " + wanted
                : coarse.cardinality() + " of the cells are too large to show every mode below eigenvalue " + wanted;
        return Optional.of("It cannot be excluded that a lower eigenvalue is missing from this list: " + reason
                + ". Raise --unknowns.");
    }
}
