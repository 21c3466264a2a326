package vemref.mesh.generate.curved;

import static vemref.mesh.generate.curved.Curve.constant;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * The map F from a straight triangle onto one with curved sides. In barycentric coordinates it is the identity plus
 * λ₁λ₂ φ(λ₂ − λ₁) for each curved side from vertex 1 to vertex 2, with the {@link #bulge} φ. That term vanishes on the
 * two other sides. J is the Jacobian matrix of F.
 */
public final class TriangleMap {
    /** Where det J stays between this and its inverse, the pulled-back coefficients are smooth enough. */
    private static final double LEAST_DETERMINANT = 0.5;

    private static final int MOST_PIECES = 256;
    private static final int MOST_NEWTON_STEPS = 20;

    private final List<ExactVector> corners;
    private final List<Formula> barycentric;
    private final List<Formula> image;

    /** The entries of J = [a b; c d] and its determinant, by those names. */
    private final Map<String, Formula> jacobian;

    /**
     * Makes the map of a counter-clockwise triangle.
     *
     * @param bulges for the index of each corner that a curved side leaves, the two components of its φ
     */
    TriangleMap(List<ExactVector> corners, Map<Integer, List<Formula>> bulges) {
        this.corners = corners;
        barycentric = IntStream.range(0, 3).mapToObj(this::barycentric).toList();
        image = IntStream.range(0, 2).mapToObj(axis -> component(axis, bulges)).toList();
        Map<String, Formula> entries = new HashMap<>();
        for (int i = 0; i < 4; i++) {
            entries.put("abcd".substring(i, i + 1), image.get(i / 2).derivative(i % 2));
        }
        entries.put("det", Formula.parse("a*d - b*c", entries));
        jacobian = Map.copyOf(entries);
    }

    private Formula barycentric(int i) {
        ExactVector next = corners.get((i + 1) % 3);
        ExactVector last = corners.get((i + 2) % 3);
        Rational twiceArea = corners.get(i).turn(next, last);
        ExactVector g = last.minus(next).turned().times(Rational.ONE.dividedBy(twiceArea));
        var names =
                Map.of("gx", constant(g, 0), "gy", constant(g, 1), "x0", constant(next, 0), "y0", constant(next, 1));
        return Formula.parse("gx*(x - x0) + gy*(y - y0)", names);
    }

    private Formula component(int axis, Map<Integer, List<Formula>> bulges) {
        Formula sum = Formula.parse(axis == 0 ? "x" : "y");
        for (var side : bulges.entrySet()) {
            Formula first = barycentric.get(side.getKey());
            Formula second = barycentric.get((side.getKey() + 1) % 3);
            Formula z = Formula.parse("l2 - l1", Map.of("l1", first, "l2", second));
            Formula phi = side.getValue().get(axis).composedWith(z, z);
            sum = Formula.parse("sum + l1*l2*phi", Map.of("sum", sum, "l1", first, "l2", second, "phi", phi));
        }
        return sum;
    }

    /** Whether interval bounds prove that det J is near 1 on the whole triangle. In particular F is then invertible. */
    boolean isRegular() {
        Formula det = withJacobian("det", Map.of());
        var triangle = Patch.of(
                Stream.of(rounded()).map(p -> new double[] {p.x(), p.y()}).toArray(double[][]::new));
        Predicate<Interval> isFar = range -> range.low() < LEAST_DETERMINANT || range.high() > 1 / LEAST_DETERMINANT;
        return triangle.narrow(piece -> isFar.test(det.on(piece).value()), MOST_PIECES)
                .isEmpty();
    }

    /** Whether a point lies in the straight triangle. */
    boolean covers(Vector3 point) {
        return LoopMeasures.windings(rounded(), point) != 0;
    }

    private Vector3[] rounded() {
        return corners.stream().map(ExactVector::rounded).toArray(Vector3[]::new);
    }

    /** The entries of the diffusion det J · J⁻¹ (K ∘ F) J⁻ᵀ, row by row. K has one entry or four. */
    public List<Formula> diffusion(List<Formula> K) {
        // det J · J⁻¹ has the rows (d, −b) and (−c, a).
        String[][] rows = {{"d", "(-b)"}, {"(-c)", "a"}};
        boolean isScalar = K.size() == 1;
        Map<String, Formula> names = new HashMap<>();
        IntStream.range(0, K.size()).forEach(i -> names.put("k" + i, composed(K.get(i))));
        String form = isScalar ? "k0*(%1$s*%3$s + %2$s*%4$s)" : "(%s*(k0*%3$s + k1*%4$s) + %2$s*(k2*%3$s + k3*%4$s))";
        var entries = new ArrayList<Formula>();
        for (int i : List.of(0, 1, isScalar || K.get(1).equals(K.get(2)) ? 1 : 2, 3)) {
            String text = form.formatted(rows[i / 2][0], rows[i / 2][1], rows[i % 2][0], rows[i % 2][1]) + "/det";
            entries.add(withJacobian(text, names).named(K.get(isScalar ? 0 : i).toString()));
        }
        return List.copyOf(entries);
    }

    /** (c ∘ F) det J, which takes the place of a coefficient c in ∫ c u v over the cell. */
    public Formula onArea(Formula c) {
        return withJacobian("f*det", Map.of("f", composed(c))).named(c.toString());
    }

    /** (c ∘ F) |J e| / |e|, which does the same on the chord e of a curved side. */
    public Formula onEdge(Formula c, Arc side) {
        ExactVector e = side.to().minus(side.from());
        var names = Map.of("f", composed(c), "ex", constant(e, 0), "ey", constant(e, 1));
        return withJacobian("f*sqrt(((a*ex + b*ey)^2 + (c*ex + d*ey)^2) / (ex^2 + ey^2))", names)
                .named(c.toString());
    }

    /** f ∘ F. */
    public Formula composed(Formula f) {
        return f.composedWith(image.get(0), image.get(1));
    }

    private Formula withJacobian(String text, Map<String, Formula> more) {
        Map<String, Formula> names = new HashMap<>(jacobian);
        names.putAll(more);
        return Formula.parse(text, names);
    }

    /** F at some points, one in each row. */
    public <T> Matrix<T> apply(Matrix<T> points) {
        return columns(image, points);
    }

    /** F⁻¹ at points of the curved triangle or near it, by Newton's method. It is empty if that fails. */
    public <T> Optional<Matrix<T>> inverse(Matrix<T> points) {
        Arithmetic<T> ar = points.arithmetic();
        List<Formula> entries = List.of("d/det", "-b/det", "-c/det", "a/det").stream()
                .map(text -> withJacobian(text, Map.of()))
                .toList();
        double size = corners.get(1).distance(corners.get(0));
        // The step after a residual of half the digits gives all of them.
        double enough = size * Math.pow(10, -ar.digits() / 2.0);
        Matrix<T> guess = points;
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            Matrix<T> residual = apply(guess).minus(points);
            Matrix<T> inverse = columns(entries, guess);
            guess = guess.minus(ar.matrix(
                    points.rows(),
                    2,
                    (i, axis) -> ar.add(
                            ar.multiply(inverse.get(i, 2 * axis), residual.get(i, 0)),
                            ar.multiply(inverse.get(i, 2 * axis + 1), residual.get(i, 1)))));
            if (ar.toDouble(residual.maxAbs()) <= enough) {
                return Optional.of(guess);
            }
            if (!(ar.toDouble(residual.maxAbs()) < size)) {
                break;
            }
        }
        return Optional.empty();
    }

    private static <T> Matrix<T> columns(List<Formula> formulas, Matrix<T> points) {
        List<Matrix<T>> values = formulas.stream().map(f -> f.at(points)).toList();
        return points.arithmetic()
                .matrix(points.rows(), values.size(), (i, j) -> values.get(j).get(i, 0));
    }

    /**
     * The two components of the bulge φ(s) = (γ(s) − chord(s)) / (s (1 − s)) of an arc γ, as polynomials in z = 2s − 1, their
     * first coordinate. The quotient itself would lose all its digits in the small cells at an end of the arc, so it is
     * interpolated to more digits than are asked for. The result is empty if the arc is too long for that.
     */
    static Optional<List<Formula>> bulge(Arc arc, int digits) {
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
