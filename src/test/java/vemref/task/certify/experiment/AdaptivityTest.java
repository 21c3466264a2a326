package vemref.task.certify.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.task.certify.Case;
import vemref.task.certify.Claim;
import vemref.task.certify.Verdict;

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
                Case.parse("lshape:quad | default | 2 | 1", false).get(0),
                2 / 3.0,
                steps(steps, error, estimate),
                steps(steps, uniform, uniform),
                null,
                "");
        assertThat(new Adaptivity(List.of(comparison)).claims())
                .extracting(Claim::verdict)
                .containsExactly(rate, ratio);
    }

    private static List<Adaptivity.Step> steps(int count, double errorRate, double estimateRate) {
        return IntStream.rangeClosed(1, count)
                .map(step -> 1 << step)
                .mapToObj(n -> new Adaptivity.Step(n, Math.pow(n, -errorRate), 50 * Math.pow(n, -estimateRate)))
                .toList();
    }
}
