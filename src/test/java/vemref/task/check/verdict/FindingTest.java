package vemref.task.check.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.option.Choices;
import vemref.option.Option;

/** How findings and verdicts are worded and combined. */
@Checks("O1")
class FindingTest {
    @Test
    void numbersAreShort() {
        assertThat(Stream.of(0.0, 3.14e-5, -2e10, 1.0).map(Finding::brief))
                .containsExactly("0", "3.1e-5", "-2.0e10", "1.0e0");
        assertThat(Stream.of(2 / 3.0, 123456.0, 1e6, 1e-7, 1e-8, Double.NaN).map(Finding::rounded))
                .containsExactly("0.6666667", "123456", "1e+6", "0.0000001", "1e-8", "NaN");
    }

    @Test
    void detailsAreAddedWhereThereAreAny() {
        Finding plain = Finding.of("mass", "assembly");
        assertThat(plain.by(Double.NaN).at(List.of())).isEqualTo(plain);
        Finding full = plain.by(0.1234).at(List.of(2)).from(1).in("cell 3");
        assertThat(full.message()).isEqualTo("cell 3: " + plain.message());
        assertThat(full.details())
                .isEqualTo(Map.of("size", new BigDecimal("0.12"), "dofs", List.of(2), "degree", 1, "source", "cell 3"));
        assertThat(Finding.of(Finding.EIGENVALUES, "problem").at(List.of(2)).details())
                .containsOnlyKeys("positions");
    }

    @Test
    void theValuesAreWrittenIntoTheTextOfTheKey() {
        Finding finding = Finding.of("mass", "symmetry.local", List.of(2, 7), 3.14e-5);
        assertThat(finding.property()).isEqualTo("symmetry");
        assertThat(finding.message()).contains("entry (2, 7) differs", "by 3.1e-5 of");
    }

    @Test
    void aVerdictCanOnlyGetWorse() {
        assertThat(Stream.of(Verdict.values()).filter(Verdict::passes).map(Verdict::toString))
                .containsExactly("matches", "consistent");
        Finding finding = Finding.of("mass", "assembly");
        var options = new Judgement.Options(Choices.of(Option.K, 3), List.of(), List.of());
        Judgement judgement =
                new Judgement(1).add(Verdict.CONSISTENT, List.of()).blame(Optional.of(Stage.D));
        assertThat(judgement.stage()).isEmpty();
        judgement.add(Verdict.WRONG, finding).blame(Optional.of(Stage.B)).blame(Optional.of(Stage.MASS));
        judgement.add(Verdict.MATCHES, List.of()).withOptions(options).details().with("digits", 3);
        List.of("a", "b", "a").forEach(judgement::warn);
        assertThat(judgement.findings()).containsExactly(finding);
        assertThat(judgement.warnings()).containsExactly("a", "b");
        Judgement outline = judgement.outline();
        assertThat(outline.entry("file")).isEqualTo(Map.of("source", "file", "verdict", "wrong", "stage", "B"));
        assertThat(List.of(outline.degree(), outline.options(), outline.details(), outline.findings()))
                .containsExactly(1, options, Map.of("digits", 3), List.of());
    }
}
