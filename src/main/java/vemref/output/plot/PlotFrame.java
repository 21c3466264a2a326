package vemref.output.plot;

import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** The box that holds the data, and the way from coordinates on its axes to the drawing. */
final class PlotFrame {
    static final double TOP = 10;

    private final double width;
    private final double right;
    private final double bottom;
    private final Scale xScale;
    private final Scale yScale;
    private final double left;

    PlotFrame(Scale xScale, Scale yScale, double width, double bottom) {
        this.width = width;
        right = width - 14;
        this.bottom = bottom;
        this.xScale = xScale;
        this.yScale = yScale;
        left = 32 + yScale.ticks().stream().mapToDouble(Scale.Tick::width).max().orElse(0);
    }

    double width() {
        return width;
    }

    double left() {
        return left;
    }

    double right() {
        return right;
    }

    double bottom() {
        return bottom;
    }

    /** The height of the box with the labels below it. */
    double height() {
        return bottom + 44;
    }

    double x(double place) {
        return left + (right - left) * xScale.fraction(place);
    }

    double y(double place) {
        return bottom - (bottom - TOP) * yScale.fraction(place);
    }

    void draw(Svg svg, Axis xAxis, Axis yAxis) {
        var grid = new PathData();
        var box = new PathData()
                .polygon(new double[] {left, right, right, left}, new double[] {TOP, TOP, bottom, bottom});
        double taken = 0;
        for (Scale.Tick tick : xScale.ticks()) {
            double x = x(tick.place());
            grid.segment(x, TOP, x, bottom);
            box.segment(x, bottom, x, bottom - 5);
            if (x - tick.width() / 2 > taken && x + tick.width() / 2 <= width) {
                tick.label(svg, x, bottom + 18, "middle");
                taken = x + tick.width() / 2 + 2;
            }
        }
        for (Scale.Tick tick : yScale.ticks()) {
            double y = y(tick.place());
            grid.segment(left, y, right, y);
            box.segment(left, y, left + 5, y);
            tick.label(svg, left - 6, y + 4.5, "end");
        }
        for (double place : xScale.minorPlaces(xAxis)) {
            box.segment(x(place), bottom, x(place), bottom - 2.5);
        }
        for (double place : yScale.minorPlaces(yAxis)) {
            box.segment(left, y(place), left + 2.5, y(place));
        }
        svg.add("path", "d", grid, "stroke", "#e4e7eb");
        svg.add("path", "d", box, "fill", "none", "stroke", Svg.INK, "stroke-width", 0.8);
        svg.text((left + right) / 2, bottom + 37, "middle", Svg.fit(xAxis.label(), right - left));
        svg.group(
                () -> svg.text(-(TOP + bottom) / 2, 16, "middle", Svg.fit(yAxis.label(), bottom + TOP)),
                "transform",
                "rotate(-90)");
    }
}
