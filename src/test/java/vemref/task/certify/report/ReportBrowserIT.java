package vemref.task.certify.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import vemref.Checks;
import vemref.output.Browser;
import vemref.task.certify.Claim;

/** Opens the report in Chromium, as on a desk and as on a phone. */
@Tag("peers")
@Isolated("would hold one of the certification's threads while it waits for the report")
@Checks("I2")
class ReportBrowserIT {
    @ParameterizedTest
    @ValueSource(ints = {1400, 380})
    void theReportWorksAtThisWidth(int width, @TempDir Path profile) {
        int passed = Verdicts.count(Certified.CERTIFICATE.claims(), Claim.Verdict.PASSED);
        ChromeDriver browser = Browser.open(profile, width);
        try {
            browser.get(Certified.FOLDER.resolve("index.html").toUri().toString());
            assertThat(browser.findElement(By.cssSelector("header .note")).getText())
                    .contains(passed + " passed");
            browser.executeScript("document.querySelectorAll('details').forEach(part => part.open = true)");
            assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                    .as("the page's width")
                    .satisfies(wide -> assertThat((Long) wide).isLessThanOrEqualTo(width));
            assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                    .as("what it loads from elsewhere")
                    .isEqualTo(0L);
            assertThat(list(browser, "svg", "e.getBoundingClientRect().width < 250", "e.outerHTML.slice(0, 200)"))
                    .as("figures too small to read")
                    .isEmpty();
            assertThat(list(browser, "a[href^=\"#\"]", "!document.getElementById(e.hash.slice(1))", "e.hash"))
                    .as("links to nowhere")
                    .isEmpty();
            assertThat(list(browser, "main > section", "e.querySelector('svg')", "e.id"))
                    .containsAll(Arrays.stream(Contents.values())
                            .map(Contents::toString)
                            .toList());
            assertStatementsExist(list(browser, "a[href*=\"statements.md\"]", "true", "e.getAttribute('href')"));

            String csv = browser.findElement(By.cssSelector("#test2 a[download^='table-3'][download$='.csv']"))
                    .getDomAttribute("href");
            assertThat(new String(
                            Base64.getDecoder().decode(csv.substring(csv.indexOf(',') + 1)), StandardCharsets.UTF_8))
                    .as("the first row of the paper's Table 3, and ours")
                    .contains("scalar,8,1.88180e-2,1.88180e-2");

            browser.findElement(By.cssSelector("header a[href='#test4']")).click();
            assertThat(browser.getCurrentUrl()).endsWith("#test4");
        } finally {
            browser.quit();
        }
    }

    private static void assertStatementsExist(List<String> links) {
        assertThat(links).isNotEmpty();
        for (String link : Set.copyOf(links)) {
            String[] parts = link.split("#", 2);
            assertThat(Certified.FOLDER.resolve(parts[0]))
                    .content(StandardCharsets.UTF_8)
                    .contains("### " + parts[1].toUpperCase(Locale.ROOT) + "\n");
        }
    }

    /** An expression of each element e that the selector finds and that meets the condition. */
    private static List<String> list(ChromeDriver browser, String selector, String condition, String expression) {
        Object found = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => " + condition + ").map(e => "
                        + expression + ")",
                selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }
}
