package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import vemref.problem.eigen.Spectrum;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.Tiling;
import vemref.task.known.KnownEigenvalue;
import vemref.task.known.ReferenceData;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;
import vemref.task.study.Runs;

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

        double h() {
            return 1.0 / n;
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
            BigDecimal defect = solved.map(Solved::extended).orElse(tiled).subtract(tiled);
            return error().subtract(reference).abs().compareTo(reference.ulp()) <= 0
                    && defect.abs().doubleValue() <= Tiling.AGREEMENT;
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

            BigDecimal tiled = new Tiling(run, setup).error(1, n).error();
            Optional<Solved> solved = n <= LAST_ASSEMBLED ? Optional.of(solve(run, setup, n)) : Optional.empty();
            return new Row(setup, n, new BigDecimal(row.get(3)), tiled, solved);
        }));
    }

    @Override
    public List<Claim> claims() {
        return Lists.map(
                Lists.groups(rows, Row::setup),
                group -> Claim.ofAll("plateau", group, Row::agrees, group.get(0).setup, LAST_ASSEMBLED));
    }

    /** The rows of the paper's degree, which are drawn. */
    List<Row> drawn() {
        return Lists.filter(rows, row -> row.setup.k() == 4);
    }

    private static Solved solve(CertificationRun run, Setup setup, int n) {
        KnownEigenvalue exact = PaperTables.EXACT.get(0);
        // For k = 4, Test 2 has solved the paper's meshes in double-double already, for all its eigenvalues.
        int count = setup.k() == 4 ? PaperTables.COUNT : 1;
        Spectrum.Mode plain =
                run.lowest(setup.mesh(n), setup.settings(), 1).modes().get(0);
        Runs.Run extended = run.lowest(setup.mesh(n), setup.settings(true), count);
        return new Solved(
                exact.error(plain.assembled()).orElseThrow().abs().doubleValue(),
                exact.error(plain.value()).orElseThrow().abs().doubleValue(),
                ErrorSample.of(extended, 0, exact).error());
    }
}
