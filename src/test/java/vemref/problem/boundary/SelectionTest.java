package vemref.problem.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;
import vemref.option.BoundaryKind;

/** The expected facets are counted by hand. */
@Checks("M5")
class SelectionTest {
    /** A generated mesh, or one polygon. */
    private static Mesh mesh(String text) {
        if (!text.contains(",")) {
            return MeshSpec.parse(text).generate(1);
        }
        var draft = new MeshDraft(2);
        List<List<Rational>> points = PointLists.parseOne(text, 17);
        points.forEach(point -> draft.addVertex(point.toArray(Rational[]::new)));
        draft.addPolygon(IntStream.range(0, points.size()).toArray(), 1, 0);
        return draft.build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            square:quad:4; ALL; 16;
            square:quad:4; X=0 OR x=1 and y>0.5; 6;
            square:quad:4; (x=0 || x=1) && y>0.5; 4;
            square:quad:4; y>0; 12;
            square:quad:4; y>=1; 4;
            square:quad:4; y!=0; 12;
            square:quad:4; 0<x<1; 8;
            square:quad:4; 1e-12*x=0; 4;
            square:quad:4; x*y=0; 8;
            square:quad:4; x^2=0; 4;
            square:quad:4; max(abs(x-0.5), abs(y-0.5))=0.5; 16;
            square:quad:4; x>0 and log(x)<0; 8;
            square:quad:4; x<1e-9; 4;
            square:quad:4; x>1-1e-14; 4;
            square:quad:4; x>0.9999999; 4;
            square:quad:4; x>=1e-8; 12;
            square:quad:4; x=0 or x=2; 4; alternative 2 of the 2
            square:quad:4; x=0 or x=1.0001; 4; only just holds or fails on 4
            square:quad:4; x=0 or 0.1<x<0.12; 4; ends inside 2
            square:quad:3; x<=0.5; 7; ends inside 2
            square:quad:3; x<0.5; 5; ends inside 2
            square:quad:1; x=0 or x=1; 2;
            square:quad:1; x*(1-x)=0; 2; differs between the vertices and the middle of 2
            0,0 1,0 1,1 0,1; sign(y)<1 and 0<x<1; 1; only just
            cube:voronoi:2; z=1; 4;
            cube:hex:2; x>0 and y>0 and z>0; 12;
            square:graded:170; y=0; 171;
            square:graded:170; y>0; 175;
            square:graded:170; x=0 and y<2^-100; 71;
            0,0 1,0 1,1 1e-9,1 0,1; x=0; 1; only just
            0.1,0 1,0 1,1 0,1 0,0.01; x*y=0; 2; left out
            1,0 0,1 -1,0 0,-1; x^2+y^2=1; 4; which is taken
            1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0; x^2+y^2=1; 3; which is left out
            1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0; x^2+y^2=1 and y>0; 3;
            1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0; y=0 or sqrt(x^2+y^2)=1; 4;
            1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0 0,0; x^2+y^2<1; 2;
            1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0 0,0; y*(x^2+y^2-1)=0; 5;
            1,0 1/2,sqrt(3)/2 -1/2,sqrt(3)/2 -1,0 -1/2,-sqrt(3)/2 1/2,-sqrt(3)/2; x^2+y^2>0.99; 6; which is taken
            0,0 0.0033333,0 0.0033333,0.01 0,0.01; x=1/300; 1;
            0,0 1.41421,0 1.41421,1 0,1; x<sqrt(2); 3;
            """)
    void takesWhatIsMeant(String mesh, String where, int count, String warning) {
        var warnings = new ArrayList<String>();
        assertThat(BoundaryConditions.facetsOf(mesh(mesh), "--neumann", where, warnings::add))
                .hasSize(count);
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(warning);
        }
    }

    /** The drum's corner (1, −1) is far from the origin, so that double-double cannot tell its small cells apart. */
    @Test
    void tinyCellsAreToldApartAnywhere() {
        Mesh mesh = mesh("drum1:graded:170");
        int[] onTheLine = mesh.boundaryFacets()
                .filter(facet -> IntStream.of(mesh.facetVertices().list(facet))
                        .allMatch(vertex -> mesh.coordinate(vertex, 0).equals(Rational.ONE)))
                .toArray();
        var warnings = new ArrayList<String>();
        assertThat(BoundaryConditions.facetsOf(mesh, "--neumann", "x=1", warnings::add))
                .hasSizeGreaterThan(170)
                .isEqualTo(onTheLine);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x=0 or z=0; uses z
            x=1.0001; only just holds or fails on 2 boundary edges, such as the edge from (1, 0) to (1, 0.5)
            log(x)<0; no finite value at the middle of the edge from (0, 0) to (0, 0.5)
            """)
    void refusesWithTheCause(String where, String cause) {
        assertThatThrownBy(() -> BoundaryConditions.facetsOf(mesh("square:quad:2"), "--robin", where, warning -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void eachFacetHasOneKind() {
        Mesh mesh = mesh("cube:hex:2");
        var conditions = BoundaryConditions.of(
                mesh,
                BoundaryKind.NEUMANN,
                Map.of(BoundaryKind.ROBIN, List.of("x=0", "x=0 or x=1"), BoundaryKind.STEKLOV, List.of("z=1")));
        assertThat(List.of(BoundaryKind.values())).map(conditions::measure).containsExactly(0.0, 3.0, 2.0, 1.0);
        assertThatThrownBy(() -> BoundaryConditions.of(
                        mesh,
                        BoundaryKind.DIRICHLET,
                        Map.of(BoundaryKind.ROBIN, List.of("all"), BoundaryKind.STEKLOV, List.of("z=1"))))
                .hasMessageContaining("--robin 'all' and --steklov 'z=1' both take the face");
    }
}
