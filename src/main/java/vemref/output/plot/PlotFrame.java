package vemref.output.plot;

import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** The box that holds the data, and the map from places on its axes to the drawing. */
record PlotFrame(Scale xScale, Scale yScale, double left, double right, double bottom) {
    static final double TOP = 10;

    /** The room to the right of the box, for half of the last label. */
    private static final double OVERHANG = 14;

    /** The box in a drawing of the given width, with room for the labels on its left. */
    static PlotFrame of(Scale x, Scale y, double width, double bottom) {
        double labels = y.ticks().stream().mapToDouble(Scale.Tick::width).max().orElse(0);
        return new PlotFrame(x, y, 32 + labels, width - OVERHANG, bottom);
    }

    double x(double place) {
        return left + (right - left) * xScale.fraction(place);
    }

    double y(double place) {
        return bottom - (bottom - TOP) * yScale.fraction(place);
    }

    void draw(Svg svg) {
        var grid = new PathData();
        var box = new PathData()
                .polygon(new double[] {left, right, right, left}, new double[] {TOP, TOP, bottom, bottom});
        double taken = 0;
        for (Scale.Tick tick : xScale.ticks()) {
            double x = x(tick.place());
            grid.segment(x, TOP, x, bottom);
            box.segment(x, bottom, x, bottom - 5);
            if (x - tick.width() / 2 > taken && x + tick.width() / 2 <= right + OVERHANG) {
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
        xScale.minorTicks().forEach(tick -> box.segment(x(tick.place()), bottom, x(tick.place()), bottom - 2.5));
        yScale.minorTicks().forEach(tick -> box.segment(left, y(tick.place()), left + 2.5, y(tick.place())));
        svg.add("path", "d", grid, "stroke", "#e4e7eb");
        svg.add("path", "d", box, "fill", "none", "stroke", Svg.INK, "stroke-width", 0.8);
        svg.text(
                (left + right) / 2, bottom + 37, "middle", Svg.fit(xScale.axis().label(), right - left));
        String upright = Svg.fit(yScale.axis().label(), bottom + TOP);
        svg.group(() -> svg.text(-(TOP + bottom) / 2, 16, "middle", upright), "transform", "rotate(-90)");
    }
}
