package vemref.mesh.generate;

import java.util.Arrays;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.number.Rational;

/** A plane mesh times (0, 1), in layers of equal height. */
final class Extrusion {
    private Extrusion() {}

    static MeshDraft prisms(PlaneMesh base, int layers) {
        MeshDraft draft = vertices(base, layers);
        int up = base.vertexCount();
        for (int layer = 0; layer < layers; layer++) {
            for (int cell = 0; cell < base.cellCount(); cell++) {
                int[] loop = base.loop(cell);
                int sides = loop.length;
                int[][] faces = new int[sides + 2][];
                faces[0] = new int[sides];
                faces[1] = new int[sides];
                for (int i = 0; i < sides; i++) {
                    int from = layer * up + loop[i];
                    int to = layer * up + loop[(i + 1) % sides];
                    faces[0][sides - 1 - i] = from;
                    faces[1][i] = from + up;
                    faces[i + 2] = new int[] {from, to, to + up, from + up};
                }
                draft.addPolyhedron(faces, base.region(cell), 0);
            }
        }
        return draft;
    }

    /**
     * Cuts the prism over each triangle into three, by the order of the vertices' numbers, so that neighbours agree.
     * Over squares that are cut in two, that gives Kuhn's six tetrahedra around each cube's diagonal.
     */
    static MeshDraft tetrahedra(PlaneMesh triangles, int layers) {
        MeshDraft draft = vertices(triangles, layers);
        int up = triangles.vertexCount();
        for (int layer = 0; layer < layers; layer++) {
            for (int cell = 0; cell < triangles.cellCount(); cell++) {
                int[] loop = triangles.loop(cell);
                boolean sortingKeepsOrientation = (loop[0] < loop[1]) ^ (loop[1] < loop[2]) ^ (loop[0] < loop[2]);
                Arrays.sort(loop);
                int[] floor = {layer * up + loop[0], layer * up + loop[1], layer * up + loop[2]};
                for (int raised = 2; raised >= 0; raised--) {
                    int a = floor[0];
                    int b = floor[sortingKeepsOrientation ? 1 : 2];
                    int c = floor[sortingKeepsOrientation ? 2 : 1];
                    floor[raised] += up;
                    int apex = floor[raised];
                    int[][] faces = {{a, c, b}, {a, b, apex}, {b, c, apex}, {c, a, apex}};
                    draft.addPolyhedron(faces, triangles.region(cell), 0);
                }
            }
        }
        return draft;
    }

    private static MeshDraft vertices(PlaneMesh base, int layers) {
        var draft = new MeshDraft(3);
        for (int layer = 0; layer <= layers; layer++) {
            Rational z = Rational.of(layer, layers);
            base.vertices().forEach(point -> draft.addVertex(point.x(), point.y(), z));
        }
        return draft;
    }
}
