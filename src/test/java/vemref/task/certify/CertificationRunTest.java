package vemref.task.certify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.Parallel;
import vemref.base.Progress;
import vemref.problem.options.Settings;

@Checks("I2")
class CertificationRunTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void nestedTasksKeepTheirOrderAndStayWithinTheThreadsGiven(int threads) {
        var run = new CertificationRun(Settings.DEFAULT, false, Progress.NONE);
        List<List<Integer>> results = Parallel.withThreads(
                threads,
                () -> run.map(
                        "",
                        List.of(10, 20, 30),
                        tens -> run.map("", List.of(1, 2), ones -> {
                            assertThat(Parallel.threads()).isEqualTo(Math.max(1, threads / 4));
                            return tens + ones;
                        })));
        assertThat(results).containsExactly(List.of(11, 12), List.of(21, 22), List.of(31, 32));
    }
}
