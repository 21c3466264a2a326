package vemref.task.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemref.base.Limits;
import vemref.base.Parallel;
import vemref.mesh.Mesh;
import vemref.output.svg.Figure;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;
import vemref.problem.assembly.Functions;

/**
 * Functions in colour, with their nodal lines. Each pixel shows the polynomial Π⁰u_h of the cell that it lies in. A
 * function in 3D is shown on four slices.
 */
public final class FunctionPictures {
    private static final double WIDTH = 360;
    private static final double MARGIN = 12;
    private static final double TITLE_HEIGHT = 20;
    private static final double BAR_WIDTH = 240;
    private static final double PIXELS_PER_UNIT = 0.75;
    /** The slices' heights in the mesh's box. They avoid the planes of symmetry, on which many modes vanish. */
    private static final double[] SLICE_HEIGHTS = {0.2, 0.4, 0.6, 0.8};
    /** More lines than this would hide the colours. */
    private static final int MOST_MESH_LINES = 3000;
    /** A nodal domain must exceed the projection's error, taken to lie between these shares of the amplitude. */
    private static final double LEAST_FLOOR = 0.02;

    private static final double GREATEST_FLOOR = 0.25;
    /** On a finer mesh the projection's error is judged from so many cells. */
    private static final int MOST_CELLS_PROBED = 500;

    private final int count;
    private final boolean sliced;
    private final Viewport view;
    private final Raster raster;
    private final List<Panel> panels;
    private final double[] projectionErrors;

    /** One slice: its lines, as path data, and each function's samples on it. */
    private record Panel(double z, String outline, String meshLines, List<double[]> samples) {}

    private FunctionPictures(Functions functions) {
        count = functions.count();
        sliced = functions.mesh().dimension() == 3;
        Extent box = Extent.around(functions.mesh());
        view = Viewport.fit(box, sliced ? (WIDTH - 3 * MARGIN) / 2 : WIDTH - 2 * MARGIN);
        raster = Raster.over(view, PIXELS_PER_UNIT);
        Limits.requireMemory("Drawing " + count + " functions", 32.0 * count * WIDTH * WIDTH);
        panels = (sliced ? DoubleStream.of(SLICE_HEIGHTS) : DoubleStream.of(0))
                .mapToObj(height -> new Slice(
                        functions.mesh(), box.low().z() + height * box.size().z()))
                .map(slice -> panel(functions, slice))
                .toList();
        projectionErrors = projectionErrors(functions);
    }

    /** One figure for each function, with the given captions. */
    public static List<Figure> of(Functions functions, List<String> captions) {
        var pictures = new FunctionPictures(functions);
        return Parallel.map(pictures.count, function -> {
            var svg = new Svg();
            pictures.draw(svg, function);
            return new Figure(svg.finish(WIDTH, pictures.height(), captions.get(function)), captions.get(function));
        });
    }

    /** All functions in one SVG file, in rows, each under its title. */
    public static String sheet(Functions functions, List<String> titles, String description) {
        var pictures = new FunctionPictures(functions);
        int columns = pictures.count == 4 ? 2 : Math.max(1, Math.min(3, pictures.count));
        double height = TITLE_HEIGHT + pictures.height();
        var svg = new Svg();
        IntStream.range(0, pictures.count).forEach(function -> {
            int row = function / columns;
            svg.shifted(function % columns * WIDTH, row * height + TITLE_HEIGHT, () -> {
                svg.group(
                        () -> svg.text(WIDTH / 2, 2, "middle", Svg.fit(titles.get(function), WIDTH * 0.8)),
                        "font-size",
                        15);
                pictures.draw(svg, function);
            });
        });
        int rows = (pictures.count + columns - 1) / columns;
        return svg.finish(columns * WIDTH, rows * height, description);
    }

    /** For each function the greatest |Π⁰u_h − u_h| at a vertex, where both are known. */
    private static double[] projectionErrors(Functions functions) {
        Mesh mesh = functions.mesh();
        int d = mesh.dimension();
        List<double[]> exact = IntStream.range(0, functions.count())
                .mapToObj(functions::atVertices)
                .toList();
        var errors = new double[functions.count()];
        for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MOST_CELLS_PROBED) {
            int[] vertices = mesh.cellVertices().list(cell);
            var points = new double[d * vertices.length];
            Arrays.setAll(points, i -> mesh.approximate(vertices[i / d], i % d));
            double[][] projected = functions.at(cell, points);
            for (int f = 0; f < errors.length; f++) {
                for (int i = 0; i < vertices.length; i++) {
                    errors[f] = Math.max(errors[f], Math.abs(projected[f][i] - exact.get(f)[vertices[i]]));
                }
            }
        }
        return errors;
    }

    private Panel panel(Functions functions, Slice slice) {
        List<Segment> inner = slice.innerLines();
        boolean shown = inner.size() <= (sliced ? MOST_MESH_LINES / SLICE_HEIGHTS.length : MOST_MESH_LINES);
        return new Panel(
                slice.z(),
                view.loops(slice.outline()).toString(),
                shown ? view.lines(inner).toString() : "",
                raster.sample(functions, slice));
    }

    private double panelHeight() {
        return view.height() + (sliced ? TITLE_HEIGHT + 6 : MARGIN);
    }

    private double height() {
        return MARGIN + (sliced ? 2 : 1) * panelHeight() + ColourScale.BAR_HEIGHT;
    }

    private void draw(Svg svg, int function) {
        var scale = ColourScale.of(
                panels.stream().map(panel -> panel.samples().get(function)).toList());
        for (int i = 0; i < panels.size(); i++) {
            Panel panel = panels.get(i);
            double middle = WIDTH / 2 + (sliced ? (i % 2 - 0.5) * (WIDTH - MARGIN) / 2 : 0);
            int row = i / 2;
            svg.shifted(
                    middle - view.width() / 2, MARGIN + row * panelHeight(), () -> draw(svg, panel, function, scale));
        }
        svg.shifted((WIDTH - BAR_WIDTH) / 2, height() - ColourScale.BAR_HEIGHT, () -> scale.drawBar(svg, BAR_WIDTH));
    }

    private void draw(Svg svg, Panel panel, int function, ColourScale scale) {
        // The colours run a little beyond the domain, and white paper with a hole of its shape is laid over them.
        double[] values = raster.spread(raster.spread(panel.samples().get(function)));
        scale.image(raster.columns(), raster.rows(), values).draw(svg, view.width(), view.height());
        double floor = Math.min(
                GREATEST_FLOOR * scale.amplitude(),
                Math.max(LEAST_FLOOR * scale.amplitude(), projectionErrors[function]));
        PathData nodal = view.lines(NodalLines.of(raster, values, floor));
        double right = view.width() + 1;
        double bottom = view.height() + 1;
        PathData paper =
                new PathData().polygon(new double[] {-1, right, right, -1}, new double[] {-1, -1, bottom, bottom});
        Runnable lines = () -> svg.add("path", "d", panel.meshLines(), "stroke-width", 0.4, "stroke-opacity", 0.3)
                .add("path", "d", nodal, "stroke-width", 1.4)
                .add("path", "d", paper + panel.outline(), "fill", "#fff", "fill-rule", "evenodd", "stroke", "none")
                .add("path", "d", panel.outline());
        svg.group(lines, "fill", "none", "stroke", Svg.INK, "stroke-linejoin", "round");
        if (sliced) {
            svg.text(view.width() / 2, view.height() + 15, "middle", "z = " + Svg.label(panel.z(), 6));
        }
    }
}
