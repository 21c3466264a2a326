package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.EigenvalueErrors.Mode;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Sizes;

/** The studies of the paper's Tests 3 and 4, whose eigenfunctions are singular at one point. */
public final class SingularStudies {
    /** The regularity at a corner of 270°. */
    static final double REENTRANT = 2.0 / 3;

    private static final List<Variant> PAPER_AND_OURS = List.of(Variant.SCALAR, Variant.DEFAULT);

    private SingularStudies() {}

    /** The checkerboard with the diffusion δ where xy > 0. */
    static Choices checkerboard(String delta) {
        return Setup.NEUMANN.with(Option.DIFFUSION, "2=" + delta);
    }

    /** Test 3. */
    public static List<OrderStudy> checkerboard() {
        var studies = new ArrayList<OrderStudy>();
        for (String delta : List.of("0.5", "0.1", "0.01", "1e-8")) {
            double s = 4 / Math.PI * Math.atan(Math.sqrt(Double.parseDouble(delta)));
            boolean secondIsSingular = Double.parseDouble(delta) > 0.01;
            String why = String.format(
                    Locale.ROOT,
                    "With s = (4/π) arctan √δ = %.4f, the first eigenfunction has the regularity r = 2 − s, and the"
                            + " second %s. The order is 2 min(k, r).",
                    s,
                    secondIsSingular ? "r = s" : "r ≥ 2, since the most singular mode has moved up the spectrum");
            for (Variant variant : PAPER_AND_OURS) {
                for (int k = 1; k <= 2; k++) {
                    // A term h^2s shows from both sides only where it is an order or more below the smooth one, h^2k.
                    Mode second = secondIsSingular ? new Mode(2, s, 2 * s + 1 <= 2 * k) : new Mode(2, 2, false);
                    boolean slowToSettle =
                            k == 1 ? delta.equals("0.1") : delta.equals("1e-8") && variant == Variant.DEFAULT;
                    studies.add(EigenvalueErrors.study(
                            "C1",
                            new Setup("checkerboard:voronoi", checkerboard(delta), variant, k),
                            slowToSettle ? Sizes.of(2, 4, 8, 16, 32) : Sizes.of(2, 4, 8, 16),
                            List.of(new Mode(1, 2 - s, false), second),
                            why));
                }
            }
            if (secondIsSingular) {
                studies.add(EigenvalueErrors.study(
                        "C1",
                        new Setup("checkerboard:quad", checkerboard(delta), Variant.DEFAULT, 3),
                        Sizes.of(8, 16, 32),
                        List.of(new Mode(1, 2 - s, true), new Mode(2, s, true)),
                        why));
            }
        }
        return studies;
    }

    /** Test 4. */
    public static List<OrderStudy> lShape() {
        var studies = new ArrayList<OrderStudy>();
        List<Mode> modes = List.of(new Mode(1, REENTRANT, true), Mode.analytic(3));
        String why =
                "The first eigenfunction grows as ρ^(2/3) from the re-entrant corner, which gives the order 4/3. The"
                        + " third is a cosine, and has the order 2k. Under scalar with k = 3 the third is pre-asymptotic on every"
                        + " mesh that can be afforded, and no tiling predicts its errors on the Voronoi meshes: it is judged on squares.";
        for (Variant variant : PAPER_AND_OURS) {
            for (int k = 1; k <= 3; k++) {
                studies.add(EigenvalueErrors.study(
                        "C1",
                        new Setup("lshape:voronoi", Setup.NEUMANN, variant, k),
                        k == 1 ? Sizes.of(4, 8, 16, 32) : Sizes.of(4, 8, 16),
                        variant == Variant.SCALAR && k == 3 ? modes.subList(0, 1) : modes,
                        why));
            }
        }
        studies.add(EigenvalueErrors.study(
                "C1",
                new Setup("lshape:quad", Setup.NEUMANN, Variant.SCALAR, 3),
                Sizes.of(4, 8, 16).orTiledFrom(256),
                modes,
                why));
        return studies;
    }
}
