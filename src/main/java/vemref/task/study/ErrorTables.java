package vemref.task.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import vemref.output.Numbers;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;

/** Errors and orders in tables and plots, alike in a user's study and in the report. */
public final class ErrorTables {
    /** What the signs in a table of errors mean. */
    public static final String LEGEND =
            "An error in brackets is left out of the fit: r, at round-off level; d, below the last"
                    + " digit of the reference; s, a spurious mode lies at or below it.";

    private ErrorTables() {}

    /** An empty plot of errors against h. */
    public static Plot plot(String label) {
        return new Plot(Axis.log("h"), Axis.log(label));
    }

    /** Adds the series to the plot, with a triangle of the reference slope if there is one. */
    public static void draw(Plot plot, String name, Series series, OptionalDouble slope) {
        var curve = plot.series(name);
        series.points().forEach(point -> curve.point(point.h(), point.magnitude(), !point.counts()));
        slope.ifPresent(order -> curve.slope(order, predicted(order)));
    }

    /** The signed error to three digits, in brackets and with a letter if it does not count. */
    public static String cell(ErrorSample point) {
        return marked(Numbers.scientific(point.error(), 3), point);
    }

    /** The text of an error, in brackets and with a letter if it does not count. */
    public static String marked(String error, ErrorSample point) {
        return switch (point.mark()) {
            case NONE -> error;
            case ROUND_OFF -> "(" + error + ") r";
            case REFERENCE -> "(" + error + ") d";
            case SPURIOUS -> "(" + error + ") s";
        };
    }

    /** An observed order, or a dash. */
    public static String order(OptionalDouble order) {
        return order.isPresent() ? Numbers.fixed(order.getAsDouble(), 2) : "–";
    }

    /** An observed order for JSON. */
    public static @Nullable BigDecimal field(OptionalDouble order) {
        return order.isPresent() ? new BigDecimal(Numbers.fixed(order.getAsDouble(), 4)) : null;
    }

    /** A predicted order, to two decimals unless they are zeros. */
    public static String predicted(double order) {
        return Numbers.fixed(order, Math.abs(order - Math.rint(order)) < 0.005 ? 0 : 2);
    }

    /** For each point, null or why it does not count. */
    public static List<@Nullable String> marks(Series series) {
        var marks = new ArrayList<@Nullable String>();
        series.points()
                .forEach(point -> marks.add(point.counts() ? null : point.mark().toString()));
        return marks;
    }
}
