package vemref.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.base.InputException;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;
import vemref.number.Rational;

/** Any polygon as a domain. */
@Checks("M1")
class PolygonProperties {
    @Provide
    Arbitrary<String> hard() {
        return Arbitraries.of(
                "0,0 1,1.5 2,0",
                "0,0 2,0 2,0.01",
                "0,0 0.1,0.1 0.2,0.2 0.3,0.3 0.7,0.7 0,1 0,0",
                "0,0 3,0 3,1 2,1 2,0.02 1,0.02 1,1 0,1",
                "0,0 1,0 1,0.5 0.2,0.5000001 1,0.5000002 1,1 0,1",
                "0,0 1,0 1,1 1/3,1 1/3,0.999999 0,0.999999",
                "0,0 2,0 2,2 0,2; 1,1 1.0001,1 1,1.0001; 0.2,0.2 0.2,1.8 0.5,1.8 0.5,0.2",
                "-1,-1 1,-1 1,0 0,0 1,0 1,1 -1,1",
                "-1,1 1,1 1,0 -0.5,0 0,0 0,-1 -1,-1",
                "0,0 1,1 1,1.5 1,1 0,0 2,0 2,2 0,2",
                "0,0 2,0 2,2 0,2; 0.5,1 1,1 1.5,1 1,1",
                "0,0 3e-30,0 1e-30,2e-30",
                "1e20,5 100000000000000000002,5 1e20,6");
    }

    /** Corners at random distances round the origin, squeezed and sheared, with or without a small hole. */
    @Provide
    Arbitrary<String> stars() {
        Arbitrary<List<Integer>> radii =
                Arbitraries.integers().between(5, 100).list().ofMinSize(4).ofMaxSize(40);
        return Combinators.combine(radii, Arbitraries.of(1.0, 0.1), Arbitraries.of("", "; 0,0 0.001,0 0,0.001"))
                .as((distances, squeeze, hole) -> {
                    var text = new StringBuilder();
                    for (int i = 0; i < distances.size(); i++) {
                        double angle = 2 * Math.PI * i / distances.size();
                        double x = distances.get(i) / 100.0 * Math.cos(angle);
                        double y = distances.get(i) / 100.0 * Math.sin(angle) * squeeze + x / 2;
                        text.append(String.format(Locale.ROOT, "%.6f,%.6f ", x, y));
                    }
                    return text + hole;
                });
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void hardPolygonsAreTiledExactly(@ForAll("hard") String corners) {
        polygonsAreTiledExactlyByStarShapedCells(corners, 3, MeshSpec.DEFAULT_SEED);
    }

    @Property(tries = 25)
    void polygonsAreTiledExactlyByStarShapedCells(
            @ForAll("stars") String corners, @ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
        List<Rational> areas =
                Arrays.stream(corners.split(";")).map(PolygonProperties::area).toList();
        Domain domain = Domain.polygon(corners, PointLists.DIGITS);
        for (Family family : domain.families()) {
            if (family.isPlaneGrid()) {
                continue;
            }
            Mesh mesh = new MeshSpec(domain, family, n).draft(seed).build();
            assertThat(Exact.measure(mesh))
                    .isEqualTo(areas.stream().reduce(Rational::minus).orElseThrow());
            assertThat(Exact.eulerCharacteristic(mesh)).isEqualTo(2 - areas.size());
            assertThat(Regularity.notStarShaped(mesh)).isEmpty();
        }
    }

    private static Rational area(String ring) {
        return Exact.area(Arrays.stream(ring.strip().split(" "))
                        .map(pair -> Arrays.stream(pair.split(","))
                                .map(Rational::parse)
                                .toList())
                        .toList())
                .abs();
    }

    @Example
    void delaunayGradesTowardsASmallHole() {
        Domain domain = Domain.polygon("0,0 1,0 1,1 0,1; 0.5,0.5 0.50001,0.5 0.5,0.50001", PointLists.DIGITS);
        Mesh mesh = new MeshSpec(domain, Family.DELAUNAY, 2).generate(1);
        assertThat(Exact.leastAngle(mesh)).isGreaterThan(25);
    }

    @Example
    void delaunaySaysWhenItCannotBoundTheAngles() {
        Domain strip = Domain.polygon("0,0 1,0 1,1e-7 0,1e-7", PointLists.DIGITS);
        assertThat(new MeshSpec(strip, Family.DELAUNAY, 1).generate(1).warnings())
                .anyMatch(warning -> warning.contains("too thin"));
    }

    /** The corners (cos t, sin t) for t = 0, 2π/3, 4π/3 and 2π, as a program prints them. */
    @Example
    void aLastCornerThatRepeatsTheFirstButForRoundOffIsLeftOut() {
        String triangle = "1,0 -0.5,0.8660254037844387 -0.5,-0.8660254037844384";
        assertThat(Domain.polygon(triangle + " 1,-2.4492935982947064e-16", PointLists.DIGITS))
                .isEqualTo(Domain.polygon(triangle, PointLists.DIGITS));
        assertThat(Domain.polygon(triangle + " 1,-1e-6", PointLists.DIGITS))
                .isNotEqualTo(Domain.polygon(triangle, PointLists.DIGITS));
    }

    @Example
    void brokenPolygonsAreRefused() {
        refuses("", "3 different corners");
        refuses("0,0 1,0 1,0 0,0", "3 different corners");
        refuses("0,0 1,0 1", "(1)");
        refuses("0,0 1,0 1,NaN", "'1,NaN'");
        refuses("0,0 1,0 2,0", "touches itself");
        refuses("0,0 1,0 2,0 1,0 1,1", "touches itself");
        refuses("0,0 2,0 2,1 0,1 2,1 2,2 0,2", "touches itself");
        refuses("0,0 2,0 1,0 1,1", "touches itself");
        refuses("0,0 1,1 1,0 0,1", "(0.5, 0.5)");
        refuses("0,0 1,0 0,1; 2,2 3,2 2,3", "hole outside");
        refuses("0,0 4,0 0,4; 0,0 1,2 2,1", "touches itself");
        refuses("0,0 9,0 0,9; 1,1 6,1 1,6; 2,2 3,2 2,3", "inside another hole");
        refuses("0,0 1,0 1,1 0.5,1e-13 0,1", "too fine");
        refuses("0,0 1,0 1,1e-40 1,1 0,1", "too fine");
    }

    private static void refuses(String corners, String reason) {
        assertThatThrownBy(() -> Domain.polygon(corners, PointLists.DIGITS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
