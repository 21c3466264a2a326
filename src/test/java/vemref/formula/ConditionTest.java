package vemref.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;

@Checks("N4")
class ConditionTest {
    @ParameterizedTest
    @CsvSource({"x<1e-9, 1e-9", "x>1-2^-30, 9.313225746154785e-10", "x>0.9999975, 2.5e-6", "x>0.70710678, 0.70710678"})
    void findsTheMarginThatIsSpeltOut(String condition, double margin) {
        assertThat(Condition.parse(condition).margin()).isEqualTo(margin);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "x=", "=0", "x=0 and", "(x=0", "x=0 y=0", "x=>0", "w=0", "x=0 or y", "x and y=0"})
    void faultsAreShownAtTheirColumn(String condition) {
        assertThatThrownBy(() -> Condition.parse(condition))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("condition at column");
    }

    @Test
    void tagsAreNoConditions() {
        assertThat(Condition.looksLikeOne("left-wall")).isFalse();
        assertThat(Condition.looksLikeOne("y>0")).isTrue();
    }
}
