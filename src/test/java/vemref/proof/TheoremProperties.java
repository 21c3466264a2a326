package vemref.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.proof.ProofFiles.approximately;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;

/** The matrices of the theorems, against a plain computation in Cartesian coordinates with quadrature and EJML. */
@Checks("T1")
class TheoremProperties {
    private static final Arithmetic<Double> EJML = Arithmetics.libraryDoubles();

    /** The four-point Gauss rule on [0, 1], which is exact up to degree 7. */
    private static final double[] NODES = {
        0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262
    };

    private static final double[] WEIGHTS = {
        0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692
    };

    /** A random triangle with a tensor K, whose side 2 is Steklov and whose other sides are Robin. */
    private static final class Drawn {
        final Matrix<Double> x;
        final Matrix<Double> K;
        final int V;
        final int rho;
        final int[] alpha;
        final Triangulation mesh;

        Drawn(Random random) {
            int[] c = random.ints(6, 0, 3).toArray();
            x = column(c[0], 6 + c[1], 2 + c[2], c[3], c[4], 5 + c[5]).reshape(2, 3);
            int mixed = random.nextInt(5) - 2;
            K = column(3 + random.nextInt(3), mixed, mixed, 2 + random.nextInt(3))
                    .reshape(2, 2);
            V = random.nextInt(3);
            rho = 1 + random.nextInt(30);
            alpha = new int[] {1 + random.nextInt(2), 1 + random.nextInt(2), 0};
            String corners = IntStream.range(0, 3)
                    .mapToObj(s -> x.get(0, s) + " " + x.get(1, s))
                    .collect(Collectors.joining(" "));
            mesh = Statement.read(new Words(
                            "vem-proof 1 vertices 3 %s slack 0 triangles 1 0 1 2 %s %s %s %s %s conditions 3 1 2 robin %s 2 0 robin %s 0 1 steklov bounds 0"
                                    .formatted(corners, K.get(0, 0), mixed, K.get(1, 1), V, rho, alpha[0], alpha[1])))
                    .domain();
        }

        Matrix<Double> jacobian() {
            return x.columns(1, 3).minus(x.selectColumns(new int[] {0, 0}));
        }

        double twiceArea() {
            return side(0).get(0, 0) * side(1).get(1, 0) - side(0).get(1, 0) * side(1).get(0, 0);
        }

        Matrix<Double> side(int s) {
            return x.column((s + 2) % 3).minus(x.column((s + 1) % 3));
        }

        /** The gradient of a polynomial of degree 2 in ξ₁ and ξ₂. Central differences are exact for it. */
        Matrix<Double> gradient(DoubleBinaryOperator f, double s, double t) {
            double[] slopes = {
                (f.applyAsDouble(s + 1, t) - f.applyAsDouble(s - 1, t)) / 2,
                (f.applyAsDouble(s, t + 1) - f.applyAsDouble(s, t - 1)) / 2
            };
            return jacobian().transpose().solve(column(slopes));
        }

        /** The matrix of theorem 2, or null if θ or R is not positive. */
        Matrix<Double> countingMatrix(double nu) {
            double area = twiceArea() / 2;
            double h2 = IntStream.range(0, 3)
                    .mapToDouble(s -> dot(side(s), K.solve(side(s))))
                    .max()
                    .orElseThrow();
            double[] ce = IntStream.range(0, 3)
                    .mapToDouble(s -> side(s).norm() * (s == 2 ? nu : -alpha[s]))
                    .toArray();
            double theta = 1 - 0.42 * h2 / area * Math.max(ce[2], 0);
            double R = theta - 0.1893 * 0.1893 * h2 * (nu * rho - V);
            Matrix<Double> slopes = Matrix.stack(List.of(
                            gradient((s, t) -> 1 - 2 * (1 - s - t), 0, 0),
                            gradient((s, t) -> 1 - 2 * s, 0, 0),
                            gradient((s, t) -> 1 - 2 * t, 0, 0)))
                    .reshape(3, 2);
            Matrix<Double> subtracted =
                    EJML.matrix(3, 3, (s, t) -> s == t ? ce[s] + (nu * rho - V) * theta * area / (3 * R) : 0);
            return theta > 0 && R > 0
                    ? slopes.times(K).timesTranspose(slopes).scale(theta * area).minus(subtracted)
                    : null;
        }

