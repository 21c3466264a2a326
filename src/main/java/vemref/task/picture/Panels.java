package vemref.task.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.output.svg.Figure;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;

/** The layout of a picture in colour: a plane mesh, or four slices of one in 3D, above a colour bar. */
final class Panels {
    static final double WIDTH = 360;

    private static final double MARGIN = 12;
    private static final double LABEL_HEIGHT = 26;
    private static final double BAR_WIDTH = 240;
    /** The slices' heights in the mesh's box. They avoid the planes of symmetry, on which many modes vanish. */
    private static final double[] SLICE_HEIGHTS = {0.2, 0.4, 0.6, 0.8};
    /** More lines than this would hide the colours. */
    private static final int MOST_MESH_LINES = 3000;

    final Viewport view;
    final List<Slice> slices = new ArrayList<>();
    private final boolean sliced;
    private final List<PathData> outlines = new ArrayList<>();
    private final List<PathData> meshLines = new ArrayList<>();

    Panels(Mesh mesh) {
        sliced = mesh.dimension() == 3;
        view = Viewport.fit(mesh, point -> point, sliced ? (WIDTH - 3 * MARGIN) / 2 : WIDTH - 2 * MARGIN);
        double[] heights = sliced ? SLICE_HEIGHTS : new double[] {0};
        Box box = view.box();
        for (double height : heights) {
            var slice = new Slice(mesh, box.low().z() + height * box.diagonal().z());
            List<Segment> inner = slice.of(IntStream.range(0, mesh.facetCount()).filter(f -> !mesh.isBoundary(f)));
            slices.add(slice);
            outlines.add(view.loops(slice.outline()));
            meshLines.add(view.lines(inner.size() * heights.length <= MOST_MESH_LINES ? inner : List.of()));
        }
    }

    /** Adds lines that are dark and unfilled unless they say otherwise. */
    static void inInk(Svg svg, Runnable lines) {
        svg.group(lines, "fill", "none", "stroke", Svg.INK, "stroke-linejoin", "round");
    }

    /** A picture on its own. */
    Figure figure(String caption, Consumer<Svg> draw) {
        var svg = new Svg();
        draw.accept(svg);
        return new Figure(svg.finish(WIDTH, height(), caption), caption);
    }

    double height() {
        return MARGIN + (sliced ? 2 : 1) * panelHeight() + ColourScale.BAR_HEIGHT;
    }

    /**
     * Draws the picture.
     *
     * @param values by panel, at the pixels of the raster
     * @param bold the lines to be drawn bold, for the values of a panel
     * @param bar draws a colour bar of a given width
     */
    void draw(
            Svg svg,
            Raster raster,
            ColourScale scale,
            List<double[]> values,
            Function<double[], List<Segment>> bold,
            DoubleConsumer bar) {
        for (int i = 0; i < slices.size(); i++) {
            int panel = i;
            int row = i / 2;
            double middle = WIDTH / 2 + (sliced ? (i % 2 - 0.5) * (WIDTH - MARGIN) / 2 : 0);
            svg.shifted(middle - view.width() / 2, MARGIN + row * panelHeight(), () -> {
                double[] pixels = raster.spread(values.get(panel));
                scale.draw(svg, view.width(), view.height(), raster.columns(), pixels);
                drawLines(svg, panel, bold.apply(pixels));
            });
        }
        svg.shifted((WIDTH - BAR_WIDTH) / 2, height() - ColourScale.BAR_HEIGHT, () -> bar.accept(BAR_WIDTH));
    }

    private double panelHeight() {
        return view.height() + (sliced ? LABEL_HEIGHT : MARGIN);
    }

    /** The colours run a little beyond the domain, and white paper with a hole of its shape is laid over them. */
    private void drawLines(Svg svg, int panel, List<Segment> bold) {
        double right = view.width() + 1;
        double bottom = view.height() + 1;
        PathData paper =
                new PathData().polygon(new double[] {-1, right, right, -1}, new double[] {-1, -1, bottom, bottom});
        String outline = outlines.get(panel).toString();
        Runnable lines = () -> svg.add("path", "d", meshLines.get(panel), "stroke-width", 0.4, "stroke-opacity", 0.3)
                .add("path", "d", view.lines(bold), "stroke-width", 1.4)
                .add("path", "d", paper + outline, "fill", "#fff", "fill-rule", "evenodd", "stroke", "none")
                .add("path", "d", outline);
        inInk(svg, lines);
        if (sliced) {
            String level = "z = " + Svg.label(slices.get(panel).z(), 6);
            svg.text(view.width() / 2, view.height() + 15, "middle", level);
        }
    }
}
