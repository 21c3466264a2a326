package vemref.task.certify.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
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

/** Opens every page of the report in Chromium, from its folder, as on a laptop and as on a phone. */
@Tag("peers")
@Isolated("would hold one of the certification's threads while it waits for the report")
@Checks("I2")
class ReportBrowserIT {
    @ParameterizedTest
    @ValueSource(ints = {1366, 380})
    void theReportWorksAtThisWidth(int width, @TempDir Path profile) throws IOException {
        check(Certified.FOLDER, Certified.CERTIFICATE, width, profile);
    }

    static void check(Path folder, Certificate certificate, int width, Path profile) throws IOException {
        ChromeDriver browser = Browser.open(profile, width);
        try {
            for (String page : new Pages(certificate).html().keySet()) {
                browser.get(folder.resolve(page).toUri().toString());
                browser.executeScript("document.querySelectorAll('details').forEach(part => part.open = true)");
                checkLayout(browser, page, width);
                checkLinks(browser, page);
            }
            browser.get(folder.resolve("index.html").toUri().toString());
            assertThat(browser.findElement(By.className("verdict")).getText())
                    .contains(Tally.of(certificate.claims()).passed() + " passed");
            assertThat(list(
                            browser,
                            ".limits",
                            "innerWidth > 1000 && e.getBoundingClientRect().bottom > innerHeight",
                            "e.tagName"))
                    .as("what the front page has below the first screen of a laptop")
                    .isEmpty();
            browser.findElement(By.cssSelector(".headlines a[href$='test2.html']"))
                    .click();
            String csv = browser.findElement(By.cssSelector("a[download^='table-3'][download$='.csv']"))
                    .getDomAttribute("href");
            assertThat(new String(
                            Base64.getDecoder().decode(csv.substring(csv.indexOf(',') + 1)), StandardCharsets.UTF_8))
                    .as("the first row of the paper's Table 3, and ours")
                    .contains("scalar,8,1.88180e-2,1.88180e-2");
            browser.executeScript("scrollTo(0, document.body.scrollHeight)");
            assertThat(list(browser, "nav", "Math.abs(e.getBoundingClientRect().top) < 1", "e.tagName"))
                    .as("the navigation, which stays in view")
                    .hasSize(1);
            for (String chapter : Certificate.chapterNames()) {
                assertThat(folder.resolve("chapters/" + chapter + ".html"))
                        .content(StandardCharsets.UTF_8)
                        .contains("<h2>Problem</h2>", "<h2>Prediction</h2>", "<svg", "./vem ");
            }
        } finally {
            browser.quit();
        }
    }

    private static void checkLayout(ChromeDriver browser, String page, int width) {
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .as("the width of %s", page)
                .isLessThanOrEqualTo(width);
        assertThat(list(
                        browser,
                        ".scroll",
                        "innerWidth > 1000 && e.scrollWidth > e.clientWidth",
                        "e.parentNode.innerText.slice(0, 80)"))
                .as("tables of %s that are cut off on a laptop", page)
                .isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .as("what %s loads from elsewhere", page)
                .isEqualTo(0L);
        assertThat(list(browser, "svg", "e.getBoundingClientRect().width < 250", "e.outerHTML.slice(0, 200)"))
                .as("figures of %s that are too small to read", page)
                .isEmpty();
    }

    private static void checkLinks(ChromeDriver browser, String page) throws IOException {
        for (String link : Set.copyOf(list(browser, "a:not([download])", "true", "e.href"))) {
            String[] parts = link.split("#", 2);
            Path target = Path.of(URI.create(parts[0]));
            assertThat(target).as("a link of %s", page).isRegularFile();
            assertThat(parts.length == 1 || Files.readString(target).contains(" id=\"" + parts[1] + "\""))
                    .as("the link %s of %s", link, page)
                    .isTrue();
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
