package vemref.task.modes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import vemref.mesh.Mesh;
import vemref.option.BoundaryKind;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.equation.Equation;
import vemref.problem.equation.Piecewise;
import vemref.task.picture.MeshPicture;

/** Pictures of the parts of a mesh: as its file has them, or as a problem gives them conditions and data. */
final class PartPictures {
    private PartPictures() {}

    static List<Figure> of(Mesh mesh) {
        Map<Integer, String> tags = new HashMap<>();
        mesh.boundaryTags().forEach((tag, facets) -> {
            for (int facet : facets) {
                tags.merge(facet, tag, (first, next) -> first + ", " + next);
            }
        });
        IntFunction<String> label = facet -> tags.containsKey(facet) ? "tag " + tags.get(facet) : "without a tag";
        return MeshPicture.labelled(mesh, regions(mesh), label, "Boundary tags");
    }

    static List<Figure> of(Problem problem) {
        boolean anyData = problem.equation().onCells().stream()
                .anyMatch(data -> data.pieces().size() > 1);
        IntFunction<String> ofCell = anyData ? cell -> data(problem.equation(), cell) : regions(problem.mesh());
        IntFunction<String> ofFacet = facet -> problem.boundary().kind(facet) == BoundaryKind.ROBIN
                ? "robin, alpha " + problem.equation().alpha().in(facet)
                : problem.boundary().kind(facet).toString();
        return MeshPicture.labelled(problem.mesh(), ofCell, ofFacet, "Boundary conditions");
    }

    private static IntFunction<String> regions(Mesh mesh) {
        Map<Integer, String> names = new HashMap<>();
        mesh.regionNames().forEach((name, region) -> names.put(region, " (" + name + ")"));
        return cell -> "region " + mesh.region(cell) + names.getOrDefault(mesh.region(cell), "");
    }

    private static String data(Equation equation, int cell) {
        var values = new ArrayList<String>();
        for (int i = 0; i < Equation.ON_CELLS.size(); i++) {
            Piecewise<?> data = equation.onCells().get(i);
            if (data.pieces().size() > 1) {
                values.add(Equation.ON_CELLS.get(i) + " " + data.in(cell));
            }
        }
        return String.join(", ", values);
    }
}
