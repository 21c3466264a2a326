package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.EigenvalueErrors;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Sizes;
import vemref.task.known.KnownEigenvalue;

/** The studies of each term of the general equation, against closed forms. */
public final class EquationStudies {
    /** A problem whose lowest eigenvalues are known in closed form, and whose eigenfunctions are analytic. */
    record ClosedForm(String name, String domain, Choices problem, List<KnownEigenvalue> exact) {
        OrderStudy study(String statement, String family, Variant variant, int k, Sizes sizes) {
            return EigenvalueErrors.smooth(
                    statement, new Setup(domain + ":" + family, problem, variant, k), sizes, exact);
        }
    }

    /**
     * A quarter of the harmonic oscillator on (−6, 6)², shrunk by 6. Its modes are the even ones, with 36 times 2, 6 and
     * 6. The boundary moves those by a term like 6⁵ e⁻³⁶, which leaves twelve digits.
     */
    static final ClosedForm POTENTIAL = new ClosedForm(
            "A potential",
            "square",
            Setup.NEUMANN.with(Option.POTENTIAL, "1296*(x^2+y^2)"),
            digits(12, "72", "216", "216"));

    /** The first is d a² in d dimensions, with a tan(a/2) = 1. */
    static final ClosedForm ROBIN = new ClosedForm(
            "Robin conditions", "square", Choices.of(Option.ROBIN, "all"), digits(25, "3.414105951101844966814680"));

    static final ClosedForm SLOSHING = new ClosedForm(
            "Steklov conditions",
            "square",
            Setup.NEUMANN.with(Option.STEKLOV, "y=1"),
            exact("pi*tanh(pi)", "2*pi*tanh(2*pi)"));

    /** Between two Dirichlet sides the first mode depends on x alone, and solves an Euler equation. */
    private static final Choices STRIP = Choices.of(Option.NEUMANN, "y=0").with(Option.NEUMANN, "y=1");

    private static final List<KnownEigenvalue> EULER = exact("1/4+(pi/log(2))^2");

    static final ClosedForm DENSITY =
            new ClosedForm("A density", "square", STRIP.with(Option.DENSITY, "1/(1+x)^2"), EULER);

    private static final List<ClosedForm> PLANE = List.of(
            POTENTIAL,
            DENSITY,
            new ClosedForm("A diffusion that varies", "square", STRIP.with(Option.DIFFUSION, "(1+x)^2"), EULER),
            ROBIN,
            SLOSHING,
            // On (−1, 1)² the first is a tanh a, with tan a tanh a = 1, and is double.
            new ClosedForm(
                    SLOSHING.name,
                    "checkerboard",
                    Choices.of(Option.STEKLOV, "all"),
                    digits(15, "0.688252742336267", "0.688252742336267")));

    private static final String SOLID = "On the cube";

    private static final List<ClosedForm> SOLIDS = List.of(
            new ClosedForm(
                    SOLID,
                    "cube",
                    ROBIN.problem,
                    digits(25, "1.5*" + ROBIN.exact.get(0).formula())),
            new ClosedForm(SOLID, "cube", Setup.NEUMANN.with(Option.STEKLOV, "z=1"), exact("pi*tanh(pi)")),
            new ClosedForm(
                    SOLID,
                    "cube",
                    STRIP.with(Option.NEUMANN, "z=0")
                            .with(Option.NEUMANN, "z=1")
                            .with(Option.DENSITY, "1/(1+x)^2"),
                    EULER));

    private EquationStudies() {}

    public static List<OrderStudy> all() {
        var studies = new ArrayList<OrderStudy>();
        for (ClosedForm form : PLANE) {
            studies.add(form.study("C11", "voronoi", Variant.DEFAULT, 1, sizes(form, 1)));
            for (int k = 2; k <= 3; k++) {
                studies.add(form.study("C11", "quad", Variant.DEFAULT, k, sizes(form, k)));
            }
        }
        for (ClosedForm form : SOLIDS) {
            studies.add(form.study("C11", "hex", Variant.DEFAULT, 1, Sizes.of(4, 6, 8)));
        }
        studies.add(SOLIDS.get(1).study("C11", "hex", Variant.DEFAULT, 2, Sizes.of(6, 8, 10)));
        return studies;
    }

    /** The name of the term that a setup of {@link #all} tries. */
    public static String heading(Setup setup) {
        return PLANE.stream()
                .filter(form -> form.domain.equals(setup.domain()) && form.problem.equals(setup.problem()))
                .map(ClosedForm::name)
                .findFirst()
                .orElse(SOLID);
    }

    /** The checkerboard is twice as wide as the square. For k = 3, the oscillator and the Robin mode settle late. */
    private static Sizes sizes(ClosedForm form, int k) {
        if (k == 3 && form.equals(ROBIN)) {
            return Sizes.of(16, 24, 32);
        }
        int n = (k < 3 || form.equals(POTENTIAL) ? 8 : 4) / (form.domain.equals("checkerboard") ? 2 : 1);
        return Sizes.of(n, 2 * n, 4 * n);
    }

    private static List<KnownEigenvalue> exact(String... formulas) {
        return Stream.of(formulas)
                .map(formula -> new KnownEigenvalue(formula, OptionalInt.empty(), "exact"))
                .toList();
    }

    private static List<KnownEigenvalue> digits(int digits, String... formulas) {
        return Stream.of(formulas)
                .map(formula -> new KnownEigenvalue(formula, OptionalInt.of(digits), "a closed form"))
                .toList();
    }
}
