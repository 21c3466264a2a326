package vemref;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.problem.Problems;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;

/** The library back end is the short list of files in spec/architecture.md, and uses no code that exists for speed. */
@Checks("I3")
class PlainPathTest {
    private static final int MOST_LINES = 4000;

    private static final Pattern FOR_SPEED =
            Pattern.compile("vemref\\.(sparse\\..*|number\\.tuned\\..*|problem\\.global\\.SparseGlobalMatrix"
                    + "|problem\\.assembly\\.(TunedAssembly|CellClasses|CellElements|CellOrder|CongruentCells))");

    /** The packages that hold the method. A listed file may use only those of their classes that the page names. */
    private static final Pattern METHOD = Pattern.compile(
            "vemref\\.(element|polynomial|number\\.dense|problem\\.(assembly|equation|global|eigen))\\..*");

    private static final Pattern FILE = Pattern.compile("`((?:[a-z]+/)+[A-Z]\\w+)`");

    @Test
    void thePathHasAtMostFourThousandLines() throws IOException {
        int lines = 0;
        for (String name : named("The plain path")) {
            lines += Files.readAllLines(Path.of("src/main/java", name.replace('.', '/') + ".java"))
                    .size();
        }
        assertThat(lines).isBetween(MOST_LINES / 2, MOST_LINES);
    }

    @Test
    void theListIsCompleteAndOnlyTwoSwitchesLeadToTheTunedBackEnd() throws IOException {
        JavaClasses source = new ClassFileImporter()
                .importUrl(Vem.class.getProtectionDomain().getCodeSource().getLocation());
        var plain = new HashSet<>(named("The plain path"));
        plain.addAll(named("What other problems and options add"));
        var known = new HashSet<>(plain);
        known.addAll(named("What is not on the path"));
        var switches = new TreeSet<String>();
        var unlisted = new TreeSet<String>();
        for (JavaClass user : source) {
            if (plain.contains(outermost(user.getName()))) {
                user.getDirectDependenciesFromSelf().forEach(dependency -> {
                    String used = outermost(
                            dependency.getTargetClass().getBaseComponentType().getName());
                    if (FOR_SPEED.matcher(used).matches()) {
                        switches.add(user.getSimpleName() + " to "
                                + dependency.getTargetClass().getSimpleName());
                    } else if (METHOD.matcher(used).matches() && !known.contains(used)) {
                        unlisted.add(used);
                    }
                });
            }
        }
        assertThat(unlisted).isEmpty();
        assertThat(switches).containsExactly("Discretization to TunedAssembly", "GlobalPencil to SparseGlobalMatrix");
    }

    @ParameterizedTest
    @CsvSource({
        "square:voronoi:4, -k 2 --boundary neumann",
        "square:quad:4, -k 1 --potential -100*x --diffusion 1+y --space nonconforming",
        "square:tri:2, --space mixed",
        "cube:hex:2, -k 1 --steklov all",
        "square:quad:2, -k 1 --precision 20"
    })
    void aRunSucceedsWhenTheCodeForSpeedCannotBeLoaded(String mesh, String options)
            throws ReflectiveOperationException {
        assertThat(withoutCodeForSpeed(mesh, options + " --backend library")).isNotEmpty();
    }

    @Test
    void aTunedRunDoesNot() {
        assertThatThrownBy(() -> withoutCodeForSpeed("square:quad:2", "-k 1"))
                .hasRootCauseInstanceOf(ClassNotFoundException.class);
    }

    /** One run, which is public so that another class loader can start it. */
    public static final class Lowest {
        private Lowest() {}

        public static List<BigDecimal> of(String mesh, String options) {
            Settings settings = Settings.parse(options);
            return settings.precision()
                    .run(new Eigenproblem(Problems.problem(mesh, options), 3))
                    .result()
                    .values();
        }
    }

    private static List<?> withoutCodeForSpeed(String mesh, String options) throws ReflectiveOperationException {
        ClassLoader loader = new ClassLoader(PlainPathTest.class.getClassLoader()) {
            @Override
            protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (FOR_SPEED.matcher(outermost(name)).matches()) {
                    throw new ClassNotFoundException(name);
                }
                Class<?> loaded = name.startsWith("vemref.") ? findLoadedClass(name) : super.loadClass(name, resolve);
                if (loaded != null) {
                    return loaded;
                }
                try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
                    byte[] bytes = in.readAllBytes();
                    return defineClass(name, bytes, 0, bytes.length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
        return (List<?>) loader.loadClass(Lowest.class.getName())
                .getMethod("of", String.class, String.class)
                .invoke(null, mesh, options);
    }

    private static String outermost(String className) {
        return className.replaceFirst("\\$.*", "");
    }

    /** The classes whose files a section of the page names. */
    private static Set<String> named(String heading) throws IOException {
        String section = Files.readString(Path.of("spec/architecture.md"))
                .split("# " + heading + "\n")[1]
                .split("\n#")[0];
        return FILE.matcher(section)
                .results()
                .map(file -> "vemref." + file.group(1).replace('/', '.'))
                .collect(Collectors.toSet());
    }
}
