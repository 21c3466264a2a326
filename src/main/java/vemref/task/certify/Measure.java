package vemref.task.certify;

import java.util.List;
import java.util.Optional;
import vemref.task.study.ErrorSample;

/** Measures the errors of some quantities on one mesh. */
public interface Measure {
    /**
     * A point for each quantity.
     *
     * @param wide whether to compute in double-double, rather than in double
     */
    OrderStudy.Level at(CertificationRun lab, Setup setup, int n, boolean wide);

    /** The error of a quantity on a mesh of mirrored copies with 1/h = n, if the quantity has one there. */
    default Optional<ErrorSample> tiled(CertificationRun lab, Setup setup, int quantity, int n) {
        return Optional.empty();
    }

    /** The commands that give the same errors; none if only the certification computes them. */
    default List<String> commands(CertificationRun lab, Setup setup, List<OrderStudy.Level> levels) {
        return List.of();
    }
}
