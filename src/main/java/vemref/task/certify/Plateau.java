package vemref.task.certify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.known.KnownEigenvalue;
import vemref.task.known.ReferenceData;
import vemref.task.study.ErrorSample;
import vemref.task.study.Study;

/** The first eigenvalue on squares at high degree: where double stops, and the true errors beneath. */
public record Plateau(List<Row> rows) {
    /** Up to this N, the paper's finest, the problem is also assembled and solved, in double and in double-double. */
    private static final int LAST_ASSEMBLED = 64;

    /** Double-double keeps 30 digits, less the 8 that the paper's plateau shows a run to lose at worst. */
    private static final double WIDE_ROUND_OFF = 1e-22;

    /**
     * The relative errors on one mesh.
     *
     * @param reference from a second implementation, to as many digits as it has
     * @param tiled from one element, as a {@link MirroredMesh}
     */
    public record Row(Setup setup, int n, BigDecimal reference, BigDecimal tiled, Optional<Solved> solved) {
        /** The error of the assembled problem, or of the tiling where that is too large. */
        public BigDecimal error() {
            return solved.map(Solved::wide).orElse(tiled).abs();
        }

        /** The error in the paper's Table 7, if it has this row. */
        public Optional<BigDecimal> printed() {
            List<String> key = List.of("quad", "" + setup.k(), setup.variant().toString(), "" + n);
            return ReferenceData.rows("paper-tables.tsv").stream()
                    .filter(row -> row.subList(1, 5).equals(key))
                    .map(row -> new BigDecimal(row.get(5)))
                    .findFirst();
        }

        boolean agrees() {
            return error().subtract(reference).abs().compareTo(reference.ulp()) <= 0;
        }

        double tilingDefect() {
            return solved.map(errors -> errors.wide.subtract(tiled).abs().doubleValue())
                    .orElse(0.0);
        }
    }

    /**
     * The errors of the assembled problem.
     *
     * @param plain in double, from the assembled matrices, as most codes compute it
     * @param refined in double, with the energy summed cell by cell, as {@code eigen} computes it
     * @param wide in double-double
     */
    public record Solved(double plain, double refined, BigDecimal wide) {}

    public static Plateau run(CertificationRun lab) {
        return new Plateau(lab.map("the plateau", ReferenceData.rows("squares-without-round-off.tsv"), row -> {
            var setup = new Setup("square:quad", "", Variant.named(row.get(1)), Integer.parseInt(row.get(0)));
            int n = Integer.parseInt(row.get(2));

            return new Row(
                    setup,
                    n,
                    new BigDecimal(row.get(3)),
                    lab.tiled(setup, new SquareMode(1, 1), n),
                    n <= LAST_ASSEMBLED ? Optional.of(solve(lab, setup, n)) : Optional.empty());
        }));
    }

    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (Setup setup : rows.stream().map(Row::setup).distinct().toList()) {
            List<Row> series =
                    rows.stream().filter(row -> row.setup.equals(setup)).toList();
            long agreeing = series.stream().filter(Row::agrees).count();
            claims.add(Claim.of(
                    "C7",
                    "The errors without round-off on " + setup,
                    agreeing == series.size(),
                    "%d of %d agree with a second implementation to a unit of its last digit, down to h = 1/%d.",
                    agreeing,
                    series.size(),
                    series.get(series.size() - 1).n));
        }
        double defect = rows.stream().mapToDouble(Row::tilingDefect).max().orElseThrow();
        claims.add(Claim.of(
                "C1",
                "The tiling by one element has the eigenvalues of the assembled problem",
                defect <= WIDE_ROUND_OFF,
                "Up to N = %d they differ by at most %.0e.",
                LAST_ASSEMBLED,
                defect));
        return claims;
    }

    private static Solved solve(CertificationRun lab, Setup setup, int n) {
        KnownEigenvalue exact = Study.known("square", Settings.DEFAULT, 1).get(0);
        // The paper's meshes have been solved for Test 2 already.
        int count = EigenvalueStudies.COUNT;
        Spectrum.Mode plain =
                lab.lowest(setup.mesh(n), setup.options(), count).modes().get(0);
        return new Solved(
                exact.error(plain.assembled()).orElseThrow().abs().doubleValue(),
                exact.error(plain.value()).orElseThrow().abs().doubleValue(),
                ErrorSample.of(lab.lowest(setup.mesh(n), setup.options(true), count), 0, exact)
                        .error());
    }
}
