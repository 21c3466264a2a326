package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vemref.Agreement.decimals;
import static vemref.task.reference.Digits.assertRight;
import static vemref.task.reference.Digits.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;

/**
 * Data with narrow features, jumps and poles. The values are closed forms, or come from radial and one-dimensional problems, hp
 * finite elements or FreeFem++. R2 stands for the squared distance from (0.3, 0.4), and BOX for the square (−1, 1)².
 */
@Checks("R1")
class RoughDataTest {
    private static final boolean THOROUGH = Boolean.getBoolean("vem.thorough");

    /** In the third row the eigenvalue is the mean of V, up to terms in its square. The default run asks for four digits at most. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square --neumann "y>0 or abs(x-0.3)>3e-3"                    | 3 | 0.524660
            square --robin y=0 --alpha "-100*(0.3<x<0.31)"               | 2 | -491.293
            square --boundary neumann --potential "exp(-1e7*R2)"         | 3 | 3.14159e-7
            square --potential "1000*exp(-1e5*((x-0.3)^2+(y-0.3)^2))"    | 4 | 19.792
            square --diffusion x --density x --potential 1/x             | 7 | 24.551575043
            square --diffusion x --density x --neumann x=0               | 8 | 15.652790364 40.340866745 45.261603567
            square --diffusion "1+99*(x>0.5)"                            | 7 | 48.882705
            square --diffusion "1+99*(cos(pi*x)<0)"                      | 5 | 48.882705
            square --potential abs(x-0.3)                                | 8 | 19.9621987126
            square --potential "-1/sqrt((x-0.5)^2+(y-0.5)^2)"            | 2 | 12.98167
            square --boundary neumann --robin "y=0 and x<0.5" --alpha 1e8 | 8 | 1.63030326
            """)
    void theFirstDigitsAreReached(String problem, int digits, String values) {
        theDigitsAreReached(problem, THOROUGH ? digits : Math.min(digits, 4), values);
    }

    private static void theDigitsAreReached(String problem, int digits, String values) {
        assertRight(reference(expanded(problem) + " --count " + decimals(values).size(), digits), decimals(values));
    }

    /** On the disc the mode is the Bessel function of order 1/2, whose first zero is π. */
    @ParameterizedTest
    @Tag("thorough")
    @CsvSource(delimiter = '|', textBlock = """
            square --neumann "y>0 or abs(x-0.3)>3e-3"         | 6 | 0.524660
            BOX --potential "-5e5*exp(-1e5*R2)"               | 9 | -158111.003338
            BOX --potential "-5000*exp(-1000*R2)"             | 8 | -1581.11003338
            square --potential "-1e5*(R2<0.005^2)"            | 2 | -26245.7354132
            square --potential "-1/sqrt((x-0.5)^2+(y-0.5)^2)" | 6 | 12.98167
            square --potential "-10000*exp(-1e6*(x-0.37)^2)"  | 6 | -67.3435
            square --robin "y=0 and 0.3<x<0.31" --neumann "y=0 and (x<0.3 or x>0.31)" --alpha -100 | 6 | -491.293
            disc --potential 0.25/(x^2+y^2)                   | 3 | 9.8696044
            "-8,-8 8,-8 8,8 -8,8" --potential x^2+y^2         | 10 | 2.0000000000 4.0000000000 4.0000000000
            """)
    void moreDigitsAreReached(String problem, int digits, String values) {
        theDigitsAreReached(problem, digits, values);
    }

    /**
     * The problems separate. The values for 1/x and log x are from power series in x and log x, and 2/x² has the mode
     * √x J_(3/2)(jx) with tan j = j.
     */
    @ParameterizedTest
    @CsvSource({"1/x, 8, 22.125125952101", "2/(1-y)^2, 6, 30.060332957516", "log(x), 5, 18.958952666953"})
    void aPotentialMayBeSingularAlongASide(String potential, int digits, String value) {
        theFirstDigitsAreReached("square --potential " + potential, digits, value);
    }

