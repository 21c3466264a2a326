package vemref.task.certify.order;

import java.util.List;
import java.util.Optional;
import vemref.output.Numbers;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;

/** Measures the errors of some quantities on one mesh. */
public interface Measure {
    /**
     * The order that the theory predicts for one quantity. The theorems are upper bounds, so a higher order passes.
     *
     * @param sharp whether a higher order fails too: a singularity fixes the rate, and the study's meshes must show it
     */
    record Prediction(String quantity, double order, boolean sharp) {
        /** The order, to two decimals unless they are zeros. */
        public String text() {
            return Numbers.fixed(order, Math.abs(order - Math.rint(order)) < 0.005 ? 0 : 2);
        }
    }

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

    /** The command that gives the same errors, without its options; none if only the certification computes them. */
    default Optional<String> command(Setup setup, List<Integer> sizes) {
        return Optional.empty();
    }
}
