package vemref.task.certify.order;

/**
 * The order that the theory predicts for one quantity.
 *
 * @param sharp whether a higher order fails too: a singularity fixes the rate, and the study's meshes must show it
 */
public record Prediction(String quantity, double order, boolean sharp) {
    /** The theorems bound errors from above, so a higher order than theirs passes. */
    public static Prediction atLeast(String quantity, double order) {
        return new Prediction(quantity, order, false);
    }
}
