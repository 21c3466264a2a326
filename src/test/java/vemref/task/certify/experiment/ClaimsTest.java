package vemref.task.certify.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.Verdict;
import vemref.task.certify.order.OrderStudy;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;

/** Each kind of claim, on made-up results: right ones pass, and ones that are wrong by a little fail. */
@Checks("I2")
class ClaimsTest {
    private static final Setup SCALAR = new Setup("square:quad", Variant.SCALAR, 1);

    @Test
    void aClaimAboutAllCasesNeedsOneAndAllowsNoException() {
        String text = "The checker rejects a false bound";
        assertThat(Claim.ofAll("forgeries", List.of(2, 4), n -> n % 2 == 0))
                .isEqualTo(new Claim("T1", text, Verdict.PASSED, "2 of 2 forgeries are rejected."));
        assertThat(Claim.ofAll("forgeries", List.of(2, 3), n -> n % 2 == 0))
                .isEqualTo(new Claim("T1", text, Verdict.FAILED, "1 of 2 forgeries are rejected."));
        assertThat(Claim.ofAll("forgeries", List.of(), n -> true).verdict()).hasToString("failed");
    }

    @ParameterizedTest
    @CsvSource({"12.3460, +", "12.3440, +", "12.34601, -", "12.34399, -"})
    void aBenchmarkHoldsToOneUnitOfItsLastDigit(BigDecimal computed, String verdict) {
        var known = new KnownEigenvalue("12.345", OptionalInt.of(5), "");
        var value = new Benchmarks.Value("", 1, computed, known, 5, "");
        assertThat(verdicts(new Benchmarks(List.of(value), steps(1e-2, 1e-9, 1e-16)).claims()))
                .isEqualTo(verdict + "+");
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 1e-14, +", "1e-9, 2e-14, -", "2e-6, 1e-12, +", "3e-6, 1e-12, -", "1e-9, 0, -"})
    void exponentialConvergenceKeepsGainingDigits(double middle, double last, String verdict) {
        assertThat(verdicts(new Benchmarks(List.of(), steps(1e-2, middle, last)).claims()))
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"1e-12, 2e-6, ++", "1.1e-12, 2e-6, -+", "0, 1e-6, +-"})
    void aPatchTestIsExactAndItsControlIsNot(BigDecimal error, BigDecimal control, String verdicts) {
        var sources = new Sources(
                List.of(new Sources.Patch("", Settings.DEFAULT, 15, error, null)),
                List.of(new Sources.Patch("", Settings.DEFAULT, 15, control, null)),
                List.of());
        assertThat(verdicts(sources.claims())).isEqualTo(verdicts);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.0025, +", "2, 0.003, -", "1, 0.001, -", "3, 0.001, -"})
    void aClusterHasItsMultiplicityAndClosesIn(int count, double spread, String verdict) {
        var cluster = new NoSpuriousModes.Cluster(5, 2, List.of(0, 7, count), List.of(1.0, 0.01, spread));
        var counted = new NoSpuriousModes.Count(
                Case.parse("square:quad | scalar | 2 | 4", false).get(0), List.of(cluster));
        assertThat(verdicts(new NoSpuriousModes(List.of(counted)).claims())).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "1.24e-8, 1.24e-8, +",
        "-1.22e-8, -1.22e-8, +",
        "1.241e-8, 1.241e-8, -",
        "1.23e-8, 1.2300000000001e-8, -",
        ", 1.23e-8, +",
        ", 1.25e-8, -"
    })
    void theErrorWithoutRoundOffIsTheReferenceAndTheTilings(BigDecimal assembled, BigDecimal tiled, String verdict) {
        Optional<Plateau.Solved> solved = Optional.ofNullable(assembled).map(error -> new Plateau.Solved(1, 1, error));
        var row = new Plateau.Row(SCALAR, 8, new BigDecimal("1.23e-8"), tiled, solved);
        var other = new Plateau.Row(
                new Setup("square:quad", Variant.SCALAR, 2), 8, BigDecimal.ONE, BigDecimal.ONE, Optional.empty());
        assertThat(verdicts(new Plateau(List.of(row, other)).claims())).isEqualTo(verdict + "+");
    }

