package vemref.output.plot;

import java.util.ArrayList;
import java.util.List;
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
        return curves.stream()
                .filter(curve -> curve.name().equals(name))
                .findFirst()
                .orElseGet(() -> series(name));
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
        Scale data = Scale.around(yAxis, places(false).toArray());
        List<SlopeTriangle> triangles = curves.stream()
                .flatMap(curve -> curve.triangles(TRIANGLE_GAP * data.span(), TRIANGLE_WIDTH * x.span()).stream())
                .toList();
        DoubleStream heights =
                DoubleStream.concat(places(false), triangles.stream().mapToDouble(SlopeTriangle::lowY));
        var frame = new PlotFrame(x, Scale.around(yAxis, heights.toArray()), width, height);
        var svg = new Svg();
        svg.group(() -> frame.draw(svg, xAxis, yAxis), "class", "plot");
        marks.forEach(mark -> drawMark(svg, mark.label(), mark.line(frame)));
        var hollow = new ArrayList<double[]>();
        curves.forEach(series -> draw(svg, frame, series, hollow));
        triangles.forEach(triangle -> triangle.draw(svg, frame));
        double bottom = legend(svg, frame).bottom();
        return new Figure(svg.finish(width, bottom, yAxis.label() + " against " + xAxis.label()), caption);
    }

    private Stream<Curve.Point> drawnPoints() {
        return curves.stream().flatMap(series -> series.points().stream()).filter(Curve.Point::isDrawn);
    }

    private DoubleStream places(boolean horizontal) {
        return DoubleStream.concat(
                drawnPoints().mapToDouble(point -> horizontal ? point.x() : point.y()),
                marks.stream().filter(mark -> mark.onX() == horizontal).mapToDouble(Mark::place));
    }

    private List<String> names() {
        return curves.stream().map(Curve::name).distinct().toList();
    }

    private List<String> markLabels() {
        return marks.stream().map(Mark::label).distinct().toList();
    }

    private Style style(Curve series) {
        return new Style(names().indexOf(series.name()));
    }

    private void drawMark(Svg svg, String label, PathData path) {
        String dashes = MARK_DASHES[markLabels().indexOf(label) % MARK_DASHES.length];
        svg.add("path", "d", path, "stroke", GREY, "stroke-dasharray", dashes);
    }

    /** Draws a curve. A hollow marker is left out where it would cover one of those in the list, and is else added to it. */
    private void draw(Svg svg, PlotFrame frame, Curve series, List<double[]> hollow) {
        Style style = style(series);
        var path = new PathData();
        boolean joined = false;
        for (Curve.Point point : series.points()) {
            if (point.isDrawn() && joined) {
                path.lineTo(frame.x(point.x()), frame.y(point.y()));
            } else if (point.isDrawn()) {
                path.moveTo(frame.x(point.x()), frame.y(point.y()));
            }
            joined = point.isDrawn();
        }
        style.line(svg, path);
        for (Curve.Point point : series.points()) {
            if (point.isDrawn()) {
                double[] at = {frame.x(point.x()), frame.y(point.y())};
                if (!point.hollow()
                        || hollow.stream()
                                .allMatch(other -> Math.hypot(at[0] - other[0], at[1] - other[1]) > MARKER_WIDTH)) {
                    style.marker(svg, at[0], at[1], point.hollow());
                    if (point.hollow()) {
                        hollow.add(at);
                    }
                }
            }
        }
    }

    private Legend legend(Svg svg, PlotFrame frame) {
        var legend = new Legend(svg, frame);
        var listed = new ArrayList<>(List.of(""));
        for (Curve series : curves) {
            if (!listed.contains(series.name())) {
                listed.add(series.name());
                legend.add(series.name(), (x, y) -> sample(svg, series, x, y));
            }
        }
        for (String label : markLabels()) {
            if (!label.isEmpty()) {
                legend.add(label, (x, y) -> drawMark(svg, label, new PathData().segment(x, y, x + Legend.SAMPLE, y)));
            }
        }
        if (drawnPoints().anyMatch(Curve.Point::hollow)) {
            legend.add(
                    hollowMeaning,
                    (x, y) -> svg.add("circle", "cx", x + 20, "cy", y, "r", 3.6, "fill", "#fff", "stroke", GREY));
        }
        return legend;
    }

    private void sample(Svg svg, Curve series, double x, double y) {
        style(series).line(svg, new PathData().segment(x, y, x + Legend.SAMPLE, y));
        style(series).marker(svg, x + Legend.SAMPLE / 2, y, false);
    }
}
