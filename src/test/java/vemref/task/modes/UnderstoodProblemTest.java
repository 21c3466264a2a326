package vemref.task.modes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.Vem;
import vemref.base.Progress;
import vemref.files.TextInput;

/** A user sees the problem that was understood: on the page, and in warnings that come in time. */
@Checks("M5")
class UnderstoodProblemTest {
    private static final String FILES = "src/test/resources/vemref/mesh/io/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            eigen checkerboard:quad:1 --robin x=1 --alpha 3 --density 2=5 --near 9 --count 1 | >robin, alpha 3<; >dirichlet<; >density 5<
            solve --domain "-1,0 1,0 0,sqrt(3)" -n 1.5 --source -2 --exact x^2 --neumann y=0 | >neumann<; >dirichlet<
            eigen cube:hex:1 --steklov z=0 --boundary neumann --count 2                     | >steklov<; seen from −x, +y, −z
            mesh FILES/plate/gmsh41.msh                                                     | tag inlet, 11; >region 9 (right side)<
            """)
    void thePageDrawsThePartsAndGivesACommandThatRepeatsTheRun(String arguments, String labels) {
        Path page = folder.resolve("page.html");
        var first = Run.of(arguments.replace("FILES/", FILES) + " --json --out " + page)
                .json();
        String html = TextInput.read(page);
        assertThat(html).contains(labels.split("; "));
        String command = Pattern.compile("\\./vem ([^<]*)")
                .matcher(html)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .replaceAll("&#39;|&apos;|&#x27;", "'");
        assertThat(Run.of(command + " --json").json()).isEqualTo(first);
    }

    @Test
    void warningsComeBeforeTheSolve() {
        var events = new ArrayList<String>();
        var listener = new Progress() {
            @Override
            public void report(String step, int done, int total) {
                events.add(step);
            }

            @Override
            public void warn(String warning) {
                events.add(warning);
            }
        };
        Vem.on(FILES + "cases/text/pinched.json")
                .option("neumann", "y>0.1")
                .progress(listener)
                .eigen(1);
        assertThat(String.join("\n", events)).containsSubsequence("two separate parts", "ends inside", "computing");
    }
}
