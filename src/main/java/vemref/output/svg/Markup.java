package vemref.output.svg;

import java.util.regex.Pattern;

/** Keeps text from being read as HTML or XML. */
public final class Markup {
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private Markup() {}

    /** The text as an element's content or a quoted attribute. Characters that XML forbids become U+FFFD. */
    public static String escape(String text) {
        String allowed = FORBIDDEN.matcher(text).replaceAll("\uFFFD");
        String content = allowed.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return content.replace("\"", "&quot;").replace("'", "&#39;");
    }

    /** The text that was escaped. */
    public static String unescape(String markup) {
        String quoted = markup.replace("&quot;", "\"").replace("&#39;", "'");
        return quoted.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }
}
