package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import vemref.option.Choices;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.EigenvalueErrors.Mode;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Sizes;

/** The studies of the cube and the thick L. */
public final class SolidStudies {
    private static final String THICK_L = "The first eigenfunction is the L-shape's, times sin πz under Dirichlet"
            + " conditions, and has the order 4/3. On coarse meshes the error of that smooth factor is the greater and"
            + " falls faster, so the rate is held from both sides only where it is small: at k = 4, and under Neumann"
            + " conditions. The third eigenfunction is a product of sines or cosines, and has the order 2k.";

    private SolidStudies() {}

    /** Beyond k = 1, only the first eigenvalue of the cube is asymptotic on meshes that the default run can afford. */
    public static List<OrderStudy> all(boolean thorough) {
        var studies = new ArrayList<OrderStudy>();
        List<Sizes> byDegree = thorough
                ? List.of(Sizes.of(4, 8, 16), Sizes.of(8, 12, 16), Sizes.of(6, 8, 12))
                : List.of(Sizes.of(4, 8, 12), Sizes.of(6, 8, 10), Sizes.of(3, 4, 6));
        for (String family : List.of("hex", "tet", "prism")) {
            for (int k = 1; k <= 3; k++) {
                var setup = new Setup("cube:" + family, Variant.DEFAULT, k);
                studies.add(EigenvalueErrors.smooth("C1", setup, byDegree.get(k - 1), thorough || k == 1 ? 4 : 1));
            }
        }
        studies.add(thickL(Choices.NONE, 1, Sizes.of(4, 6, 8), false));
        studies.add(thickL(Choices.NONE, 3, Sizes.of(3, 4, 6), false));
        if (thorough) {
            studies.add(thickL(Choices.NONE, 2, Sizes.of(8, 12, 16), false));
            // For k = 4 the third mode is still pre-asymptotic there. It is the cube's first, which can be refined
            // further.
            var setup = new Setup("thick-l:hex", Variant.DEFAULT, 4);
            studies.add(EigenvalueErrors.study(
                    "C1", setup, Sizes.of(4, 6, 8), List.of(new Mode(1, SingularStudies.REENTRANT, true)), THICK_L));
            studies.add(EigenvalueErrors.smooth("C1", new Setup("cube:hex", Variant.DEFAULT, 4), byDegree.get(2), 1));
        }
        studies.add(thickL(Setup.NEUMANN, 2, Sizes.of(4, 6, 8), true));
        return studies;
    }

    private static OrderStudy thickL(Choices problem, int k, Sizes sizes, boolean sharp) {
        return EigenvalueErrors.study(
                "C1",
                new Setup("thick-l:hex", problem, Variant.DEFAULT, k),
                sizes,
                List.of(new Mode(1, SingularStudies.REENTRANT, sharp), Mode.analytic(3)),
                THICK_L);
    }
}
