package vemref.output;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.output.svg.Markup;

/** A run of text for a page, with links, code and badges. Immutable; whatever goes in is escaped. */
public final class Text {
    private static final Pattern MARKED =
            Pattern.compile("`([^`]+)`|\\*\\*(.+?)\\*\\*|\\[([^\\[\\]]+)]\\(([^()\\s]+)\\)");
    private static final Pattern SAFE_ADDRESS = Pattern.compile("https?://.*|[\\w./#-]*");

    private final String html;

    private Text(String html) {
        this.html = html;
    }

    /** Text as it stands. Names from files and the command line go in this way. */
    public static Text plain(String text) {
        return new Text(Markup.escape(text));
    }

    /** The program's own prose, with {@code `code`}, {@code **strong**} and {@code [a link](address)}. */
    public static Text marked(String prose) {
        Text result = plain("");
        Matcher mark = MARKED.matcher(prose);
        int end = 0;
        while (mark.find()) {
            result = result.then(prose.substring(end, mark.start()));
            if (mark.group(1) != null) {
                result = result.then(code(mark.group(1)));
            } else if (mark.group(2) != null) {
                result = result.then(new Text("<strong>" + marked(mark.group(2)).html + "</strong>"));
            } else {
                result = result.then(link(mark.group(3), mark.group(4)));
            }
            end = mark.end();
        }
        return result.then(prose.substring(end));
    }

    /** Text in the typewriter font. */
    public static Text code(String text) {
        return new Text("<code>" + Markup.escape(text) + "</code>");
    }

    /** A link to "#anchor", a relative path or a web address. With any other address it is the label alone. */
    public static Text link(String label, String address) {
        if (!SAFE_ADDRESS.matcher(address).matches()) {
            return plain(label);
        }
        return new Text("<a href=\"" + Markup.escape(address) + "\">" + Markup.escape(label) + "</a>");
    }

    /** A badge that names the verdict. */
    public static Text badge(Outcome verdict) {
        return badge(verdict, verdict.toString());
    }

    /** A badge with the verdict's colour and sign, and a label such as "12 passed". */
    public static Text badge(Outcome verdict, String label) {
        String kind = verdict.toString().replace(' ', '-');
        return new Text("<span class=\"badge " + kind + "\">" + Markup.escape(label) + "</span>");
    }

    /** This, followed by more. */
    public Text then(Text more) {
        return new Text(html + more.html);
    }

    /** This, followed by plain text. */
    public Text then(String more) {
        return then(plain(more));
    }

    String html() {
        return html;
    }
}
