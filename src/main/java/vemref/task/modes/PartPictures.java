package vemref.task.modes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import vemref.mesh.Mesh;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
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
        Map<Option<?>, Piecewise<?>> varying = ProblemSummary.byRegion(problem.equation());
        IntFunction<String> data = cell -> varying.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().in(cell))
                .collect(Collectors.joining(", "));
        IntFunction<String> ofCell = varying.isEmpty() ? regions(problem.mesh()) : data;
        IntFunction<String> ofFacet = facet -> problem.boundary().kind(facet) == BoundaryKind.ROBIN
                ? "robin, alpha " + problem.equation().alpha().in(facet)
                : problem.boundary().kind(facet).toString();
        return MeshPicture.labelled(problem.mesh(), ofCell, ofFacet, "Boundary conditions");
    }

    /** The number of a region, with its name if it has one. */
    static IntFunction<String> regionLabels(Mesh mesh) {
        Map<Integer, String> names = new HashMap<>();
        mesh.regionNames().forEach((name, region) -> names.put(region, " (" + name + ")"));
        return region -> region + names.getOrDefault(region, "");
    }

    private static IntFunction<String> regions(Mesh mesh) {
        IntFunction<String> label = regionLabels(mesh);
        return cell -> "region " + label.apply(mesh.region(cell));
    }
}
