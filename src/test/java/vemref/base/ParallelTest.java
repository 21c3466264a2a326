package vemref.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import vemref.Checks;

/** The exit status follows the class of a failure, so the threads must hand it on as it is. */
@Checks("I1")
class ParallelTest {
    @Test
    void theFirstTaskToFailIsReported() {
        assertThatThrownBy(() -> Parallel.recursively(() -> Parallel.run(100, task -> {
                    if (task >= 7) {
                        throw new ComputationException("task " + task);
                    }
                })))
                .isInstanceOf(ComputationException.class)
                .hasMessage("task 7");
    }

    @Test
    void lackOfMemoryStaysAnError() {
        assertThatThrownBy(() -> Parallel.recursively(() -> {
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);
    }

    @Test
    void nestedTasksKeepToTheThreadsGiven() {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        Runnable nested = () -> Parallel.run(50, i -> Parallel.run(50, j -> seen.add(Thread.currentThread())));
        assertThat(Parallel.withThreads(1, () -> {
                    Parallel.recursively(nested);
                    return seen;
                }))
                .hasSize(1);
        assertThat(Parallel.withThreads(5, () -> Parallel.map(20, i -> Parallel.threads())))
                .containsOnly(5);
    }
}
