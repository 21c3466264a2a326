package vemref.output;

import java.text.Normalizer;
import java.util.Map;

/** Turns text into LaTeX that needs no package, and in which nothing of the text acts as a command. */
public final class Latex {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private static final String[] GREEK_NAMES = ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu"
                    + " nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi"
                    + " Psi Omega")
            .split(" ", -1);
    private static final String SYMBOLS = "×·−±≤≥≈≠→∞∇∫√‖…∂★′<>|\\";
    private static final String[] SYMBOL_NAMES = ("\\times \\cdot - \\pm \\le \\ge \\approx \\ne \\to \\infty \\nabla"
                    + " \\int \\surd \\| \\ldots \\partial \\star \\prime < > | \\backslash")
            .split(" ", -1);
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵀᵏ";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉ₕₖ";
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327";
    private static final String ACCENT_NAMES = "`'^~\"rvc";
    // A bracket or star at the start of a row would be read as an argument of the \\ before it.
    private static final Map<Character, String> OTHERS = Map.of(
            '~', "\\textasciitilde{}",
            '^', "\\textasciicircum{}",
            '[', "{[}",
            '*', "{*}",
            '"', "\\texttt{\"}",
            '’', "'",
            '°', "$^\\circ$",
            '–', "--",
            '—', "---");

    private Latex() {}

    public static String escape(String text) {
        var out = new StringBuilder();
        // Two hyphens, as in an option, would become a dash.
        text.chars().forEach(c -> out.append(c == '-' && endsInHyphen(out) ? "{}-" : escape((char) c)));
        return out.toString();
    }

    private static boolean endsInHyphen(StringBuilder out) {
        return !out.isEmpty() && out.charAt(out.length() - 1) == '-';
    }

    private static String escape(char c) {
        if ("&%$#_{}".indexOf(c) >= 0) {
            return "\\" + c;
        }
        if (GREEK.indexOf(c) >= 0) {
            return "$\\" + GREEK_NAMES[GREEK.indexOf(c)] + "$";
        }
        if (SYMBOLS.indexOf(c) >= 0) {
            return "$" + SYMBOL_NAMES[SYMBOLS.indexOf(c)] + "$";
        }
        if (RAISED.indexOf(c) >= 0 || LOWERED.indexOf(c) >= 0) {
            String level = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC);
            return (RAISED.indexOf(c) >= 0 ? "$^{" : "$_{") + level.replace('−', '-') + "}$";
        }
        if (c < 128 || OTHERS.containsKey(c)) {
            return OTHERS.getOrDefault(c, String.valueOf(c));
        }
        String parts = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD);
        int accent = parts.length() == 2 && parts.charAt(0) < 128 ? ACCENTS.indexOf(parts.charAt(1)) : -1;
        // Any other character would stop TeX.
        return accent < 0 ? "?" : "\\" + ACCENT_NAMES.charAt(accent) + "{" + parts.charAt(0) + "}";
    }
}
