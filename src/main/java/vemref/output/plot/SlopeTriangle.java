package vemref.output.plot;

import java.util.List;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/**
 * A right triangle whose hypotenuse has a reference slope. It is grey, since it may serve several curves. Its
 * coordinates are {@linkplain Axis#place places}.
 */
record SlopeTriangle(double lowX, double lowY, double highX, double highY, String label) {
    /** The triangle at least the gap below a curve, under the middle three fifths of its last points that span the width. */
    static SlopeTriangle under(Curve curve, double gap, double width) {
        List<Curve.Point> points = curve.filled();
        Curve.Point b = points.get(points.size() - 1);
        int first = points.size() - 2;
        while (first > 0 && Math.abs(b.x() - points.get(first).x()) < width) {
            first--;
        }
        Curve.Point a = points.get(first);
        double x0 = 0.8 * a.x() + 0.2 * b.x();
        double x1 = 0.2 * a.x() + 0.8 * b.x();
        double rise = curve.slope * (x1 - x0);
        double y0 = Math.min(0.8 * a.y() + 0.2 * b.y(), 0.2 * a.y() + 0.8 * b.y() - rise) - gap;
        for (Curve.Point inner : points.subList(first + 1, points.size() - 1)) {
            y0 = Math.min(y0, inner.y() - curve.slope * (inner.x() - x0) - gap);
        }
        return rise >= 0
                ? new SlopeTriangle(x0, y0, x1, y0 + rise, curve.slopeLabel)
                : new SlopeTriangle(x1, y0 + rise, x0, y0, curve.slopeLabel);
    }

    void draw(Svg svg, PlotFrame frame) {
        double[] x = {frame.x(lowX), frame.x(highX), frame.x(highX)};
        double[] y = {frame.y(lowY), frame.y(lowY), frame.y(highY)};
        PathData outline = new PathData().polygon(x, y);
        svg.add("path", "d", outline, "fill", Plot.GREY, "fill-opacity", ".1", "stroke", Plot.GREY);
        boolean right = highX > lowX;
        // A white outline keeps the label legible where a grid line or another curve passes behind it.
        svg.group(
                () -> svg.text(x[1] + (right ? 5 : -5), (y[1] + y[2]) / 2 + 7, right ? "start" : "end", label),
                "style",
                "font-weight:bold;stroke:#fff;stroke-width:3;paint-order:stroke");
    }
}
