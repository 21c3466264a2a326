package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;
import vemref.problem.assembly.Functions;
import vemref.task.picture.geometry.Segment;
import vemref.task.picture.geometry.Slice;
import vemref.task.picture.geometry.Viewport;

/** Pixels that tile the x and y of a box. They are numbered row by row from the top left. */
record Raster(Box box, int columns, int rows) {
    /** Even a very thin domain is sampled across. */
    private static final int LEAST_SIDE = 16;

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
        return new Vector3(x(pixel % columns), y(pixel / columns), 0);
    }

    /** The column, with its fraction, in which pixel centres are whole numbers. */
    double column(double x) {
        return (x - box.low().x()) / box.diagonal().x() * columns - 0.5;
    }

    double row(double y) {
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
        IntStream.Builder pixels = IntStream.builder();
        if (!curves.isEmpty()) {
            Box extent = Box.tightlyAround(curves.stream().flatMap(side -> Stream.of(side.from(), side.to())));
            int lastRow = Math.min(rows - 1, (int) row(extent.low().y()) + 1);
            for (int row = Math.max(0, (int) row(extent.high().y())); row <= lastRow; row++) {
                double y = y(row);
                int[] crossings = curves.stream()
                        .filter(side -> side.crosses(1, y))
                        .mapToInt(side ->
                                (int) Math.ceil(column(side.crossing(1, y).x())))
                        .sorted()
                        .toArray();
                for (int i = 0; i < crossings.length; i += 2) {
                    IntStream.range(row * columns + crossings[i], row * columns + crossings[i + 1])
                            .forEach(pixels);
                }
            }
        }
        return pixels.build().toArray();
    }

    /** Each function's values at the pixels' centres on the slice; NaN outside the mesh. */
    List<double[]> sample(Functions functions, Slice slice) {
        var values = new ArrayList<double[]>();
        for (int function = 0; function < functions.count(); function++) {
            values.add(new double[size()]);
            Arrays.fill(values.get(function), Double.NaN);
        }
        int d = functions.mesh().dimension();
        Parallel.run(functions.mesh().cellCount(), cell -> {
            int[] pixels = inside(slice.around(cell));
            if (pixels.length > 0) {
                var points = new double[d * pixels.length];
                Arrays.setAll(
                        points,
                        i -> i % d == 2 ? slice.z() : centre(pixels[i / d]).get(i % d));
                double[][] found = functions.at(cell, points);
                for (int function = 0; function < found.length; function++) {
                    for (int i = 0; i < pixels.length; i++) {
                        values.get(function)[pixels[i]] = found[function][i];
                    }
                }
            }
        });
        return values;
    }

    /** The values, carried one pixel further into the NaNs around them. */
    double[] spread(double[] values) {
        double[] result = values.clone();
        for (int pixel = 0; pixel < size(); pixel++) {
            if (!Double.isNaN(values[pixel])) {
                continue;
            }
            for (int other : neighbours(pixel)) {
                result[pixel] = Double.isNaN(values[other]) ? result[pixel] : values[other];
            }
        }
        return result;
    }

    private double x(int column) {
        return box.low().x() + box.diagonal().x() * (column + 0.5) / columns;
    }

    private double y(int row) {
        return box.high().y() - box.diagonal().y() * (row + 0.5) / rows;
    }
}
