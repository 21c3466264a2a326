package vemref.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import vemref.Checks;
import vemref.files.WholeFile;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.KnownFunctions;

@Tag("peers")
@Checks("I2")
class PageInBrowserTest {
    private static final String LABELS_OUTSIDE_THEIR_DRAWING = """
            return [...document.querySelectorAll('svg text')].filter(text => {
                const a = text.getBoundingClientRect(), b = text.closest('svg').getBoundingClientRect();
                return a.left < b.left || a.right > b.right || a.top < b.top || a.bottom > b.bottom;
            }).map(text => text.textContent)""";

    @ParameterizedTest
    @ValueSource(ints = {1400, 360})
    void awkwardContentFitsThisWidth(int width, @TempDir Path folder) {
        Path file = folder.resolve("page.html");
        WholeFile.write(file, awkwardPage().html());
        ChromeDriver browser = Browser.open(folder.resolve("profile"), width);
        try {
            browser.get(file.toUri().toString());
            assertThat(browser.findElement(By.cssSelector("details p")).isDisplayed())
                    .isFalse();
            browser.findElement(By.tagName("summary")).click();
            assertThat(browser.findElement(By.cssSelector("details p")).isDisplayed())
                    .isTrue();
            assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(width);
            assertThat(browser.executeScript(LABELS_OUTSIDE_THEIR_DRAWING)).isEqualTo(List.of());
        } finally {
            browser.quit();
        }
    }

    private static Page awkwardPage() {
        String name = "folder/".repeat(20) + "mesh.off";
        var plot = new Plot(Axis.log("smallest edge"), Axis.log("condition number"));
        plot.series(name).point(1e-60, 1e60).point(1, 1).slope(-1, "−1");
        var solid = new KnownFunctions(KnownFunctions.generated("cube:hex:1"), 1, List.of(p -> p[0] - p[2]));
        var page = new Page(name);
        page.section("a", name)
                .figures(List.of(
                        plot.figure(name),
                        FunctionPictures.of(solid, List.of(name)).get(0)))
                .table(new Table(name, Collections.nCopies(30, "error"), List.of(Collections.nCopies(30, "1.5e-9"))))
                .note(name)
                .command("./vem eigen " + name)
                .details("Digits")
                .paragraph("9".repeat(300));
        return page;
    }
}
