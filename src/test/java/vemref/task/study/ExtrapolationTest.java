package vemref.task.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.problem.assembly.Enlargements;
import vemref.problem.eigen.Spectrum;

@Checks("I2")
class ExtrapolationTest {
    /** The values are 1 + 64 h². */
    @Test
    void aPurePowerGivesItsOrderAndItsLimit() {
        Extrapolation fit = halving(65, 17, 5, 2);
        assertThat(fit.order().orElseThrow()).isCloseTo(2, within(1e-12));
        assertThat(fit.limit(2).orElseThrow().value().doubleValue()).isCloseTo(1, within(1e-12));
    }

    @Test
    void equalValuesOnTwoCoarserMeshesGiveNoLimit() {
        assertThat(halving(65, 17, 17, 2).limit(2)).isEmpty();
    }

    /** Runs with these eigenvalues on meshes with h = 1, 1/2, 1/4 and so on. */
    private static Extrapolation halving(int... values) {
        var runs = new ArrayList<Runs.Run>();
        for (int number : values) {
            BigDecimal value = BigDecimal.valueOf(number);
            var mode = new Spectrum.Mode(value, value, 0, 0, 0, BigDecimal.ZERO, 0);
            runs.add(new Runs.Run("", Math.scalb(1.0, -runs.size()), 1, List.of(mode), 0, 17, Enlargements.NONE));
        }
        return new Extrapolation(runs, 0);
    }
}
