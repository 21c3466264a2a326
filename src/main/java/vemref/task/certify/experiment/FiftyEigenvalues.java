package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.Measure;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.ErrorSample;

/** The square's first fifty eigenvalues, under the method without stabilization and under the default. */
public record FiftyEigenvalues(List<Errors> spectra) implements Experiment {
    private static final int COUNT = 50;
    private static final int N = 16;

    /** The errors of one method on the meshes with N / 2 and N cells per unit length. */
    record Errors(Setup setup, OrderStudy.Level coarse, OrderStudy.Level fine) {
        /** As for the multiplicities, half the asymptotic order is required, since these modes are barely resolved. */
        boolean converge() {
            return fine.points().stream().allMatch(ErrorSample::counts)
                    && fine.largestError() <= Math.scalb(coarse.largestError(), -setup.k());
        }
    }

    public static FiftyEigenvalues run(CertificationRun run) {
        var setups = new ArrayList<Setup>();
        for (int k = 1; k <= 2; k++) {
            for (String meshes : List.of("square:voronoi", "square:web")) {
                setups.add(new Setup(meshes, Variant.STABILIZATION_FREE, k));
                setups.add(new Setup(meshes, Variant.DEFAULT, k));
            }
        }
        Measure measure = EigenvalueErrors.analytic(COUNT);
        Function<Setup, Errors> errors =
                setup -> new Errors(setup, measure.at(run, setup, N / 2, false), measure.at(run, setup, N, false));
        return new FiftyEigenvalues(run.map("fifty eigenvalues", setups, errors));
    }

    @Override
    public List<Claim> claims() {
        String text = "Without stabilization, the first fifty eigenvalues converge and none is suspect";
        List<Errors> free = spectra.stream()
                .filter(row -> row.setup.variant() == Variant.STABILIZATION_FREE)
                .toList();
        return List.of(Claim.ofAll("C15", text, free, Errors::converge, "pairs of a mesh family and a degree do so."));
    }

    /** For each eigenvalue, its errors on the finer mesh under all methods. */
    List<List<ErrorSample>> byEigenvalue() {
        return IntStream.range(0, COUNT)
                .mapToObj(i ->
                        spectra.stream().map(row -> row.fine.points().get(i)).toList())
                .toList();
    }
}
