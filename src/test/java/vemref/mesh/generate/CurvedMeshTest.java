package vemref.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;

/** Straight-edged meshes of domains with curved sides. */
@Checks("M1")
class CurvedMeshTest {
    /** The second column vanishes on the boundary, and the third is the area in closed form. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    disc                                      | x^2+y^2-1                       | pi             | 1
                    annulus                                   | (x^2+y^2-1)*(x^2+y^2-1/4)       | 3*pi/4         | 0
                    0,0 1,0 via -1,0 0,-1                     | x*y*(x^2+y^2-1)                 | 3*pi/4         | 1
                    0,-1 VIA -1,0 1,0 0,0                     | x*y*(x^2+y^2-1)                 | 3*pi/4         | 1
                    0,0 1,0 via -1,0 1,0                      | y*(x^2+y^2-1)                   | pi             | 1
                    2,0 curve(2*cos(2*pi*t), sin(2*pi*t))     | x^2/4+y^2-1                     | 2*pi           | 1
                    (0, 0) (1, 0) curve (1-t, t - t^2)        | y*(y-x+x^2)                     | 1/6            | 1
                    1,0 via -1,0; 0.98,0 via -0.98,0          | (x^2+y^2-1)*(x^2+y^2-0.98^2)    | pi*(1-0.98^2)  | 0
                    1,0 via -1,0; 0.999,0 via 0.997,0         | (x^2+y^2-1)*((x-0.998)^2+y^2-1e-6) | pi          | 0
                    -1,-1 1,-1 1,1 -1,1; 0.5,0 via -0.5,0     | (x^2-1)*(y^2-1)*(x^2+y^2-1/4)   | 4-pi/4         | 0
                    1,0 via -1,0; -0.5,0 0.5,0                | y*(x^2+y^2-1)                   | pi             | 0
                    """)
    void boundaryVerticesLieOnTheSides(String domain, String onBoundary, String area, int euler) {
        for (String family : List.of("delaunay", "voronoi")) {
            Mesh mesh = MeshSpec.parse(domain + ":" + family + ":10").draft(3).build();
            assertThat(greatestOnBoundary(Arithmetics.doubleDouble(), Formula.parse(onBoundary), mesh))
                    .isLessThan(1e-18);
            // Chords of length h cut h²/12 times the total turning off the area, and no side here turns by more than
            // 2π.
            assertThat(Exact.measure(mesh).doubleValue())
                    .isCloseTo(Formula.parse(area).constant(20).doubleValue(), within(0.007));
            assertThat(Exact.eulerCharacteristic(mesh)).isEqualTo(euler);
            assertThat(Regularity.notStarShaped(mesh)).isEmpty();
            assertThat(mesh.warnings()).anyMatch(warning -> warning.contains("straight edges"));
        }
    }

    private static <T> double greatestOnBoundary(Arithmetic<T> ar, Formula f, Mesh mesh) {
        int[] vertices = mesh.boundaryFacets()
                .flatMap(edge -> IntStream.of(mesh.facetVertices().list(edge)))
                .toArray();
        return ar.toDouble(f.at(ar.matrix(vertices.length, 2, (i, axis) -> ar.of(mesh.coordinate(vertices[i], axis))))
                .maxAbs());
    }

    @Test
    void aDiscOfAnySizeAndPlaceIsMeshedAlike() {
        for (String spec : List.of("1e-20,0 via -1e-20,0:voronoi:4e20", "1e25+1,0 via 1e25-1,0:voronoi:4")) {
            assertThat(MeshSpec.parse(spec).generate(1).boundaryFacets()).hasSize(25);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0,0 1,0 via 2,0 3,0 1,1                          | lie on one line
                    0,0 1,0 via                                      | Cannot read 'via'
                    via 0,1 0,0 1,0                                  | Cannot read 'via'
                    0,0 1,0 via 1,1 via 0,1                          | Cannot read 'via'
                    0,0 1,0 curve(1-t)                               | two formulas in t
                    0,0 1,0 curve(1-x,x-x^2)                         | two formulas in t
                    0,0 1,0 curve(t,t-t^2)                           | but stands between the corners
                    1,0 curve(cos(t),sin(t))                         | but stands between the corners
                    0,0 1,0 1,1 curve(1-t,(1-t)^2)                   | cusp at (0.0, 0.0)
                    2,0 via 0,2 -2,0 via -1,1 0,0 via 1,1            | cusp
                    1,0 curve(cos(2*pi*t)^3,sin(2*pi*t)^3)           | not smooth near (1.0, 0.0)
                    0,0 1,0 curve(1-t,min(t/3,(1-t)/7))              | not smooth near (0.7, 0.1)
                    -1,0 1,0 curve(1-2*t,sqrt(1-(1-2*t)^2))          | square root
                    1,0 curve(cos(2*pi*t),sin(4*pi*t))               | crosses or touches itself
                    1,0 via -1,0; 0.5,0 via 1.5,0                    | crosses or touches itself
                    1,0 via -1,0; 0,0 via 0.6,0.8                    | touches itself
                    1,0 via -1,0; 2,0 via 3,0                        | hole outside
                    1,0 via -1,0;; 0,0 via 0.1,0                     | has no side
                    """)
    void refusesWithAReason(String domain, String reason) {
        assertThatThrownBy(() -> Domain.polygon(domain, PointLists.DIGITS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
