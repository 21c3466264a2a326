package vemref.task.certify.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.Progress;
import vemref.option.Choices;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Verdict;

@Tag("thorough")
@Checks("C8")
class JonesIT {
    @Test
    void theFirstDirichletEigenvalueOfTheLShapeHasTwentyDigitsOfJonessValue() {
        var run = new CertificationRun(Settings.DEFAULT, true, Progress.NONE);
        Benchmarks.Value value = Benchmarks.values(run, new Benchmarks.Case("lshape", 55, 21, Choices.NONE, 1, 20))
                .get(0);
        assertThat(value.claim().verdict()).as(value.claim().evidence()).isEqualTo(Verdict.PASSED);
    }
}
