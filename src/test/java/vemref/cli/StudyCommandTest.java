package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.Studies;
import vemref.base.Progress;
import vemref.task.certify.order.ObservedOrder;

@Checks("I1")
class StudyCommandTest {
    private static final double TOLERANCE = ObservedOrder.TOLERANCE;

    @Test
    @Checks("C1")
    void itGivesThePapersErrorsOnSquaresAndTheirOrder() {
        JsonNode series = Run.of("study square:quad --sizes 32,8,16 -k 1 --preset paper-tables --json")
                .json()
                .get("series");
        assertThat(series).hasSize(6);
        // Table 3 of the paper, whose digits are cut off.
        assertThat(series.get(0).get("errors"))
                .extracting(error -> error.textValue().substring(0, 9))
                .containsExactly("0.0188180", "0.0047918", "0.0012031");
        assertThat(real(series.get(0), "order"))
                .isCloseTo(Math.log(1.88180e-2 / 1.20310e-3) / Math.log(4), within(1e-4));
    }

    /** A regular n-gon in the unit circle has 1 − 2π²/(3n²) of its area, and to that order λ is inversely proportional to the area. */
    @Test
    void straightEdgesLimitTheOrderOnTheDiscToTwo() {
        JsonNode result =
                Run.of("study disc:voronoi --sizes 2,4,8 -k 3 --count 1 --json").json();
        JsonNode series = result.get("series").get(0);
        assertThat(real(series, "order")).isCloseTo(2, within(TOLERANCE));
        assertThat(Double.parseDouble(series.get("errors").get(2).textValue()))
                .isCloseTo(2 * Math.PI * Math.PI / (3 * 52 * 52), within(1e-4));
        assertThat(result.get("notes").toString()).contains("straight edges", "stops at 2");
    }

    @Test
    void meshWarningsComeBeforeTheFirstSolve() {
        var events = new ArrayList<String>();
        var listener = new Progress() {
            @Override
            public void report(String step, int done, int total) {
                events.add("solving");
            }

            @Override
            public void warn(String warning) {
                events.add(warning);
            }
        };
        Studies.create()
                .option("neumann", "x<0.3")
                .progress(listener)
                .study("square:quad", List.of(2, 4), List.of(1), 1);
        assertThat(events.subList(0, events.indexOf("solving")))
                .anyMatch(warning -> warning.startsWith("square:quad:4: ") && warning.contains("ends inside"));
    }

    @Test
    void neumannZerosAreLeftOut() {
        JsonNode series = Run.of("study square:quad --sizes 2,4,8 -k 1..2 --boundary neumann --count 1 --json")
                .json()
                .get("series");
        assertThat(series).extracting(curve -> curve.get("k").intValue()).containsExactly(1, 2);
        assertThat(series.get(1).get("eigenvalue").intValue()).isEqualTo(1);
        assertThat(real(series.get(1), "limit")).isCloseTo(Math.PI * Math.PI, within(1e-12));
    }

    @Test
    void filesAreExtrapolatedOnRequest(@TempDir Path folder) {
        var files = new StringJoiner(" ");
        for (int n : List.of(6, 10, 16)) {
            Path file = folder.resolve(n + ".json");
            assertThat(Run.of("mesh square:quad:" + n + " --out " + file).status())
                    .isZero();
            files.add(file.toString());
        }
        String command = "study " + files + " -k 1 --count 1";
        assertThat(Run.of(command + " --reference none").out()).contains("estimates, extrapolated");
        JsonNode computed = Run.of(command + " --json").json().get("series").get(0);
        assertThat(computed.get("limitIs").textValue()).isEqualTo("reference");
        assertThat(computed.get("limit").textValue()).isEqualTo("19.7392088022");
        JsonNode estimated = Run.of(command + " --reference none --json")
                .json()
                .get("series")
                .get(0);
        JsonNode known = Run.of(command + " --reference 2*pi^2 --json")
                .json()
                .get("series")
                .get(0);
        assertThat(real(estimated, "order")).isCloseTo(2, within(TOLERANCE));
        assertThat(known.get("limitIs").textValue()).isEqualTo("known");
        var limit = new BigDecimal(estimated.get("limit").textValue());
        assertThat(limit.precision()).isGreaterThan(2);
        assertThat(limit.doubleValue())
                .isCloseTo(2 * Math.PI * Math.PI, within(limit.ulp().doubleValue()));
    }

    /** The value is from hp finite elements. Three of these meshes extrapolate to 9.40405. */
    @Test
    @Tag("thorough")
    @Checks("R4")
    void aPolygonHasItsLimitFromReferenceOrNoWrongOne() {
        String command = "study \"0,0 3,0 3,1 1,1 1,2 0,2:delaunay\" --sizes 2,4,8,16 -k 4 --count 1 --json";
        assertThat(Run.of(command).json().get("series").get(0).get("limit").textValue())
                .isEqualTo("9.40592892651");
        JsonNode series =
                Run.of(command + " --reference none").json().get("series").get(0);
        assertThat(series.get("limitIs").textValue()).isEqualTo("unknown");
        assertThat(series.get("limit").isNull()).isTrue();
        assertThat(series.get("errors")).hasSize(4).allMatch(JsonNode::isNull);
    }

