package vemref.task.certify.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.Prediction;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;

/** The table of orders that readers quote. */
@Checks("I2")
class SummaryTest {
    @Test
    void anEntryIsTheLowestOrderOnTheStatedMeshesWithAnyOtherMarkedBesideIt() {
        var tiled = Optional.of(new ObservedOrder.Tiled(series(7.9), Optional.empty()));
        var refused = Optional.of(new ObservedOrder.Tiled(series(4), Optional.of("they differ")));
        assertThat(cell(order(8, 8.1, Optional.empty()), order(8, 6.4, tiled))).isEqualTo("6.4 (8) tiled 7.9");
        assertThat(cell(order(4, 1, refused))).isEqualTo("1.0 (4) tiled 4.0 FAILED");
        assertThat(cell(order(4.0 / 3, 2.1, Optional.empty()), order(2, 2, Optional.empty())))
                .isEqualTo("2.10 (1.33) ▲, 2.0 (2)");
    }

    private static String cell(ObservedOrder... orders) {
        var study = new OrderStudy(
                "C1",
                new Setup("square:quad", Variant.SCALAR, 4),
                OrderStudy.Sizes.of(2, 4, 8),
                List.of(),
                "",
                (run, setup, n, extended) -> null);
        List<OrderStudy.Level> levels = Collections.nCopies(3, new OrderStudy.Level(0, 0, false, List.of()));
        return Summary.cell(new OrderStudy.Result(study, levels, List.of(orders), List.of()));
    }

    private static ObservedOrder order(double predicted, double observed, Optional<ObservedOrder.Tiled> tiled) {
        return new ObservedOrder(Prediction.atLeast("", predicted), series(observed), tiled);
    }

    private static Series series(double order) {
        return new Series(Stream.of(0.5, 0.25, 0.125)
                .map(h -> ErrorSample.of(h, BigDecimal.valueOf(Math.pow(h, order)), 0))
                .toList());
    }
}
