package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Condition;
import vemref.mesh.Mesh;
import vemref.option.BoundaryKind;

/** The kind of condition on each boundary facet, and what is doubtful about the user's choice of them. */
public record BoundaryConditions(Mesh mesh, SortedMap<Integer, BoundaryKind> kinds, List<String> warnings) {
    /**
     * Gives each kind the facets of its parts, each a tag, a condition or {@code all}.
     *
     * @param rest the kind of the facets that no part takes
     * @throws InputException if a part takes no facet, or two kinds take the same one
     */
    public static BoundaryConditions of(Mesh mesh, BoundaryKind rest, Map<BoundaryKind, List<String>> parts) {
        var kinds = new TreeMap<Integer, BoundaryKind>();
        var takenBy = new HashMap<Integer, String>();
        var warnings = new ArrayList<String>();
        for (BoundaryKind kind : BoundaryKind.values()) {
            for (String where : parts.getOrDefault(kind, List.of())) {
                String part = "--" + kind + " '" + where + "'";
                for (int facet : facetsOf(mesh, "--" + kind, where, warnings::add)) {
                    String other = takenBy.putIfAbsent(facet, part);
                    if (kinds.computeIfAbsent(facet, unused -> kind) != kind) {
                        throw new InputException(other + " and " + part + " both take " + mesh.describeFacet(facet)
                                + ". Give each part of the boundary one kind of condition.");
                    }
                }
            }
        }
        mesh.boundaryFacets().forEach(facet -> kinds.putIfAbsent(facet, rest));
        return new BoundaryConditions(mesh, kinds, List.copyOf(warnings));
    }

    /**
     * The boundary facets of one tag, condition or {@code all}, ascending.
     *
     * @param option the option that messages name, such as {@code --alpha}
     * @throws InputException if there are none
     */
    public static int[] facetsOf(Mesh mesh, String option, String where, Consumer<String> warnings) {
        String subject = option + " '" + where + "'";
        return mesh.groups().facets(where, warnings).orElseGet(() -> {
            if (where.strip().equalsIgnoreCase("all")) {
                return mesh.boundaryFacets().toArray();
            }
            if (!Condition.looksLikeOne(where)) {
                throw new InputException(subject + " is neither a condition such as \"x=0\" nor a boundary tag. "
                        + mesh.groups().whyNoTag(where));
            }
            return new BoundaryPart(mesh, subject, Condition.parse(where), BoundaryFacet.all(mesh)).taken(warnings);
        });
    }

    /** The same conditions on a finer mesh, each boundary facet of which lies in the given one of this mesh. */
    public BoundaryConditions inherited(Mesh fine, IntUnaryOperator parentFacet) {
        var inherited = new TreeMap<Integer, BoundaryKind>();
        fine.boundaryFacets().forEach(facet -> inherited.put(facet, kind(parentFacet.applyAsInt(facet))));
        return new BoundaryConditions(fine, inherited, warnings);
    }

    /** The kind of a boundary facet. */
    public BoundaryKind kind(int facet) {
        return Objects.requireNonNull(kinds.get(facet), "The facet is not on the boundary.");
    }

    /** The facets of a kind, ascending. */
    public IntStream facets(BoundaryKind kind) {
        return kinds.keySet().stream().filter(facet -> kind(facet) == kind).mapToInt(facet -> facet);
    }

    /** The length or area of the facets of a kind. */
    public double measure(BoundaryKind kind) {
        return facets(kind).mapToDouble(mesh::facetMeasure).sum();
    }

    public boolean isDirichlet(int facet) {
        return mesh.isBoundary(facet) && kind(facet) == BoundaryKind.DIRICHLET;
    }

    public IntStream dirichletFacets() {
        return facets(BoundaryKind.DIRICHLET);
    }
}
