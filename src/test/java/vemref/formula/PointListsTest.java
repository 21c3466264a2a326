package vemref.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.number.Rational;

@Checks("N4")
class PointListsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0 -1,0 1/3,2",
                " 0 , 0   -1, 0\n1 / 3,2;",
                "0 0; -1 0; 1/3 2",
                "[0,0; -1,0; 1/3,2]",
                "(0,0) (-1,0) (1/3,2)",
                "[[0, 0], [-1, 0], [1/3, 2]]",
                "cos(pi/2),sin(pi) 1 - 2,0 3^-1,max(1, sqrt(4))"
            })
    void allSpellingsGiveTheSamePoints(String text) {
        assertThat(PointLists.parse(text, 30)).hasToString("[[[0, 0], [-1, 0], [1/3, 2]]]");
    }

    @Test
    void aSemicolonStartsTheNextList() {
        assertThat(PointLists.parse("0,0 3,0 0,3; 1,1 1,0.5", 30))
                .hasToString("[[[0, 0], [3, 0], [0, 3]], [[1, 1], [1, 0.5]]]");
    }

    @Test
    void anIrrationalCoordinateHasTheDigitsAskedFor() {
        Rational root = PointLists.parseOne("0,sqrt(3)", 300).get(0).get(1);
        assertThat(root.times(root).minus(Rational.of(3)).abs()).isLessThan(Rational.parse("2e-299"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,0 x,1", "0,0 1/0,1", "0,0 sqrt(-1),1", "0,0 (1,1", "0,0 1,,1"})
    void aFaultNamesItsPoint(String text) {
        assertThatThrownBy(() -> PointLists.parse(text, 30))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("In the point");
    }
}
