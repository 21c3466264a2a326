package vemref.output;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import vemref.output.svg.Markup;

/** Reads and compiles the Mustache templates of pages. */
public final class Templates {
    private Templates() {}

    /** The text of a resource, named relative to the package of its owner. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A compiler that escapes values as HTML, and gets the text of each partial template from its file name. */
    public static Mustache.Compiler compiler(UnaryOperator<String> source) {
        return Mustache.compiler()
                .withEscaper(Markup::escape)
                .withLoader(name -> new StringReader(source.apply(name + ".mustache")));
    }

    /** Fills a template of this package. Standards mode keeps a block from finding the kind of a block around it. */
    static String fill(String name, Map<String, ?> data) {
        UnaryOperator<String> source = file -> resource(Templates.class, file);
        return compiler(source).standardsMode(true).compile(source.apply(name)).execute(data);
    }
}
