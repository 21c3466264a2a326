package vemref.base;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
}
