package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.mesh.MeshDraft;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** A plane mesh that generators build on: exact vertices and counter-clockwise cells, in flat arrays. */
public final class PlaneMesh {
    private final List<Rational> coordinates = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int[] loops = new int[64];
    private int[] starts = new int[16];
    private int[] regions = new int[16];
    private int cellCount;

    /** One number for the edge that runs from one vertex to another. */
    public static long edgeKey(int from, int to) {
        // The odd factor is one-to-one, and keeps neighbouring edges from sharing a hash code.
        return (((long) from << 32) | to) * 0x9e3779b97f4a7c15L;
    }

    public int addVertex(ExactVector point) {
        coordinates.add(point.x());
        coordinates.add(point.y());
        return vertexCount() - 1;
    }

    public void moveVertex(int vertex, ExactVector point) {
        coordinates.set(2 * vertex, point.x());
        coordinates.set(2 * vertex + 1, point.y());
    }

    public void addCell(int region, int... loop) {
        int start = starts[cellCount];
        if (start + loop.length > loops.length) {
            loops = Arrays.copyOf(loops, 2 * (start + loop.length));
        }
        if (cellCount + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            regions = Arrays.copyOf(regions, starts.length);
        }
        System.arraycopy(loop, 0, loops, start, loop.length);
        regions[cellCount++] = region;
        starts[cellCount] = start + loop.length;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public int vertexCount() {
        return coordinates.size() / 2;
    }

    public int cellCount() {
        return cellCount;
    }

    public ExactVector vertex(int vertex) {
        return new ExactVector(coordinates.get(2 * vertex), coordinates.get(2 * vertex + 1));
    }

    public int[] loop(int cell) {
        return Arrays.copyOfRange(loops, starts[cell], starts[cell + 1]);
    }

    public int region(int cell) {
        return regions[cell];
    }

    public MeshDraft draft() {
        var draft = new MeshDraft(2);
        for (int i = 0; i < coordinates.size(); i += 2) {
            draft.addVertex(coordinates.get(i), coordinates.get(i + 1));
        }
        for (int cell = 0; cell < cellCount; cell++) {
            draft.addPolygon(loop(cell), regions[cell], 0);
        }
        warnings.forEach(draft::warn);
        return draft;
    }
}
