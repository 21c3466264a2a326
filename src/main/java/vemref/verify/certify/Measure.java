package vemref.verify.certify;

import java.util.List;

/** Measures the errors of some quantities on one mesh. */
public interface Measure {
    /**
     * A point for each quantity.
     *
     * @param wide whether to compute in double-double, rather than in double
     */
    OrderStudy.Level at(Lab lab, Setup setup, int n, boolean wide);

    /** The commands that give the same errors; none if only the certification computes them. */
    default List<String> commands(Lab lab, Setup setup, List<OrderStudy.Level> levels) {
        return List.of();
    }
}
