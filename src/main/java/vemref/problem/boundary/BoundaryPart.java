package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vemref.formula.Condition;
import vemref.mesh.Mesh;
import vemref.number.Rational;

/** Finds the boundary facets that a condition such as {@code x=0} or {@code y>0.5} means. */
final class BoundaryPart {
    /** How far from a facet's middle towards its vertices a condition is tried. */
    private static final Rational NEAR_MIDDLE = Rational.of(1, 64);

    private static final Rational NEAR_VERTICES = Rational.of(63, 64);
    /** A condition's allowance is 1e-8 of the mesh, but on a graded mesh no more than 1e-8 of this many cells. */
    private static final double MOST_CELLS = 1e5;

    private final Mesh mesh;
    private final Condition condition;

    private BoundaryPart(Mesh mesh, Condition condition) {
        this.mesh = mesh;
        this.condition = condition;
    }

    /**
     * The facets around whose middle the condition holds. If there are none, those at whose vertices it holds, so that
     * the equation of a curve finds the chords that stand for it.
     */
    static int[] facets(Mesh mesh, String where, Consumer<String> warnings) {
        var part = new BoundaryPart(mesh, Condition.parse(where));
        double whole = part.extent(IntStream.range(0, mesh.vertexCount()).toArray());
        var taken = new ArrayList<Integer>();
        var chords = new ArrayList<Integer>();
        int cut = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int facet : mesh.cellFacets().list(cell)) {
                if (mesh.isBoundary(facet)) {
                    double size = Math.min(
                            whole, MOST_CELLS * part.extent(mesh.cellVertices().list(cell)));
                    boolean inside = !part.verdicts(facet, NEAR_MIDDLE, size).contains(false);
                    cut += part.verdicts(facet, NEAR_VERTICES, size).contains(!inside) ? 1 : 0;
                    if (inside) {
                        taken.add(facet);
                    } else if (!part.verdicts(facet, Rational.ONE, size).contains(false)) {
                        chords.add(facet);
                    }
                }
            }
        }
        String option = "--neumann '" + where + "' ";
        if (cut > 0) {
            warnings.accept(
                    option + "ends inside " + cut + " of the boundary's edges or faces. Each takes the condition"
                            + " at its middle, so the junction moves to a vertex.");
        }
        if (!taken.isEmpty() && !chords.isEmpty()) {
            warnings.accept(
                    option + "holds only at the vertices of " + chords.size() + " of the boundary's edges or faces,"
                            + " which stay Dirichlet. If they stand for a curve, give its equation in a --neumann of its own.");
        }
        return (taken.isEmpty() ? chords : taken)
                .stream().mapToInt(Integer::intValue).toArray();
    }

    /** Whether the condition holds at the given share of the way from the facet's middle to each of its vertices. */
    private List<Boolean> verdicts(int facet, Rational reach, double size) {
        int[] vertices = mesh.facetVertices().list(facet);
        Rational[] middle = new Rational[mesh.dimension()];
        Arrays.setAll(
                middle,
                axis -> Arrays.stream(vertices)
                        .mapToObj(vertex -> mesh.coordinate(vertex, axis))
                        .reduce(Rational.ZERO, Rational::plus)
                        .dividedBy(Rational.of(vertices.length)));
        var verdicts = new ArrayList<Boolean>();
        for (int vertex : vertices) {
            Rational[] point = new Rational[middle.length];
            Arrays.setAll(
                    point,
                    axis -> middle[axis].plus(
                            mesh.coordinate(vertex, axis).minus(middle[axis]).times(reach)));
            verdicts.add(condition.holdsAt(point, size));
        }
        return verdicts;
    }

    private double extent(int[] vertices) {
        double extent = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            for (int vertex : vertices) {
                Rational offset = mesh.coordinate(vertex, axis).minus(mesh.coordinate(vertices[0], axis));
                extent = Math.max(extent, Math.abs(offset.doubleValue()));
            }
        }
        return extent;
    }
}
