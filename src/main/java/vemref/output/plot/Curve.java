package vemref.output.plot;

import java.util.ArrayList;
import java.util.List;

/** One curve of a plot, filled point by point. Curves with the same name share a style and one legend entry. */
public final class Curve {
    final String name;
    final List<Point> points = new ArrayList<>();
    double slope;

    /** The label of its triangle; empty if it asks for none. */
    String slopeLabel = "";

    private final Axis xAxis;
    private final Axis yAxis;

    /** A point by its {@linkplain Axis#place places}. */
    record Point(double x, double y, boolean hollow) {
        boolean isDrawn() {
            return Double.isFinite(x) && Double.isFinite(y);
        }
    }

    Curve(String name, Axis xAxis, Axis yAxis) {
        this.name = name;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** Adds a point. One that the axes cannot show, such as NaN or a zero on a logarithmic axis, breaks the line. */
    public Curve point(double x, double y) {
        return point(x, y, false);
    }

    /** Adds a point, with a hollow marker if it was left out of a fit. */
    public Curve point(double x, double y, boolean hollow) {
        points.add(new Point(xAxis.place(x), yAxis.place(y), hollow));
        return this;
    }

    /**
     * Asks for a triangle of this slope, y ∝ x^slope on two logarithmic axes, under the last filled points. Curves that
     * give the same label share one triangle, which lies under the lowest of them.
     */
    public Curve slope(double value, String label) {
        slope = value;
        slopeLabel = label;
        return this;
    }

    List<Point> filled() {
        return points.stream().filter(p -> p.isDrawn() && !p.hollow()).toList();
    }

    double lowest() {
        return filled().stream().mapToDouble(Point::y).min().orElseThrow();
    }
}
