package vemref.output.plot;

import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** The box that holds the data, and the way from places on its axes to the drawing. */
final class PlotFrame {
    static final double WIDTH = 420;
    static final double RIGHT = WIDTH - 14;
    static final double TOP = 10;
    static final double BOTTOM = 270;
    /** The height of the box with the labels below it. */
    static final double HEIGHT = BOTTOM + 44;

    private final Scale xScale;
    private final Scale yScale;
    private final double left;

    PlotFrame(Scale xScale, Scale yScale) {
        this.xScale = xScale;
        this.yScale = yScale;
        left = 32 + yScale.ticks().stream().mapToDouble(Scale.Tick::width).max().orElse(0);
    }

    double left() {
        return left;
    }

    double x(double place) {
        return left + (RIGHT - left) * xScale.fraction(place);
    }

    double y(double place) {
        return BOTTOM - (BOTTOM - TOP) * yScale.fraction(place);
    }

    void draw(Svg svg, Axis xAxis, Axis yAxis) {
        var grid = new PathData();
        var box = new PathData()
                .polygon(new double[] {left, RIGHT, RIGHT, left}, new double[] {TOP, TOP, BOTTOM, BOTTOM});
        double taken = 0;
        for (Scale.Tick tick : xScale.ticks()) {
            double x = x(tick.place());
            grid.segment(x, TOP, x, BOTTOM);
            box.segment(x, BOTTOM, x, BOTTOM - 5);
            if (x - tick.width() / 2 > taken && x + tick.width() / 2 <= WIDTH) {
                tick.label(svg, x, BOTTOM + 18, "middle");
                taken = x + tick.width() / 2 + 2;
            }
        }
        for (Scale.Tick tick : yScale.ticks()) {
            double y = y(tick.place());
            grid.segment(left, y, RIGHT, y);
            box.segment(left, y, left + 5, y);
            tick.label(svg, left - 6, y + 4.5, "end");
        }
        for (double place : xScale.minorPlaces(xAxis)) {
            box.segment(x(place), BOTTOM, x(place), BOTTOM - 2.5);
        }
        for (double place : yScale.minorPlaces(yAxis)) {
            box.segment(left, y(place), left + 2.5, y(place));
        }
        svg.add("path", "d", grid, "stroke", "#e4e7eb");
        svg.add("path", "d", box, "fill", "none", "stroke", Svg.INK, "stroke-width", 0.8);
        svg.text((left + RIGHT) / 2, BOTTOM + 37, "middle", Svg.fit(xAxis.label(), RIGHT - left));
        svg.group(
                () -> svg.text(-(TOP + BOTTOM) / 2, 16, "middle", Svg.fit(yAxis.label(), BOTTOM + TOP)),
                "transform",
                "rotate(-90)");
    }
}
