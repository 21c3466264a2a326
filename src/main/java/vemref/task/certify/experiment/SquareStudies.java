package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Sizes;

/** The studies of the paper's Tests 1 and 2, on the unit square. */
public final class SquareStudies {
    /** What the report says of the one study that has no claim. */
    public static final String NOT_SHOWN =
            "No order is claimed for `diagonal` with k = 4 on Voronoi meshes. Spurious modes lie among the six up to N = 16,"
                    + " and on N = 32, 48 and 64 the slopes scatter from 7.1 to 8.5.";

    /** How many eigenvalues they look at. */
    static final int COUNT = 6;

    /** The paper's V, T, Q and W. Its triangles are unstructured. */
    private static final List<String> FAMILIES = List.of("voronoi", "delaunay", "quad", "web");

    private SquareStudies() {}

    /** Test 1. */
    public static List<OrderStudy> all(boolean thorough) {
        return studies(
                List.of(Variant.SCALAR, Variant.DIAGONAL, Variant.PAPER_TEXT, Variant.DEFAULT),
                List.of(1, 2, 3, 4),
                thorough);
    }

    /** The rows of Test 2's tables that Test 1 lacks. */
    static List<OrderStudy> withoutMassStabilization(boolean thorough) {
        return studies(List.of(Variant.NON_STABILIZED), List.of(1, 4), thorough);
    }

    private static List<OrderStudy> studies(List<Variant> variants, List<Integer> degrees, boolean thorough) {
        var studies = new ArrayList<OrderStudy>();
        for (String family : FAMILIES) {
            for (Variant variant : variants) {
                for (int k : degrees) {
                    if (isQuick(family, variant, k) || (thorough && !showsNoOrder(family, variant, k))) {
                        var setup = new Setup("square:" + family, variant, k);
                        studies.add(EigenvalueErrors.smooth("C1", setup, sizes(setup, thorough), COUNT));
                    }
                }
            }
        }
        return studies;
    }

    private static boolean showsNoOrder(String family, Variant variant, int k) {
        return family.equals("voronoi") && variant == Variant.DIAGONAL && k == 4;
    }

    private static boolean isQuick(String family, Variant variant, int k) {
        return k == 1
                || family.equals("quad")
                || variant == Variant.DEFAULT
                || (variant == Variant.SCALAR && (k < 4 || !family.equals("web")));
    }

    /**
     * The default method must show its orders on the family's own meshes. The paper's stabilizations are pre-asymptotic
     * there from k = 2 on, and may go on to tiled meshes: the finest whose errors double-double still resolves.
     */
    private static Sizes sizes(Setup setup, boolean thorough) {
        int k = setup.k();
        Sizes stated = k == 4 ? stated(setup, thorough).inDoubleDouble() : stated(setup, thorough);
        if (k == 1 || setup.variant() == Variant.DEFAULT) {
            return stated;
        }
        boolean slow = setup.variant() == Variant.SCALAR || setup.variant() == Variant.NON_STABILIZED;
        return stated.orTiledFrom(k < 4 || (slow && setup.family().equals("quad")) ? 256 : slow ? 128 : 64);
    }

    /** The paper's sizes, as far as the time allows. */
    private static Sizes stated(Setup setup, boolean thorough) {
        int k = setup.k();
        boolean squares = setup.family().equals("quad");
        if (k == 4 && !squares && !thorough) {
            return setup.family().equals("web") ? Sizes.of(8, 12, 16) : Sizes.of(5, 10, 20);
        }
        if (setup.family().equals("delaunay")) {
            return Sizes.of(4, 8, 16, 32);
        }
        boolean inTable7 =
                squares && k == 4 && setup.variant() != Variant.PAPER_TEXT && setup.variant() != Variant.DEFAULT;
        return k == 1 || inTable7 || (thorough && (squares || k == 2)) ? Sizes.of(8, 16, 32, 64) : Sizes.of(8, 16, 32);
    }
}
