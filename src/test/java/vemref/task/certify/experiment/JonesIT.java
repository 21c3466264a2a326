package vemref.task.certify.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.Progress;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Verdict;

@Tag("thorough")
@Checks("C8")
class JonesIT {
    @Test
    void theFirstDirichletEigenvalueOfTheLShapeHasTwentyDigitsOfJonessValue() {
        var run = new CertificationRun(Settings.DEFAULT, true, Progress.NONE);
        Case given = Case.parse("count = 1\ndigits = 20\nlshape:graded | default | 21 | 55 dd", true)
                .get(0);
        Benchmarks.Value value = Benchmarks.values(run, given).get(0);
        assertThat(value.claim().verdict()).as(value.claim().evidence()).isEqualTo(Verdict.PASSED);
    }
}