    @ParameterizedTest
    @CsvSource({
        "SCALAR, 1, 8, 1.23456e-2, 1.234569e-2, true, true",
        "SCALAR, 1, 8, 1.23456e-2, 1.234559e-2, false, true",
        "NON_STABILIZED, 1, 8, 1.00000e-2, 1.000019e-2, true, true",
        "NON_STABILIZED, 1, 8, 1.00000e-2, 1.000021e-2, false, true",
        "SCALAR, 4, 8, 3.00000e-8, 3.02000e-8, true, true",
        "SCALAR, 4, 8, 3.00000e-8, 3.02002e-8, false, true",
        "SCALAR, 4, 32, 4.90000e-9, 1e-12, true, false",
        "SCALAR, 4, 32, 5.10000e-9, 1e-12, false, false",
        "DIAGONAL, 4, 8, 9.00000e-10, 9.009e-10, true, true",
        "DIAGONAL, 4, 8, 9.00000e-10, 9.011e-10, false, true"
    })
    void aPrintedErrorAgreesAsFarAsThePapersArithmeticAllows(
            Variant variant, int k, int n, BigDecimal printed, BigDecimal ours, boolean agrees, boolean telling) {
        PaperTables.Entry entry = entry(new Setup("square:quad", variant, k), n, printed, ours, false);
        assertThat(entry.agrees()).isEqualTo(agrees);
        assertThat(entry.isTelling()).isEqualTo(telling);
    }

    /** The verdicts are those of Tables 3 and 7 under three stabilizations, and then that on the suspect modes. */
    @ParameterizedTest
    @CsvSource({
        "0.100000, true, false, ++----+",
        "0.100000, false, false, ++-----",
        "0.100000, true, true, ++-----",
        "0.0999999, false, false, ++-----"
    })
    void theLargeErrorsAndNoOthersAreSuspect(BigDecimal large, boolean named, boolean otherNamed, String verdicts) {
        var small = new BigDecimal("0.200000");
        var tables = new PaperTables(
                List.of(
                        entry(SCALAR, 8, small, small, otherNamed),
                        entry(new Setup("square:quad", Variant.DIAGONAL, 1), 8, large, large, named),
                        entry(new Setup("square:web", Variant.DIAGONAL, 1), 8, small, BigDecimal.ONE, true)),
                List.of(),
                null);
        assertThat(verdicts(tables.claims())).isEqualTo(verdicts);
    }

    @ParameterizedTest
    @CsvSource({
        "16, 1e-9, 1e-9, ++",
        "16, 2e-9, 0, -+",
        "16, 0, 2e-9, +-",
        "50, 9e-31, 9e-44, ++",
        "50, 2e-30, 2e-43, --"
    })
    void otherImplementationsAgreeToTheArithmeticLessItsLoss(
            int digits, double reference, double library, String verdicts) {
        var right = new Implementations.Row("right", "", digits, 0, 0);
        List<Claim> claims = new Implementations(
                        List.of(right, new Implementations.Row("tried", "", digits, reference, library)))
                .claims();
        assertThat(verdicts(claims)).isEqualTo(verdicts);
        assertThat(claims).anyMatch(claim -> claim.evidence().contains("on tried"));
        assertThat(claims).allMatch(claim -> claim.text().endsWith(digits == 16 ? "in double" : "at 50 digits"));
    }

    @Test
    void twoSpectraAreAsFarApartAsTheirWorstPair() {
        List<BigDecimal> exact = List.of(BigDecimal.ZERO, BigDecimal.valueOf(-4), BigDecimal.TEN);
        assertThat(Implementations.distance(List.of(BigDecimal.ZERO, BigDecimal.valueOf(-5), BigDecimal.TEN), exact))
                .isEqualTo(0.25);
        assertThat(Implementations.distance(exact.subList(0, 2), exact)).isInfinite();
        assertThat(Implementations.distance(List.of(BigDecimal.ONE), exact.subList(0, 1)))
                .isInfinite();
    }

    @ParameterizedTest
    @CsvSource({
        "0.25, 1e-10, 0, +",
        "1e-12, 1e-10, 0, +",
        "0.26, 1e-10, 0, -",
        "0.25, 2e-10, 0, -",
        "0.25, 1e-10, 1, -",
        "NaN, 0, 0, -"
    })
    void highOrderHasNoSuspectModeAndFallsToRoundOff(double middle, double last, int suspects, String verdict) {
        var curve = new HighDegrees.Curve(
                "",
                Variant.HIGH_ORDER,
                List.of(point(1, 0, 200, 25), point(middle, suspects, 200, 25), point(last, 0, 200, 25)));
        assertThat(verdicts(new HighDegrees(List.of(curve)).claims()))
                .hasSize(3)
                .startsWith(verdict);
    }

