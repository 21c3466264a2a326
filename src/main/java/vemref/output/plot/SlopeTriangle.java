package vemref.output.plot;

import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** A right triangle under its hypotenuse, which has a reference slope and runs between two pairs of places. */
record SlopeTriangle(double lowX, double lowY, double highX, double highY, String label) {
    /** The triangle under the middle of the segment from a to b, which it clears by the gap. */
    static SlopeTriangle under(Curve.Point a, Curve.Point b, double slope, double gap, String label) {
        double x0 = 0.8 * a.x() + 0.2 * b.x();
        double x1 = 0.2 * a.x() + 0.8 * b.x();
        double rise = slope * (x1 - x0);
        double y0 = Math.min(0.8 * a.y() + 0.2 * b.y(), 0.2 * a.y() + 0.8 * b.y() - rise) - gap;
        return rise >= 0
                ? new SlopeTriangle(x0, y0, x1, y0 + rise, label)
                : new SlopeTriangle(x1, y0 + rise, x0, y0, label);
    }

    void draw(Svg svg, PlotFrame frame, String colour) {
        double[] x = {frame.x(lowX), frame.x(highX), frame.x(highX)};
        double[] y = {frame.y(lowY), frame.y(lowY), frame.y(highY)};
        svg.add("path", "d", new PathData().polygon(x, y), "fill", colour, "fill-opacity", ".1", "stroke", colour);
        boolean right = highX > lowX;
        svg.group(
                () -> svg.text(x[1] + (right ? 4 : -4), (y[1] + y[2]) / 2 + 6, right ? "start" : "end", label),
                "font-size",
                11);
    }
}
