package vemref.mesh;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.regularity.Regularity;
import vemref.mesh.regularity.Regularity.Ratio;

/** The expected values are those of elementary geometry. */
@Checks("M2")
class RegularityTest {
    /** A dozen pivots and square roots in double: 1e-13, relative. */
    private static void close(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # polygon                     | radius | diameter² | least edge | area
            0,0 4,0 0,3                   | 1      | 25        | 3          | 6
            0,0 4,0 4,1 0,1               | 0.5    | 17        | 1          | 4
            0,0 2,0 2,1 1,1 1,2 0,2       | 0.5    | 8         | 1          | 3
            0,0 1e-30,0 1,0 1,1 0,1       | 0.5    | 2         | 1e-30      | 1
            0,0 1,0 1,1e-12 0,1e-12       | 5e-13  | 1         | 1e-12      | 1e-12
            """)
    void polygonsHaveTheirRatiosWhereverTheyAre(
            String points, double radius, double squared, double edge, double area) {
        for (String size : List.of("1", "1e-9", "1e-120", "1e9")) {
            var regularity = Regularity.of(
                    new Sketch(2).polygon(points).turned().placed(size, "1e9").build());
            double scale = Double.parseDouble(size);
            close(regularity.least(Regularity.Ratio.STAR), radius / sqrt(squared));
            close(regularity.least(Regularity.Ratio.EDGE), edge / sqrt(squared));
            close(regularity.gamma(), Math.min(radius, edge) / sqrt(squared));
            close(regularity.h(), scale * sqrt(squared));
            close(regularity.measure().doubleValue(), scale * scale * area);
        }
    }

    @Test
    void aBoxHasItsRatios() {
        var box = Regularity.of(
                new Sketch(3).box("0,1 0,2 0,3").turned().placed("1e-120", "1").build());
        close(box.least(Regularity.Ratio.STAR), 0.5 / sqrt(14));
        close(box.least(Regularity.Ratio.EDGE), 1 / sqrt(14));
        close(box.least(Regularity.Ratio.FACE), sqrt(5) / sqrt(14));
        close(box.least(Ratio.FACE_STAR), 0.5 / sqrt(10));
        close(box.least(Ratio.FACE_EDGE), 1 / sqrt(10));
        close(box.gamma(), 0.5 / sqrt(14));
        assertThat(box.measure()).isEqualByComparingTo("6e-360");
    }

    @Test
    void aTetrahedronHasItsInradiusAndASixthOfTheCube() {
        var corner = Regularity.of(Sketch.polyhedra("0,0,0 1,0,0 0,1,0 0,0,1", "0,1,2 0,1,3 0,2,3 1,2,3")
                .build());
        close(corner.least(Regularity.Ratio.STAR), 1 / (3 + sqrt(3)) / sqrt(2));
        close(corner.least(Ratio.FACE_STAR), (1 - 1 / sqrt(2)) / sqrt(2));
        assertThat(corner.measure()).isEqualByComparingTo("0.1" + "6".repeat(58) + "7");
    }

    @Test
    void aKernelTooSmallForDoubleStillHasAPositiveRatio() {
        for (String size : List.of("1", "1.2", "1.5", "1.9")) {
            Mesh z = new Sketch(3)
                    .prism("0,-1 2,-1 2,0 3,0 3,1 1,1 1,1e-400 0,1e-400", "3")
                    .placed(size, "0")
                    .build();
            assertThat(Regularity.of(z).least(Ratio.STAR)).isStrictlyBetween(0.0, 1e-300);
        }
    }

    /** The kernel of this Z is the strip 0 ≤ y ≤ step over 1 ≤ x ≤ 2: a segment if the step is 0, and empty below. */
    @ParameterizedTest
    @CsvSource({"1e-40, 5e-41", "0.001, 0.0005", "0, 0", "-1e-40, 0", "-0.5, 0"})
    void aKernelIsJudgedExactly(String step, double radius) {
        String z = "0,-1 2,-1 2,0 3,0 3,1 1,1 1," + step + " 0," + step;
        Mesh plane = new Sketch(2).polygon(z).turned().build();
        Mesh solid = new Sketch(3).prism(z, "1").turned().build();
        // A radius of 5e-4 from data of size 1 has lost four digits.
        assertThat(Regularity.of(plane).least(Regularity.Ratio.STAR))
                .isCloseTo(radius / sqrt(13), withinPercentage(1e-8));
        assertThat(Regularity.of(solid).least(Regularity.Ratio.STAR))
                .isCloseTo(radius / sqrt(14), withinPercentage(1e-8));
        assertThat(Regularity.of(solid).least(Ratio.FACE_STAR)).isCloseTo(radius / sqrt(13), withinPercentage(1e-8));
        assertThat(Regularity.notStarShaped(plane)).hasSize(radius > 0 ? 0 : 1);
        assertThat(Regularity.notStarShaped(solid)).hasSize(radius > 0 ? 0 : 1);
    }

    @Test
    void theWorstCellsComeFirst() {
        Mesh mesh = new Sketch(2)
                .box("0,2 0,1")
                .box("0,9 2,3")
                .box("0,1 4,5")
                .polygon("0,6 3,6 3,9 2,9 2,7 1,7 1,9 0,9")
                .build();
        assertThat(Regularity.of(mesh).worstCells(Ratio.STAR, 3)).containsExactly(3, 1, 0);

        assertThat(Regularity.of(mesh).worstCells(Ratio.EDGE, 9)).containsExactly(1, 3, 0, 2);

        assertThat(Regularity.notStarShaped(mesh)).containsExactly(3);
    }

    @Test
    void aRegularPolygonOfManySidesHasItsApothem() {
        int n = 2000;
        String points = String.join(
                " ",
                IntStream.range(0, n)
                        .mapToObj(i -> Math.cos(2 * Math.PI * i / n) + "," + Math.sin(2 * Math.PI * i / n))
                        .toList());
        // Rounded corners turn each edge, of length 3e-3, by up to 1e-13.
        assertThat(Regularity.of(new Sketch(2).polygon(points).build()).least(Regularity.Ratio.STAR))
                .isCloseTo(Math.cos(Math.PI / n) / 2, withinPercentage(1e-10));
    }
}
