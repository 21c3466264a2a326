package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.View;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.Measure;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.ErrorSample;
import vemref.task.study.ErrorTables;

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
        Measure measure = new EigenvalueErrors(
                IntStream.rangeClosed(1, COUNT)
                        .mapToObj(EigenvalueErrors.Mode::analytic)
                        .toList(),
                List.of());
        return new FiftyEigenvalues(run.map(
                "fifty eigenvalues",
                setups,
                setup -> new Errors(setup, measure.at(run, setup, N / 2, false), measure.at(run, setup, N, false))));
    }

    @Override
    public List<Claim> claims() {
        String text = "Without stabilization, the first fifty eigenvalues converge and none is suspect";
        List<Errors> free = spectra.stream()
                .filter(row -> row.setup.variant() == Variant.STABILIZATION_FREE)
                .toList();
        return List.of(Claim.ofAll("C15", text, free, Errors::converge, "pairs of a mesh family and a degree do so."));
    }

    @Override
    public void show(View view) {
        var plots = new LinkedHashMap<String, Plot>();
        for (Errors row : spectra) {
            Plot plot = plots.computeIfAbsent(
                    row.setup.mesh(N) + ", k = " + row.setup.k() + ".",
                    caption -> new Plot(Axis.linear("number of the eigenvalue"), Axis.log("relative error")));
            Curve curve = plot.hollowMeans("suspect").series(row.setup.variant().toString());
            List<ErrorSample> errors = row.fine.points();
            IntStream.range(0, COUNT)
                    .forEach(i -> curve.point(
                            i + 1, errors.get(i).magnitude(), !errors.get(i).counts()));
        }
        Table largest = Columns.of(spectra)
                .add("cells", row -> row.setup.family())
                .add("k", row -> row.setup.k())
                .add("method", row -> row.setup.variant())
                .add("N = " + N / 2, row -> Numbers.scientific(row.coarse.largestError(), 3))
                .add("N = " + N, row -> Numbers.scientific(row.fine.largestError(), 3))
                .table("The largest relative error of the first fifty eigenvalues");
        Columns<Integer> all = Columns.indexed(COUNT).add("eigenvalue", i -> i + 1);
        spectra.forEach(row -> all.add(
                row.setup.toString().replace("square:", ""),
                i -> ErrorTables.cell(row.fine.points().get(i))));
        view.at("fifty")
                .figures(plots.entrySet().stream()
                        .map(plot -> plot.getValue().figure(plot.getKey()))
                        .toList())
                .table(view.recorded(largest))
                .commands(spectra.stream()
                        .map(row -> view.run()
                                .command("eigen " + row.setup.mesh(N) + " --count " + COUNT, row.setup.settings())))
                .details("Every error")
                .table(view.recorded(all.table("The relative errors for N = " + N)));
    }
}
