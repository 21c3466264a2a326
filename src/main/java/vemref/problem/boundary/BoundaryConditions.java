package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Condition;
import vemref.mesh.Mesh;
import vemref.option.BoundaryKind;

/** The kind of condition on each boundary facet. */
public final class BoundaryConditions {
    private final Mesh mesh;
    private final Map<BoundaryKind, BitSet> facets = new EnumMap<>(BoundaryKind.class);
    private final List<String> warnings = new ArrayList<>();

    private BoundaryConditions(Mesh mesh) {
        this.mesh = mesh;
    }

    /**
     * Gives each kind the facets of its parts, each a tag, a condition or {@code all}.
     *
     * @param rest the kind of the facets that no part takes
     * @throws InputException if a part takes no facet, or two kinds take the same one
     */
    public static BoundaryConditions of(Mesh mesh, BoundaryKind rest, Map<BoundaryKind, List<String>> parts) {
        var conditions = new BoundaryConditions(mesh);
        var takenBy = new HashMap<Integer, String>();
        for (BoundaryKind kind : BoundaryKind.values()) {
            var own = new BitSet();
            for (String where : parts.getOrDefault(kind, List.of())) {
                String part = "--" + kind + " '" + where + "'";
                for (int facet : facetsOf(mesh, "--" + kind, where, conditions.warnings::add)) {
                    String other = takenBy.putIfAbsent(facet, part);
                    if (other != null && !own.get(facet)) {
                        throw new InputException(other + " and " + part + " both take " + mesh.describeFacet(facet)
                                + ". Give each part of the boundary one kind of condition.");
                    }
                    own.set(facet);
                }
            }
            conditions.facets.put(kind, own);
        }
        mesh.boundaryFacets().filter(facet -> !takenBy.containsKey(facet)).forEach(conditions.set(rest)::set);
        return conditions;
    }

    /**
     * The boundary facets of one tag, condition or {@code all}, ascending.
     *
     * @param option the option that messages name, such as {@code --alpha}
     * @throws InputException if there are none
     */
    public static int[] facetsOf(Mesh mesh, String option, String where, Consumer<String> warnings) {
        return mesh.groups().facets(where, warnings).orElseGet(() -> {
            if (where.strip().equalsIgnoreCase("all")) {
                return mesh.boundaryFacets().toArray();
            }
            if (!Condition.looksLikeOne(where)) {
                throw new InputException(
                        option + " '" + where + "' is neither a condition such as \"x=0\" nor a boundary" + " tag. "
                                + mesh.groups().whyNoTag(where));
            }
            return new BoundaryPart(mesh, option, where).facets(warnings);
        });
    }

    /** The same conditions on a finer mesh, each boundary facet of which lies in the given one of this mesh. */
    public BoundaryConditions inherited(Mesh fine, IntUnaryOperator parentFacet) {
        var conditions = new BoundaryConditions(fine);
        Arrays.stream(BoundaryKind.values()).forEach(kind -> conditions.facets.put(kind, new BitSet()));
        IntStream.range(0, fine.facetCount())
                .filter(fine::isBoundary)
                .forEach(facet -> Objects.requireNonNull(conditions.facets.get(kind(parentFacet.applyAsInt(facet))))
                        .set(facet));
        conditions.warnings.addAll(warnings);
        return conditions;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The kind of a boundary facet. */
    public BoundaryKind kind(int facet) {
        for (BoundaryKind kind : BoundaryKind.values()) {
            if (set(kind).get(facet)) {
                return kind;
            }
        }
        throw new IllegalArgumentException("Facet " + facet + " is not on the boundary");
    }

    /** The facets of a kind, ascending. */
    public IntStream facets(BoundaryKind kind) {
        return set(kind).stream();
    }

    /** The length or area of the facets of a kind. */
    public double measure(BoundaryKind kind) {
        return facets(kind).mapToDouble(mesh::facetMeasure).sum();
    }

    public boolean isDirichlet(int facet) {
        return set(BoundaryKind.DIRICHLET).get(facet);
    }

    public IntStream dirichletFacets() {
        return facets(BoundaryKind.DIRICHLET);
    }

    private BitSet set(BoundaryKind kind) {
        return facets.computeIfAbsent(kind, unused -> new BitSet());
    }
}
