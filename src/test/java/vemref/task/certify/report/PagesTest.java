package vemref.task.certify.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.samskivert.mustache.MustacheException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.Progress;
import vemref.output.Table;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;
import vemref.task.certify.TestRecord;
import vemref.task.certify.Variant;
import vemref.task.certify.Verdict;
import vemref.task.certify.order.Measure;
import vemref.task.certify.order.ModeErrors;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;

/** What the pages say about made-up results, whose verdicts are known. */
@Checks("I2")
class PagesTest {
    private static final CertificationRun RUN = new CertificationRun(Settings.DEFAULT, false, Progress.NONE);

    @Test
    void aRowHasThePredictedAndTheObservedOrderApartAndSaysWhyAnOrderIsNotShown() {
        var tiled = Optional.of(new ObservedOrder.Tiled(series(7.9), Optional.empty()));
        var refused = Optional.of(new ObservedOrder.Tiled(series(4), Optional.of("they differ")));
        Table table = new StudyGroup(List.of(result(
                        order("a", 8, 8.1, Optional.empty()),
                        order("b", 8, 7.8, Optional.empty()),
                        order("c", 8, 6.4, tiled),
                        order("d", 4, 1, refused),
                        order("e", 4.0 / 3, 2.1, Optional.empty()))))
                .table();
        assertThat(table.headers()).endsWith("quantity", "predicted", "observed", "finding");
        assertThat(table.rows())
                .map(row -> String.join(" | ", row.subList(3, 7)))
                .containsExactly(
                        "a, b | 8 | 7.80 to 8.10 | as predicted",
                        "c | 8 | 6.40 | not shown, since the meshes are pre-asymptotic; tiled meshes with N = 64, 128, 256 show 7.90",
                        "d | 4 | 1.00 | FAILED: below the prediction; the tiled meshes do not count, since they differ",
                        "e | 1.33 | 2.10 | higher: the bound holds, but the meshes are pre-asymptotic");
    }

    @Test
    void aKeyFigureQuotesTheLowestOrderOnTheStatedMeshes() {
        var tiled = Optional.of(new ObservedOrder.Tiled(series(7.9), Optional.empty()));
        var result = result(
                order("a", 8, 8.1, Optional.empty()), order("b", 8, 6.4, tiled), order("c", 2, 2, Optional.empty()));
        assertThat(new StudyGroup(List.of(result)).lowest()).isEqualTo("lowest orders 2.00, 6.40 (theory: 2, 8)");
    }

    /** A failure in any one chapter must reach the verdict, and exactly one of the front page's claims. */
    @ParameterizedTest
    @MethodSource("vemref.task.certify.report.Certificate#chapterNames")
    void aFailedChapterFailsOneClaimOfTheFrontPage(String failing) {
        List<Chapter> chapters = Certificate.chapterNames().stream()
                .map(name -> Chapter.without(name, Verdict.of(!name.equals(failing)), "<made up>"))
                .toList();
        Chapter tests =
                Chapter.of("tests", RUN, List.of(), new TestRecord(List.of(List.of("P1", "One", "A.a", "passed"))));
        String front =
                new Pages(new Certificate(RUN, chapters, tests, false)).html().get("index.html");
        assertThat(front).contains("Certification failed.", "&lt;made up&gt;").doesNotContain("Every check passed");
        assertThat(front.substring(front.indexOf("<ol"), front.indexOf("</ol>")))
                .containsOnlyOnce("data-verdict=\"failed\"")
                .doesNotContain("not checked");
    }

    @Test
    void aFormulaHasItalicVariablesAndUprightWords() {
        assertThat(new Template("$λ_h &lt; h^{2 min(k, r)} in Ω$ `-k`", "", Map.of()).html())
                .isEqualTo(
                        "<span class=\"math\"><i>λ</i><sub><i>h</i></sub> &lt; <i>h</i><sup>2 min(<i>k</i>, <i>r</i>)</sup>"
                                + " in Ω</span> <code>-k</code>");
    }

    @Test
    void aTemplateMakesATableOfFormattedNumbersAndEscapesItOnce() {
        var tables = new ArrayList<Table>();
        String text = "{{#TABLE}}\n{{name}}\nx | y | z\n{{x.e2}} | {{#y}}{{f1}}{{/y}} | {{z.g3}}\n{{/TABLE}}";
        var subject = Map.of("name", "a < b", "x", 0.01234, "y", Optional.empty(), "z", Double.NaN);
        assertThat(new Template(text, subject, Blocks.of(RUN, tables)).html()).contains("a &lt; b");
        assertThat(tables)
                .containsExactly(
                        new Table("a < b", List.of("x", "y", "z"), List.of(List.of("1.2e-2", "", "not computed"))));
    }

    /** The certification fills every template, so it fails if a member that one of them reads is renamed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{gone}}",
                "{{#gone}}x{{/gone}}",
                "{{^gone}}x{{/gone}}",
                "{{#setup.gone}}x{{/setup.gone}}",
                "{{#TABLE}}title\nheader\n{{#gone}}x{{/gone}}{{/TABLE}}"
            })
    void aTemplateThatNamesAMissingMemberFails(String text) {
        var template = new Template(text, result(), Blocks.of(RUN, new ArrayList<>()));
        assertThatThrownBy(template::html).isInstanceOf(MustacheException.class).hasMessageContaining("gone");
    }

    /** Under overriding options, an experiment may find nothing to draw. Its failed claim must still be reported. */
    @Test
    void aPlotWithoutPointsIsLeftOut() {
        String text = "{{#PLOT}}\nlog h | log τ\nA caption.\n{{/PLOT}}";
        assertThat(new Template(text, "", Blocks.of(RUN, new ArrayList<>())).html())
                .isEmpty();
    }

    private static OrderStudy.Convergence result(ObservedOrder... orders) {
        var sizes = new Case.Sizes(List.of(2, 4, 8), false, List.of(64, 128, 256));
        var study = new OrderStudy(
                "C1", "", new Setup("square:quad", Variant.SCALAR, 4), sizes, "", ModeErrors.EIGENSPACES);
        List<OrderStudy.Level> levels = Collections.nCopies(3, new OrderStudy.Level(0, 0, false, List.of()));
        return new OrderStudy.Convergence(study, levels, List.of(orders), List.of());
    }

    private static ObservedOrder order(
            String name, double predicted, double observed, Optional<ObservedOrder.Tiled> tiled) {
        return new ObservedOrder(new Measure.Prediction(name, predicted, false), series(observed), tiled);
    }

    private static Series series(double order) {
        return new Series(Stream.of(0.5, 0.25, 0.125)
                .map(h -> ErrorSample.of(h, BigDecimal.valueOf(Math.pow(h, order)), 0))
                .toList());
    }
}
