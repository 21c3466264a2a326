package vemref.task.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import vemref.mesh.geometry.Vector3;

/** The lines on which sampled values change sign, by marching squares. */
final class NodalLines {
    private final Raster raster;
    private final double[] values;
    /** The sign, ±1, of the nodal domain that a pixel is counted to; 0 if there is none. */
    private final int[] domainSign;

    private NodalLines(Raster raster, double[] values, double floor) {
        this.raster = raster;
        this.values = values;
        domainSign = new int[values.length];
        var beyond = new ArrayDeque<Claim>();
        for (int pixel = 0; pixel < values.length; pixel++) {
            if (Math.abs(values[pixel]) > floor) {
                fill(new Claim(pixel, values[pixel] > 0 ? 1 : -1), beyond);
            }
        }
        while (!beyond.isEmpty()) {
            fill(beyond.remove(), beyond);
        }
    }

    private record Claim(int pixel, int sign) {}

    /**
     * The lines between nodal domains. A connected part of one sign that nowhere exceeds the floor in magnitude is no
     * domain, and counts to a neighbouring one. Otherwise the error of the projection would draw lines wherever the
     * function is nearly zero, as along a Dirichlet boundary.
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

    /** Grants a claim on a connected part of one sign, if it is free, and passes the claim on to the parts beyond. */
    private void fill(Claim claim, Queue<Claim> beyond) {
        if (domainSign[claim.pixel()] != 0) {
            return;
        }
        domainSign[claim.pixel()] = claim.sign();
        var queue = new ArrayDeque<>(List.of(claim.pixel()));
        while (!queue.isEmpty()) {
            int pixel = queue.remove();
            for (int other : raster.neighbours(pixel)) {
                if (domainSign[other] != 0 || Double.isNaN(values[other])) {
                    continue;
                }
                if ((values[pixel] > 0) != (values[other] > 0)) {
                    beyond.add(new Claim(other, claim.sign()));
                } else {
                    domainSign[other] = claim.sign();
                    queue.add(other);
                }
            }
        }
    }

    private void addSquare(List<Segment> segments, int... corners) {
        var zeros = new ArrayList<Vector3>();
        for (int i = 0; i < 4; i++) {
            // In a fixed order, so that both squares on a side find the very same point.
            int a = Math.min(corners[i], corners[(i + 1) % 4]);
            int b = Math.max(corners[i], corners[(i + 1) % 4]);
            if (domainSign[a] * domainSign[b] < 0) {
                zeros.add(raster.centre(a).towards(raster.centre(b), values[a] / (values[a] - values[b])));
            }
        }
        // Four zeros are two lines that cross, so opposite sides are joined.
        int pairs = zeros.size() / 2;
        for (int i = 0; i < pairs; i++) {
            segments.add(new Segment(zeros.get(i), zeros.get(i + pairs)));
        }
    }
}
