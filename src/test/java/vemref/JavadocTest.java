package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.option.Option;

/** Reads the sources with the JDK's parser. The public members are those that spec/library.md lists. */
@Checks("I1")
@Tag("checks")
class JavadocTest {
    private static final Path SOURCE = Path.of("src", "main", "java");
    private static final Path MANUAL = Path.of("spec", "library.md");

    @Test
    void everyPublicMemberHasJavadoc() throws IOException {
        var missing = new ArrayList<String>();
        List<String> lists = Manual.blocks(MANUAL, "text");
        for (String type : matches("(?m)^(vemref(?:\\.[a-z]+)*\\.[A-Z]\\w*)", lists.get(0))) {
            missing.addAll(undocumented(source(type), name -> true));
        }
        for (String entry : lists.get(1).strip().split("\n(?! )", -1)) {
            List<String> words = List.of(entry.split(":?\\s+", -1));
            missing.addAll(undocumented(source(words.get(0)), words::contains));
        }
        for (Option<?> option : Option.all()) {
            if (!option.choices().isEmpty() && option.choices().get(0) instanceof Enum<?> value) {
                missing.addAll(
                        undocumented(source(value.getDeclaringClass().getName()), name -> name.matches("[A-Z_]+")));
            }
        }
        assertThat(missing).isEmpty();
    }

    @Test
    void aMissingCommentIsNoticed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("A.java"), """
                /** A. */ public class A { public int f; int g; public void m() {} /** N. */ public void n() {}
                    public enum E { X } /** I. */ public interface I { void o(); } }
                """);
        assertThat(undocumented(file, name -> true)).containsExactly("A.f", "A.m", "A.E", "E.X", "I.o");
    }

    @Test
    void theManualNamesTheParametersOfEveryTask() throws IOException {
        List<String> signatures =
                matches("(?s)public static \\S+ (\\w+\\(.*?\\)) \\{", Files.readString(source("vemref.Tasks")));
        assertThat(signatures)
                .isNotEmpty()
                .allSatisfy(signature -> assertThat(Manual.text(MANUAL))
                        .contains("`" + signature.substring(0, signature.indexOf('(') + 1)
                                + String.join(", ", matches("(\\w+)[,)]", signature)) + ")`"));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static Path source(String type) {
        return SOURCE.resolve(type.replace('.', '/') + ".java");
    }

    private static List<String> undocumented(Path file, Predicate<String> listed) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var task = (JavacTask) compiler.getTask(null, files, null, null, null, files.getJavaFileObjects(file));
            CompilationUnitTree unit = task.parse().iterator().next();
            var missing = new ArrayList<String>();
            Predicate<Tree> documented =
                    member -> Trees.instance(task).getDocComment(TreePath.getPath(unit, member)) != null;
            collect((ClassTree) unit.getTypeDecls().get(0), listed, documented, missing);
            return missing;
        }
    }

    /** A method that overrides another inherits its comment. */
    private static void collect(
            ClassTree type, Predicate<String> listed, Predicate<Tree> documented, List<String> missing) {
        for (Tree member : type.getMembers()) {
            if (member instanceof BlockTree) {
                continue;
            }
            ModifiersTree modifiers = member instanceof ClassTree inner
                    ? inner.getModifiers()
                    : member instanceof MethodTree method
                            ? method.getModifiers()
                            : ((VariableTree) member).getModifiers();
            String name = (member instanceof ClassTree inner
                            ? inner.getSimpleName()
                            : member instanceof MethodTree method
                                    ? method.getName()
                                    : ((VariableTree) member).getName())
                    .toString();
            boolean visible = modifiers.getFlags().contains(Modifier.PUBLIC)
                    || (type.getKind() == Tree.Kind.INTERFACE
                            && !modifiers.getFlags().contains(Modifier.PRIVATE));
            if (visible && listed.test(name) && !modifiers.toString().contains("@Override")) {
                if (!documented.test(member)) {
                    missing.add(type.getSimpleName() + "." + name);
                }
                if (member instanceof ClassTree inner) {
                    collect(inner, listed, documented, missing);
                }
            }
        }
    }
}
