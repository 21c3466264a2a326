package vemref.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.number.Rational;

@Checks("N4")
class ConditionTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x=0; 1e-9; 7; 1; true
            x==0; 1e-7; 7; 1; false
            x=0; 1e-10; 0; 1e-9; false
            x=1e9; 1000000000.0000000001; 0; 1e-9; false
            1e-12*x=0; 0.5; 0; 1; false
            x^2+y^2=1e18; 6e8; 800000001; 1e9; true
            x!=0; 1e-9; 0; 1; false
            y>0.1; 0; 0.1; 1; false
            y<0.1; 0; 0.1; 1; false
            y>=0.5; 0; 0.499999999; 1; true
            y<=0.5; 0; 0.500000001; 1; true
            y<=0.5; 0; 0.51; 1; false
            0<x<1; 0.5; 0; 1; true
            0<x<1; 1.5; 0; 1; false
            x=0 or x=1 and y>2; 0; 0; 1; true
            (x=0 || x=1) && y>2; 0; 0; 1; false
            (x+1)*2>3 and (y<1); 1; 0; 1; true
            sqrt(x)=0; 0; 0; 1; true
            x>0 and log(x)<1; -1; 0; 1; false
            """)
    void holdsWhereItShould(String condition, String x, String y, double size, boolean expected) {
        Rational[] point = {Rational.parse(x), Rational.parse(y)};
        assertThat(Condition.parse(condition).holdsAt(point, size)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "x=", "=0", "x=0 and", "(x=0", "x=0 y=0", "x=>0", "w=0"})
    void faultsAreShownAtTheirColumn(String condition) {
        assertThatThrownBy(() -> Condition.parse(condition))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("condition at column");
    }

    @Test
    void zIsRefusedInThePlaneEvenWhereItWouldNotMatter() {
        Rational[] origin = {Rational.ZERO, Rational.ZERO};
        assertThatThrownBy(() -> Condition.parse("x=0 or z=0").holdsAt(origin, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("uses z");
    }

    @Test
    void tagsAreNoConditions() {
        assertThat(Condition.looksLikeOne("left-wall")).isFalse();
        assertThat(Condition.looksLikeOne("y>0")).isTrue();
    }
}
