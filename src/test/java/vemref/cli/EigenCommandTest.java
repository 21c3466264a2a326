package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;

@Checks("I1")
class EigenCommandTest {
    @TempDir
    private Path folder;

    @Test
    void jsonHasThePromisedFieldsAndNothingGoesToStandardError() {
        Run run = Run.of("eigen square:quad:4 --boundary neumann --count 3 --json");
        JsonNode json = run.json();
        assertThat(json.get("eigenvalues").get(0).textValue()).isEqualTo("0");
        // 25 vertices, 40 edges and 16 cells.
        assertThat(json.get("unknowns").intValue()).isEqualTo(81);
        assertThat(json.get("method").get("sigma").textValue()).isEqualTo("1");
        assertThat(json.get("warnings")).isEmpty();
        assertThat(json.get("suspect")).isEmpty();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aParameterThatTheRecipeIgnoresDrawsAWarning() {
        assertThat(Run.of("eigen square:quad:2 --stiffness diagonal --sigma 5 --mass none --tau 2")
                        .err())
                .contains("--sigma 5 has no effect under --stiffness diagonal", "--tau 2 has no effect");
        assertThat(Run.of("eigen square:quad:4 --stiffness diagonal --preset paper-text --count 1")
                        .err())
                .doesNotContain("no effect");
    }

    @Test
    void theTableShowsTheReferenceAndTheError() {
        // 2π², and the linear finite element's 20.5055448977079.
        assertThat(Run.of("eigen square:tri:8 -k 1 --count 1").out())
                .containsPattern("1 +20\\.5055448977 +19\\.7392088022 +3\\.9e-0?2");
    }

    @Test
    @Checks("E3")
    void eachLoosePartGivesOneExactZero() throws IOException {
        Path mesh = Files.writeString(folder.resolve("two.json"), """
                {"vertices": [[0,0],[1,0],[1,1],[0,1],[2,0],[3,0],[3,1],[2,1]], "cells": [[0,1,2,3],[4,5,6,7]]}""");
        List<BigDecimal> one = Run.eigenvalues("square:quad:1 -k 4 --boundary neumann --count 2");
        assertAgree(
                "two unit squares",
                Run.eigenvalues(mesh + " -k 4 --boundary neumann --count 4"),
                List.of(BigDecimal.ZERO, BigDecimal.ZERO, one.get(1), one.get(1)),
                1e-12);
        assertThat(Run.eigenvalues(mesh + " -k 4 --neumann x>1.5 --count 2")).containsOnlyOnce(BigDecimal.ZERO);
    }

    @ParameterizedTest
    @Checks("E3")
    @CsvSource({
        "square:quad:1 -k 1, 0, has 0 unknowns",
        "square:quad:2 -k 1, 1, has 1 unknown",
        "square:quad:1 -k 2 --boundary neumann --count 9, 6, rank of the unstabilized mass"
    })
    void askedForMoreThanAreFiniteItPrintsThoseAndSaysWhy(String arguments, int finite, String reason) {
        Run run = Run.of("eigen " + arguments + " --json");
        assertThat(run.numbers("eigenvalues")).hasSize(finite);
        assertThat(run.err()).contains(reason);
    }

    @Test
    @Checks("E3")
    void nearFindsTheClosestAndTheirPlaces() {
        List<BigDecimal> lowest = Run.eigenvalues("square:voronoi:8 --count 12");
        // Of 13π², 13π², 17π², 17π², 18π², the numbers 7 to 11, the middle three are nearest to 170.
        Run near = Run.of("eigen square:voronoi:8 --near 170 --count 3 --json");
        assertThat(near.json().get("positions")).hasToString("[9,10,11]");
        assertAgree("near 170", near.numbers("eigenvalues"), lowest.subList(8, 11), 1e-12);
    }

    @Test
    @Checks("E5")
    void lowEigenvaluesKeepTheirDigitsInAListThatSpansManyDecades() {
        String problem = "lshape:graded:40 -k 1 --mass scalar --count ";
        List<BigDecimal> all = Run.eigenvalues(problem + 1000);
        assertThat(all.get(all.size() - 1)).isGreaterThan(new BigDecimal("1e20"));
        assertAgree(problem, all.subList(0, 6), Run.eigenvalues(problem + 6), 1e-12);
    }

    @Test
    void aConditionTakesNoTinyEdgeOfAGradedMeshThatItDoesNotMean() {
        // The side x = 0 has 41 edges, so 40 inner vertices become unknowns.
        String command = "eigen lshape:graded:40 -k 1 --count 1 --json";
        int before = Run.of(command).json().get("unknowns").intValue();
        assertThat(Run.of(command + " --neumann x=0").json().get("unknowns").intValue())
                .isEqualTo(before + 40);
    }

    @Test
    void aConditionThatEndsInsideAnEdgeSaysSo() {
        assertThat(Run.of("eigen square:quad:3 --neumann y>0.5").err()).contains("ends inside 2");
        assertThat(Run.of("eigen square:quad:4 --neumann y>0.5").err()).isEmpty();
    }

    @Test
    @Checks("C9")
    void modesOfTheMassStabilizationAreSuspect() {
        // The paper's Table 7, first diagonal row: only the first mode is the continuous problem's.
        Run run = Run.of("eigen square:quad:8 -k 4 --preset paper-tables --stiffness diagonal --mass diagonal --json");
        assertThat(run.json().get("suspect")).hasToString("[2,3,4,5,6]");
        assertThat(run.err()).contains("spurious");
    }

    @Test
    @Checks("M2")
    void cellsThatAreNotStarShapedDrawAWarningAndAreComputed() {
        Run run = Run.of("eigen reference-data/golden/not-star-shaped.json -k 3 --count 1 --json");
        assertThat(run.numbers("eigenvalues")).hasSize(1);
        assertThat(run.err()).contains("not star-shaped");
    }

    @Test
    @Checks("M3")
    void aSlightlyBentFaceIsMentionedOnlyIfItLimitsTheDigits() throws IOException {
        Path mesh = Files.writeString(folder.resolve("bent.json"), """
                {"vertices": [[0,0,0],[1,0,0],[1,1,0],[0,1,1e-9],[0,0,1]],
                 "cells": [[[0,3,2,1],[0,1,4],[1,2,4],[2,3,4],[3,0,4]]]}""");
        String command = "eigen " + mesh + " --boundary neumann --count 2";
        assertThat(Run.of(command).err()).isEmpty();
        assertThat(Run.of(command + " --digits 5").err()).isEmpty();
        assertThat(Run.of(command + " --digits 20").err()).contains("bent");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "eigen                                          | MESH",
                "eigen square:quad:2 --count 0                  | count",
                "eigen square:quad:2 -k two                     | whole number",
                "eigen square:quad:2 -k 100000                  | between 1 and",
                "eigen square:quad:2 --digits 99999999999       | or more, but must lie between 1 and",
                "eigen square:quad:2 -k 1e30                    | or more, but must lie between 1 and",
                "eigen square:voronoi:2 --seed 2^63             | to 2^63-1",
                "eigen --domain square --family quad -n 4e9     | N is too large",
                "eigen square:quad:2 --digits 9 --precision 9   | not both",
                "eigen square:quad:2 --precision 40 --arithmetic double | fewer than",
                "eigen square:quad:2 --boundary robin           | dirichlet or neumann",
                "eigen square:quad:2 --neumann x=7              | no part of the boundary",
                "eigen square:quad:2 --neumann inlet            | boundary tags",
                "eigen square:quad:2 --diffusion 3=1            | Its regions are '1'",
                "eigen square:quad:2 --diffusion -1             | not positive definite",
                "eigen square:quad:2 --diffusion x-0.01         | not positive definite at (",
                "eigen square:quad:2 --diffusion 1,2;2,1        | not positive definite",
                "eigen square:quad:2 --diffusion 2,1;0,2        | not symmetric",
                "eigen cube:hex:2 --diffusion 2,1;1,2           | 3 rows of 3",
                "eigen square:quad:2 --out modes.png            | png",
                "eigen square:quad:2 --coun 3                   | --count",
                "eigen square:quad:2000 -k 60                   | degrees of freedom",
                "eigen nowhere.off                              | nowhere.off",
                "solve square:quad:2 --source sin(              | sin(",
                "eigenvalues                                    | eigen"
            })
    void badInputGetsStatusTwoAndAMessage(String command, String message) {
        Run run = Run.of(command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("error: ").contains(message).doesNotContain("\tat ", "Exception");
    }
}
