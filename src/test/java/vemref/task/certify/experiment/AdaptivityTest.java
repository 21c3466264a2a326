package vemref.task.certify.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.adapt.Adaptation.Step;
import vemref.task.certify.Claim;
import vemref.task.certify.Verdict;
import vemref.task.known.KnownEigenvalue;

@Checks("C10")
class AdaptivityTest {
    /** Made-up runs for k = 2 with the eigenvalue 1, whose errors and estimates are exact powers of N. */
    @ParameterizedTest
    @CsvSource({
        "2, 2, 0.67, 8, PASSED, PASSED",
        "0.67, 0.67, 0.67, 8, FAILED, PASSED",
        "1.2, 2, 0.67, 8, FAILED, FAILED",
        "3, 2, 0.67, 8, PASSED, FAILED",
        "2, 2, 2, 8, FAILED, PASSED",
        "2, 2, 0.67, 1, FAILED, FAILED"
    })
    void aWrongRateOrADriftingRatioFails(
            double error, double estimate, double uniform, int steps, Verdict rate, Verdict ratio) {
        var comparison = new Adaptivity.Comparison(
                new Adaptivity.Case("L-shape", "lshape", Settings.DEFAULT, 1, 2 / 3.0, 2),
                steps(steps, error, estimate),
                steps(steps, uniform, uniform),
                List.of(new KnownEigenvalue("1", OptionalInt.empty(), "exact")),
                new Figure("", ""),
                "");
        assertThat(new Adaptivity(List.of(comparison)).claims())
                .extracting(Claim::verdict)
                .containsExactly(rate, ratio);
    }

    private static List<Step> steps(int count, double errorRate, double estimateRate) {
        return IntStream.rangeClosed(1, count)
                .map(step -> 1 << step)
                .mapToObj(n -> {
                    BigDecimal value = BigDecimal.valueOf(1 + Math.pow(n, -errorRate));
                    var mode = new Spectrum.Mode(value, value, 0, 0, 0, BigDecimal.ZERO, 0);
                    return new Step(n, n, List.of(mode), 50 * Math.pow(n, -estimateRate));
                })
                .toList();
    }
}
