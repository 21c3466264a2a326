package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the documentation shows, with the launcher and the packaged jar, in a folder outside the checkout. */
@Checks("I1")
class ManualIT {
    @TempDir
    private Path folder;

    static List<Path> pages() {
        return Manual.pages();
    }

    /** Each page starts in an empty folder, and so do the examples of each command's help. */
    @Test
    @Tag("checks")
    void commandsOfThePagesAndOfTheHelpRun() throws IOException {
        Files.write(
                folder.resolve(".script"),
                Stream.concat(pages().stream().map(page -> commands(page, "sh")), examplesOfTheHelp())
                        .flatMap(lines -> Stream.concat(lines.stream(), Stream.of("")))
                        .toList());
        String options = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:"))
                .collect(Collectors.joining(" "));
        new Shell(folder)
                .succeed("java " + options + " -Dfile.encoding=UTF-8 -cp '" + System.getProperty("java.class.path")
                        + "' vemref.Script .script");
    }

    @ParameterizedTest
    @Tag("thorough")
    @MethodSource("pages")
    void longCommandsRun(Path page) {
        commands(page, "sh long").forEach(new Shell(folder)::succeed);
    }

    private static Stream<List<String>> examplesOfTheHelp() {
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+) {2,}[A-Z]")
                .matcher(Run.of("--help").out())
                .results()
                .map(command -> command.group(1))
                .toList();
        assertThat(commands).contains("eigen", "certify");
        // Certification has its own test.
        return commands.stream().filter(command -> !command.equals("certify")).map(command -> {
            List<String> examples = Run.of(command + " --help")
                    .out()
                    .lines()
                    .filter(line -> line.startsWith("  vem "))
                    .map(line -> "./" + line.strip())
                    .toList();
            assertThat(examples).isNotEmpty();
            return examples;
        });
    }

    @Test
    @Tag("checks")
    void javaExamplesRunAgainstTheJar() throws IOException {
        List<String> examples = pages().stream()
                .flatMap(page -> Manual.blocks(page, "java").stream())
                .toList();
        assertThat(examples).isNotEmpty();
        Files.writeString(
                folder.resolve("Example.java"),
                "import org.apfloat.Apfloat; import org.ejml.data.DMatrixSparseCSC; import vemref.number.*; import vemref.option.*;"
                        + " import java.math.*; import java.nio.file.*; import java.util.*; import vemref.*;"
                        + " class Example { public static void main(String[] arguments) {{"
                        + String.join("} {", examples) + "}}}");
        new Shell(folder)
                .succeed("java -ea -cp '" + Path.of("target", "vem.jar").toAbsolutePath() + "' Example.java");
    }

    /** A transcript is a command after "$ " and what it prints, in which a line "..." stands for any lines. */
    @TestFactory
    @Tag("checks")
    Stream<DynamicTest> transcriptsAreTrue() {
        return pages().stream()
                .flatMap(page -> Manual.blocks(page, "console").stream())
                .filter(block -> block.startsWith("$ ./vem "))
                .map(block -> {
                    String command = block.substring("$ ./vem ".length(), block.indexOf('\n'));
                    String shown = block.lines()
                            .skip(1)
                            .map(line -> line.equals("...") ? "(?:.*\\R)*" : Pattern.quote(line) + "\\R")
                            .collect(Collectors.joining());
                    return DynamicTest.dynamicTest(
                            command, () -> assertThat(Run.of(command).out()).matches(shown));
                });
    }

    @Test
    @Tag("checks")
    void theCheckerOfProofsRunsByItself() {
        List<String> blocks = Manual.blocks(Path.of("spec", "proofs.md"), "sh");
        String commands = blocks.get(blocks.size() - 1).strip().replace("\n", " && ");
        assertThat(commands).contains("javac");
        assertThat(new Shell(folder).succeed(commands)).endsWith("digits.\nproved\n");
    }

    @Test
    void theReadmeShowsWhatItsFirstCommandPrints() {
        Path readme = Path.of("README.md");
        String printed = new Shell(folder).succeed(commands(readme, "sh").get(0));
        assertThat(printed).isEqualTo(Manual.blocks(readme, "text").get(0));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) {
        Pattern.compile("]\\(([^)#:]+)[)#]")
                .matcher(Manual.text(page))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }

    private static List<String> commands(Path page, String label) {
        return Manual.blocks(page, label).stream()
                .flatMap(block -> block.replace("\\\n", " ").lines())
                .filter(line -> line.startsWith("./vem ") || line.startsWith("echo "))
                .toList();
    }
}
