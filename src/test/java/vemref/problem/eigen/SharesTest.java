package vemref.problem.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.problem.Problems;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Energies;
import vemref.problem.options.Settings;
import vemref.sparse.lanczos.Orthonormalizer;

/** What is said of modes with given energies. */
@Checks("C9")
class SharesTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();

    private static Matrix<Double> rows(double... entries) {
        int n = (int) Math.sqrt(entries.length);
        return DOUBLES.matrix(n, n, (i, j) -> entries[n * i + j]);
    }

    private static Spectrum.Mode mode(String value, double roundOff, String bound) {
        return new Spectrum.Mode(
                new BigDecimal(value), new BigDecimal(value), 0.5, 0.5, roundOff, new BigDecimal(bound), 0);
    }

    @Test
    void aModeHasItsQuotientItsSharesAndItsRoundOff() {
        var forms = new Energies<>(
                rows(8),
                rows(2),
                rows(2),
                rows(0),
                rows(4),
                rows(3),
                rows(1e-3),
                rows(1e-3).scale(0.0));
        Spectrum.Mode mode = new StabilizationShares<>(forms).mode(0, 2.75, 0.125);
        assertThat(List.of(mode.value(), mode.assembled(), mode.residualBound()))
                .extracting(BigDecimal::doubleValue)
                .containsExactly(2.5, 2.75, 0.125);
        // The floor under the energy is √ε times the potential's.
        assertThat(new double[] {mode.energyShare(), mode.massShare(), mode.roundOff()})
                .containsExactly(new double[] {0.25, 0.75, 1e-4 + 0.01}, within(1e-8));
        assertThat(mode.isSuspect()).isTrue();
        assertThat(mode("1", 0, "0").isSuspect()).isFalse();
        var constant = new Energies<>(
                rows(0),
                rows(0),
                rows(0),
                rows(0),
                rows(4),
                rows(0),
                rows(1e-3),
                rows(1e-3).scale(0.0));
        assertThat(new StabilizationShares<>(constant).mode(0, 0.0, 0.0))
                .extracting(Spectrum.Mode::energyShare, Spectrum.Mode::roundOff)
                .containsExactly(0.0, 1.0);
    }

    /** The energy 8 has 7 from the consistency term, so σ = 1 must give more than 7. */
    @ParameterizedTest
    @CsvSource({"6.9, false", "7.1, true"})
    void aModeIsSuspectIfTheUnitStabilizationWouldOutweighItsConsistency(double unit, boolean suspect) {
        var forms = new Energies<>(
                rows(8),
                rows(0),
                rows(1),
                rows(unit),
                rows(4),
                rows(0),
                rows(1e-15),
                rows(1e-15).scale(0.0));
        Spectrum.Mode mode = new StabilizationShares<>(forms).mode(0, 2.0, 0.0);
        assertThat(mode.isSuspect()).isEqualTo(suspect);
        assertThat(mode.isDominated()).isFalse();
    }

    /** The stabilization is s u uᵀ with u = (1, 1, 0.1) / |u|, in modes of the sizes 1, 3 and 1. The third has 1% of u. */
    @ParameterizedTest
    @CsvSource({"0.3, 0, 2, false", "0.36, 0, 2, true", "0.3, 0, 3, true", "0, 0.45, 3, false", "0, 0.55, 1, true"})
    void aCombinationIsSuspectAboveItsBound(double energy, double mass, int k, boolean suspect) {
        Matrix<Double> u = DOUBLES.column(List.of(1.0, 3.0, 0.1)).scale(1 / Math.sqrt(2.01));
        Matrix<Double> whole = rows(1, 0, 0, 0, 9, 0, 0, 0, 1);
        Matrix<Double> none = DOUBLES.zeros(3, 3);
        var forms = new Energies<>(
                whole,
                none,
                u.timesTranspose(u).scale(energy),
                none,
                whole,
                u.timesTranspose(u).scale(mass),
                none,
                none.scale(0.0));
        assertThat(new StabilizationShares<>(forms).inSuspectSpan(k).toArray())
                .isEqualTo(suspect ? new int[] {0, 1} : new int[0]);
    }

    /** The four errors add up to 1e-10, and a hundred times that is allowed, but never more than 1e-6. */
    @Test
    void valuesRepeatWithinTheirErrors() {
        Spectrum.Mode first = mode("2", 1e-11, "2e-11");
        assertThat(first.repeats(mode("2.000000019", 3e-11, "4e-11"))).isTrue();
        assertThat(first.repeats(mode("2.000000021", 3e-11, "4e-11"))).isFalse();
        assertThat(first.repeats(mode("2.000002", 1, "0"))).isTrue();
        assertThat(first.repeats(mode("2.000003", 1, "0"))).isFalse();
        assertThat(mode("0", 1, "1").repeats(mode("0", 1, "1"))).isFalse();
    }

    @Test
    @Checks("E4")
    void theCanonicalBasisDependsOnTheSpanAlone() {
        for (int shift = 0; shift < 2; shift++) {
            // The columns of cosines sum to zero, unless they are shifted.
            double offset = shift;
            Matrix<Double> Q = Orthonormalizer.of(
                    DOUBLES.matrix(8, 3, (i, j) -> offset + Math.cos((j + 1) * (i + 0.5) * Math.PI / 8)));
            Matrix<Double> turned = Q.times(Orthonormalizer.of(rows(1, 2, 3, -1, 0, 2, 5, 1, 1)));
            Matrix<Double> basis = ModeBasis.canonical(Q);
            assertThat(basis.minus(ModeBasis.canonical(turned)).maxAbs()).isLessThan(1e-12);
            assertThat(basis.timesTranspose(basis).minus(Q.timesTranspose(Q)).maxAbs())
                    .isLessThan(1e-12);
            assertThat(IntStream.range(0, 3).mapToObj(j -> basis.column(j).sum()))
                    .allMatch(sum -> sum > -1e-12);
        }
        assertThat(ModeBasis.withSigns(rows(-3, 1, 1, -1))
                        .minus(rows(3, 1, -1, -1))
                        .maxAbs())
                .isZero();
    }

    /** Six equal squares have each eigenvalue six times, so a list that ends in one must be followed beyond its end. */
    @ParameterizedTest
    @CsvSource({"1, , 0", "7, , 0", "1, 47, 6"})
    @Checks("E4")
    void clustersAreFollowedToTheirEnds(int count, String near, int first) {
        Mesh squares = Problems.separateSquares(6);
        Discretization<Double> discretization =
                Discretization.of(DOUBLES, Settings.parse("-k 4").problem(squares));
        WholeClusters<Double> found = WholeClusters.of(
                discretization,
                count,
                Optional.ofNullable(near).map(Rational::parse),
                Integer.MAX_VALUE,
                modes -> i -> modes.values().get(i) < 1.0001 * modes.values().get(i - 1));
        int[] clusterOf = found.clusterOf();
        assertThat(found.to() - found.from()).isEqualTo(count);
        int last = clusterOf[found.to() - 1];
        // The first eigenvalue of a square is simple, and the second double.
        assertThat(Arrays.stream(clusterOf).filter(cluster -> cluster == last).count())
                .isEqualTo(first + count > 6 ? 12 : 6);
        assertThat(found.modes().spectrum().first() + found.from()).isBetween(first, first == 0 ? 0 : 17);
    }

    /** Each of the equal squares has one unknown, so the one eigenspace is the whole space, in whatever list it is found. */
    @Test
    @Checks("E4")
    void valuesAtPointsTakeAClusterWholeHoweverLargeItIs() {
        Mesh squares = Problems.separateSquares(140);
        Discretization<Double> discretization = Discretization.of(DOUBLES, Settings.DEFAULT.problem(squares));
        Matrix<Double> first = WholeClusters.ofRepeated(discretization, 1, Optional.empty())
                .asked(1, List.of())
                .dofs();
        Matrix<Double> all = WholeClusters.ofRepeated(discretization, 140, Optional.empty())
                .asked(140, List.of())
                .dofs();
        // The basis comes from a Cholesky factor of 140 rows.
        assertThat(first.minus(all.column(0)).maxAbs()).isLessThan(1e-10 * first.maxAbs());
    }
}