        /** How many of its eigenvalues are not positive, or 4 if the theorem does not apply. It rises with ν. */
        int count(double nu) {
            Matrix<Double> matrix = countingMatrix(nu);
            return matrix == null
                    ? 4
                    : (int) Decompositions.symmetricEigenvalues(matrix).stream()
                            .filter(value -> value <= 0)
                            .count();
        }
    }

    /** The checker's count must change at the same ν as the plain one, to the 9 digits that bisection in double gives. */
    @Property(tries = 40)
    void theCountChangesWhereThePlainMatrixSaysSo(@ForAll Random random, @ForAll @IntRange(max = 3) int m) {
        var drawn = new Drawn(random);
        double low = -1;
        double high = 100;
        for (int i = 0; i < 60; i++) {
            double middle = (low + high) / 2;
            low = drawn.count(middle) <= m ? middle : low;
            high = low == middle ? high : middle;
        }
        assertThat(EigenvalueCount.of(drawn.mesh, ProofFiles.number(low * (1 - 1e-9)))
                        .m())
                .isEqualTo(drawn.count(low * (1 - 1e-9)));
        Fraction above = ProofFiles.number(high * (1 + 1e-9));
        if (drawn.count(approximately(above)) == 4) {
            assertThatThrownBy(() -> EigenvalueCount.of(drawn.mesh, above)).hasMessageContaining("too large");
        } else {
            assertThat(EigenvalueCount.of(drawn.mesh, above).m()).isEqualTo(drawn.count(approximately(above)));
        }
    }

