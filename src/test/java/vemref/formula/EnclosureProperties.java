package vemref.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;

/** Enclosures of random formulas on random patches, against values in 60 digits. */
@Checks("N4")
class EnclosureProperties {
    private static final Arithmetic<?> WIDE = Arithmetics.apfloat(60);
    /** What the values in 60 digits may be wrong by, after cancellation. It is far below the round-off of double. */
    private static final BigDecimal SLACK = new BigDecimal("1e-40");

    private static final List<String> LEAVES = List.of("x", "y", "x", "y", "0.1", "3", "pi", "(x+y-1)");
    private static final List<String> SHAPES =
            List.of(("(#+#) (#-#) (#*#) (#/#) (-#) (#^2) (#^3) (#^-2) (#^1.5) (#^#) (#<#)"
                            + " (#>=#) (#<#&#<#) (#<#|#!=#) sin(#) cos(#) tan(#) asin(#/4) acos(#/4) atan(#) atan2(#,#) sinh(#)"
                            + " cosh(#) tanh(#) exp(#) log(#) sqrt(#) abs(#) sign(#) min(#,#) max(#,#)")
                    .split(" ", -1));

    private static final List<String> OF_A_ROOT =
            List.of("(#*@) (#-3*@) (-#) (#*y) (#/@) (#^2) (#^3) sin(#) cos(#) tan(#) atan(#) sinh(#) cosh(#) tanh(#)"
                    .split(" ", -1));

    @Property(tries = 400)
    void valuesAndDerivativesLieInTheirEnclosures(@ForAll long seed) {
        var random = new Random(seed);
        Formula f = Formula.parse(formula(random, 3));
        assertEnclosed(f, corners(random), random);
    }

    /** A difference of order p + 1 annihilates the polynomials of degree p, and magnifies the rest at most 2^(p + 1) times. */
    @Property(tries = 300)
    void theRemainderBoundsTheFiniteDifferences(@ForAll long seed) {
        var random = new Random(seed);
        Formula f = Formula.parse(formula(random, 2));
        double[][] corners = corners(random);
        int order = 1 + random.nextInt(5);
        double remainder = f.on(Patch.of(corners), order - 1).remainder();
        List<Rational> from = exact(corners[0]);
        List<Rational> to = exact(corners[1]);
        BigDecimal difference = BigDecimal.ZERO;
        BigDecimal size = BigDecimal.ONE;
        long binomial = 1;
        for (int i = 0; i <= order; i++) {
            Optional<BigDecimal> value = value(WIDE, f, between(from, to, Rational.of(i, order)));
            if (value.isEmpty() || !Double.isFinite(remainder)) {
                return;
            }
            difference = difference.add(value.get().multiply(BigDecimal.valueOf(binomial)));
            size = size.add(value.get().abs());
            binomial = -binomial * (order - i) / (i + 1);
        }
        assertThat(difference.abs().subtract(SLACK.multiply(size)).doubleValue() / (1 << order))
                .as("%s", f)
                .isLessThanOrEqualTo(remainder);
    }

    /** The root vanishes in or near the patch, so these formulas reach the rules for its even and odd functions. */
    @Property(tries = 200)
    void functionsOfARootLieInTheirEnclosures(@ForAll long seed) {
        var random = new Random(seed);
        double[][] corners = corners(random);
        String x = "(x-" + (corners[0][0] + corners[1][0]) / 2 + ")";
        String root = random.nextBoolean() ? "abs" + x : "sqrt(" + x + "^2+(y-" + corners[0][1] + ")^2)";
        String text = "#";
        for (int depth = 0; depth < 3; depth++) {
            text = text.replace("#", OF_A_ROOT.get(random.nextInt(OF_A_ROOT.size())));
        }
        assertEnclosed(Formula.parse(text.replace("#", root).replace("@", root)), corners, random);
    }

    private static void assertEnclosed(Formula f, double[][] corners, Random random) {
        Enclosure bounds = f.on(Patch.of(corners));
        for (int trial = 0; trial < 4; trial++) {
            List<Rational> point = trial == 0 ? exact(corners[0]) : inside(corners, random);
            assertInside(f, point, bounds.value());
            for (int axis = 0; axis < 2; axis++) {
                assertInside(f.derivative(axis), point, bounds.gradient().get(axis));
            }
        }
    }

    private static void assertInside(Formula f, List<Rational> point, Interval range) {
        value(WIDE, f, point).ifPresent(value -> {
            boolean above =
                    Double.isInfinite(range.low()) || value.add(SLACK).compareTo(new BigDecimal(range.low())) >= 0;
            boolean below = Double.isInfinite(range.high())
                    || value.subtract(SLACK).compareTo(new BigDecimal(range.high())) <= 0;
            assertThat(above && below)
                    .as("%s = %s at %s, in %s", f, value, point, range)
                    .isTrue();
        });
    }

    private static <T> Optional<BigDecimal> value(Arithmetic<T> ar, Formula f, List<Rational> point) {
        return f.evaluator(ar).at(point.stream().map(ar::of).toList()).map(ar::toDecimal);
    }

    private static String formula(Random random, int depth) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        var text = new StringBuilder();
        SHAPES.get(random.nextInt(SHAPES.size()))
                .chars()
                .forEach(c -> text.append(c == '#' ? formula(random, depth - 1) : (char) c));
        return text.toString();
    }

    /** An edge or a triangle, whose size lies between 4 and round-off. */
    private static double[][] corners(Random random) {
        double size = Math.scalb(4.0, -random.nextInt(random.nextBoolean() ? 8 : 56));
        double x = random.nextDouble(-1, 2);
        double y = random.nextDouble(-1, 2);
        return IntStream.range(0, 2 + random.nextInt(2))
                .mapToObj(i -> new double[] {x + size * random.nextDouble(-1, 1), y + size * random.nextDouble(-1, 1)})
                .toArray(double[][]::new);
    }

    private static List<Rational> inside(double[][] corners, Random random) {
        List<Rational> point = exact(corners[0]);
        for (double[] corner : corners) {
            point = between(point, exact(corner), Rational.exactly(random.nextDouble()));
        }
        return point;
    }

    private static List<Rational> between(List<Rational> a, List<Rational> b, Rational t) {
        return IntStream.range(0, 2)
                .mapToObj(i -> a.get(i).plus(t.times(b.get(i).minus(a.get(i)))))
                .toList();
    }

    private static List<Rational> exact(double[] point) {
        return List.of(Rational.exactly(point[0]), Rational.exactly(point[1]));
    }
}
