package vemref.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;

/** The sparse solver in double against a dense one in double-double, on random pencils with B of any rank. */
@Checks({"E3", "E4"})
class EigensolverProperties {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();
    /** A random B has eigenvalues down to about 10⁻⁸ of its entries, and one shift spans a ratio of 10⁵. */
    private static final double CONDITION = 1e11;

    private static <T> List<Double> expected(Arithmetic<T> wide, RandomPencil random) {
        // The entries are integers, so 10⁻²⁰ lies far above the dense solver's round-off and far below any true value.
        return RandomPencil.denseSpectrum(random.pencil(wide), wide.exactly(1e-20)).stream()
                .map(wide::toDouble)
                .toList();
    }

    @Property(tries = 40)
    void findsExactlyTheFiniteEigenvaluesHoweverTheUnknownsAreScaled(
            @ForAll @IntRange(min = 1, max = 16) int cliques,
            @ForAll @IntRange(min = 2, max = 6) int cliqueSize,
            @ForAll @IntRange(max = 6) int massRank,
            @ForAll @IntRange(min = 1, max = 60) int count,
            @ForAll @IntRange(max = 200) int largestExponent,
            @ForAll long seed) {
        var random = new RandomPencil(cliques, cliqueSize, massRank, seed);
        List<Double> expected = expected(Arithmetics.doubleDouble(), random);
        int[] exponents = new Random(seed)
                .ints(random.size(), -largestExponent, largestExponent + 1)
                .toArray();
        Pencil<Double> pencil = random.pencil(DOUBLES, unknown -> exponents[unknown]);
        Eigenpairs<Double> pairs = Eigensolver.lowest(pencil, count);
        assertThat(pairs.values()).hasSize(Math.min(count, expected.size()));
        Spectra.assertMatches(pencil, pairs, expected, CONDITION);
    }

    /** The unit of one unknown makes its mass less than √ε of its row, and the last eigenvalue needs that mass. */
    @Example
    void aSmallUnitDoesNotHideAMass() {
        findsExactlyTheFiniteEigenvaluesHoweverTheUnknownsAreScaled(8, 3, 2, 16, 18, -8);
    }

    @Property(tries = 20)
    void findsTheNearestAndTheirPlaces(
            @ForAll @IntRange(min = 1, max = 4) int massRank,
            @ForAll @IntRange(min = 1, max = 8) int count,
            @ForAll @IntRange(min = -40, max = 40) int exponent,
            @ForAll long seed) {
        var random = new RandomPencil(24, 4, massRank, seed);
        List<Double> expected = expected(Arithmetics.doubleDouble(), random);
        double target = Math.pow(2, exponent / 4.0);
        Pencil<Double> pencil = random.pencil(DOUBLES);
        Eigenpairs<Double> pairs = Eigensolver.nearest(pencil, target, count);
        assertThat(pairs.first()).isEqualTo(firstNearest(expected, target, count));
        assertThat(pairs.values()).hasSize(count);
        Spectra.assertMatches(pencil, pairs, expected, CONDITION);
    }

    private static int firstNearest(List<Double> values, double target, int count) {
        int first = 0;
        while (first + count < values.size() && values.get(first) + values.get(first + count) < 2 * target) {
            first++;
        }
        return first;
    }

    /** The depth has twenty binary places: the entries stay exact, and A is regular on the null space of B. */
    @Property(tries = 30)
    void findsTheLowestAndTheNearestOfAnIndefinitePencil(
            @ForAll @IntRange(min = 1, max = 24) int cliques,
            @ForAll @IntRange(min = 2, max = 5) int cliqueSize,
            @ForAll @IntRange(min = 1, max = 5) int massRank,
            @ForAll @IntRange(min = 1, max = 30) int count,
            @ForAll @IntRange(max = 20) int depth,
            @ForAll @IntRange(min = -1000, max = 1000) int shift,
            @ForAll long seed) {
        var random = new RandomPencil(cliques, cliqueSize, massRank, seed);
        double lowered = depth + 0x0.6a09fp0;
        List<Double> expected = finiteSpectrum(random.indefinite(Arithmetics.doubleDouble(), lowered, shift));
        Pencil<Double> pencil = random.indefinite(DOUBLES, lowered, shift);
        Eigenpairs<Double> lowest;
        try {
            lowest = Eigensolver.lowest(pencil, count);
        } catch (ComputationException e) {
            // Double may fail to tell a very small mass from none. Its eigenvalue then lies far from the others, which
            // lie
            // within about 20 of the shift, and more digits must find the list.
            assertThat(e).hasMessageContaining("functions without mass");
            assertThat(expected).anyMatch(value -> Math.abs(value - shift) > 1000);
            assertLowest(random.indefinite(Arithmetics.doubleDouble(), lowered, shift), count, expected);
            return;
        }
        assertThat(lowest.first()).isZero();
        assertThat(lowest.values()).hasSize(Math.min(count, expected.size()));
        Spectra.assertMatches(pencil, lowest, expected, 0.0, Math.abs(shift) + 1, CONDITION);
        double target = shift + new Random(seed).nextGaussian() / 8;
        Eigenpairs<Double> nearest = Eigensolver.nearest(pencil, target, 1 + count / 8);
        assertThat(nearest.first()).isEqualTo(firstNearest(expected, target, 1 + count / 8));
        assertThat(nearest.values()).hasSize(Math.min(1 + count / 8, expected.size()));
        Spectra.assertMatches(pencil, nearest, expected, 0.0, Math.abs(shift) + 1, CONDITION);
    }

    /** The mass of the lowest mode is too small for double, and its eigenvalue of −1.8e8 must not be left out. */
    @Example
    void aVerySmallMassGivesItsEigenvalueWithMoreDigits() {
        findsTheLowestAndTheNearestOfAnIndefinitePencil(23, 5, 4, 3, 20, -527, -2072364050635777712L);
    }

    /** Both lists come from double-double, which keeps the 16 digits of double beyond the {@link #CONDITION}. */
    private static <T> void assertLowest(Pencil<T> pencil, int count, List<Double> expected) {
        List<T> values = Eigensolver.lowest(pencil, count).values();
        assertThat(values).hasSize(Math.min(count, expected.size()));
        for (int i = 0; i < values.size(); i++) {
            double value = expected.get(i);
            assertThat(pencil.arithmetic().toDouble(values.get(i))).isCloseTo(value, within(2 * Math.ulp(value)));
        }
    }

    private static <T> List<Double> finiteSpectrum(Pencil<T> pencil) {
        Arithmetic<T> ar = pencil.arithmetic();
        return Dense.finiteSpectrum(pencil, ar.exactly(1e-20)).stream()
                .map(ar::toDouble)
                .toList();
    }
}
