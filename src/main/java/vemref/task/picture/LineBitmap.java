package vemref.task.picture;

import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Vector3;
import vemref.task.picture.geometry.Segment;
import vemref.task.picture.geometry.Viewport;

/** Thin dark lines on a transparent ground, for more lines than a vector drawing should hold. */
final class LineBitmap {
    private static final double PIXELS_PER_UNIT = 2;
    private static final int SHADES = 8;
    private static final int GREATEST_OPACITY = 160;
    private static final int INK = 0x1f2933;

    private LineBitmap() {}

    static Png of(Viewport view, List<Segment> lines) {
        Raster raster = Raster.over(view, PIXELS_PER_UNIT);
        var ink = new double[raster.size()];
        for (Segment line : lines) {
            double length = line.to().minus(line.from()).length() * view.scale() * PIXELS_PER_UNIT;
            int dots = 1 + (int) (2 * length);
            for (int dot = 0; dot < dots; dot++) {
                Vector3 point = line.at((dot + 0.5) / dots);
                blot(raster, ink, raster.column(point.x()), raster.row(point.y()), length / dots);
            }
        }
        int[] palette = IntStream.range(0, SHADES)
                .map(shade -> ((GREATEST_OPACITY * shade / (SHADES - 1)) << 24) | INK)
                .toArray();
        return Png.of(raster.columns(), raster.rows(), palette, pixel ->
                (int) Math.round((SHADES - 1) * ink[pixel] / (1 + ink[pixel])));
    }

    /** Shares ink among the four nearest pixels, which keeps a regular mesh from making a moiré. */
    private static void blot(Raster raster, double[] ink, double column, double row, double amount) {
        for (int j = Math.max(0, (int) row); j < Math.min(row + 1, raster.rows()); j++) {
            for (int i = Math.max(0, (int) column); i < Math.min(column + 1, raster.columns()); i++) {
                ink[j * raster.columns() + i] += amount * (1 - Math.abs(i - column)) * (1 - Math.abs(j - row));
            }
        }
    }
}
