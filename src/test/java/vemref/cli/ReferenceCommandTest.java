package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Result;
import vemref.Run;
import vemref.Vem;

@Checks("I1")
class ReferenceCommandTest {
    @Test
    void theLastTwoStepsDifferInDegreeLayersAndCoarseMesh(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("modes.html");
        Run run = Run.of("reference lshape --digits 5 --count 1 --json --out " + page);
        assertThat(run.err()).isEmpty();
        JsonNode steps = run.json().get("steps");
        JsonNode last = steps.get(steps.size() - 1);
        JsonNode before = steps.get(steps.size() - 2);
        assertThat(last.get("k").intValue()).isGreaterThan(before.get("k").intValue());
        assertThat(last.get("layers").intValue())
                .isGreaterThan(before.get("layers").intValue());
        assertThat(last.get("coarseMesh")).isNotEqualTo(before.get("coarseMesh"));
        assertThat(Files.readString(page)).contains("λ1 = 9.6397", "The last mesh", "Convergence", "0.6667");
    }

    @Test
    void theLibraryReportsItsStepsAndGivesTenDigits() {
        var steps = new ArrayList<String>();
        Result result = Vem.onDomain("square")
                .progress((step, done, total) -> steps.add(step))
                .reference(1);
        assertThat(result.eigenvalues()).containsExactly(new BigDecimal("19.73920880"));
        assertThat(steps).anyMatch(step -> step.contains("k = "));
    }

    /** The modes are 2 sin πx sin πy, and a pair whose squares sum to 4 (sin² 2πx sin² πy + sin² πx sin² 2πy). */
    @Test
    void valuesAtPointsAreThoseOfNormalizedModes() {
        JsonNode values = Run.of("reference square --count 3 --at 1/4,1/2 --json")
                .json()
                .get("values")
                .get(0);
        var first = new BigDecimal(values.get(0).textValue());
        assertThat(first.precision()).isGreaterThanOrEqualTo(7);
        assertThat(first.doubleValue())
                .isCloseTo(Math.sqrt(2), within(first.ulp().doubleValue()));
        assertThat(Math.hypot(values.get(1).asDouble(), values.get(2).asDouble()))
                .isCloseTo(2, within(2e-6));
    }

    /**
     * A string of two densities, 1 and 4 on the halves of (0, 1), with free ends. Its first tone κ² has tan(κ/2) = −2 tan κ,
     * and so tan(κ/2) = √5. The file has a vertex and cells that the domain does not need.
     */
    @ParameterizedTest
    @CsvSource({"2=4", "1+3*(x>0.5)"})
    @Checks("R1")
    void aFileCarriesTheInterface(String density, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("string.json");
        Files.writeString(file, """
                {"vertices": [[0,0], [0.5,0], [1,0], [1,0.25], [0.5,0.25], [0,0.25], [0.5,0.1]],
                 "cells": [[0,1,6], [0,6,4,5], [1,2,3,4,6]], "regions": [1,1,2]}""");
        double exact = Math.pow(2 * Math.atan(Math.sqrt(5)), 2);
        assertThat(Run.of("reference " + file + " --boundary neumann --count 2 --digits 6 --json --density " + density)
                        .numbers("eigenvalues")
                        .get(1)
                        .doubleValue())
                .isCloseTo(exact, within(1e-5));
    }

    /** Two unit squares that touch in a corner have every eigenvalue of one twice. */
    @Test
    @Checks("R1")
    void aPointCouplesNothing() {
        double[][] vertices = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {2, 1}, {2, 2}, {1, 2}};
        Vem pinched = Vem.on(vertices, new int[][] {{0, 1, 2, 3}, {2, 4, 5, 6}});
        assertThat(pinched.option("boundary", "neumann").digits(5).reference(3).eigenvalues())
                .extracting(BigDecimal::toString)
                .containsExactly("0", "0", "9.8696");
    }

    @ParameterizedTest
    @CsvSource({"--digits 4 --potential -2*pi^2, cannot be told from zero, 0", "--digits 2000, does not fit, 12"})
    @Checks("R3")
    void digitsOutOfReachAreRefusedWithTheReason(String options, String reason, int digits) throws IOException {
        Run run = Run.of("reference square --count 1 --json " + options);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("digits hold", reason);
        assertThat(new ObjectMapper().readTree(run.out()).get("digits").intValue())
                .isBetween(digits, digits * 5 / 4);
    }

    @Test
    void aPolygonOfTooManyCornersIsRefused() {
        String parabola = IntStream.rangeClosed(0, 10_000)
                .mapToObj(i -> i + "," + i * i + "e-4")
                .collect(Collectors.joining(" "));
        assertThatThrownBy(() -> Vem.onDomain(parabola).reference(1)).hasMessageContaining("number of corners");
    }

    /** With δ = 1e-4 a higher mode has the term r^0.013. The second is close to δπ²/2, its limit for δ → 0. */
    @Test
    @Checks("R3")
    @Tag("thorough")
    void aHugeContrastCostsOnlyTheModesThatItMakesSingular() throws IOException {
        Run run = Run.of("reference checkerboard --boundary neumann --diffusion 2=1e-4 --count 5 --digits 3 --json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("contrast");
        assertThat(new ObjectMapper()
                        .readTree(run.out())
                        .get("eigenvalues")
                        .get(1)
                        .asDouble())
                .isCloseTo(1e-4 * Math.PI * Math.PI / 2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cube | plane domains",
                "cube:hex:2 | plane domains",
                "circle | There is no domain",
                "missing.msh | missing.msh",
                "square --digits 0 | --digits",
                "square --count 0 | count of eigenvalues",
                "square -k 3 | -k",
                "square --at 2,2 | outside",
                "square --density 0 | zero",
                "square --neumann x=5 | no part of the boundary"
            })
    void badInputIsNamed(String arguments, String message) {
        Run run = Run.of("reference " + arguments);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
