package vemref.task.certify.order;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.task.certify.Verdict;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;

/**
 * An observed order, held against the predicted one.
 *
 * @param errors on all the stated meshes of a study, of which the last three are fitted
 * @param tiled the errors on tiled meshes, if the study names some and the stated meshes do not show the order
 */
public record ObservedOrder(Measure.Prediction prediction, Series errors, Optional<Tiled> tiled) {
    /**
     * How far an order of 2 or more may be off. On random meshes the constant of C hᵖ scatters, and a factor of √2 in it
     * moves a slope over two halvings of h by a quarter. A fault in the method costs a whole order or more.
     */
    public static final double TOLERANCE = 0.25;

    /** A smaller order may be off by this share of itself, so that 2/3 cannot pass for 0.78, nor 1 for 4/3. */
    public static final double RELATIVE_TOLERANCE = 0.125;

    /**
     * The errors on meshes of mirrored copies.
     *
     * @param objection why they say nothing about the stated meshes, if so
     */
    public record Tiled(Series errors, Optional<String> objection) {}

    /** What was found. */
    public enum Finding {
        AS_PREDICTED("as predicted", true),
        ABOVE("bound holds, rate not observed", true),
        TILED("not shown on the stated meshes; shown on tiled ones", true),
        SHORT("below the prediction", false),
        TOO_HIGH("above the rate that the singularity fixes", false),
        LEVELS_OFF("the error levels off on the finest mesh", false),
        UNRESOLVED("an error of the fit does not count", false);

        private final String meaning;
        final boolean passes;

        Finding(String meaning, boolean passes) {
            this.meaning = meaning;
            this.passes = passes;
        }

        @Override
        public String toString() {
            return meaning;
        }
    }

    /** How far an observed order may be from this predicted one. */
    public static double tolerance(double predicted) {
        return Math.min(TOLERANCE, RELATIVE_TOLERANCE * predicted);
    }

    /** The errors on the three finest stated meshes. A coarser mesh never replaces one whose error does not count. */
    public Series stated() {
        List<ErrorSample> points = errors.points();
        return new Series(points.subList(points.size() - Series.FITTED, points.size()));
    }

    public Finding finding() {
        Finding own = judge(stated());
        boolean shownOnTiles = tiled.filter(tiles -> tiles.objection.isEmpty())
                .filter(tiles -> judge(tiles.errors) == Finding.AS_PREDICTED)
                .isPresent();
        return !own.passes && shownOnTiles ? Finding.TILED : own;
    }

    /** The finding, and why any tiled meshes did not help. */
    public String explanation() {
        if (finding().passes || tiled.isEmpty()) {
            return finding().toString();
        }
        Optional<String> objection = tiled.get().objection.map(why -> "the tiled meshes do not count, since " + why);
        return finding() + "; " + objection.orElse("on the tiled meshes, " + judge(tiled.get().errors));
    }

    /** Such as "λ1 3.98 for 4", with the order on any tiled meshes, and with the finding unless it is as predicted. */
    String evidence() {
        String onTiles = tiled.map(tiles -> " [tiled " + Series.text(tiles.errors.order()) + "]")
                .orElse("");
        return prediction.quantity() + " " + Series.text(stated().order()) + onTiles + " for " + prediction.text()
                + (finding() == Finding.AS_PREDICTED ? "" : " (" + explanation() + ")");
    }

    /** Its entry of results.json. */
    JsonObject fields() {
        Optional<BigDecimal> order = Series.field(stated().order());
        return new JsonObject()
                .with("quantity", prediction.quantity())
                .withAll(fields(errors))
                .with("tiled", tiled.map(tiles -> fields(tiles.errors)))
                .with("predicted", prediction.order())
                .with("tolerance", tolerance(prediction.order()))
                .with("twoSided", prediction.sharp())
                .with("statedOrder", order)
                .with("order", order)
                .with("tiledOrder", tiled.flatMap(tiles -> Series.field(tiles.errors.order())))
                .with("outcome", explanation())
                .with("verdict", Verdict.of(finding().passes).toString());
    }

    private static JsonObject fields(Series series) {
        List<ErrorSample> points = series.points();
        return new JsonObject()
                .with("h", points, ErrorSample::h)
                .with("errors", points, point -> Numbers.round(point.error().abs(), 6))
                .with("leftOut", series.marks());
    }

    private Finding judge(Series fit) {
        if (fit.fitted().size() < Series.FITTED) {
            return Finding.UNRESOLVED;
        }
        double predicted = prediction.order();
        double excess = fit.order().orElseThrow() - predicted;
        if (excess < -tolerance(predicted)) {
            return Finding.SHORT;
        }
        // A steep first step can make up for a flat last one, as when the eigenvalues tend to a wrong limit.
        if (fit.step(Series.FITTED - 1).orElseThrow() < predicted / 2) {
            return Finding.LEVELS_OFF;
        }
        if (excess <= tolerance(predicted)) {
            return Finding.AS_PREDICTED;
        }
        return prediction.sharp() ? Finding.TOO_HIGH : Finding.ABOVE;
    }
}
