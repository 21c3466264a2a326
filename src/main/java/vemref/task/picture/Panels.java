package vemref.task.picture;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.output.svg.PathData;
import vemref.output.svg.Svg;
import vemref.task.picture.geometry.Segment;
import vemref.task.picture.geometry.Slice;
import vemref.task.picture.geometry.Viewport;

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

    private final boolean sliced;
    private final Viewport view;
    private final List<Slice> slices;
    private final List<String> outlines;
    private final List<String> meshLines;

    Panels(Mesh mesh) {
        sliced = mesh.dimension() == 3;
        Box box = Box.tightlyAround(IntStream.range(0, mesh.vertexCount()).mapToObj(mesh.points()::rounded));
        view = Viewport.fit(box, sliced ? (WIDTH - 3 * MARGIN) / 2 : WIDTH - 2 * MARGIN);
        slices = (sliced ? DoubleStream.of(SLICE_HEIGHTS) : DoubleStream.of(0))
                .mapToObj(height ->
                        new Slice(mesh, box.low().z() + height * box.diagonal().z()))
                .toList();
        outlines = slices.stream()
                .map(slice -> view.loops(slice.outline()).toString())
                .toList();
        meshLines = slices.stream()
                .map(Slice::innerLines)
                .map(lines -> lines.size() * slices.size() <= MOST_MESH_LINES
                        ? view.lines(lines).toString()
                        : "")
                .toList();
    }

    Viewport view() {
        return view;
    }

    List<Slice> slices() {
        return slices;
    }

    double height() {
        return MARGIN + (sliced ? 2 : 1) * panelHeight() + ColourScale.BAR_HEIGHT;
    }

    /**
     * Draws the picture.
     *
     * @param colours paints the panel with a given index, and returns the lines to be drawn bold on it
     * @param bar draws a colour bar of a given width
     */
    void draw(Svg svg, IntFunction<List<Segment>> colours, DoubleConsumer bar) {
        for (int i = 0; i < slices.size(); i++) {
            int panel = i;
            double middle = WIDTH / 2 + (sliced ? (i % 2 - 0.5) * (WIDTH - MARGIN) / 2 : 0);
            int row = i / 2;
            svg.shifted(
                    middle - view.width() / 2,
                    MARGIN + row * panelHeight(),
                    () -> drawLines(svg, panel, colours.apply(panel)));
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
        String outline = outlines.get(panel);
        Runnable lines = () -> svg.add("path", "d", meshLines.get(panel), "stroke-width", 0.4, "stroke-opacity", 0.3)
                .add("path", "d", view.lines(bold), "stroke-width", 1.4)
                .add("path", "d", paper + outline, "fill", "#fff", "fill-rule", "evenodd", "stroke", "none")
                .add("path", "d", outline);
        svg.group(lines, "fill", "none", "stroke", Svg.INK, "stroke-linejoin", "round");
        if (sliced) {
            String level = "z = " + Svg.label(slices.get(panel).z(), 6);
            svg.text(view.width() / 2, view.height() + 15, "middle", level);
        }
    }
}
