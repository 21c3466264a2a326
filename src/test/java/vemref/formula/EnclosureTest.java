package vemref.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.formula.Enclosure.Smoothness;

@Checks("N4")
class EnclosureTest {
    private static final Patch SQUARE = Patch.box(new double[] {0, 0}, new double[] {1, 1});
    private static final Patch TRIANGLE = Patch.of(new double[] {0, 0}, new double[] {1, 0}, new double[] {0, 1});

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp(x)*sin(9*y)/(1+x); ANALYTIC
            x+y<1; ANALYTIC
            abs(x+y-1)+max(x,0); ANALYTIC
            (x>2)/(y-0.5); ANALYTIC
            atan2(y,x+1); ANALYTIC
            abs(x-y); KINK
            sqrt((x-0.2)^2+(y-0.2)^2); KINK
            x+y<0.999; JUMP
            atan2(y-0.5,x-2); JUMP
            sin(1/(x-0.5)); JUMP
            log(abs(x-0.5)); UNBOUNDED
            tan(2*x); UNBOUNDED
            (exp(200*(x-0.5))-1+y-0.2)/(x-0.5); UNBOUNDED
            """)
    void theInsideOfATriangleIsClassified(String formula, Smoothness expected) {
        assertThat(Formula.parse(formula).on(TRIANGLE.shrunk(1e-12)).smoothness())
                .isEqualTo(expected);
    }

    /** At the centre c of an edge of length 2r, the coefficient of order 5 is f⁽⁵⁾(c) r⁵ / 120. The derivatives are symbolic. Terms of opposite sign would add up in the bound, so these formulas have none. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "exp(2*x)",
                "sin(x)",
                "cos(x)",
                "tan(x)",
                "asin(x)",
                "acos(x)",
                "atan(x)",
                "sinh(x)",
                "cosh(x)",
                "tanh(x)",
                "log(x)",
                "sqrt(x)",
                "1/x",
                "2^x",
                "atan2(x,2)",
                "atan2(2,x)",
                "exp(x^2)"
            })
    void theRemainderIsSharpOnASmallPatch(String text) {
        Formula f = Formula.parse(text);
        Formula fifth =
                f.derivative(0).derivative(0).derivative(0).derivative(0).derivative(0);
        double expected = fifth.on(Patch.of(new double[] {0.3})).value().magnitude() * 1e-25 / 120;
        double remainder = f.on(Patch.of(new double[] {0.3 - 1e-5}, new double[] {0.3 + 1e-5}), 4)
                .remainder();
        assertThat(remainder / expected).isBetween(1.0, 1.01);
    }

    /** The limits at 0 are those of Taylor's series. */
    @ParameterizedTest
    @CsvSource({"sin(3*x)/x, 3", "(1-cos(x))/x^2, 0.5", "(x-sin(x))*6/x^3, 1", "(exp(x*x)-1)/(x*x), 1"})
    void aRemovableSingularityIsEnclosedWithItsLimit(String text, double limit) {
        Enclosure bounds = Formula.parse(text).on(Patch.of(new double[] {-1e-4}, new double[] {1e-4}));
        assertThat(bounds.isAnalytic()).isTrue();
        assertThat(bounds.value().contains(limit)).isTrue();
        assertThat(bounds.value().width()).isLessThan(1e-2);
    }

    @Test
    void aPolynomialHasNoRemainder() {
        assertThat(Formula.parse("(1+x*y)^2-x^3/7").on(SQUARE, 4).remainder()).isZero();
    }

    @Test
    void subdivisionFindsAPointSingularity() {
        Formula f = Formula.parse("1/sqrt((x-0.3)^2+(y-0.4)^2)");
        assertThat(SQUARE.narrow(piece -> !f.on(piece).isAnalytic(), 20))
                .isNotEmpty()
                .allSatisfy(
                        piece -> assertThat(piece.centre()).containsExactly(new double[] {0.3, 0.4}, within(1e-13)));
    }

    @Test
    void subdivisionFindsANarrowWindowOnASlantedEdge() {
        Patch edge = Patch.of(new double[] {1, 0}, new double[] {0, 1.0 / 3});
        Formula window = Formula.parse("x+3*y<1.1 and abs(x-0.3)<1e-9");
        List<Patch> changes = edge.narrow(piece -> window.on(piece).value().width() > 0, 20);
        assertThat(changes.stream()
                        .map(piece -> Math.round((piece.centre()[0] - 0.3) * 1e12))
                        .distinct())
                .containsExactlyInAnyOrder(-1000L, 1000L);
        assertThat(window.on(Patch.of(new double[] {0.3, 0.7 / 3})).value()).isEqualTo(Interval.ONE);
        assertThat(window.on(edge.halves().get(0)).value()).isEqualTo(Interval.ZERO);
    }

    @Test
    void theFactorsOfASwitchAreItsStraightLines() {
        Formula where = Formula.parse("(abs(x-1)-2)*(y/3-x)>0").switches().get(1);
        // The values of x − 3, −x − 1 and y/3 − x at (7, 6).
        Patch point = Patch.of(new double[] {7, 6});
        assertThat(where.factors().stream()
                        .map(factor -> Math.round(factor.on(point).value().middle())))
                .containsExactlyInAnyOrder(4L, -8L, -5L);
        assertThat(where.factors()).allMatch(factor -> factor.polynomialDegree().orElse(0) == 1);
    }
}
