package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.View;
import vemref.task.certify.order.Tiling;
import vemref.task.known.KnownEigenvalue;
import vemref.task.known.ReferenceData;
import vemref.task.study.ErrorSample;
import vemref.task.study.ErrorTables;

/** The first eigenvalue on squares at high degree: the plateau that round-off causes in double, and the errors without it. */
public record Plateau(List<Row> rows) implements Experiment {
    /** Up to this N, the paper's finest, the problem is also assembled and solved, in double and in double-double. */
    private static final int LAST_ASSEMBLED = 64;

    /**
     * The relative errors on one mesh.
     *
     * @param reference from a second implementation, to as many digits as it has
     * @param tiled from one element, as a {@link Tiling}
     */
    public record Row(Setup setup, int n, BigDecimal reference, BigDecimal tiled, Optional<Solved> solved) {
        /** The error of the assembled problem, or of the tiling where that is too large. */
        public BigDecimal error() {
            return solved.map(Solved::extended).orElse(tiled).abs();
        }

        /** The error in the paper's Table 7, if it has this row. */
        public Optional<BigDecimal> printed() {
            List<String> key = List.of("quad", "" + setup.k(), setup.variant().toString(), "" + n);
            return ReferenceData.rows("paper-tables.tsv").stream()
                    .filter(row -> row.subList(1, 5).equals(key))
                    .map(row -> new BigDecimal(row.get(5)))
                    .findFirst();
        }

        /** Whether it is the reference, and the tiling is the assembled problem wherever that was solved. */
        boolean agrees() {
            return error().subtract(reference).abs().compareTo(reference.ulp()) <= 0
                    && solved.stream()
                            .allMatch(errors ->
                                    errors.extended.subtract(tiled).abs().doubleValue() <= Tiling.AGREEMENT);
        }
    }

    /**
     * The errors of the assembled problem.
     *
     * @param plain in double, from the assembled matrices, as most codes compute it
     * @param refined in double, with the energy summed cell by cell, as {@code eigen} computes it
     * @param extended in double-double
     */
    public record Solved(double plain, double refined, BigDecimal extended) {}

    public static Plateau run(CertificationRun run) {
        return new Plateau(run.map("the plateau", ReferenceData.rows("squares-without-round-off.tsv"), row -> {
            var setup = new Setup("square:quad", Variant.named(row.get(1)), Integer.parseInt(row.get(0)));
            int n = Integer.parseInt(row.get(2));

            return new Row(
                    setup,
                    n,
                    new BigDecimal(row.get(3)),
                    new Tiling(run, setup).error(1, n).error(),
                    n <= LAST_ASSEMBLED ? Optional.of(solve(run, setup, n)) : Optional.empty());
        }));
    }

    @Override
    public List<Claim> claims() {
        String evidence = "agree with a second implementation to a unit of its last digit. Up to N = " + LAST_ASSEMBLED
                + " they are those of the assembled problem, which the tiling must match to 1e-22; beyond, the tiling's.";
        return rows.stream()
                .map(Row::setup)
                .distinct()
                .map(setup ->
                        Claim.ofAll("C7", "The errors without round-off on " + setup, of(setup), Row::agrees, evidence))
                .toList();
    }

    private List<Row> of(Setup setup) {
        return rows.stream().filter(row -> row.setup.equals(setup)).toList();
    }

    private static Solved solve(CertificationRun run, Setup setup, int n) {
        KnownEigenvalue exact = PaperTables.EXACT.get(0);
        // For k = 4, Test 2 has solved the paper's meshes in double-double already, for all its eigenvalues.
        int count = setup.k() == 4 ? PaperTables.COUNT : 1;
        Spectrum.Mode plain =
                run.lowest(setup.mesh(n), setup.settings(), 1).modes().get(0);
        return new Solved(
                exact.error(plain.assembled()).orElseThrow().abs().doubleValue(),
                exact.error(plain.value()).orElseThrow().abs().doubleValue(),
                ErrorSample.of(run.lowest(setup.mesh(n), setup.settings(true), count), 0, exact)
                        .error());
    }

    @Override
    public void show(View view) {
        Table table = Columns.of(rows)
                .add("stabilization", row -> row.setup.variant())
                .add("k", row -> row.setup.k())
                .add("N", Row::n)
                .add("the paper", row -> row.printed().map(printed -> Numbers.scientific(printed, 6)))
                .add("double, assembled", row -> row.solved.map(errors -> Numbers.scientific(errors.plain, 3)))
                .add("double, cell by cell", row -> row.solved.map(errors -> Numbers.scientific(errors.refined, 3)))
                .add("double-double", row -> row.solved.map(errors -> Numbers.scientific(errors.extended.abs(), 6)))
                .add("tiled", row -> Numbers.scientific(row.tiled.abs(), 6))
                .add("second implementation", row -> Numbers.scientific(row.reference, row.reference.precision()))
                .table("The relative error of the first eigenvalue on squares");
        view.at("figures").figures(List.of(figure(Variant.SCALAR), figure(Variant.DIAGONAL)));
        Settings options = Variant.SCALAR.settings(4).with(Setup.EXTENDED);
        view.at("errors")
                .table(view.recorded(table))
                .commands(Stream.of(view.run().command("study square:quad --sizes 8,16,32,64,128 --count 1", options)));
    }

    private Figure figure(Variant variant) {
        Plot plot = ErrorTables.plot("relative error of λ1");
        for (Row row : of(new Setup("square:quad", variant, 4))) {
            double h = 1.0 / row.n;
            plot.curve("without round-off").point(h, row.error().doubleValue()).slope(8, "8");
            row.printed().ifPresent(printed -> plot.curve("the paper").point(h, printed.doubleValue()));
            row.solved.ifPresent(errors -> plot.curve("double, assembled").point(h, errors.plain));
            row.solved.ifPresent(errors -> plot.curve("double, cell by cell").point(h, errors.refined));
        }
        return plot.figure("The first eigenvalue on squares for k = 4, with the " + variant + " stabilization.");
    }
}
