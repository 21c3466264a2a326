package vemref.task.certify.experiment;

import java.util.List;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.order.OrderStudy;

/** Studies whose errors are shown, but whose orders are not judged. */
public record MeasuredErrors(List<Line> lines) implements Experiment {
    /** The errors of one method, from the coarsest mesh on. */
    record Line(Setup setup, List<OrderStudy.Level> levels) {}

    /** Measures the studies that a file of the resource folder {@code cases} lists. */
    public static MeasuredErrors run(CertificationRun run, String list) {
        return new MeasuredErrors(run.map(
                list, given -> new Line(given.setup(), OrderStudy.of(given).levels(run))));
    }

    @Override
    public List<Claim> claims() {
        return List.of();
    }
}
