package vemref.output.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import vemref.output.svg.Figure;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/**
 * A line plot. Labels are plain text.
 *
 * <pre>{@code
 * var plot = new Plot(Axis.log("h"), Axis.log("relative error"));
 * plot.series("k = 2").point(0.25, 2e-3).point(0.125, 1e-4).point(0.0625, 1e-15, true).slope(4, "4");
 * Figure figure = plot.hollowMeans("round-off").figure("The first eigenvalue on squares.");
 * }</pre>
 */
public final class Plot {
    static final String GREY = "#616e7c";
    private static final String[] MARK_DASHES = {"4 3", "1 2.5", "10 3", "8 3 1 3"};
    /** The room between a series and its triangle, as a share of the frame's height. */
    private static final double TRIANGLE_GAP = 0.025;

    /** A triangle lies under points that span at least this share of the frame's width. */
    private static final double TRIANGLE_WIDTH = 0.2;

    /** The width of a marker with its outline, in pixels. */
    private static final double MARKER_WIDTH = 11;

    /** The legend's left margin, the height of its rows, and the length of a sample line in it. */
    private static final double MARGIN = 24;

    private static final double ROW = 19;
    private static final double SAMPLE = 28;

    private final Axis xAxis;
    private final Axis yAxis;
    private final List<Curve> curves = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private String hollowMeaning = "left out of the fit";
    private int width = 540;
    private int height = 360;

    /** A line across the frame, at a place on the x-axis or on the y-axis. */
    private record Mark(boolean onX, double place, String label) {
        PathData line(PlotFrame frame) {
            return onX
                    ? new PathData().segment(frame.x(place), PlotFrame.TOP, frame.x(place), frame.bottom())
                    : new PathData().segment(frame.left(), frame.y(place), frame.right(), frame.y(place));
        }
    }

