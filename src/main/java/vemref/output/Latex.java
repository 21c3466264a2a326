package vemref.output;

import java.text.Normalizer;
import java.util.Map;

/** Turns text into LaTeX that needs no package, and in which nothing of the text acts as a command. */
final class Latex {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private static final String[] GREEK_NAMES = ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu"
                    + " nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi"
                    + " Psi Omega")
            .split(" ", -1);
    private static final String SYMBOLS = "×·−±≤≥≈≠→∞∇∫√‖…<>|\\";
    private static final String[] SYMBOL_NAMES = ("\\times \\cdot - \\pm \\le \\ge \\approx \\ne \\to \\infty \\nabla"
                    + " \\int \\surd \\| \\ldots < > | \\backslash")
            .split(" ", -1);
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵀᵏ";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉ₕₖ";
    // A bracket or star at the start of a row would be read as an argument of the \\ before it.
    private static final Map<Character, String> OTHERS = Map.of(
            '~', "\\textasciitilde{}",
            '^', "\\textasciicircum{}",
            '[', "{[}",
            '*', "{*}",
            '–', "--",
            '—', "---");

    private Latex() {}

    static String escape(String text) {
        var out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            out.append(escape(text.charAt(i)));
        }
        return out.toString();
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
        return OTHERS.getOrDefault(c, String.valueOf(c));
    }
}
