package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import vemref.Run;

/** What a printed digit promises. */
final class Digits {
    private Digits() {}

    /** The eigenvalues of a run that must reach its digits. */
    static List<BigDecimal> reference(String arguments, int digits) {
        Run run = Run.of("reference " + arguments + " --digits " + digits + " --json");
        assertThat(run.json().get("digits").intValue()).as(run.command()).isEqualTo(digits);
        List<BigDecimal> eigenvalues = run.numbers("eigenvalues");
        assertThat(eigenvalues).as(run.command()).allMatch(value -> value.signum() == 0 || value.precision() == digits);
        return eigenvalues;
    }

    /** The eigenvalues that have a digit, from a run that may fall short because the data are not smooth along a curve. */
    static List<BigDecimal> asManyAsHold(String arguments) throws IOException {
        Run run = Run.of("reference " + arguments + " --json");
        assertThat(run.status() == 0 || run.err().contains("along a curve"))
                .as(run.err())
                .isTrue();
        var eigenvalues = new ArrayList<BigDecimal>();
        for (JsonNode value : new ObjectMapper().readTree(run.out()).get("eigenvalues")) {
            if (!value.isNull()) {
                eigenvalues.add(new BigDecimal(value.textValue()));
            }
        }
        return eigenvalues;
    }

    /** Each value is within one unit of its last place of the true one, which is itself rounded to its last place. */
    static void assertRight(List<BigDecimal> printed, List<BigDecimal> truth) {
        assertThat(printed).hasSameSizeAs(truth);
        for (int i = 0; i < truth.size(); i++) {
            BigDecimal allowed = truth.get(i).signum() == 0
                    ? BigDecimal.ZERO
                    : printed.get(i).ulp().add(truth.get(i).ulp().divide(BigDecimal.valueOf(2)));
            assertThat(printed.get(i).subtract(truth.get(i)).abs())
                    .as("eigenvalue %d of %s against %s", i + 1, printed, truth)
                    .isLessThanOrEqualTo(allowed);
        }
    }
}
