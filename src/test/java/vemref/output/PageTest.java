package vemref.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;

@Checks("I2")
class PageTest {
    @Test
    void aNameStaysTextInEveryKindOfBlock() {
        String name = "<i x=\"1\">{{title}}";
        var page = new Page(name);
        page.section(name, name)
                .paragraph(name)
                .note(name)
                .list(List.of(name))
                .command(name)
                .figures(List.of(new Plot(Axis.log(name), Axis.log(name)).figure(name)))
                .table(new Table(name, List.of(name), List.of(List.of(name))))
                .details(name);
        assertThat(page.html())
                .doesNotContain("<i ", "x=\"1\"")
                .contains("<h1>&lt;i x=&quot;1&quot;&gt;{{title}}</h1>");
    }

    @Test
    void nestedBlocksAppearOnceAndInOrder() {
        var page = new Page("T");
        Section chapter = page.section("a", "A");
        chapter.section("b", "B").details("fold").paragraph("inner");
        chapter.paragraph("after");
        page.section("c", "C");
        page.section("d", "D");
        assertThat(page.html())
                .containsSubsequence(
                        "<nav", "#a", "#c", "#d", "</nav>", "<h2>", "<h3>", "fold", "</details>", "<p>after")
                .containsOnlyOnce("<p>inner</p>")
                .containsOnlyOnce("<details>");
    }

    @Test
    void aTableCarriesItsCsvAndLatex() {
        var table = new Table("Errors of λ", List.of("h"), List.of(List.of("0.5")));
        var page = new Page("T");
        page.opening().table(table);
        List<String> downloads = Pattern.compile("base64,([^\"]*)")
                .matcher(page.html())
                .results()
                .map(found -> new String(Base64.getDecoder().decode(found.group(1)), StandardCharsets.UTF_8))
                .toList();
        assertThat(downloads).containsExactly(table.csv(), table.latex());
    }
}
