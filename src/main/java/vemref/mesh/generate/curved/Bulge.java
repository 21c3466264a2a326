package vemref.mesh.generate.curved;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * The function φ(s) = (γ(s) − chord(s)) / (s (1 − s)) of an arc γ, as a polynomial in z = 2s − 1. The quotient itself would
 * lose all its digits in the small cells at an end of the arc, so it is interpolated to more digits than are asked for.
 */
final class Bulge {
    private Bulge() {}

    /** The two components, with z as their first coordinate. The result is empty if the arc is too long for its degree. */
    static Optional<List<Formula>> of(Arc arc, int digits) {
        Curve curve = arc.curve();
        double length = arc.chord().length();
        double tolerance = length * Math.pow(10, -digits);
        for (int degree = digits / 4 + 2; degree <= 2 * digits; degree += degree / 5 + 1) {
            int n = degree;
            // This bound holds on the whole arc, so the interpolation cannot miss a narrow bump.
            if (curve.position.stream()
                    .allMatch(f -> f.on(arc.patch(0, 1), n + 2).remainder() <= tolerance)) {
                // The coefficients of powers amplify round-off by (1 + √2)^n, and the division by s (1 − s) by n².
                int lost = (int) Math.log10(Math.pow(2.42, n) * n * n * curve.length() / length);
                int decimals = digits + 1 - (int) Math.log10(length);
                return Optional.of(interpolate(curve.arithmetic(digits + lost), arc, n, decimals));
            }
        }
        return Optional.empty();
    }

    /** Interpolates near the Chebyshev points, and rounds the coefficients to so many decimals. */
    private static <T> List<Formula> interpolate(Arithmetic<T> ar, Arc arc, int degree, int decimals) {
        Matrix<T> z =
                ar.matrix(degree + 1, 1, (i, j) -> ar.exactly(StrictMath.cos(Math.PI * (i + 0.5) / (degree + 1))));
        Matrix<T> powers = ar.matrix(degree + 1, degree + 1, (i, j) -> ar.power(z.get(i, 0), j));
        Formula s = Formula.parse("(1 + x)/2");
        var components = new ArrayList<Formula>();
        for (String coordinate : List.of("x", "y")) {
            Formula gamma = arc.along(Formula.parse(coordinate));
            Formula start = gamma.composedWith(Formula.of(Rational.ZERO), s);
            Formula end = gamma.composedWith(Formula.of(Rational.ONE), s);
            var names = Map.of("s", s, "gamma", gamma.composedWith(s, s), "start", start, "end", end);
            Formula phi = Formula.parse("(gamma - (1-s)*start - s*end) / (s*(1-s))", names);
            components.add(horner(powers.solve(phi.at(z)), decimals));
        }
        return components;
    }

    private static <T> Formula horner(Matrix<T> coefficients, int decimals) {
        Formula sum = Formula.of(Rational.ZERO);
        boolean isZero = true;
        for (int j = coefficients.rows() - 1; j >= 0; j--) {
            BigDecimal decimal = coefficients.arithmetic().toDecimal(coefficients.get(j, 0));
            Rational c = Rational.of(decimal.setScale(decimals, RoundingMode.HALF_EVEN));
            String step = isZero ? "c" : c.signum() == 0 ? "x*sum" : "c + x*sum";
            sum = Formula.parse(step, Map.of("c", Formula.of(c), "sum", sum));
            isZero &= c.signum() == 0;
        }
        return sum;
    }
}
