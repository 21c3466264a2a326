package vemref.mesh.refine.graded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import vemref.mesh.generate.plane.PlaneMesh;

/** The family {@code graded} on any polygon: coarse triangles, whose tips halve towards the singular corners. */
public final class GradedPolygon {
    private GradedPolygon() {}

    /**
     * The mesh with so many layers. The first quarters every triangle.
     *
     * @param polygon any triangles that have the polygon's vertices
     */
    public static PlaneMesh of(PlaneMesh polygon, int layers) {
        var coarse = CoarseMesh.of(polygon.draft().buildTrusted(), cell -> 0, facet -> facet, Set.of(), false);
        List<Integer> singular =
                coarse.corners().stream().filter(v -> isSingular(coarse, v)).toList();
        Map<Integer, List<Triangle>> fans = new TreeMap<>();
        (singular.isEmpty() ? coarse.corners() : singular).forEach(vertex -> fans.put(vertex, new ArrayList<>()));
        var mesh = new LayeredMesh(coarse);
        for (Triangle triangle : coarse.triangles()) {
            for (Triangle quarter : mesh.quarters(triangle)) {
                quarter.rotations().stream()
                        .filter(t -> fans.containsKey(t.a()))
                        .findAny()
                        .ifPresentOrElse(
                                t -> fans.getOrDefault(t.a(), List.of()).add(t), () -> mesh.keep(quarter));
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

    /** A corner is singular unless its angle is 90°, 60°, 45°, …. At one of 180°, the condition may change. */
    private static boolean isSingular(CoarseMesh coarse, int vertex) {
        double exponent =
                Math.PI / coarse.fan(vertex).stream().mapToDouble(coarse::angle).sum();
        return exponent < 1.5 || Math.abs(exponent - Math.rint(exponent)) > 1e-12;
    }
}
