package vemref.task.certify.report;

import java.util.Collections;
import java.util.List;
import vemref.output.Outcome;
import vemref.task.certify.Claim;

/** How many claims have each verdict. */
record Tally(int passed, int failed, int notChecked) {
    static Tally of(List<Claim> claims) {
        List<Outcome> verdicts = claims.stream().map(Claim::verdict).toList();
        return new Tally(
                Collections.frequency(verdicts, Outcome.PASSED),
                Collections.frequency(verdicts, Outcome.FAILED),
                Collections.frequency(verdicts, Outcome.NOT_CHECKED));
    }

    /** The verdict on all of them together, which is "passed" only if each one passed. */
    Outcome verdict() {
        return failed == 0 && notChecked > 0 ? Outcome.NOT_CHECKED : Outcome.of(failed == 0);
    }
}
