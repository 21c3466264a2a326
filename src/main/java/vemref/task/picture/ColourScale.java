package vemref.task.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import vemref.output.svg.Svg;

/** Colours for the values from low to high: pale at the neutral value, blue below it and red above. */
record ColourScale(double low, double high, double neutral) {
    /** The room that the bar and its labels take. */
    static final double BAR_HEIGHT = 30;

    /** Cynthia Brewer's colour-blind-safe RdBu (ColorBrewer), from blue to red. */
    private static final int[] STOPS = {
        0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b
    };

    private static final int LEVELS_PER_STOP = 16;
    private static final int MIDDLE = LEVELS_PER_STOP * (STOPS.length / 2);
    private static final Palette PALETTE = new Palette(
            IntStream.rangeClosed(0, 2 * MIDDLE).map(ColourScale::colour).toArray());
    /** A function that varies by less than this share of its size is a constant with round-off. */
    private static final double CONSTANT = 1e-7;

    /** The scale for some samples. Zero is neutral, unless the values stay so far from it that they would look alike. */
    static ColourScale of(List<double[]> samples) {
        DoubleSummaryStatistics range = samples.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = range.getMin();
        double high = range.getMax();
        double nearest = Math.max(0, low) + Math.min(0, high);
        if (range.getCount() > 0 && high - low < Math.abs(nearest) && high - low > CONSTANT * Math.abs(nearest)) {
            return new ColourScale(low, high, nearest);
        }
        return new ColourScale(Math.min(0, low), Math.max(0, high), 0);
    }

    /** The greatest distance of a value from the neutral one. */
    double amplitude() {
        return Math.max(high - neutral, neutral - low);
    }

    /** Stretches a bitmap of the values, row by row, over a rectangle at the origin. NaN has the neutral colour. */
    void draw(Svg svg, double width, double height, int columns, double[] values) {
        DoubleToIntFunction level = value -> MIDDLE + (int) Math.round(MIDDLE * (value - neutral) / amplitude());
        PALETTE.draw(
                svg,
                width,
                height,
                columns,
                Arrays.stream(values).mapToInt(level).toArray());
    }

    /** Draws the bar from the origin to the right. */
    void drawBar(Svg svg, double width) {
        drawBar(svg, width, label(low), label(high));
        double zero = width * low / (low - high);
        if (zero > Svg.width(label(low)) + 10 && zero < width - Svg.width(label(high)) - 10) {
            svg.add("rect", "x", zero - 0.3, "width", 0.6, "height", 12).text(zero, 24, "middle", "0");
        }
    }

    /** The same with the given labels at its ends, and none between. */
    void drawBar(Svg svg, double width, String lowLabel, String highLabel) {
        var values = new double[2 * MIDDLE + 1];
        Arrays.setAll(values, i -> low + (high - low) * i / (values.length - 1));
        draw(svg, width, 9, values.length, values);
        svg.add("rect", "width", width, "height", 9, "fill", "none", "stroke", Svg.INK, "stroke-width", 0.5);
        svg.text(0, 24, "start", lowLabel).text(width, 24, "end", highLabel);
    }

    /** Three digits, and more where the two ends would otherwise read the same. */
    private String label(double value) {
        int shared = neutral == 0 ? 0 : (int) StrictMath.log10(Math.abs(neutral) / amplitude());
        return Svg.label(value, 3 + shared);
    }

    private static int colour(int level) {
        int stop = Math.min(level / LEVELS_PER_STOP, STOPS.length - 2);
        return Palette.mix(STOPS[stop], STOPS[stop + 1], (double) level / LEVELS_PER_STOP - stop);
    }
}
