package vemref.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Surface;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Rational;
import vemref.output.Numbers;

/**
 * The point of a mesh at which functions are evaluated for a point that a user gave.
 *
 * @param point the given point, or the nearest point of the mesh if the given one lies just outside
 * @param warnings that the point was moved, or that functions have two values there
 */
public record PointLocation(List<Rational> point, List<String> warnings) {
    /** An arc of up to a quarter of a circle lies within this share of its chord's length from the chord. */
    private static final double SHARE_OF_FACET = 0.25;

    /** On a fine mesh, this share of its extent allows for a point that was typed with two digits. */
    private static final double SHARE_OF_MESH = 0.01;

    /** The relative error of three coordinates in single precision. A point this close is on the boundary. */
    private static final double ROUNDING = 2e-7;

    /** The point of a boundary facet that is nearest to the given one. */
    private record Foot(int[] facet, double size, ExactVector point, double distance) {}

    /**
     * Locates a point.
     *
     * @throws InputException if it lies further outside than a curved boundary or rounding could explain
     */
    public static PointLocation of(Mesh mesh, List<Rational> given) {
        var p = ExactVector.of(given);
        Points points = mesh.points();
        Box place = Box.around(p.rounded());
        boolean inside = IntStream.range(0, mesh.cellCount())
                .filter(cell ->
                        place.meets(Box.around(points, mesh.cellVertices().list(cell))))
                .mapToObj(cell -> Surface.of(points, cell, mesh.topology().outwardFacets(cell)))
                .anyMatch(surface -> surface.encloses(p));
        Box whole = Box.around(points, IntStream.range(0, points.count()).toArray());
        double reach = inside ? 0 : SHARE_OF_MESH * whole.diagonal().length();
        List<Foot> feet = feet(mesh, p, reach);
        Optional<Foot> nearest = feet.stream().min(Comparator.comparingDouble(Foot::distance));
        String name = "--at " + EntityLabels.position(given);
        var warnings = new ArrayList<String>();
        ExactVector at = p;
        if (!inside) {
            Foot foot = nearest.filter(found -> found.distance <= Math.max(reach, SHARE_OF_FACET * found.size))
                    .orElseThrow(() -> new InputException(name + " lies outside the mesh."));
            at = foot.point;
            if (foot.distance > tolerance(foot)) {
                warnings.add(name + " lies outside the mesh, by " + Numbers.significant(foot.distance, 2)
                        + ". The values are those at the nearest point of the boundary.");
            }
        }
        if (isOnSlit(mesh, at, inside ? feet : feet(mesh, at, 0))) {
            warnings.add(
                    name
                            + " lies on a slit, where the functions have a value on each side. The values given may be their mean. Move the point a little to the side that you mean.");
        }
        return new PointLocation(List.of(at.x(), at.y(), at.z()).subList(0, given.size()), warnings);
    }

    private static double tolerance(Foot foot) {
        return Math.min(ROUNDING * Math.max(foot.size, foot.point.length()), 1e-3 * foot.size);
    }

    /** Boundary facets that meet at the point share a vertex or an edge there, unless they are the sides of a slit. */
    private static boolean isOnSlit(Mesh mesh, ExactVector point, List<Foot> feet) {
        List<Foot> touching =
                feet.stream().filter(foot -> foot.distance <= 1e-9 * foot.size).toList();
        if (touching.size() < 2) {
            return false;
        }
        int[] common = IntStream.of(touching.get(0).facet)
                .filter(vertex -> touching.stream()
                        .allMatch(foot -> IntStream.of(foot.facet).anyMatch(own -> own == vertex)))
                .toArray();
        List<ExactVector> ends = List.of(mesh.points().vectors(common));
        return ends.stream()
                .flatMap(a -> ends.stream().map(b -> onSegment(point, a, b)))
                .noneMatch(foot -> foot.minus(point).length() <= tolerance(touching.get(0)));
    }

    /** The nearest point of each piece of the boundary that may lie within reach. */
    private static List<Foot> feet(Mesh mesh, ExactVector p, double reach) {
        Box place = Box.around(p.rounded());
        var feet = new ArrayList<Foot>();
        mesh.boundaryFacets().mapToObj(mesh.facetVertices()::list).forEach(facet -> {
            Box box = Box.around(mesh.points(), facet);
            if (box.grown(Math.max(reach, SHARE_OF_FACET * box.diagonal().length()))
                    .meets(place)) {
                double size = new FacetShape(mesh.points(), facet).diameter();
                for (int[] simplex : FacetShape.simplices(mesh.points(), facet)) {
                    ExactVector foot = onSimplex(p, mesh.points().vectors(simplex));
                    feet.add(new Foot(facet, size, foot, foot.minus(p).length()));
                }
            }
        });
        return feet;
    }

    /** The point of an edge or a triangle that is nearest to p. */
    private static ExactVector onSimplex(ExactVector p, ExactVector[] corners) {
        int n = corners.length;
        ExactVector normal = ExactVector.normal(corners);
        IntFunction<ExactVector> spanned = i -> ExactVector.normal(p, corners[i], corners[(i + 1) % n]);
        if (n == 3
                && IntStream.range(0, n)
                        .allMatch(i -> spanned.apply(i).dot(normal).signum() > 0)) {
            return p.minus(normal.times(p.minus(corners[0]).dot(normal).dividedBy(normal.dot(normal))));
        }
        Stream<ExactVector> feet = IntStream.range(0, n).mapToObj(i -> onSegment(p, corners[i], corners[(i + 1) % n]));
        return feet.min(Comparator.comparing(foot -> foot.minus(p).dot(foot.minus(p))))
                .orElseThrow();
    }

    private static ExactVector onSegment(ExactVector p, ExactVector a, ExactVector b) {
        ExactVector along = b.minus(a);
        Rational progress = p.minus(a).dot(along);
        if (progress.signum() <= 0) {
            return a;
        }
        return progress.compareTo(along.dot(along)) >= 0
                ? b
                : a.plus(along.times(progress.dividedBy(along.dot(along))));
    }
}
