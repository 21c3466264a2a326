package vemref.task.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.Progress;
import vemref.problem.options.Settings;
import vemref.task.certify.ObservedOrder.Outcome;
import vemref.task.study.ErrorSample;

/** The judge, on errors that are made up so that the right verdict is known. */
@Checks("C1")
class OrderStudyTest {
    private static final CertificationRun LAB = new CertificationRun(Settings.DEFAULT, Progress.NONE);

    @Test
    void thePredictedOrderPassesWithoutFinerMeshes() {
        ObservedOrder order = judge(h -> 3 * Math.pow(h, 4), 0);
        assertThat(order.outcome()).isEqualTo(Outcome.AS_PREDICTED);
        assertThat(order.series().order().orElseThrow()).isCloseTo(4, within(1e-12));
        assertThat(order.series().points()).hasSize(3);
    }

    @Test
    void aHigherOrderPassesAndIsNamed() {
        assertThat(judge(h -> Math.pow(h, 6), 0).outcome()).isEqualTo(Outcome.ABOVE);
    }

    @Test
    void aLowerOrderFailsOnAllMeshes() {
        ObservedOrder order = judge(h -> Math.pow(h, 3.7), 0);
        assertThat(order.outcome().verdict()).isEqualTo(Claim.Verdict.FAILED);
        assertThat(order.series().points()).hasSize(7);
    }

    @Test
    void anErrorThatLevelsOffFailsThoughItsMeanSlopeIsHigh() {
        assertThat(judge(h -> Math.pow(h, 12) + 1e-13, 0).outcome()).isEqualTo(Outcome.SHORT);
    }

    @Test
    void aPreAsymptoticSeriesPassesOnlyOnFinerMeshes() {
        ObservedOrder order = judge(h -> Math.pow(h, 4) / (1 + 1000 * h * h), 0);
        assertThat(order.outcome()).isEqualTo(Outcome.PRE_ASYMPTOTIC);
        assertThat(order.stated().order().orElseThrow()).isLessThan(3);
        assertThat(order.series().order().orElseThrow()).isGreaterThan(4 - ObservedOrder.TOLERANCE);
    }

    @Test
    void aPointAtRoundOffLevelIsMarkedAndRecomputed() {
        ObservedOrder order = judge(h -> Math.pow(h, 4), 1e-6);
        assertThat(order.stated().points())
                .extracting(ErrorSample::mark)
                .containsExactly(ErrorSample.Mark.NONE, ErrorSample.Mark.NONE, ErrorSample.Mark.ROUND_OFF);
        assertThat(order.outcome()).isEqualTo(Outcome.RECOMPUTED);
        assertThat(order.series().points()).hasSize(3).allMatch(ErrorSample::counts);
    }

    @Test
    void aSeriesWithoutPointsIsNotChecked() {
        assertThat(judge(h -> 0, 0).outcome().verdict()).isEqualTo(Claim.Verdict.NOT_CHECKED);
    }

    /** Judges the errors against the order 4. In double they have the given round-off. */
    private static ObservedOrder judge(DoubleUnaryOperator error, double roundOff) {
        Measure measure = (lab, setup, n, wide) -> new OrderStudy.Level(
                n,
                0,
                "",
                List.of(ErrorSample.of(
                        1.0 / n, BigDecimal.valueOf(error.applyAsDouble(1.0 / n)), wide ? 0 : roundOff)));
        return new OrderStudy(
                        "C1",
                        new Setup("square:quad", "", Variant.DEFAULT, 2),
                        OrderStudy.Sizes.of(8, 16, 32).then(64, 128, 256, 512),
                        new OrderStudy.Expectation(List.of("λ1"), List.of(4.0), ""),
                        measure)
                .run(LAB)
                .orders()
                .get(0);
    }
}
