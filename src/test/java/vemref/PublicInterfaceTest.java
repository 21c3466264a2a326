package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Progress;

@Checks("I1")
class PublicInterfaceTest {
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
        assertThat(Manual.blocks(Path.of("spec", "library.md"), "text")).isEqualTo(List.of(listing));
    }

    private static String listing(Class<?> type) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(method -> method.toGenericString()
                        .replaceAll("public |abstract |java(\\.[a-z]+)+\\.|vemref\\.(base\\.)?(\\w+\\.(?=[a-z]))?", "")
                        .replaceAll(", ?", ", "))
                .map(signature -> "    " + signature + "\n")
                .sorted()
                .collect(Collectors.joining("", type.getName() + "\n", ""));
    }
}
