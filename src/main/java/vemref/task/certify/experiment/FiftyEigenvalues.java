package vemref.task.certify.experiment;

import java.util.List;
import java.util.stream.IntStream;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Variant;
import vemref.task.certify.experiment.MeasuredErrors.Line;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;

/** The square's first fifty eigenvalues on two meshes, under the method without stabilization and under the default. */
public record FiftyEigenvalues(List<Line> spectra) implements Experiment {
    public static FiftyEigenvalues run(CertificationRun run) {
        return new FiftyEigenvalues(MeasuredErrors.run(run, "fifty").lines());
    }

    @Override
    public List<Claim> claims() {
        List<Line> free = Lists.filter(spectra, line -> line.setup().variant() == Variant.STABILIZATION_FREE);
        return List.of(Claim.ofAll("fifty", free, FiftyEigenvalues::converges));
    }

    /** As for the multiplicities, half the asymptotic order is required, since these modes are barely resolved. */
    private static boolean converges(Line line) {
        double bound =
                Math.scalb(line.levels().get(0).largestError(), -line.setup().k());
        return fine(line).stream().allMatch(error -> error.counts() && error.magnitude() <= bound);
    }

    /** For each eigenvalue, its errors on the finer mesh under all methods. */
    List<List<ErrorSample>> byEigenvalue() {
        var indices = IntStream.range(0, fine(spectra.get(0)).size());
        return indices.mapToObj(i -> Lists.map(spectra, line -> fine(line).get(i)))
                .toList();
    }

    private static List<ErrorSample> fine(Line line) {
        return line.levels().get(1).points();
    }
}
