package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** The specification and the tests cover each other. */
@Checks("I3")
class SpecificationTest {
    private static final Map<String, List<String>> NAMED = new TreeMap<>();

    @BeforeAll
    static void findTests() {
        var classes = new ClassFileImporter()
                .importUrl(Checks.class.getProtectionDomain().getCodeSource().getLocation());
        for (JavaClass found : classes) {
            Class<?> type = found.reflect();
            if (!Modifier.isAbstract(type.getModifiers())) {
                for (Method test : ReflectionSupport.findMethods(
                        type,
                        method -> AnnotationSupport.isAnnotated(method, Testable.class),
                        HierarchyTraversalMode.TOP_DOWN)) {
                    NAMED.put(type.getSimpleName() + "." + test.getName(), Statements.namedBy(type, test));
                }
            }
        }
    }

    @Test
    void everyStatementHasATest() {
        assertThat(NAMED.values().stream().flatMap(List::stream).distinct())
                .containsAll(Statements.titles().keySet());
    }

    @Test
    void everyTestNamesAStatementThatExists() {
        var statements = Statements.titles().keySet();
        assertThat(NAMED.keySet().stream()
                        .filter(test -> NAMED.get(test).isEmpty() || !statements.containsAll(NAMED.get(test))))
                .as("tests whose @Checks is missing or names no statement of the specification")
                .isEmpty();
    }
}