    /** Two functions of degree 2 with arbitrary fluxes. Double holds these small integrals to 10 digits. */
    @Property(tries = 25)
    void theFormsAreThoseOfAQuadrature(@ForAll Random random) {
        var drawn = new Drawn(random);
        int[] c = random.ints(36, -9, 10).toArray();
        String text = Arrays.stream(c)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" ", "functions 2 splits 0 0 1 2 2 ", ""));
        var functions = new TrialFunctions(new Words(text), drawn.mesh);
        LowerBounds below = LowerBounds.of(functions, Fraction.of(3, 2));
        var above = new UpperBounds(functions);
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 2; j++) {
                double[] expected = forms(drawn, new Pair(drawn, c, i), new Pair(drawn, c, j), 1.5);
                ExactMatrix[] found = {below.a(), below.b(), below.W(), above.a(), above.b()};
                for (int form = 0; form < found.length; form++) {
                    double value = approximately(new Fraction(found[form].p()[i][j], found[form].q()));
                    assertThat(value).isCloseTo(expected[form % 3], within(1e-10 * (1000 + Math.abs(value))));
                }
            }
        }
        assertThat(new Fraction(above.a().p()[0][0], above.a().q())
                        .minus(new Fraction(below.a().p()[0][0], below.a().q()))
                        .sign())
                .isNotNegative();
        assertThat(new Fraction(above.b().p()[0][0], above.b().q())
                        .minus(new Fraction(below.b().p()[0][0], below.b().q()))
                        .sign())
                .isNotPositive();
    }

    /** Lᵀ D L has the inertia of D, whose entries may be zero, or tiny beside the others. */
    @Property(tries = 150)
    void theCountsEncloseTheInertiaAndMeetUnlessTheMatrixIsSingular(
            @ForAll Random random, @ForAll @IntRange(min = 1, max = 7) int size) {
        int[] signs = random.ints(size, -1, 2).toArray();
        BigInteger[] D = Arrays.stream(signs)
                .mapToObj(sign -> BigInteger.valueOf(sign * 3L)
                        .shiftLeft(random.nextInt(2) * 300)
                        .multiply(BigInteger.valueOf(7).pow(random.nextInt(40))))
                .toArray(BigInteger[]::new);
        var L = ExactMatrix.of(
                size,
                size,
                BigInteger.ONE,
                (i, j) -> BigInteger.valueOf(i + j < size - 1 ? 0 : i + j == size - 1 ? 3 : random.nextInt(19) - 9));
        var LD = ExactMatrix.of(size, size, BigInteger.ONE, (i, j) -> L.p()[i][j].multiply(D[j]));
        int negative = (int) Arrays.stream(signs).filter(sign -> sign < 0).count();
        int notPositive = (int) Arrays.stream(signs).filter(sign -> sign <= 0).count();
        assertThat(Inertia.of(LD.timesTranspose(L))).isEqualTo(new Inertia(negative, notPositive));
    }

    /** Function i of the coefficients, with its flux, in the coordinates ξ₁ and ξ₂. */
    private record Pair(Drawn drawn, int[] c, int i) {
        DoubleBinaryOperator part(int which) {
            int at = 18 * i + 6 * which;
            return (s, t) -> (1 - s - t) * (c[at] * (1 - s - t) + c[at + 1] * s + c[at + 2] * t)
                    + c[at + 3] * s * s
                    + c[at + 4] * s * t
                    + c[at + 5] * t * t;
        }

        double u(double s, double t) {
            return part(0).applyAsDouble(s, t);
        }

        Matrix<Double> sigma(double s, double t) {
            var g = column(part(1).applyAsDouble(s, t), part(2).applyAsDouble(s, t));
            return drawn.jacobian().times(g).scale(1 / drawn.twiceArea());
        }

        double residual(double s, double t) {
            return drawn.rho * u(s, t)
                    + IntStream.range(0, 2)
                            .mapToDouble(axis -> drawn.gradient(
                                            (p, q) -> sigma(p, q).get(axis, 0), s, t)
                                    .get(axis, 0))
                            .sum();
        }

        double outflow(int side, double s, double t) {
            return sigma(s, t).get(0, 0) * drawn.side(side).get(1, 0)
                    - sigma(s, t).get(1, 0) * drawn.side(side).get(0, 0);
        }
    }

    private static Matrix<Double> column(double... entries) {
        return EJML.matrix(entries.length, 1, (i, j) -> entries[i]);
    }

    private static double dot(Matrix<Double> v, Matrix<Double> w) {
        return v.transposeTimes(w).get(0, 0);
    }

    /** a, b and W. */
    private static double[] forms(Drawn drawn, Pair f, Pair g, double gamma) {
        double[] forms = new double[3];
        for (int k = 0; k < 16; k++) {
            double s = NODES[k / 4];
            double t = (1 - s) * NODES[k % 4];
            double w = WEIGHTS[k / 4] * WEIGHTS[k % 4] * (1 - s) * drawn.twiceArea();
            forms[0] += w
                    * (dot(drawn.K.times(drawn.gradient(f::u, s, t)), drawn.gradient(g::u, s, t))
                            + drawn.V * f.u(s, t) * g.u(s, t));
            forms[1] += w * drawn.rho * f.u(s, t) * g.u(s, t);
            forms[2] += w
                    * (dot(drawn.K.solve(f.sigma(s, t)), g.sigma(s, t))
                            + f.residual(s, t) * g.residual(s, t) / (drawn.V + gamma * drawn.rho));
        }
        for (int k = 0; k < 12; k++) {
            int side = k / 4;
            double s = side == 1 ? 0 : NODES[k % 4];
            double t = side == 2 ? 0 : 1 - NODES[k % 4];
            double ae = drawn.alpha[side] * drawn.side(side).norm();
            double be = side == 2 ? drawn.side(side).norm() : 0;
            forms[0] += WEIGHTS[k % 4] * ae * f.u(s, t) * g.u(s, t);
            forms[1] += WEIGHTS[k % 4] * be * f.u(s, t) * g.u(s, t);
            forms[2] += WEIGHTS[k % 4]
                    * (be * f.u(s, t) - f.outflow(side, s, t))
                    * (be * g.u(s, t) - g.outflow(side, s, t))
                    / (ae + gamma * be);
        }
        return forms;
    }
}
