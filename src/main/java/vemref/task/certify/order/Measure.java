package vemref.task.certify.order;

import java.util.List;
import java.util.Optional;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;

/** Measures the errors of some quantities on one mesh. */
public interface Measure {
    /** The predicted order of each quantity under the degree k. */
    List<Prediction> predictions(int k);

    /**
     * A point for each quantity.
     *
     * @param extended whether to compute in double-double, rather than in double
     */
    OrderStudy.Level at(CertificationRun run, Setup setup, int n, boolean extended);

    /** What a claim about its errors starts with. */
    default String subject() {
        return "Orders";
    }

    /** The number of the eigenvalue, from 1, if the quantity is the error of one. */
    default Optional<Integer> number(int quantity) {
        return Optional.empty();
    }

    /** The commands that give the same errors; none if only the certification computes them. */
    default List<String> commands(CertificationRun run, Setup setup, List<OrderStudy.Level> levels) {
        return List.of();
    }
}
