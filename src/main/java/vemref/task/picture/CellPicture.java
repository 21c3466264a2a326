package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import vemref.mesh.Mesh;
import vemref.output.svg.Figure;
import vemref.output.svg.Svg;

/** A positive number for each cell, in colour on a logarithmic scale. A mesh in 3D is shown on four slices. */
public final class CellPicture {
    private static final double PIXELS_PER_UNIT = 2;
    /** Values further below the greatest than this many decades all get the palest colour. */
    private static final double MOST_DECADES = 4;

    private CellPicture() {}

    /** The picture of the values, which are in the order of the cells. */
    public static Figure of(Mesh mesh, double[] values, String caption) {
        var panels = new Panels(mesh);
        return panels.figure(caption, svg -> draw(svg, panels, values));
    }

    static void draw(Svg svg, Panels panels, double[] values) {
        double[] logs = Arrays.stream(values).map(StrictMath::log10).toArray();
        double high = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        double least = Arrays.stream(logs).min().orElseThrow();
        double low = Math.max(high - MOST_DECADES, Math.min(high - 1, least));
        Raster raster = Raster.over(panels.view, PIXELS_PER_UNIT);
        var byPanel = new ArrayList<double[]>();
        for (Slice slice : panels.slices) {
            double[] pixels = raster.blank();
            for (int cell = 0; cell < logs.length; cell++) {
                for (int pixel : raster.inside(slice.around(cell))) {
                    pixels[pixel] = Math.max(low, logs[cell]);
                }
            }
            byPanel.add(pixels);
        }
        var scale = new ColourScale(low, high, low);
        DoubleConsumer bar =
                width -> scale.drawBar(svg, width, Svg.label(Math.pow(10, low), 2), Svg.label(Math.pow(10, high), 2));
        panels.draw(svg, raster, scale, byPanel, pixels -> List.of(), bar);
    }
}
