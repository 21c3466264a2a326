package vemref.problem.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.option.BoundaryKind;

/** What the conditions say of each facet, on their own mesh and on a finer one. */
@Checks("I1")
class BoundaryConditionsTest {
    private final Mesh coarse = MeshSpec.parse("square:quad:1").generate(1);

    private BoundaryConditions neumann(String where) {
        return BoundaryConditions.of(coarse, BoundaryKind.DIRICHLET, Map.of(BoundaryKind.NEUMANN, List.of(where)));
    }

    @Test
    void aFinerMeshInheritsTheKindsAndTheWarnings() {
        BoundaryConditions conditions = neumann("x=0 or x=7");
        int left = conditions.facets(BoundaryKind.NEUMANN).findFirst().orElseThrow();
        assertThat(coarse.boundaryFacets().filter(conditions::isDirichlet))
                .hasSize(3)
                .doesNotContain(left);
        BoundaryConditions fine =
                conditions.inherited(MeshSpec.parse("square:quad:2").generate(1), facet -> left);
        assertThat(Stream.of(BoundaryKind.NEUMANN, BoundaryKind.DIRICHLET).map(fine::measure))
                .containsExactly(4.0, 0.0);
        assertThat(fine.warnings()).singleElement().asString().contains("x=7");
    }

    @Test
    void aPartThatTakesNothingIsNamed() {
        assertThatThrownBy(() -> neumann("x=7"))
                .hasMessageStartingWith("--neumann 'x=7' holds on no part of the boundary.");
    }
}
