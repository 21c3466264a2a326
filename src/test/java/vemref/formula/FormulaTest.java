package vemref.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;

@Checks("N4")
class FormulaTest {
    private static final List<Arithmetic<?>> ARITHMETICS =
            List.of(Arithmetics.doubles(), Arithmetics.doubleDouble(), Arithmetics.apfloat(50));

    /** The value at x = 3/10, y = −2, z = 5. */
    private static <T> T value(Arithmetic<T> ar, Formula formula) {
        return formula.at(
                        ar.column(List.of(ar.ratio(3, 10), ar.of(-2), ar.of(5))).transpose())
                .get(0, 0);
    }

    /** Each side has a dozen well-conditioned steps at most, which are good to four epsilons each. */
    private static <T> void assertSame(Arithmetic<T> ar, Formula formula, String expected) {
        T wanted = value(ar, Formula.parse(expected));
        T error = ar.abs(ar.subtract(value(ar, formula), wanted));
        assertThat(ar.toDouble(error))
                .as("%s in %s", formula, ar.name())
                .isLessThanOrEqualTo(48 * ar.toDouble(ar.multiply(ar.epsilon(), ar.abs(wanted))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -y^2; -4
            y^3; -8
            y**-2; 0.25
            y^(z-2); -8
            2^3^2; 512
            z-y-1; 6
            z/y/2; -1.25
            1+z*y; -9
            - -z; 5
            x*10; 3
            1e-1*z+.5; 1
            (z-1)^1.5; 8
            (z-5)^(2/3); 0
            (-1)^100001; -1
            sin(pi/6); 0.5
            cos(π/3); 0.5
            tan(pi/4); 1
            asin(0.5)/pi; 1/6
            acos(-1)/pi; 1
            atan(1)/pi; 0.25
            atan2(y,y)/pi; -0.75
            atan2(0,0); 0
            ln(e^z); 5
            sinh(log(2)); 0.75
            sinh(log(z)); 2.4
            sinh(1e-40); 1e-40
            cosh(log(2)); 1.25
            tanh(log(2)); 0.6
            tanh(-log(z)); -12/13
            tanh(1e30); 1
            exp(-1e30); 0
            (x^60000)^60000; 0
            sqrt(z+4)*abs(y)*sign(y); -6
            min(x,y)*max(x,z); -10
            1+(x<=0.5)+2*(x>0.5); 2
            (y<x<z)+(z=5)+(z!=5)+(z>=5)+(z<5); 3
            (x<0 or z>0 and y<0)*z; 5
            max(x>0, y>0); 1
            SIN(PI/6)*Z; 2.5
            """)
    void valuesAreThoseOfSchoolMathematics(String formula, String expected) {
        ARITHMETICS.forEach(ar -> assertSame(ar, Formula.parse(formula), expected));
        assertThat(value(Arithmetics.doubles(), Formula.parse(expected)))
                .isEqualTo(Rational.parse(expected).doubleValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x*y^3-z; 1; 3*x*y^2
            -x/z; 2; x/z^2
            z/x+x; 0; 1-z/x^2
            x^x; 0; x^x*(log(x)+1)
            (z-5)^2+(z-5)^1+(z-5)^0; 2; 1
            sin(pi*x)+cos(y); 0; pi*cos(pi*x)
            cos(2*x); 0; -2*sin(2*x)
            tan(x); 0; 1/cos(x)^2
            asin(x)-acos(x); 0; 2/sqrt(1-x^2)
            atan(2*x); 0; 2/(1+4*x^2)
            atan2(y,x); 0; -y/(x^2+y^2)
            atan2(y,x); 1; x/(x^2+y^2)
            sinh(x)+2*cosh(x); 0; cosh(x)+2*sinh(x)
            tanh(x); 0; 1/cosh(x)^2
            exp(x*y); 1; x*exp(x*y)
            log(z^2)+sqrt(z); 2; 2/z+0.5/sqrt(z)
            abs(y)+min(x,3*y)+max(x,7*y); 1; 2
            sqrt(z-5)+x; 0; 1
            """)
    void derivativesAreThoseOfCalculus(String formula, int axis, String expected) {
        ARITHMETICS.forEach(ar -> assertSame(ar, Formula.parse(formula).derivative(axis), expected));
    }

    @ParameterizedTest
    @CsvSource({
        "sin(1)^pi,0",
        "x*y^2-z,3",
        "(x+1)^(1+2)/pi,3",
        "x^0,0",
        "x^-1,-1",
        "x^0.5,-1",
        "1/x,-1",
        "2^x,-1",
        "abs(x),-1",
        "x^1e30,-1"
    })
    void polynomialsAreRecognised(String formula, int degree) {
        assertThat(Formula.parse(formula).polynomialDegree().orElse(-1)).isEqualTo(degree);
    }

    @Test
    void constantsAreRecognised() {
        assertThat(Formula.parse("2*pi").isConstant()).isTrue();
        assertThat(Formula.parse("2*z").isConstant()).isFalse();
        assertThat(Formula.parse("2*z").derivative(2).isConstant()).isTrue();
        assertThat(Formula.parse("2 * z")).hasToString("2 * z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ''; 1; the end
            2x; 2; 2*x
            x+; 3; the end
            (x; 3; ")"
            x); 2; the end
            1+foo(x); 3; sqrt
            sin x; 5; after sin
            atan2(x); 8; ","
            x $ y; 3; "$"
            x+1e9999; 3; limit
            x=; 3; the end
            """)
    void faultsAreShownAtTheirColumn(String formula, int column, String hint) {
        assertThatThrownBy(() -> Formula.parse(formula))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("column " + column + ":", hint)
                .hasMessageEndingWith("\n  " + " ".repeat(column - 1) + "^");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1/(z-5)", "sqrt(y)", "0*log(y)", "y^0.5", "asin(z)", "(z-5)^-0.5", "z^9^9^9", "(z^60000)^60000"
            })
    void aPointWithoutAValueIsNamed(String formula) {
        for (Arithmetic<?> ar : ARITHMETICS) {
            assertThatThrownBy(() -> value(ar, Formula.parse(formula)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(formula, "(0.3, -2.0, 5.0)");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1+(x<=0.5); -1
            x>=0; -1
            (x=0)+(y==0); -1
            2=1+(x=0); 1
            y>=0=5; 4
            x=0=5; 3
            """)
    void aLabelEndsAtTheLastPlainEqualsSign(String text, int index) {
        assertThat(Formula.labelEnd(text)).isEqualTo(index);
    }

    @Test
    void eachRowIsAPointOfItsOwn() {
        Arithmetic<Double> ar = Arithmetics.doubles();
        var points = ar.column(List.of(1.0, 2.0, 3.0, 4.0)).reshape(2, 2);
        var values = Formula.parse("sqrt(4)*x+y").at(points);
        assertThat(List.of(values.get(0, 0), values.get(1, 0))).containsExactly(4.0, 10.0);
        assertThatThrownBy(() -> Formula.parse("x+z").at(points))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("uses z", "2D");
    }

    @Test
    void lengthIsFreeAndDepthIsLimited() {
        Formula chain = Formula.parse("z" + "+z".repeat(29_999));
        assertThat(value(Arithmetics.doubles(), chain)).isEqualTo(150_000);
        assertThat(value(Arithmetics.doubles(), chain.derivative(2))).isEqualTo(30_000);
        assertThat(value(Arithmetics.doubles(), Formula.parse("-".repeat(30_001) + "z")))
                .isEqualTo(-5);
        String deepest = "(".repeat(Limits.NESTING) + "z" + ")".repeat(Limits.NESTING);
        assertThat(value(Arithmetics.doubles(), Formula.parse(deepest))).isEqualTo(5);
        for (String tooDeep : List.of("abs(" + deepest + ")", "x" + "^x".repeat(30_000))) {
            assertThatThrownBy(() -> Formula.parse(tooDeep))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("nested");
        }
    }
}
