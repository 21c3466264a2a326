package vemref.task.certify;

import java.util.List;

/** The results of what a chapter computes beside its studies of orders. */
public interface Experiment {
    /** What was checked. The report's verdict and the integration tests consist of these claims. */
    List<Claim> claims();

    /** Supplies the figures, tables and numbers that the chapter's template names. */
    default void show(View view) {}
}
