package vemref.output;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;

/** Turns text into LaTeX that needs no package, and in which nothing of the text acts as a command. */
public final class Latex {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵀᵏ";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉ₕₖ";
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327";
    private static final String ACCENT_NAMES = "`'^~\"rvc";
    private static final Map<Character, String> REPLACEMENTS = new HashMap<>();

    static {
        replace(
                "αβγδεζηθικλμνξ",
                "$\\%s$",
                "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi");
        replace("πρστυφχψω", "$\\%s$", "pi rho sigma tau upsilon varphi chi psi omega");
        replace("ΓΔΘΛΞΠΣΦΨΩ", "$\\%s$", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega");
        replace("×·±≤≥≈≠→∞∇∫√‖", "$\\%s$", "times cdot pm le ge approx ne to infty nabla int surd |");
        replace("…∂★′\\−<>|°", "$%s$", "\\ldots \\partial \\star \\prime \\backslash - < > | ^\\circ");
        replace("&%$#_{}~^\"", "\\%s", "& % $ # _ { } textasciitilde{} textasciicircum{} texttt{\"}");
        // A bracket or star at the start of a row would be read as an argument of the \\ before it.
        replace("[*’–—", "%s", "{[} {*} ' -- ---");
    }

    private Latex() {}

    /** Replaces each of the characters by the word in the same place, set in the format. */
    private static void replace(String characters, String format, String words) {
        for (int i = 0; i < characters.length(); i++) {
            REPLACEMENTS.put(characters.charAt(i), format.replace("%s", words.split(" ", -1)[i]));
        }
    }

    public static String escape(String text) {
        var out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            // Two hyphens, as in an option, would become a dash.
            boolean second = text.charAt(i) == '-' && i > 0 && out.charAt(out.length() - 1) == '-';
            out.append(second ? "{}-" : escape(text.charAt(i)));
        }
        return out.toString();
    }

    private static String escape(char c) {
        if (c < 128 || REPLACEMENTS.containsKey(c)) {
            return REPLACEMENTS.getOrDefault(c, String.valueOf(c));
        }
        if (RAISED.indexOf(c) >= 0 || LOWERED.indexOf(c) >= 0) {
            String level = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC);
            return (RAISED.indexOf(c) >= 0 ? "$^{" : "$_{") + level.replace('−', '-') + "}$";
        }
        String parts = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD);
        int accent = parts.length() == 2 && parts.charAt(0) < 128 ? ACCENTS.indexOf(parts.charAt(1)) : -1;
        // Any other character would stop TeX.
        return accent < 0 ? "?" : "\\" + ACCENT_NAMES.charAt(accent) + "{" + parts.charAt(0) + "}";
    }
}
