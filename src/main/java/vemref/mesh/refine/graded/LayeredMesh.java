package vemref.mesh.refine.graded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.SplitMesh;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/**
 * A mesh that is being cut from coarse triangles, by quartering them and by taking layers off their tips. All cells
 * come in few shapes, scaled exactly by powers of two, and so share their elements.
 */
public final class LayeredMesh extends SplitMesh {
    /** Starts with no cells. Each coarse triangle is to be kept, or cut and its parts kept. */
    public LayeredMesh(CoarseMesh coarse) {
        super(coarse);
    }

    /**
     * The family {@code graded} on any polygon: coarse triangles, whose tips halve towards the singular corners. The first
     * layer quarters every triangle.
     *
     * @param polygon any triangles that have the polygon's vertices
     */
    public static PlaneMesh graded(PlaneMesh polygon, int layers) {
        var coarse = CoarseMesh.of(polygon.draft().buildTrusted(), cell -> 0, facet -> facet, Set.of(), false);
        List<Integer> singular =
                coarse.corners().stream().filter(coarse::isSingular).toList();
        Map<Integer, List<Triangle>> fans = new TreeMap<>();
        (singular.isEmpty() ? coarse.corners() : singular).forEach(vertex -> fans.put(vertex, new ArrayList<>()));
        var mesh = new LayeredMesh(coarse);
        for (Triangle triangle : coarse.triangles()) {
            for (Triangle quarter : mesh.quarters(triangle)) {
                Triangle tip = quarter.canonical();
                if (fans.containsKey(tip.a())) {
                    fans.get(tip.a()).add(tip);
                } else {
                    mesh.keep(quarter);
                }
            }
        }
        for (List<Triangle> fan : fans.values()) {
            List<Triangle> tips = fan;
            for (int layer = 1; layer < layers; layer++) {
                tips = mesh.takeLayer(tips, 1);
            }
            tips.forEach(mesh::keep);
        }
        return mesh.tiling(cell -> 1);
    }

    public List<ExactVector> corners(Triangle t) {
        return List.of(point(t.a()), point(t.b()), point(t.c()));
    }

    /** The three or four corners of a cell, without its hanging nodes. */
    public List<ExactVector> corners(int cell) {
        return IntStream.of(pieces.get(cell).loop()).mapToObj(this::point).toList();
    }

    /** Makes the triangle a cell. */
    public void keep(Triangle t) {
        pieces.add(new Piece(t.cell(), t.a(), t.b(), t.c()));
    }

    /** The four similar quarters: those at a, b and c, and the middle one. */
    public List<Triangle> quarters(Triangle t) {
        int ab = cut(t.a(), t.b(), HALF);
        int bc = cut(t.b(), t.c(), HALF);
        int ca = cut(t.c(), t.a(), HALF);
        return List.of(t.with(t.a(), ab, ca), t.with(ab, t.b(), bc), t.with(ca, bc, t.c()), t.with(bc, ca, ab));
    }

    /**
     * Takes a layer off all the triangles around one vertex, which each has as a. The trapezoids become cells.
     *
     * @return the tips that are left, 2^−halvings times as large
     */
    public List<Triangle> takeLayer(List<Triangle> fan, int halvings) {
        Rational share = Rational.ONE.scalb(-halvings);
        var tips = new ArrayList<Triangle>();
        for (Triangle t : fan) {
            Triangle tip = t.with(t.a(), cut(t.a(), t.b(), share), cut(t.a(), t.c(), share));
            pieces.add(new Piece(t.cell(), tip.b(), t.b(), t.c(), tip.c()));
            tips.add(tip);
        }
        return tips;
    }

    /** Equal shapes are recognised only if their loops start at the same corner, so each starts at its leftmost. */
    @Override
    protected int[] loop(Piece piece) {
        List<ExactVector> corners =
                IntStream.of(piece.loop()).mapToObj(this::point).toList();
        int first = corners.indexOf(Collections.min(corners, ExactVector::compare));
        return withHangingNodes(Loops.from(piece.loop(), first, true));
    }
}
