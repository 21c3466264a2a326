package vemref.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.base.InputException;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;

/** Points on and near the boundary. The expected points follow from elementary geometry. */
@Checks("I1")
class PointLocationTest {
    private static final String CASES = "src/test/resources/vemref/mesh/io/cases/";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square:voronoi:4 | 0.3,0.4          | 0.3,0.4     |
            square:quad:4    | 1,1              | 1,1         |
            square:quad:4    | 0.25,0           | 0.25,0      |
            square:quad:4    | 1.00000001,0.3   | 1,0.3       |
            square:quad:4    | 1.02,0.3         | 1,0.3       | by 0.020
            square:quad:4    | 1.03,-0.04       | 1,0         | by 0.050
            square:quad:200  | 1.01,0.3         | 1,0.3       | by 0.010
            cube:tet:2       | 0.2,0.35,1.1     | 0.2,0.35,1  | by 0.10
            cube:voronoi:2   | 0.2,-0.03,1.04   | 0.2,0,1     | by 0.050
            cube:hex:2       | 0.5,0.2,0        | 0.5,0.2,0   |
            cube:hex:2       | 0.2,0.2,0        | 0.2,0.2,0   |
            slit:quad:8      | 0,0              | 0,0         |
            slit:quad:8      | -0.5,0           | -0.5,0      |
            slit:quad:8      | 0.5,0.000001     | 0.5,0.000001 |
            slit:quad:8      | 0.5,0            | 0.5,0       | on a slit
            slit:quad:8      | 0.01,0           | 0.01,0      | on a slit
            slit:voronoi:4   | 1,0              | 1,0         | on a slit
            """)
    void aPointIsKeptOrMovedToTheBoundary(String mesh, String given, String expected, String warning) {
        PointLocation location = PointLocation.of(MeshSpec.parse(mesh).generate(1), point(given));
        assertThat(location.point()).isEqualTo(point(expected));
        assertThat(String.join("", location.warnings())).matches(warning == null ? "" : ".*" + warning + ".*");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"square:quad:4 | 1.1,0.5", "square:quad:4 | 1e400,0", "thick-l:hex:1 | 5,5,5"})
    void aPointFarOutsideIsRefused(String mesh, String given) {
        assertThatThrownBy(() -> PointLocation.of(MeshSpec.parse(mesh).generate(1), point(given)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("outside");
    }

    /** The value is a regression pin. */
    @Test
    void coordinatesInSinglePrecisionPutNoPointOutside() {
        Run run = Run.of("eigen " + CASES + "vtk/float32.vtu --neumann x=10.1 --count 1 --at 10.1,-2.75 --json");
        assertThat(Math.abs(run.json().at("/values/0/0").asDouble())).isCloseTo(2.279, within(1e-3));
        assertThat(run.err()).isEmpty();
    }

    /** The first Neumann mode of a domain of area about π is the constant 1/√π; the polygon's area is 1% smaller. */
    @Test
    void aPointOfTheCircleHasTheValueOfThePolygon() {
        Run run = Run.of("eigen " + CASES + "gmsh/disc.msh --boundary neumann --count 1 --at 0,1 --json");
        assertThat(Math.abs(run.json().at("/values/0/0").asDouble())).isCloseTo(1 / Math.sqrt(Math.PI), within(0.005));
        assertThat(run.json().get("warnings").toString()).contains("outside the mesh, by 0.00");
    }

    private static List<Rational> point(String text) {
        return Stream.of(text.split(",", -1)).map(Rational::parse).toList();
    }
}
