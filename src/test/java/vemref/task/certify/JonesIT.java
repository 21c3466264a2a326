package vemref.task.certify;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.Progress;
import vemref.problem.options.Settings;

@Tag("thorough")
@Checks("C8")
class JonesIT {
    @Test
    void theFirstDirichletEigenvalueOfTheLShapeHasTwentyDigitsOfJonessValue() {
        var lab = new CertificationRun(Settings.DEFAULT, Progress.NONE);
        Benchmarks.Value value = Benchmarks.values(lab, new Benchmarks.Case("lshape", 55, "-k 21", 1, 20))
                .get(0);
        assertThat(value.claim().verdict()).as(value.claim().evidence()).isEqualTo(Claim.Verdict.PASSED);
    }
}
