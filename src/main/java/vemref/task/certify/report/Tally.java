package vemref.task.certify.report;

import java.util.Collections;
import java.util.List;
import vemref.task.certify.Claim;
import vemref.task.certify.Verdict;
import vemref.task.study.Lists;

/** How many claims have each verdict. */
public record Tally(int passed, int failed, int notChecked) {
    static Tally of(List<Claim> claims) {
        List<Verdict> verdicts = Lists.map(claims, Claim::verdict);
        return new Tally(
                Collections.frequency(verdicts, Verdict.PASSED),
                Collections.frequency(verdicts, Verdict.FAILED),
                Collections.frequency(verdicts, Verdict.NOT_CHECKED));
    }

    /** The verdict on all of them together, which is "passed" only if each one passed. */
    Verdict verdict() {
        return failed == 0 && notChecked > 0 ? Verdict.NOT_CHECKED : Verdict.of(failed == 0);
    }
}
