package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Condition;
import vemref.mesh.Mesh;

/** Which boundary facets are Dirichlet; the others are Neumann. */
public final class BoundaryConditions {
    private final BitSet dirichlet;
    private final List<String> warnings;

    private BoundaryConditions(BitSet dirichlet, List<String> warnings) {
        this.dirichlet = dirichlet;
        this.warnings = warnings;
    }

    /** Neumann everywhere, or Dirichlet but for the parts that the tags or conditions name. */
    public static BoundaryConditions of(Mesh mesh, boolean allNeumann, List<String> neumannParts) {
        var dirichlet = new BitSet();
        for (int facet = 0; !allNeumann && facet < mesh.facetCount(); facet++) {
            dirichlet.set(facet, mesh.isBoundary(facet));
        }
        var warnings = new ArrayList<String>();
        for (String where : neumannParts) {
            Arrays.stream(part(mesh, where, warnings)).forEach(dirichlet::clear);
        }
        return new BoundaryConditions(dirichlet, warnings);
    }

    public List<String> warnings() {
        return warnings;
    }

    public boolean isDirichlet(int facet) {
        return dirichlet.get(facet);
    }

    public IntStream dirichletFacets() {
        return dirichlet.stream();
    }

    private static int[] part(Mesh mesh, String where, List<String> warnings) {
        int[] facets = mesh.boundaryTags().get(where);
        if (facets == null) {
            if (!Condition.looksLikeOne(where)) {
                throw new InputException("--neumann '" + where + "' is neither a condition such as \"x=0\" nor one of"
                        + " the mesh's boundary tags, which are "
                        + mesh.boundaryTags().keySet() + ".");
            }
            facets = BoundaryPart.facets(mesh, where, warnings::add);
        }
        if (Arrays.stream(facets).noneMatch(mesh::isBoundary)) {
            throw new InputException("--neumann '" + where + "' holds on no part of the boundary.");
        }
        return facets;
    }
}