    /** An empty plot. */
    public Plot(Axis xAxis, Axis yAxis) {
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** Adds a curve, to be filled by the caller. An empty name keeps it out of the legend. */
    public Curve series(String name) {
        var series = new Curve(name, xAxis, yAxis);
        curves.add(series);
        return series;
    }

    /** The first curve with this name, which is added if there is none. */
    public Curve curve(String name) {
        int index = curves.stream().map(curve -> curve.name).toList().indexOf(name);
        return index < 0 ? series(name) : curves.get(index);
    }

    /** Adds a grey line at this x, named in the legend unless the label is empty. */
    public Plot verticalMark(double x, String label) {
        return add(new Mark(true, xAxis.place(x), label));
    }

    /** Adds a grey line at this y, named in the legend unless the label is empty. */
    public Plot horizontalMark(double y, String label) {
        return add(new Mark(false, yAxis.place(y), label));
    }

    private Plot add(Mark mark) {
        if (Double.isFinite(mark.place())) {
            marks.add(mark);
        }
        return this;
    }

    /** Sets what the legend says of hollow markers, if there are any. */
    public Plot hollowMeans(String meaning) {
        hollowMeaning = meaning;
        return this;
    }

    /** Gives the plot the width of a page, for {@link vemref.output.Section#largeFigure}. */
    public Plot large() {
        return size(900, 480);
    }

    /** Sets the width of the drawing and the height of its frame, in pixels. By default two plots fit side by side. */
    public Plot size(int width, int height) {
        this.width = width;
        this.height = height;
        return this;
    }

    /** Draws the plot. */
    public Figure figure(String caption) {
        Scale x = Scale.around(xAxis, places(true).toArray());
        double gap = TRIANGLE_GAP * Scale.around(yAxis, places(false).toArray()).span();
        var lowest = new LinkedHashMap<String, Curve>();
        for (Curve curve : curves) {
            if (!curve.slopeLabel.isEmpty() && curve.filled().size() >= 2) {
                lowest.merge(curve.slopeLabel, curve, (a, b) -> b.lowest() < a.lowest() ? b : a);
            }
        }
        List<SlopeTriangle> triangles = lowest.values().stream()
                .map(curve -> SlopeTriangle.under(curve, gap, TRIANGLE_WIDTH * x.span()))
                .toList();
        var heights = DoubleStream.concat(places(false), triangles.stream().mapToDouble(SlopeTriangle::lowY));
        PlotFrame frame = PlotFrame.of(x, Scale.around(yAxis, heights.toArray()), width, height);

        var svg = new Svg();
        svg.group(() -> frame.draw(svg), "class", "plot");
        marks.forEach(mark -> drawMark(svg, mark.label(), mark.line(frame)));
        var hollow = new ArrayList<double[]>();
        curves.forEach(curve -> draw(svg, frame, curve, hollow));
        triangles.forEach(triangle -> triangle.draw(svg, frame));
        return new Figure(svg.finish(width, legend(svg, frame), yAxis.label() + " against " + xAxis.label()), caption);
    }

    private Stream<Curve.Point> drawnPoints() {
        return curves.stream().flatMap(curve -> curve.points.stream()).filter(Curve.Point::isDrawn);
    }

    private DoubleStream places(boolean horizontal) {
        return DoubleStream.concat(
                drawnPoints().mapToDouble(point -> horizontal ? point.x() : point.y()),
                marks.stream().filter(mark -> mark.onX() == horizontal).mapToDouble(Mark::place));
    }

    private Style style(Curve curve) {
        List<String> names = curves.stream().map(each -> each.name).distinct().toList();
        return new Style(names.indexOf(curve.name));
    }

    private void drawMark(Svg svg, String label, PathData path) {
        int kind = marks.stream().map(Mark::label).distinct().toList().indexOf(label);
        svg.add("path", "d", path, "stroke", GREY, "stroke-dasharray", MARK_DASHES[kind % MARK_DASHES.length]);
    }

    /** Draws a curve. A hollow marker is left out where it would cover one in the list, and is otherwise added to it. */
    private void draw(Svg svg, PlotFrame frame, Curve curve, List<double[]> hollow) {
        Style style = style(curve);
        var path = new PathData();
        boolean joined = false;
        for (Curve.Point point : curve.points) {
            if (point.isDrawn() && joined) {
                path.lineTo(frame.x(point.x()), frame.y(point.y()));
            } else if (point.isDrawn()) {
                path.moveTo(frame.x(point.x()), frame.y(point.y()));
            }
            joined = point.isDrawn();
        }
        style.line(svg, path);
        curve.points.stream().filter(Curve.Point::isDrawn).forEach(point -> {
            double x = frame.x(point.x());
            double y = frame.y(point.y());
            if (!point.hollow()) {
                style.marker(svg, x, y, false);
            } else if (hollow.stream().allMatch(other -> Math.hypot(x - other[0], y - other[1]) > MARKER_WIDTH)) {
                style.marker(svg, x, y, true);
                hollow.add(new double[] {x, y});
            }
        });
    }

    /** Draws the legend in rows under the frame, where it cannot cover data, and returns the height of the drawing. */
    private double legend(Svg svg, PlotFrame frame) {
        var samples = new LinkedHashMap<String, BiConsumer<Double, Double>>();
        for (Curve curve : curves) {
            samples.put(curve.name, (x, y) -> {
                style(curve).line(svg, new PathData().segment(x, y, x + SAMPLE, y));
                style(curve).marker(svg, x + SAMPLE / 2, y, false);
            });
        }
        for (Mark mark : marks) {
            samples.put(mark.label, (x, y) -> drawMark(svg, mark.label, new PathData().segment(x, y, x + SAMPLE, y)));
        }
        if (drawnPoints().anyMatch(Curve.Point::hollow)) {
            samples.put(
                    hollowMeaning,
                    (x, y) -> svg.add("circle", "cx", x + 20, "cy", y, "r", 3.6, "fill", "#fff", "stroke", GREY));
        }
        samples.remove("");
        double x = width;
        double bottom = frame.bottom() + 44;
        for (var sample : samples.entrySet()) {
            // A tenth is kept in reserve, for a long name in a font that is wider than estimated.
            String text = Svg.fit(sample.getKey(), 0.9 * (frame.right() - MARGIN - SAMPLE - 5));
            double length = SAMPLE + 5 + Svg.width(text);
            if (x + length > frame.right()) {
                x = MARGIN;
                bottom += ROW;
            }
            sample.getValue().accept(x, bottom - ROW / 2);
            svg.text(x + SAMPLE + 5, bottom - 5, "start", text);
            x += length + 14;
        }
        return bottom + 4;
    }
}
