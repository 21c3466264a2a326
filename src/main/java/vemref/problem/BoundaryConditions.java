package vemref.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Condition;
import vemref.mesh.Mesh;
import vemref.number.Rational;

/** Which boundary facets are Dirichlet; the others are Neumann. */
public final class BoundaryConditions {
    /** How far from a facet's middle towards its vertices a condition is tried. */
    private static final Rational REACH = Rational.of(1, 64);

    private final BitSet dirichlet;

    private BoundaryConditions(BitSet dirichlet) {
        this.dirichlet = dirichlet;
    }

    /** Neumann everywhere, or Dirichlet but for the parts that the tags or conditions name. */
    static BoundaryConditions of(Mesh mesh, boolean allNeumann, List<String> neumannParts) {
        int[] boundary =
                IntStream.range(0, mesh.facetCount()).filter(mesh::isBoundary).toArray();
        var dirichlet = new BitSet();
        if (!allNeumann) {
            Arrays.stream(boundary).forEach(dirichlet::set);
        }
        for (String where : neumannParts) {
            Arrays.stream(part(mesh, boundary, where)).forEach(dirichlet::clear);
        }
        return new BoundaryConditions(dirichlet);
    }

    boolean isDirichlet(int facet) {
        return dirichlet.get(facet);
    }

    IntStream dirichletFacets() {
        return dirichlet.stream();
    }

    private static int[] part(Mesh mesh, int[] boundary, String where) {
        int[] facets = mesh.boundaryTags().get(where);
        if (facets == null) {
            if (!Condition.looksLikeOne(where)) {
                throw new InputException("--neumann '" + where + "' is neither a condition such as \"x=0\" nor one of"
                        + " the mesh's boundary tags, which are "
                        + mesh.boundaryTags().keySet() + ".");
            }
            facets = satisfying(mesh, boundary, Condition.parse(where));
        }
        if (Arrays.stream(facets).noneMatch(mesh::isBoundary)) {
            throw new InputException("--neumann '" + where + "' holds on no part of the boundary.");
        }
        return facets;
    }

    /**
     * The facets around whose middle the condition holds. If there are none, those at whose vertices it holds, so that
     * the equation of a curve finds the chords that stand for it.
     */
    private static int[] satisfying(Mesh mesh, int[] boundary, Condition condition) {
        double size = extent(mesh);
        int[] facets = new int[0];
        for (Rational reach : List.of(REACH, Rational.ONE)) {
            if (facets.length == 0) {
                facets = Arrays.stream(boundary)
                        .filter(facet ->
                                probes(mesh, facet, reach).stream().allMatch(point -> condition.holdsAt(point, size)))
                        .toArray();
            }
        }
        return facets;
    }

    private static List<Rational[]> probes(Mesh mesh, int facet, Rational reach) {
        int[] vertices = mesh.facetVertices().list(facet);
        Rational[] middle = new Rational[mesh.dimension()];
        Arrays.setAll(
                middle,
                axis -> Arrays.stream(vertices)
                        .mapToObj(vertex -> mesh.coordinate(vertex, axis))
                        .reduce(Rational.ZERO, Rational::plus)
                        .dividedBy(Rational.of(vertices.length)));
        return Arrays.stream(vertices)
                .mapToObj(vertex -> {
                    Rational[] point = new Rational[middle.length];
                    Arrays.setAll(
                            point,
                            axis -> middle[axis].plus(mesh.coordinate(vertex, axis)
                                    .minus(middle[axis])
                                    .times(reach)));
                    return point;
                })
                .toList();
    }

    private static double extent(Mesh mesh) {
        double extent = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            for (int vertex = 1; vertex < mesh.vertexCount(); vertex++) {
                extent = Math.max(extent, Math.abs(mesh.approximate(vertex, axis) - mesh.approximate(0, axis)));
            }
        }
        return extent;
    }
}
