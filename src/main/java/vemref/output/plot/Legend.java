package vemref.output.plot;

import java.util.function.BiConsumer;
import vemref.output.svg.Svg;

/** Lays out entries in rows under the frame, where they cannot cover data. */
final class Legend {
    static final double SAMPLE = 28;
    private static final double MARGIN = 24;
    private static final double ROW = 19;

    private final Svg svg;
    private final double right;
    private double x;
    private double bottom;

    Legend(Svg svg, PlotFrame frame) {
        this.svg = svg;
        right = frame.right();
        x = frame.width();
        bottom = frame.height();
    }

    /** Adds an entry. Its sample is drawn from the given point to {@link #SAMPLE} units right of it. */
    void add(String name, BiConsumer<Double, Double> sample) {
        // A tenth is kept in reserve, for a long name in a font that is wider than estimated.
        String text = Svg.fit(name, 0.9 * (right - MARGIN - SAMPLE - 5));
        double width = SAMPLE + 5 + Svg.width(text);
        if (x + width > right) {
            x = MARGIN;
            bottom += ROW;
        }
        sample.accept(x, bottom - ROW / 2);
        svg.text(x + SAMPLE + 5, bottom - 5, "start", text);
        x += width + 14;
    }

    double bottom() {
        return bottom + 4;
    }
}
