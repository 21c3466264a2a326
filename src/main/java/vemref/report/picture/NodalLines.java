package vemref.report.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The lines on which sampled values change sign, by marching squares. */
final class NodalLines {
    private final Raster raster;
    private final double[] values;
    /** Whether a pixel's connected part of one sign reaches the floor somewhere. */
    private final boolean[] significant;

    private NodalLines(Raster raster, double[] values, double floor) {
        this.raster = raster;
        this.values = values;
        significant = new boolean[values.length];
        var queue = new ArrayDeque<Integer>();
        for (int pixel = 0; pixel < values.length; pixel++) {
            if (Math.abs(values[pixel]) > floor) {
                significant[pixel] = true;
                queue.add(pixel);
            }
        }
        while (!queue.isEmpty()) {
            int pixel = queue.remove();
            for (int other : raster.neighbours(pixel)) {
                if (!significant[other] && !Double.isNaN(values[other]) && !differ(pixel, other)) {
                    significant[other] = true;
                    queue.add(other);
                }
            }
        }
    }

    /**
     * The lines between parts that each exceed the floor in magnitude. Without a floor, the error of the projection
     * would draw lines wherever the function is nearly zero, as along a Dirichlet boundary.
     */
    static List<Segment> of(Raster raster, double[] values, double floor) {
        var lines = new NodalLines(raster, values, floor);
        var segments = new ArrayList<Segment>();
        for (int row = 0; row + 1 < raster.rows(); row++) {
            for (int column = 0; column + 1 < raster.columns(); column++) {
                int pixel = row * raster.columns() + column;
                lines.addSquare(segments, pixel, pixel + 1, pixel + raster.columns() + 1, pixel + raster.columns());
            }
        }
        return segments;
    }

    private void addSquare(List<Segment> segments, int... corners) {
        var zeros = new ArrayList<Point>();
        for (int i = 0; i < 4; i++) {
            // In a fixed order, so that both squares on a side find the very same point.
            int a = Math.min(corners[i], corners[(i + 1) % 4]);
            int b = Math.max(corners[i], corners[(i + 1) % 4]);
            if (significant[a] && significant[b] && differ(a, b)) {
                zeros.add(new Segment(raster.centre(a), raster.centre(b)).at(values[a] / (values[a] - values[b])));
            }
        }
        // Four zeros are two lines that cross, so opposite sides are joined.
        int pairs = zeros.size() / 2;
        for (int i = 0; i < pairs; i++) {
            segments.add(new Segment(zeros.get(i), zeros.get(i + pairs)));
        }
    }

    private boolean differ(int pixel, int other) {
        return (values[pixel] > 0) != (values[other] > 0);
    }
}
