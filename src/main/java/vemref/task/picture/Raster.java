package vemref.task.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;
import vemref.output.svg.Svg;
import vemref.problem.assembly.Functions;

/** Pixels that tile the x and y of a box. They are numbered row by row from the top left. */
record Raster(Box box, int columns, int rows) {
    /** Even a very thin domain is sampled across. */
    private static final int LEAST_SIDE = 16;

    /** Lines are drawn with so many pixels to a unit, in so many shades up to this opacity. */
    private static final int LINE_RESOLUTION = 2;

    private static final int SHADES = 8;
    private static final int GREATEST_OPACITY = 160;
    private static final int INK = 0x1f2933;

    static Raster over(Viewport view, double pixelsPerUnit) {
        return new Raster(
                view.box(),
                Math.max(LEAST_SIDE, (int) Math.round(view.width() * pixelsPerUnit)),
                Math.max(LEAST_SIDE, (int) Math.round(view.height() * pixelsPerUnit)));
    }

    int size() {
        return columns * rows;
    }

    Vector3 centre(int pixel) {
        return new Vector3(x(pixel % columns), y(pixel / columns));
    }

    /** The column, with its fraction, in which pixel centres are whole numbers. */
    private double column(double x) {
        return (x - box.low().x()) / box.diagonal().x() * columns - 0.5;
    }

    private double row(double y) {
        return (box.high().y() - y) / box.diagonal().y() * rows - 0.5;
    }

    /** The four pixels that share a side with this one; at the rim it stands in for the missing ones. */
    int[] neighbours(int pixel) {
        return new int[] {
            pixel % columns > 0 ? pixel - 1 : pixel,
            (pixel + 1) % columns > 0 ? pixel + 1 : pixel,
            pixel >= columns ? pixel - columns : pixel,
            pixel + columns < size() ? pixel + columns : pixel
        };
    }

    /** The pixels whose centres the closed curves enclose. A centre on a common side goes to just one of two cells. */
    int[] inside(List<Segment> curves) {
        if (curves.isEmpty()) {
            return new int[0];
        }
        IntStream.Builder pixels = IntStream.builder();
        Box extent = Box.tightlyAround(curves.stream().flatMap(side -> Stream.of(side.from(), side.to())));
        int lastRow = Math.min(rows - 1, (int) row(extent.low().y()) + 1);
        for (int row = Math.max(0, (int) row(extent.high().y())); row <= lastRow; row++) {
            Stream<Vector3> crossings = Segment.crossings(curves.stream(), 1, y(row));
            int[] ends = crossings
                    .mapToInt(p -> (int) Math.ceil(column(p.x())))
                    .sorted()
                    .toArray();
            for (int i = 0; i < ends.length; i += 2) {
                IntStream.range(row * columns + ends[i], row * columns + ends[i + 1])
                        .forEach(pixels);
            }
        }
        return pixels.build().toArray();
    }

    /** An array with NaN for each pixel. */
    double[] blank() {
        return DoubleStream.generate(() -> Double.NaN).limit(size()).toArray();
    }

    /** Each function's values at the pixels' centres on the slice; NaN outside the mesh. */
    List<double[]> sample(Functions functions, Slice slice) {
        List<double[]> values =
                Stream.generate(this::blank).limit(functions.count()).toList();
        Parallel.run(functions.mesh().cellCount(), cell -> {
            int[] pixels = inside(slice.around(cell));
            var centres = IntStream.of(pixels).mapToObj(p -> new Vector3(x(p % columns), y(p / columns), slice.z()));
            double[][] found =
                    pixels.length == 0 ? new double[0][] : Subdivision.valuesAt(functions, cell, centres.toList());
            for (int function = 0; function < found.length; function++) {
                for (int i = 0; i < pixels.length; i++) {
                    values.get(function)[pixels[i]] = found[function][i];
                }
            }
        });
        return values;
    }

    /** The values, carried one pixel further into the NaNs around them. */
    double[] spread(double[] values) {
        double[] result = values.clone();
        for (int pixel = 0; pixel < size(); pixel++) {
            for (int other : neighbours(pixel)) {
                result[pixel] =
                        Double.isNaN(values[pixel]) && !Double.isNaN(values[other]) ? values[other] : result[pixel];
            }
        }
        return result;
    }

    /** Draws thin dark lines as a bitmap with a transparent ground, for more lines than a vector drawing should hold. */
    static void drawLines(Svg svg, Viewport view, List<Segment> lines) {
        Raster raster = over(view, LINE_RESOLUTION);
        var ink = new double[raster.size()];
        for (Segment line : lines) {
            double length = line.to().distance(line.from()) * view.scale() * LINE_RESOLUTION;
            int dots = 1 + (int) (2 * length);
            for (int dot = 0; dot < dots; dot++) {
                Vector3 point = line.from().towards(line.to(), (dot + 0.5) / dots);
                raster.blot(ink, raster.column(point.x()), raster.row(point.y()), length / dots);
            }
        }
        var colours = IntStream.range(0, SHADES).map(shade -> ((GREATEST_OPACITY * shade / (SHADES - 1)) << 24) | INK);
        var shades = Arrays.stream(ink).mapToInt(amount -> (int) Math.round((SHADES - 1) * amount / (1 + amount)));
        new Palette(colours.toArray()).draw(svg, view.width(), view.height(), raster.columns, shades.toArray());
    }

    /** Shares ink among the four nearest pixels, which keeps a regular mesh from making a moiré. */
    private void blot(double[] ink, double column, double row, double amount) {
        for (int j = Math.max(0, (int) row); j < Math.min(row + 1, rows); j++) {
            for (int i = Math.max(0, (int) column); i < Math.min(column + 1, columns); i++) {
                ink[j * columns + i] += amount * (1 - Math.abs(i - column)) * (1 - Math.abs(j - row));
            }
        }
    }

    private double x(int column) {
        return box.low().x() + box.diagonal().x() * (column + 0.5) / columns;
    }

    private double y(int row) {
        return box.high().y() - box.diagonal().y() * (row + 0.5) / rows;
    }
}
