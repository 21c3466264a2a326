package vemref.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.regularity.Regularity;
import vemref.number.Rational;

/** What spec/meshes.md promises of every family on every named domain. */
@Checks("M1")
class GeneratorProperties {
    /** The manual's bounds of γ* and of γ for edges. */
    private static final Map<Family, List<Double>> BOUNDS = Map.of(
            Family.QUAD, List.of(0.35, 0.7),
            Family.TRI, List.of(0.2, 0.7),
            Family.CRISSCROSS, List.of(0.2, 0.7),
            Family.GRADED, List.of(0.2, 0.35),
            Family.WEB, List.of(0.05, 0.25),
            Family.DELAUNAY, List.of(0.11, 0.42),
            Family.VORONOI, List.of(0.1, 0.1),
            Family.HEX, List.of(0.28, 0.57),
            Family.TET, List.of(0.11, 0.57),
            Family.PRISM, List.of(0.08, 0.04));

    /** In 3D, Voronoi cells keep their short edges. */
    private static final List<Double> SOLID_VORONOI_BOUNDS = List.of(0.1, 0.0);

    /** The regular polygons are graded by trapezoids. */
    private static final List<Double> GRADED_POLYGON_BOUNDS = List.of(0.08, 0.08);

    /** The closed forms. */
    private static final Map<String, Integer> MEASURES = Map.of(
            "square", 1, "lshape", 3, "checkerboard", 4, "slit", 4, "drum1", 14, "drum2", 14, "cube", 1, "thick-l", 3);

    @Provide
    Arbitrary<MeshSpec> coarsest() {
        return Arbitraries.of(specs(1, 2));
    }

    @Provide
    Arbitrary<MeshSpec> any() {
        return Arbitraries.of(specs(1, Boolean.getBoolean("vem.thorough") ? 12 : 5));
    }

    private static List<MeshSpec> specs(int least, int most) {
        var specs = new ArrayList<MeshSpec>();
        for (int n = least; n <= most; n++) {
            for (String name : Domain.names()) {
                Domain domain = Domain.named(name);
                for (Family family :
                        domain.dimension() == 2 || n <= (most + 2) / 2 ? domain.families() : List.<Family>of()) {
                    specs.add(new MeshSpec(domain, family, n));
                }
            }
        }
        return specs;
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void everyFamilyFitsItsDomainsAtTheCoarsest(@ForAll("coarsest") MeshSpec spec) {
        meshesAreValidRegularAndTileExactly(spec, MeshSpec.DEFAULT_SEED);
    }

    @Property(tries = 80)
    void meshesAreValidRegularAndTileExactly(@ForAll("any") MeshSpec spec, @ForAll long seed) {
        Mesh mesh = spec.draft(seed).build();
        assertThat(mesh.warnings())
                .allMatch(warning -> spec.domain().curves().isPresent()
                        ? warning.contains("straight edges")
                        : spec.domain().name().equals("slit") && warning.contains("slit"));
        assertThat(mesh.bend()).isZero();
        assertThat(Exact.eulerCharacteristic(mesh))
                .isEqualTo(spec.domain().name().equals("annulus") ? 0 : 1);
        if (spec.domain().curves().isEmpty()) {
            assertThat(Exact.measure(mesh)).isEqualTo(measure(spec.domain()));
        }

        boolean solidVoronoi = spec.family() == Family.VORONOI && mesh.dimension() == 3;
        boolean gradedPolygon =
                spec.family() == Family.GRADED && !spec.domain().families().contains(Family.TRI);
        List<Double> bounds =
                solidVoronoi ? SOLID_VORONOI_BOUNDS : gradedPolygon ? GRADED_POLYGON_BOUNDS : BOUNDS.get(spec.family());
        var regularity = Regularity.of(mesh);
        assertThat(regularity.least(Regularity.Ratio.STAR)).isGreaterThan(bounds.get(0));
        assertThat(regularity.least(Regularity.Ratio.EDGE)).isGreaterThan(bounds.get(1));

        assertThat(Exact.cells(spec.generate(seed)))
                .as("made again, without repairs")
                .isEqualTo(Exact.cells(mesh));
    }

    private static Rational measure(Domain domain) {
        Integer known = MEASURES.get(domain.name());
        if (known != null) {
            return Rational.of(known);
        }
        PlaneMesh outline = domain.shape().coarseTriangles();
        var corners = new ArrayList<List<Rational>>();
        for (int i = 0; i < outline.vertexCount(); i++) {
            corners.add(List.of(outline.vertex(i).x(), outline.vertex(i).y()));
        }
        return Exact.area(corners);
    }

    @Property(tries = 20)
    void cellsRespectTheCheckerboard(
            @ForAll("checkerboardFamilies") Family family,
            @ForAll @IntRange(min = 1, max = 6) int n,
            @ForAll long seed) {
        Mesh mesh = new MeshSpec(Domain.named("checkerboard"), family, n).generate(seed);
        for (int i = 0; i < mesh.cellCount(); i++) {
            Cell cell = mesh.cell(i);
            assertThat(cell.vertices().stream()
                            .map(v -> v.get(0).times(v.get(1)).signum()))
                    .as("the signs of xy in %s", cell)
                    .isSubsetOf(0, mesh.region(i) == 2 ? 1 : -1);
        }
    }

    @Provide
    Arbitrary<Family> checkerboardFamilies() {
        return Arbitraries.of(Domain.named("checkerboard").families());
    }

    @Property(tries = 20)
    void delaunayAnglesAreBounded(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
        assertThat(Exact.leastAngle(MeshSpec.parse("lshape:delaunay:" + n).generate(seed)))
                .isGreaterThan(25);
    }
}
