package vemref.output.svg;

/** Keeps text from being read as HTML or XML. */
public final class Markup {
    private Markup() {}

    /** The text as an element's content or a quoted attribute. Characters that XML forbids become U+FFFD. */
    public static String escape(String text) {
        var out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.appendCodePoint(isAllowed(c) ? c : 0xFFFD);
            }
        });
        return out.toString();
    }

    /** The text that was escaped. */
    public static String unescape(String markup) {
        String quoted = markup.replace("&quot;", "\"").replace("&#39;", "'");
        return quoted.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }

    private static boolean isAllowed(int c) {
        if (c < ' ') {
            return c == '\t' || c == '\n' || c == '\r';
        }
        return c != 0xFFFE && c != 0xFFFF && (c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE);
    }
}
