package vemref.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import vemref.Checks;

@Checks("I2")
class TableTest {
    private static Table named(String name) {
        return new Table("", List.of("mesh", "error"), List.of(List.of(name, "-1.5e-3")));
    }

    @Test
    void numbersAlignRightAndWordsLeft() {
        var table = new Table("Errors", List.of("mesh", "n"), List.of(List.of("a", "8"), List.of("longer", "128")));
        assertThat(table.text()).isEqualTo("Errors\nmesh      n\na         8\nlonger  128\n");
        assertThat(table.markdown()).isEqualTo("| mesh | n |\n| --- | ---: |\n| a | 8 |\n| longer | 128 |\n");
    }

    @Test
    void csvDisarmsFormulasButNotNegativeNumbers() {
        assertThat(named("=SUM(1,2)").csv()).isEqualTo("mesh,error\n\"'=SUM(1,2)\",-1.5e-3\n");
        assertThat(named("\t-2+3").csv()).contains("' -2+3");
        assertThat(named("@a\"b").csv()).contains("\"'@a\"\"b\"");
    }

    @Test
    void aNameStaysTextInEveryFormat() {
        Table table = named("[<b>\\x{a_1}|&\n50%");
        assertThat(table.html()).contains("<td>[&lt;b&gt;\\x{a_1}|&amp; 50%</td>");
        assertThat(table.latex()).contains("{[}$<$b$>$$\\backslash$x\\{a\\_1\\}$|$\\& 50\\% & -1.5e-3 \\\\");
        assertThat(table.markdown()).contains("| \\[\\<b>\\\\x{a\\_1}\\|\\& 50% |");
    }

    @Test
    void latexSpellsOutMathematicalCharacters() {
        assertThat(Latex.escape("λ₁ ≈ h⁻²")).isEqualTo("$\\lambda$$_{1}$ $\\approx$ h$^{-}$$^{2}$");
        assertThat(Latex.escape("--tau é 網 ★")).isEqualTo("-{}-tau \\'{e} ? $\\star$");
    }

    @Test
    void aLatexTableThatWouldOverflowThePageIsContinued() {
        String wide = "1".repeat(40);
        var table = new Table("T", List.of("k", "a", "b"), Collections.nCopies(50, List.of("7", wide, wide)));
        assertThat(table.latex().lines().filter(line -> line.startsWith("k &")))
                .containsExactly("k & a \\\\", "k & a \\\\", "k & b \\\\", "k & b \\\\");
        assertThat(table.latex().lines().filter(line -> line.startsWith("7 & " + wide)))
                .hasSize(100);
    }
}