    @ParameterizedTest
    @CsvSource({"1, 98, 18.1, ++", "0, 98, 18.1, --", "1, 99, 18.1, -+", "1, 98, 18.2, +-"})
    void spuriousModesGoWithACollapsedBubbleEigenvalue(int suspects, double bubble, double scaled, String verdicts) {
        var curve = new HighDegrees.Curve(
                "", Variant.DEFAULT, List.of(point(1, 0, 200, 25), point(1, suspects, bubble, scaled)));
        assertThat(verdicts(new HighDegrees(List.of(curve)).claims())).isEqualTo(verdicts);
    }

    @ParameterizedTest
    @CsvSource({"2.2, 3, +", "1.8, 3, +", "2.3, 3, -", "1.7, 3, -", "2, 2, -"})
    void theCriticalTauIsFoundOnEveryMeshAndGrowsWithOrderTwo(double order, int found, String verdict) {
        List<CriticalTau.Point> points = IntStream.rangeClosed(1, found)
                .mapToObj(n -> new CriticalTau.Point(n, Math.pow(n, order)))
                .toList();
        var family = new CriticalTau.Family(SCALAR, Collections.nCopies(3, null), points);
        assertThat(verdicts(new CriticalTau(List.of(family)).claims())).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"1e-18, 10, 9, +++", "1e-16, 10, 9, -++", "0, 10, 9, -++", "1e-18, 9.9, 9, +-+", "1e-18, 10, 8.9, ++-"})
    void doubleKeepsItsDigitsAgainstRunsThatConverge(double least, double kept, double slanted, String verdicts) {
        var studies = new ConditioningStudies(
                List.of(
                        new ConditioningStudies.Errors("orthonormal", 12, 1, 1e-3, kept),
                        new ConditioningStudies.Errors("orthonormal", 14, 1, least, 0),
                        new ConditioningStudies.Errors("monomial", 2, 1, 1e-3, 0)),
                List.of(),
                slanted);
        assertThat(verdicts(studies.claims())).isEqualTo(verdicts);
    }

    @ParameterizedTest
    @CsvSource({"0.025, NONE, +", "0.026, NONE, -", "0.001, SPURIOUS, -"})
    void fiftyEigenvaluesCloseInAndNoneIsSuspect(BigDecimal error, ErrorSample.Mark mark, String verdict) {
        var coarse = new OrderStudy.Level(8, 0, false, List.of(ErrorSample.of(1, new BigDecimal("0.1"), 0)));
        var fine = new OrderStudy.Level(16, 0, false, List.of(new ErrorSample(1, error, mark)));
        var errors =
                new MeasuredErrors.Line(new Setup("square:web", Variant.STABILIZATION_FREE, 2), List.of(coarse, fine));
        assertThat(verdicts(new FiftyEigenvalues(List.of(errors)).claims())).isEqualTo(verdict);
    }

    /** The reference is 12.3456789012, with an uncertainty of 1e-10. */
    @ParameterizedTest
    @CsvSource({
        "12.345678, 12.345679, true, ++",
        "12.345678, 12.3456791, true, -+",
        "12.3456789013, 12.345679, true, ++",
        "12.3456789014, 12.345679, true, -+",
        "12.345678, 12.3456789010, true, -+",
        "12.345678, 12.345679, false, +-"
    })
    void provedBoundsAreNarrowAndHoldTheReference(
            BigDecimal lower, BigDecimal upper, boolean rejected, String verdicts) {
        var bound =
                new ProvedBounds.Bound(1, lower, upper, new KnownEigenvalue("12.3456789012", OptionalInt.of(12), ""));
        var proved = new ProvedBounds(List.of(new ProvedBounds.Proved("", List.of(bound))), List.of(true, rejected));
        assertThat(verdicts(proved.claims())).isEqualTo(verdicts);
    }

    private static HighDegrees.Point point(double error, int suspects, double bubble, double scaled) {
        return new HighDegrees.Point(2, error, suspects, bubble, scaled);
    }

    private static PaperTables.Entry entry(Setup setup, int n, BigDecimal printed, BigDecimal ours, boolean suspect) {
        ErrorSample error = ErrorSample.of(1.0 / n, ours, 0);
        return new PaperTables.Entry(
                setup.family().equals("quad") ? 3 : 4, setup, n, 1, printed, error, error, suspect);
    }

    private static List<Benchmarks.Step> steps(double... errors) {
        return Arrays.stream(errors)
                .mapToObj(error -> new Benchmarks.Step(0, 0, 0, error))
                .toList();
    }

    /** + for each claim that passed, and - for each other. */
    private static String verdicts(List<Claim> claims) {
        return claims.stream()
                .map(claim -> claim.verdict() == Verdict.PASSED ? "+" : "-")
                .collect(Collectors.joining());
    }
}
