package vemref.task.certify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vemref.task.certify.OrderStudy.Sizes;

/** The studies of eigenvalues: the paper's Tests 1, 3 and 4 at its mesh sizes, and their like in 3D. */
public final class EigenvalueStudies {
    /** The paper's V, T, Q and W. Its triangles are unstructured. */
    public static final List<String> FAMILIES = List.of("voronoi", "delaunay", "quad", "web");

    /** How many eigenvalues Tests 1 and 2 look at. */
    static final int COUNT = 6;

    private static final double ANALYTIC = Double.POSITIVE_INFINITY;
    private static final double REENTRANT = 2.0 / 3;
    private static final List<Variant> PAPER_AND_OURS = List.of(Variant.SCALAR, Variant.DEFAULT);

    private EigenvalueStudies() {}

    /** Test 1. */
    public static List<OrderStudy.Result> square(CertificationRun lab) {
        var variants = List.of(Variant.SCALAR, Variant.DIAGONAL, Variant.PAPER_TEXT, Variant.DEFAULT);
        return lab.run("Test 1", onSquare(variants, List.of(1, 2, 3, 4)));
    }

    /** The rows of Test 2's tables that Test 1 lacks. */
    static List<OrderStudy.Result> withoutMassStabilization(CertificationRun lab) {
        return lab.run("Test 2", onSquare(List.of(Variant.NON_STABILIZED), List.of(1, 4)));
    }

    private static OrderStudy onSquare(String family, Variant variant, int k) {
        // The paper has no numbers under its text's method, so that is spared the finest mesh of the largest families.
        Sizes sizes = family.equals("delaunay") ? Sizes.of(4, 8, 16, 32) : Sizes.of(8, 16, 32, 64);
        if (variant == Variant.PAPER_TEXT && List.of("voronoi", "web").contains(family)) {
            sizes = Sizes.of(8, 16, 32);
        }
        return EigenvalueErrors.smooth(new Setup("square:" + family, "", variant, k), sizes, COUNT);
    }

    /** Test 3. */
    public static List<OrderStudy.Result> checkerboard(CertificationRun lab) {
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
                    studies.add(EigenvalueErrors.study(
                            new Setup("checkerboard:voronoi", "--boundary neumann --diffusion 2=" + delta, variant, k),
                            Sizes.of(2, 4, 8, 16).then(32, 64),
                            Map.of(1, 2 - s, 2, secondIsSingular ? s : 2),
                            why));
                }
            }
        }
        return lab.run("Test 3", studies);
    }

    /** Test 4. */
    public static List<OrderStudy.Result> lShape(CertificationRun lab) {
        var studies = new ArrayList<OrderStudy>();
        for (Variant variant : PAPER_AND_OURS) {
            for (int k = 1; k <= 3; k++) {
                studies.add(EigenvalueErrors.study(
                        new Setup("lshape:voronoi", "--boundary neumann", variant, k),
                        Sizes.of(4, 8, 16, 32).then(64),
                        Map.of(1, REENTRANT, 3, ANALYTIC),
                        "The first eigenfunction grows as ρ^(2/3) from the re-entrant corner, which gives the order"
                                + " 4/3. The third is a cosine, and has the order 2k."));
            }
        }
        return lab.run("Test 4", studies);
    }

    /** The cube and the thick L. */
    public static List<OrderStudy.Result> solids(CertificationRun lab) {
        var studies = new ArrayList<OrderStudy>();
        List<Sizes> byDegree = List.of(
                Sizes.of(4, 8, 16).then(24),
                Sizes.of(4, 6, 8).then(12, 16),
                Sizes.of(3, 4, 6).then(8, 12));
        for (String family : List.of("hex", "tet", "prism")) {
            for (int k = 1; k <= 3; k++) {
                studies.add(EigenvalueErrors.smooth(
                        new Setup("cube:" + family, "", Variant.DEFAULT, k), byDegree.get(k - 1), 4));
            }
        }
        for (int k = 1; k <= 3; k++) {
            studies.add(EigenvalueErrors.study(
                    new Setup("thick-l:hex", "", Variant.DEFAULT, k),
                    k < 3 ? Sizes.of(2, 4, 8).then(12, 16) : Sizes.of(3, 4, 6).then(8, 12),
                    Map.of(1, REENTRANT, 3, ANALYTIC),
                    "The first eigenfunction is the L-shape's times sin πz, and has the order 4/3, though on coarse meshes"
                            + " the error of its smooth part is the greater and falls faster. The third is a product of sines, and"
                            + " has the order 2k."));
        }
        return lab.run("3D", studies);
    }

    private static List<OrderStudy> onSquare(List<Variant> variants, List<Integer> degrees) {
        var studies = new ArrayList<OrderStudy>();
        for (String family : FAMILIES) {
            for (Variant variant : variants) {
                degrees.forEach(k -> studies.add(onSquare(family, variant, k)));
            }
        }
        return studies;
    }
}
