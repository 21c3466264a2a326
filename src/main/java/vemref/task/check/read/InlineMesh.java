package vemref.task.check.read;

import java.util.List;
import java.util.function.Function;
import vemref.base.InputException;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;
import vemref.problem.options.MeshSource;

/** A mesh in the native form that stands inside a file to be checked. Its indices may start at 0 or at 1. */
final class InlineMesh {
    private InlineMesh() {}

    static MeshSource of(String name, SubmittedFields mesh) {
        List<List<Rational>> vertices = mesh.rows("vertices", Rational::parse);
        int base = mesh.rows("cells", SubmittedFields::whole).stream()
                        .flatMap(List::stream)
                        .anyMatch(i -> i <= 0)
                ? 0
                : 1;
        List<?> cells = (List<?>) mesh.get("cells");
        boolean solid = !vertices.isEmpty()
                && vertices.get(0).size() == 3
                && cells.stream()
                        .anyMatch(cell -> ((List<?>) cell).size() > 1 && ((List<?>) cell).get(0) instanceof List);
        List<Integer> regions = mesh.has("regions") ? mesh.all("regions", SubmittedFields::whole) : List.of();
        if ((!regions.isEmpty() && regions.size() != cells.size())
                || vertices.stream().anyMatch(vertex -> vertex.size() != (solid ? 3 : 2))) {
            throw new InputException("The mesh needs " + (solid ? 3 : 2)
                    + " coordinates for each vertex, and one region for each cell or none.");
        }
        var draft = new MeshDraft(solid ? 3 : 2);
        draft.firstIndex(base);
        vertices.forEach(vertex -> draft.addVertex(vertex.toArray(Rational[]::new)));
        Function<Object, int[]> loop = node -> SubmittedFields.flat("'cells'", node, SubmittedFields::whole).stream()
                .mapToInt(i -> i - base)
                .toArray();
        for (int i = 0; i < cells.size(); i++) {
            int region = regions.isEmpty() ? 1 : regions.get(i);
            if (solid) {
                draft.addPolyhedron(((List<?>) cells.get(i)).stream().map(loop).toArray(int[][]::new), region, 0);
            } else {
                draft.addPolygon(loop.apply(cells.get(i)), region, 0);
            }
        }
        return MeshSource.of(name, draft);
    }
}
