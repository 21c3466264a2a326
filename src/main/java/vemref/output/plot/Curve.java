package vemref.output.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** One curve of a plot, filled point by point. Series with the same name share a style and one legend entry. */
public final class Curve {
    private final String name;
    private final List<Point> points = new ArrayList<>();
    private final Axis xAxis;
    private final Axis yAxis;
    private OptionalDouble slope = OptionalDouble.empty();
    private String slopeLabel = "";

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

    /** Asks for a triangle of this slope, y ∝ x^slope on two logarithmic axes, under the last filled points. */
    public Curve slope(double value, String label) {
        slope = OptionalDouble.of(value);
        slopeLabel = label;
        return this;
    }

    String name() {
        return name;
    }

    List<Point> points() {
        return points;
    }

    /** The reference triangle, if one was asked for. It lies under the last filled points that span the given width. */
    List<SlopeTriangle> triangles(double gap, double width) {
        List<Point> filled =
                points.stream().filter(p -> p.isDrawn() && !p.hollow()).toList();
        if (slope.isEmpty() || filled.size() < 2) {
            return List.of();
        }
        int last = filled.size() - 1;
        int first = last - 1;
        while (first > 0 && Math.abs(filled.get(last).x() - filled.get(first).x()) < width) {
            first--;
        }
        return List.of(SlopeTriangle.under(filled.subList(first, last + 1), slope.getAsDouble(), gap, slopeLabel));
    }
}
