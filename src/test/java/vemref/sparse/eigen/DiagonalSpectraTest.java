package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;

/** Whole solves of diagonal pencils, whose spectra can have any shape and are known exactly. */
@Checks("E3")
class DiagonalSpectraTest {
    private static double[] spectrum(String shape) {
        return switch (shape) {
            case "even" -> sequence(80, i -> i + 1);
            case "kernel" -> sequence(40, i -> Math.max(0, i - 2));
            case "decades" -> sequence(12, i -> Math.pow(1e11, i));
            case "band" -> sequence(260, i -> 1 + 1e-6 * i * i);
            case "band after two" -> sequence(200, i -> i < 2 ? 1e-3 * (i + 1) : 1 + 1e-5 * i * i);
            case "repeats" -> sequence(72, i -> 1 + Math.floorDiv(i, 6));
            case "signs" -> sequence(80, i -> i - 40.5);
            case "signs and kernel" -> sequence(12, i -> i < 3 ? i - 3 : Math.max(0, i - 4));
            case "deep" -> sequence(20, i -> i < 2 ? -1e7 / (i + 1) : i);
            default -> throw new IllegalArgumentException(shape);
        };
    }

    private static <T> Pencil<T> pencil(Arithmetic<T> ar, double[] values, double scale) {
        // Three more unknowns have no mass.
        double[] stiffness = sequence(values.length + 3, i -> i < values.length ? values[i] * scale : 1);
        return Diagonal.of(ar, values[0] >= 0, stiffness, i -> i < values.length ? 1 : 0);
    }

    private static <T> void assertExact(
            Pencil<T> pencil, Eigenpairs<T> pairs, double[] values, double scale, int first, int count) {
        Arithmetic<T> ar = pencil.arithmetic();
        assertThat(List.of(pairs.first(), pairs.count())).containsExactly(first, count);
        for (int i = 0; i < count; i++) {
            T exact = ar.exactly(values[first + i] * scale);
            T error = ar.abs(ar.subtract(pairs.values().get(i), exact));
            T bound = pairs.errorBounds().get(i);
            assertThat(ar.compare(error, ar.multiply(bound, ar.abs(exact))))
                    .as("value %d", i)
                    .isNotPositive();
            // One shift serves a ratio of ε^(−1/3), which in double is 1e5, and the spread adds a factor of 4 √count.
            assertThat(ar.toDouble(ar.divide(bound, ar.epsilon())))
                    .as("bound %d", i)
                    .isLessThan(1e7);
        }
        Matrix<T> gram = pairs.vectors().transposeTimes(pencil.mass().times(pairs.vectors()));
        assertThat(ar.toDouble(gram.minus(ar.identity(count)).maxAbs())).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "even, 0",
        "even, 5",
        "kernel, 2",
        "kernel, 3",
        "kernel, 6",
        "decades, 20",
        "band, 3",
        "band after two, 4",
        "repeats, 8",
        "signs, 4",
        "signs and kernel, 2",
        "signs and kernel, 4",
        "signs and kernel, 20",
        "deep, 5"
    })
    void findsTheLowest(String shape, int count) {
        double[] values = spectrum(shape);
        Pencil<Double> pencil = pencil(DOUBLES, values, 1);
        assertExact(pencil, Eigensolver.lowest(pencil, count), values, 1, 0, Math.min(count, values.length));
    }

    @ParameterizedTest
    @CsvSource({
        "even, 3.2, 0, 0",
        "even, -1, 2, 0",
        "even, 3.2, 3, 1",
        "even, 3.5, 1, 2",
        "even, 50.2, 3, 48",
        "even, 50, 3, 48",
        "even, 50.4, 2, 49",
        "even, 1e9, 2, 78",
        "even, 80.3, 1, 79",
        "kernel, 0.1, 4, 0",
        "repeats, 9.4, 6, 48",
        "signs, 0.1, 2, 40",
        "signs, -10.2, 3, 29",
        "signs, -1e5, 2, 0",
        "signs, 30.2, 1, 71",
        "signs, 1e9, 2, 78",
        "signs and kernel, 0.1, 2, 3",
        "decades, 1e56, 1, 5"
    })
    void findsTheNearest(String shape, double target, int count, int first) {
        double[] values = spectrum(shape);
        for (double scale : new double[] {1, 0x1p-70}) {
            Pencil<Double> pencil = pencil(DOUBLES, values, scale);
            Eigenpairs<Double> pairs = Eigensolver.nearest(pencil, target * scale, count);
            assertExact(pencil, pairs, values, scale, first, count);
        }
    }

    @ParameterizedTest
    @CsvSource({"kernel, 5", "signs and kernel, 20"})
    void extendedPrecisionHasItsDigits(String shape, int count) {
        double[] values = spectrum(shape);
        Pencil<DoubleDouble> pencil = pencil(Arithmetics.doubleDouble(), values, 0x1p600);
        assertExact(pencil, Eigensolver.lowest(pencil, count), values, 0x1p600, 0, Math.min(count, values.length));
    }

    @Test
    void withoutMassThereIsNoEigenvalue() {
        Pencil<Double> pencil = Diagonal.of(DOUBLES, true, new double[] {1, 2}, i -> 0);
        assertThat(Eigensolver.lowest(pencil, 1).count()).isZero();
        assertThat(Eigensolver.nearest(pencil, 1.0, 1).count()).isZero();
    }
}