    @Test
    @Checks("R4")
    void twoMeshesIn3dGiveValuesAndNoLimit(@TempDir Path folder) {
        Run run = Run.of("study cube:hex --sizes 2,3 -k 1 --count 1 --potential x --out " + folder.resolve("s.html"));
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("unknown", "no limit could be estimated").doesNotContain("0.00e");
    }

    @Test
    @Checks("R4")
    void meshesOfACurvedDomainAreNotMeasuredAgainstOneOfThem(@TempDir Path folder) {
        var files = new StringJoiner(" ");
        for (String polygon : List.of("1,0 0,1 -1,0 0,-1", "1,0 0.7,0.7 0,1 -0.7,0.7 -1,0 -0.7,-0.7 0,-1 0.7,-0.7")) {
            Path file = folder.resolve(polygon.length() + ".json");
            assertThat(Run.of("mesh --domain \"" + polygon + "\" -n 3 --out " + file)
                            .status())
                    .isZero();
            files.add(file.toString());
        }
        JsonNode series = Run.of("study " + files + " --count 1 --json")
                .json()
                .get("series")
                .get(0);
        assertThat(series.get("limitIs").textValue()).isEqualTo("unknown");
    }

    /** The eigenvalues of the square less 60, of which the first two are negative. */
    @Test
    @Checks({"R1", "R4"})
    void negativeEigenvaluesAndOtherSpacesHaveTheirOwnLimits() {
        JsonNode series = Run.of("study square:quad --sizes 4,8,16 -k 1 --count 2 --potential -60 --space mixed --json")
                .json()
                .get("series");
        assertThat(real(series.get(0), "limit")).isCloseTo(2 * Math.PI * Math.PI - 60, within(1e-10));
        assertThat(real(series.get(1), "order")).isCloseTo(2, within(TOLERANCE));
    }

    @Test
    void oneMeshIsFollowedThroughTheDegrees(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("p.html");
        JsonNode json = Run.of("study square:quad:2 -k 2..7 --count 1 --json --out " + page)
                .json();
        assertThat(json.get("series"))
                .extracting(curve -> curve.get("k").intValue())
                .containsExactly(2, 3, 4, 5, 6, 7);
        double last = Double.parseDouble(
                json.get("series").get(5).get("errors").get(0).textValue());
        double first = Double.parseDouble(
                json.get("series").get(3).get("errors").get(0).textValue());
        // Over three evenly spaced points, the least-squares slope is that between the outer two.
        assertThat(real(json.get("degrees").get(0), "digitsPerDegree"))
                .isCloseTo(Math.log10(first / last) / 2, within(1e-3));
        assertThat(Files.readString(page)).contains("digits per degree", "degree k");
    }

    @Test
    void roundOffIsMarkedAndMoreDigitsRemoveIt() {
        String command = "study square:quad --sizes 2,4,8 -k 7 --count 1 --json";
        JsonNode plain = Run.of(command).json().get("series").get(0);
        assertThat(plain.get("leftOut").get(2).asText()).contains("round-off");
        JsonNode wide = Run.of(command + " --precision 30").json().get("series").get(0);
        assertThat(wide.get("leftOut")).allMatch(JsonNode::isNull);
        assertThat(real(wide, "order")).isGreaterThan(14 - TOLERANCE);
    }

    @Test
    @Checks("C9")
    void spuriousModesAreLeftOutWithAWarning() {
        Run run = Run.of("study square:quad --sizes 8,16 -k 1 --preset paper-tables --mass diagonal --json");
        assertThat(run.json().get("series").get(5).get("leftOut").get(0).asText())
                .contains("spurious");
        assertThat(run.err()).contains("suspect modes");
    }

    @ParameterizedTest
    @Checks("I2")
    @CsvSource({"html, Errors for k = 2", "svg, k = 1", "csv, 'k,eigenvalue,mesh'", "tex, tabular", "json, series"})
    void itWritesEachFormat(String extension, String text, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("study." + extension);
        assertThat(Run.of("study lshape:quad --sizes 1,2,4 -k 1,2 --count 5 --out " + file)
                        .status())
                .isZero();
        assertThat(Files.readString(file)).contains(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "square:quad | with --sizes",
                "square:quad --sizes 4 | two meshes or more",
                "square:quad --sizes 2,4 --out study.pdf | must end in .html",
                "square:quad:4 --sizes 4,8 | must be DOMAIN:FAMILY",
                "square:quad:4 square:tri:4 | different sizes",
                "square:quad:4 cube:hex:2 | one domain",
                "square:quad --sizes 2,4 -k 3..1 | last degree",
                "square:quad --sizes 2,4 -k two | must be degrees",
                "square:quad --sizes 2,4 --count 0 | count of eigenvalues",
                "square:quad --sizes 2,4 --reference x | positive number"
            })
    void badInputIsNamed(String arguments, String message) {
        Run run = Run.of("study " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private static double real(JsonNode node, String field) {
        return Double.parseDouble(node.get(field).textValue());
    }
}
