package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.EigenvalueErrors.Mode;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Sizes;

/** The studies of the spaces and the stabilizations that the paper does not have. */
public final class MethodStudies {
    private static final List<Variant> OTHER_SPACES = List.of(Variant.NONCONFORMING, Variant.MIXED);

    /** The first eigenvalue of the square, and its first double one. */
    private static final int COUNT = 3;

    private static final Sizes COARSE = Sizes.of(4, 8, 16);
    private static final Sizes FINE = Sizes.of(8, 16, 32);

    private MethodStudies() {}

    /** The nonconforming and the mixed space, each on the Laplacian, a corner, the other terms and the cube. */
    public static List<OrderStudy> spaces() {
        var studies = new ArrayList<OrderStudy>();
        for (Variant space : OTHER_SPACES) {
            for (int k = 1; k <= 3; k++) {
                // On irregular cells the nonconforming eigenvalues have errors of both signs, which cancel. A gap is a
                // norm.
                studies.add(
                        space == Variant.NONCONFORMING
                                ? Eigenspaces.study("C12", space, k, false)
                                : onSquare("C12", new Setup("square:web", space, k), COARSE));
            }
            studies.add(EigenvalueErrors.study(
                    "C12",
                    new Setup("lshape:quad", Setup.NEUMANN, space, 2),
                    Sizes.of(4, 8, 16),
                    List.of(new Mode(1, SingularStudies.REENTRANT, true), Mode.analytic(3)),
                    "The first eigenfunction of the L-shape is singular, and has the order 4/3 in every space."));
            for (EquationStudies.ClosedForm form : List.of(
                    EquationStudies.POTENTIAL,
                    EquationStudies.DENSITY,
                    EquationStudies.ROBIN,
                    EquationStudies.SLOSHING)) {
                studies.add(
                        form.equals(EquationStudies.POTENTIAL)
                                ? form.study("C12", "quad", space, 1, Sizes.of(12, 24, 48))
                                : form.study("C12", "quad", space, 2, FINE));
            }
            studies.add(EigenvalueErrors.smooth("C12", new Setup("cube:tet", space, 1), Sizes.of(4, 6, 8), 1));
            studies.add(EigenvalueErrors.smooth("C12", new Setup("cube:hex", space, 2), Sizes.of(6, 8, 10), 1));
        }
        return studies;
    }

    /** The three spaces on the same meshes. */
    public static List<OrderStudy> sideBySide() {
        return Stream.of(Variant.DEFAULT, Variant.NONCONFORMING, Variant.MIXED)
                .flatMap(space -> degrees("C12", "square:quad", space, FINE))
                .toList();
    }

    /** The mass stabilization of textbook keeps it pre-asymptotic, as the paper's diagonal one does. */
    public static List<OrderStudy> stabilizations() {
        return Stream.concat(
                        Stream.of(Variant.BOUNDARY, Variant.TANGENTIAL, Variant.HP, Variant.HIGH_ORDER)
                                .flatMap(variant -> degrees("C13", "square:web", variant, COARSE)),
                        degrees("C13", "square:quad", Variant.TEXTBOOK, FINE.orTiledFrom(256)))
                .toList();
    }

    private static Stream<OrderStudy> degrees(String statement, String meshes, Variant variant, Sizes sizes) {
        return Stream.of(1, 2, 3).map(k -> onSquare(statement, new Setup(meshes, variant, k), sizes));
    }

    private static OrderStudy onSquare(String statement, Setup setup, Sizes sizes) {
        return EigenvalueErrors.smooth(statement, setup, sizes, COUNT);
    }
}
