package vemref.task.picture;

import java.util.Arrays;
import java.util.List;
import vemref.mesh.Mesh;
import vemref.output.svg.Figure;
import vemref.output.svg.Svg;
import vemref.task.picture.geometry.Viewport;

/** A positive number for each cell, in colour on a logarithmic scale. A mesh in 3D is shown on four slices. */
public final class CellPicture {
    private static final double PIXELS_PER_UNIT = 2;
    /** Values further below the greatest than this many decades all get the palest colour. */
    private static final double MOST_DECADES = 4;

    private CellPicture() {}

    /** The picture of the values, which are in the order of the cells. */
    public static Figure of(Mesh mesh, double[] values, String caption) {
        var panels = new Panels(mesh);
        var svg = new Svg();
        draw(svg, panels, values);
        return new Figure(svg.finish(Panels.WIDTH, panels.height(), caption), caption);
    }

    static void draw(Svg svg, Panels panels, double[] values) {
        double[] logs = Arrays.stream(values).map(StrictMath::log10).toArray();
        double high = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        double low = Math.max(
                high - MOST_DECADES,
                Math.min(high - 1, Arrays.stream(logs).min().orElseThrow()));
        var scale = new ColourScale(low, high, low);
        Viewport view = panels.view();
        Raster raster = Raster.over(view, PIXELS_PER_UNIT);
        panels.draw(
                svg,
                panel -> {
                    var pixels = new double[raster.size()];
                    Arrays.fill(pixels, Double.NaN);
                    for (int cell = 0; cell < logs.length; cell++) {
                        for (int pixel :
                                raster.inside(panels.slices().get(panel).around(cell))) {
                            pixels[pixel] = Math.max(low, logs[cell]);
                        }
                    }
                    scale.image(raster.columns(), raster.rows(), raster.spread(pixels))
                            .draw(svg, view.width(), view.height());
                    return List.of();
                },
                width -> scale.drawBar(svg, width, Svg.label(Math.pow(10, low), 2), Svg.label(Math.pow(10, high), 2)));
    }
}
