package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Progress;

@Checks("I1")
@Tag("checks")
class PublicInterfaceTest {
    private static final List<String> BLOCKS = Manual.blocks(Path.of("spec", "library.md"), "text");

    @Test
    void theManualListsExactlyThePublicMembers() {
        Stream<Class<?>> front = new ClassFileImporter()
                .importUrl(Vem.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> type.getPackageName().equals("vemref"))
                        .map(JavaClass::reflect);
        String listing = Stream.concat(
                        front, Stream.of(InputException.class, ComputationException.class, Progress.class))
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .map(PublicInterfaceTest::listing)
                .sorted()
                .collect(Collectors.joining());
        assertThat(BLOCKS.get(0)).isEqualTo(listing);
    }

    /** The second list names members of other packages: a type, then a colon and the names. */
    @Test
    void theMembersPromisedOfOtherPackagesExist() throws ClassNotFoundException {
        for (String entry : BLOCKS.get(1).split("\n(?! )", -1)) {
            List<String> words = List.of(entry.strip().split(":?\\s+", -1));
            if (!entry.isBlank()) {
                Class<?> type = Class.forName(words.get(0));
                assertThat(Stream.concat(
                                Arrays.stream(type.getMethods()).map(Method::getName),
                                Arrays.stream(type.getFields()).map(Field::getName)))
                        .containsAll(words.subList(1, words.size()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"members.txt", "45373b4/members.txt"})
    void everyMemberOfTheReleasesRemains(String list) throws IOException, ClassNotFoundException {
        String released = Files.readString(Path.of("src", "test", "resources", "vemref", "released", list));
        for (String entry : released.strip().split("\n(?! )", -1)) {
            List<String> lines = entry.lines().toList();
            String name = lines.get(0).split("[ (]", 2)[0];
            Class<?> type = Class.forName(name.replace("Results.", "Results$"));
            assertThat(type).isPublic();
            List<String> today = listing(type).lines().toList();
            assertThat(today).containsAll(lines.subList(1, lines.size()));
            // A record may gain components, and an enum constants.
            assertThat(members(today.get(0))).containsAll(members(lines.get(0)));
        }
    }

    /** A record or an enum takes one line for its components or constants. */
    private static String listing(Class<?> type) {
        if (type.isEnum()) {
            return type.getCanonicalName() + " " + Arrays.toString(type.getEnumConstants()) + "\n";
        }
        String components = type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .map(component ->
                                shortened(component.getGenericType().getTypeName()) + " " + component.getName())
                        .collect(Collectors.joining(", ", "(", ")"))
                : "";
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .filter(method -> !type.isRecord() || Modifier.isStatic(method.getModifiers()))
                .map(method -> "    " + shortened(method.toGenericString()) + "\n")
                .sorted()
                .collect(Collectors.joining("", type.getCanonicalName() + components + "\n", ""));
    }

    /** Without modifiers that all have, packages, and the class before a method's name. */
    private static String shortened(String signature) {
        return signature
                .replaceAll("public |abstract |[\\w.$]+\\.(?=\\w+\\()|(\\b[a-z]+\\.)+(?=[A-Z])|(?<=\\.)Results\\$", "")
                .replaceAll(", ?", ", ");
    }

    private static List<String> members(String heading) {
        return List.of(heading.split(", |[()\\[\\]]", -1));
    }
}
