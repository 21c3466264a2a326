package vemref.output.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.output.svg.Svg;

/** The range of an axis, in {@linkplain Axis#place places}, and its round ticks. */
record Scale(Axis axis, double low, double high, List<Tick> ticks) {
    private static final int MOST_TICKS = 8;
    private static final double PADDING = 0.05;

    /** A tick with its text, or with no text if it is a power of ten. */
    record Tick(double place, String text) {
        void label(Svg svg, double x, double y, String anchor) {
            if (text.isEmpty()) {
                svg.powerOfTen(x, y, anchor, (int) place);
            } else {
                svg.text(x, y, anchor, text);
            }
        }

        double width() {
            return text.isEmpty() ? 16 + 6 * Integer.toString((int) place).length() : Svg.width(text);
        }
    }

    static Scale around(Axis axis, double[] places) {
        double least = Arrays.stream(places).min().orElse(0);
        double most = Arrays.stream(places).max().orElse(1);
        double size = axis.logarithmic() ? 1 : Math.max(Math.abs(least), Math.abs(most));
        boolean flat = most - least <= 1e-6 * size;
        double padding = flat ? (size == 0 ? 1 : size / 2) : PADDING * (most - least);
        double low = least - padding;
        double high = most + padding;
        boolean whole = !flat && Arrays.stream(places).allMatch(place -> place == Math.rint(place));
        List<Tick> ticks = axis.logarithmic() ? logTicks(axis, low, high) : evenTicks(axis, low, high, whole ? 1 : 0);
        return new Scale(axis, low, high, ticks);
    }

    double span() {
        return high - low;
    }

    /** From 0 at the low end to 1 at the high end. */
    double fraction(double place) {
        return (place - low) / (high - low);
    }

    /** The unlabelled ticks at 2 to 9 in each decade, if there is room for them. */
    List<Tick> minorTicks() {
        boolean room = axis.logarithmic() && span() <= MOST_TICKS;
        return room ? mantissaTicks(axis, low, high, 2, 3, 4, 5, 6, 7, 8, 9) : List.of();
    }

    private static List<Tick> logTicks(Axis axis, double low, double high) {
        if (high - low < 0.75) {
            return evenTicks(axis, StrictMath.pow(10, low), StrictMath.pow(10, high), 0);
        }
        if (high - low < 2.2) {
            return mantissaTicks(axis, low, high, 1, 2, 5);
        }
        double step = roundStep(Math.max(1, (high - low) / MOST_TICKS)).doubleValue();
        var ticks = new ArrayList<Tick>();
        for (long i = (long) Math.ceil(low / step); i * step <= high; i++) {
            ticks.add(new Tick(i * step, ""));
        }
        return ticks;
    }

    private static List<Tick> mantissaTicks(Axis axis, double low, double high, int... mantissas) {
        var ticks = new ArrayList<Tick>();
        for (int decade = (int) Math.floor(low); decade <= high; decade++) {
            for (int mantissa : mantissas) {
                Tick tick = tick(axis, BigDecimal.valueOf(mantissa, -decade));
                if (tick.place() >= low && tick.place() <= high) {
                    ticks.add(tick);
                }
            }
        }
        return ticks;
    }

    private static List<Tick> evenTicks(Axis axis, double least, double most, double leastStep) {
        BigDecimal step = roundStep(Math.max(leastStep, (most - least) / (MOST_TICKS - 1)));
        var ticks = new ArrayList<Tick>();
        for (long i = (long) Math.ceil(least / step.doubleValue()); i * step.doubleValue() <= most; i++) {
            ticks.add(tick(axis, step.multiply(BigDecimal.valueOf(i))));
        }
        return ticks;
    }

    /** The least of 1, 2, 5, 10, 20, … times a power of ten that reaches the given step. */
    private static BigDecimal roundStep(double least) {
        int decade = (int) Math.floor(StrictMath.log10(least));
        for (int mantissa : new int[] {1, 2, 5}) {
            BigDecimal step = BigDecimal.valueOf(mantissa, -decade);
            if (step.doubleValue() >= least) {
                return step;
            }
        }
        return BigDecimal.valueOf(1, -decade - 1);
    }

    private static Tick tick(Axis axis, BigDecimal value) {
        return new Tick(axis.place(value.doubleValue()), Svg.label(value.doubleValue(), value.precision()));
    }
}
