package vemref.output;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the Chromium on the PATH, without a window. The caller quits it. */
public final class Browser {
    private Browser() {}

    /** A browser with a fresh profile in the given folder, whose page is so many pixels wide. */
    public static ChromeDriver open(Path profile, int width) {
        var options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments("--headless", "--disable-gpu", "--no-first-run", "--user-data-dir=" + profile)
                .addArguments("--disable-quic", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update");
        // Chromium does not start as root with its sandbox.
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        Map<String, Object> screen = Map.of("width", width, "height", 900, "mobile", false, "touch", false);
        options.setExperimentalOption("mobileEmulation", Map.of("deviceMetrics", screen));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(names[0] + " is not on the PATH."));
    }
}
