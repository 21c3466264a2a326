package vemref.task.reference;

import static vemref.task.reference.Digits.assertRight;
import static vemref.task.reference.Digits.reference;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import vemref.Checks;

/** Wells, inclusions and windows of random place and width in the unit square, against one-dimensional problems. */
@Checks("R1")
class NarrowFeatureProperties {
    /** A feature around (x, y) of half-width w, whose strength is a whole number from 4 to 9. */
    record Feature(BigDecimal x, BigDecimal y, BigDecimal w, int strength) {
        String squaredDistance() {
            return "((x-" + x + ")^2+(y-" + y + ")^2)";
        }
    }

    /** The widths range from 1e-5 to 9e-3. */
    @Provide
    Arbitrary<Feature> features() {
        Arbitrary<BigDecimal> place = Arbitraries.integers().between(3000, 7000).map(n -> BigDecimal.valueOf(n, 4));
        Arbitrary<BigDecimal> width = Combinators.combine(
                        Arbitraries.integers().between(1, 9),
                        Arbitraries.integers().between(3, 5))
                .as(BigDecimal::valueOf);
        return Combinators.combine(place, place, width, Arbitraries.integers().between(4, 9))
                .as(Feature::new);
    }

    @Property(tries = 1, shrinking = ShrinkingMode.OFF)
    void fewDigitsAreRight(@ForAll("features") Feature feature) {
        well(feature, 2);
        layer(feature, 4);
        window(feature, 3);
    }

    @Property(tries = 6, shrinking = ShrinkingMode.OFF)
    @Tag("thorough")
    void moreDigitsAreRight(@ForAll("features") Feature feature) {
        well(feature, 7);
        layer(feature, 7);
        window(feature, 5);
    }

    /** No mesh follows a circle, so some or all digits may be missing, with that reason. */
    @Property(tries = 3, shrinking = ShrinkingMode.OFF)
    @Tag("thorough")
    void aRoundInclusionGetsNoWrongDigit(@ForAll("features") Feature f) throws IOException {
        String potential = "-" + f.strength() + "/" + f.w() + "^2*(" + f.squaredDistance() + "<" + f.w() + "^2)";
        List<BigDecimal> printed = Digits.asManyAsHold("square --count 1 --digits 4 --potential " + potential);
        assertRight(printed, scaled(radial(r -> r < 1 ? -f.strength() : 0), f).subList(0, printed.size()));
    }

    /** A weak one must get its digits. It lowers the eigenvalue by ∫ V u², up to 1e-5 from the terms in V². */
    @Property(tries = 3, shrinking = ShrinkingMode.OFF)
    @Tag("thorough")
    void aWeakRoundInclusionGetsItsDigits(@ForAll("features") Feature f) {
        String potential = "-5e-5*" + f.strength() + "/" + f.w() + "^2*(" + f.squaredDistance() + "<" + f.w() + "^2)";
        double u = 2 * Math.sin(Math.PI * f.x().doubleValue()) * Math.sin(Math.PI * f.y().doubleValue());
        assertRight(
                reference("square --count 1 --potential " + potential, 4),
                List.of(BigDecimal.valueOf(2 * Math.PI * Math.PI - 5e-5 * f.strength() * Math.PI * u * u)));
    }

    /** The mode decays by e^−30 or more before it reaches the boundary, so the problem is the radial one in the plane. */
    private static void well(Feature f, int digits) {
        String potential = "-" + f.strength() + "/" + f.w() + "^2*exp(-" + f.squaredDistance() + "/" + f.w() + "^2)";
        assertRight(
                reference("square --count 1 --potential " + potential, digits),
                scaled(radial(r -> -f.strength() * Math.exp(-r * r)), f));
    }

    /** A heavy layer that conducts badly. The lowest mode does not depend on y, and is a sine in each of three intervals. */
    private static void layer(Feature f, int digits) {
        double x = f.x().doubleValue();
        double w = f.w().doubleValue();
        double[] lengths = {x - w, 2 * w, 1 - x - w};
        double[] K = {1, 1.0 / f.strength(), 1};
        double[] rho = {1, 1 + 1 / w, 1};
        double lowest = bisect(0, Math.PI * Math.PI, lambda -> {
            double u = 0;
            double flux = 1;
            for (int i = 0; i < 3; i++) {
                double k = Math.sqrt(lambda * rho[i] / K[i]);
                double next = u * Math.cos(k * lengths[i]) + flux * Math.sin(k * lengths[i]) / (K[i] * k);
                flux = flux * Math.cos(k * lengths[i]) - u * K[i] * k * Math.sin(k * lengths[i]);
                u = next;
            }
            return u < 0;
        });
        String inside = "(abs(x-" + f.x() + ")<" + f.w() + ")";
        assertRight(
                reference(
                        "square --count 1 --neumann y=0 --neumann y=1 --density 1+" + inside + "/" + f.w()
                                + " --diffusion 1/(1+" + (f.strength() - 1) + "*" + inside + ")",
                        digits),
                List.of(BigDecimal.valueOf(lowest)));
    }

    /**
     * A Dirichlet window of half-width ε in a Neumann side has the capacity ε/2. Up to terms in ε², the eigenvalue is the λ for
     * which the regular part of the Neumann Green's function at the window equals log(ε/2)/π. That function is a cosine series
     * in x of one-dimensional Green's functions in y.
     */
    private static void window(Feature f, int digits) {
        BigDecimal half = f.w().movePointLeft(1);
        double x = f.x().doubleValue();
        double lowest = bisect(0, 2, lambda -> {
            double root = Math.sqrt(lambda);
            double regular = -1 / (root * Math.tan(root)) - Math.log(2 * Math.PI * Math.sin(Math.PI * x)) / Math.PI;
            for (int n = 1; n < 5000; n++) {
                double k = Math.sqrt(n * n * Math.PI * Math.PI - lambda);
                regular += 2 * Math.pow(Math.cos(n * Math.PI * x), 2) * (1 / (k * Math.tanh(k)) - 1 / (n * Math.PI));
            }
            return regular > Math.log(half.doubleValue() / 2) / Math.PI;
        });
        assertRight(
                reference("square --count 1 --neumann \"y>0 or (x-" + f.x() + ")^2>" + half + "^2\"", digits),
                List.of(BigDecimal.valueOf(lowest)));
    }

    private static List<BigDecimal> scaled(double eigenvalue, Feature f) {
        return List.of(BigDecimal.valueOf(eigenvalue / Math.pow(f.w().doubleValue(), 2)));
    }

    /**
     * The lowest eigenvalue of −(r u′)′/r + V u = λ u on r < 20, by finite volumes with two widths and Richardson's
     * extrapolation. It lies below λ if the solution for λ changes its sign.
     */
    private static double radial(DoubleUnaryOperator V) {
        DoubleUnaryOperator withWidth = h -> bisect(-10, 0, lambda -> {
            double u = 1;
            double flux = 0;
            for (int i = 0; i * h < 20 && u > 0; i++) {
                double r = (i + 0.5) * h;
                flux += h * r * (V.applyAsDouble(r) - lambda) * u;
                u += flux / (i + 1);
            }
            return u <= 0;
        });
        return (4 * withWidth.applyAsDouble(0x1p-10) - withWidth.applyAsDouble(0x1p-9)) / 3;
    }

    /** Where a test turns true. */
    private static double bisect(double from, double to, DoublePredicate test) {
        double middle = (from + to) / 2;
        if (to - from < 1e-13) {
            return middle;
        }
        return test.test(middle) ? bisect(from, middle, test) : bisect(middle, to, test);
    }
}