    /** The first has no lowest eigenvalue, the second no discrete spectrum, and the third other modes than the Neumann ones. */
    @ParameterizedTest
    @Tag("thorough")
    @Checks("R3")
    @CsvSource(delimiter = '|', textBlock = """
            --potential -0.3/x^2          | is unbounded
            --density 1/(x*y)             | The singularity at (0.0, 0.0)
            --potential 1/x --neumann x=0 | is unbounded
            """)
    void aStrongerPoleAlongASideGetsNoDigit(String options, String reason) {
        whatCannotBeResolvedGetsNoDigit("square " + options, 1, reason);
    }

    /** The well is far from the pole, and far narrower than the first mesh. It lowers the eigenvalue by about π u² / 50. */
    @Test
    @Tag("thorough")
    void aNarrowCofactorOfAPoleIsNotMissed() {
        String potential = "(1-1e4*exp(-1e6*((x-0.5)^2+(y-0.5)^2)))/x";
        assertThat(reference("square --count 1 --potential " + potential, 4)
                        .get(0)
                        .doubleValue())
                .isCloseTo(22.125 - Math.PI * 4 / 50, within(0.03));
    }

    /** A ring of radius r and width w nearly insulates its inside, whose mode has the eigenvalue 2K/(w r) = 10. */
    @Test
    @Tag("thorough")
    @Checks("R3")
    void anInsulatingRingIsNotOverlooked() {
        Run run = Run.of("reference square --count 1 --digits 2 --diffusion"
                + " 10^(-15*(abs(sqrt((x-0.5)^2+(y-0.5)^2)-1e-6)<1e-10))");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("nearly vanishes");
    }

    /** By symmetry, four copies of the corner make a Dirichlet cross. Its effect falls only like 1/log of its size. */
    @Test
    @Tag("thorough")
    void aTinyWindowAroundACornerIsKept() {
        double asymptotic = Math.PI / 2 / Math.log(1e9);
        assertThat(reference("square --neumann x+y>1e-9 --count 1", 3).get(0).doubleValue())
                .isBetween(0.95 * asymptotic, 1.05 * asymptotic);
    }

    @Test
    @Tag("thorough")
    void aHighWallIsResolvedOnlyAlongItsFace(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("two-squares.json"), """
                {"vertices": [[0,0], [1,0], [2,0], [2,1], [1,1], [0,1]], "cells": [[0,1,4,5], [1,2,3,4]], "regions": [1,2]}""");
        theDigitsAreReached(file + " --potential 2=1e6", 8, "19.7194991305");
    }

    @Test
    @Tag("thorough")
    @Checks("R3")
    void aKinkAlongACircleLeavesTheDigitsThatHold() throws IOException {
        String cone = expanded("square --potential \"-1e5*max(0,1-200*sqrt(R2))\" --count 1 --digits 6");
        assertRight(Digits.asManyAsHold(cone), decimals("-1244.66"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOX --potential "-1e-6/((x-pi/10)^2+y^2)"  | 1 | is unbounded near (0.3142, 0.000)
            square --boundary neumann --potential (R2<1e-14) | 1 | cannot be told from zero
            square --diffusion x                       | 1 | vanishes
            square --density "1-2*exp(-1e5*R2)"        | 2 | negative
            """)
    @Checks("R3")
    void whatCannotBeResolvedGetsNoDigit(String problem, int status, String reason) {
        Run run = Run.of("reference " + expanded(problem) + " --count 1 --digits 4");
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(reason);
        assertThat(run.out()).doesNotContain("4.9", "19.7", "confirmed");
    }

    /** The pole repels too weakly, in the first row at a point and in the second along an axis. The third has no discrete spectrum. */
    @ParameterizedTest
    @Tag("thorough")
    @Checks("R3")
    @CsvSource(delimiter = '|', textBlock = """
            BOX --potential "1e-6/(x^2+y^2)"        | is unbounded near (0.000, 0.000)
            square --diffusion x --potential 1e-4/x | vanishes
            square --diffusion x^2 --neumann x=0    | vanishes
            """)
    void norDoesADegenerateProblem(String problem, String reason) {
        whatCannotBeResolvedGetsNoDigit(problem, 1, reason);
    }

    private static String expanded(String problem) {
        return problem.replace("R2", "((x-0.3)^2+(y-0.4)^2)").replace("BOX", "\"-1,-1 1,-1 1,1 -1,1\"");
    }
}
