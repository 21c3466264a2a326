package vemref.task.check.verdict;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing that a check found.
 *
 * @param subject the field of the file that it is about, such as {@code stiffness} or {@code eigenvalues}
 * @param property a fixed word for scripts, such as {@code symmetry}
 * @param details further fields for scripts, by name
 */
public record Finding(String subject, String property, String message, Map<String, Object> details) {
    /** The subject of findings on a spectrum. Any other subject is a matrix. */
    public static final String EIGENVALUES = "eigenvalues";

    private static final int ITEMS_SHOWN = 10;
    private static final ResourceBundle TEXTS = ResourceBundle.getBundle("vemref.task.check.findings", Locale.ROOT);

    /** A finding with a {@link #text}. The key is the property, followed by a dot and a word if the property has several texts. */
    public static Finding of(Object subject, String key, Object... values) {
        return new Finding(subject.toString(), key.split("\\.", -1)[0], text(key, values), Map.of());
    }

    /** A text of {@code findings.properties}. A double among the values is shown {@link #brief}, and a list is {@link #listed}. */
    public static String text(String key, Object... values) {
        return TEXTS.getString(key)
                .formatted(Stream.of(values).map(Finding::shown).toArray());
    }

    private static Object shown(Object value) {
        return value instanceof Double number ? brief(number) : value instanceof List<?> items ? listed(items) : value;
    }

    /** The finding that a matrix is a multiple of a right one, followed by a hint. */
    public static Finding constantFactor(Object subject, double factor, String hint) {
        return of(subject, "constant-factor", rounded(factor), hint).by(Math.abs(factor - 1));
    }

    /** A small number to two digits, as messages have it: 3.1e-5. */
    public static String brief(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+?(-?)0?(?=\\d)", "e$1");
    }

    /** A number to seven digits. */
    public static String rounded(double value) {
        return Double.isFinite(value) ? rounded(BigDecimal.valueOf(value), 7) : Double.toString(value);
    }

    /** A number to so many digits, with an exponent only if it would need many zeros. */
    public static String rounded(BigDecimal value, int digits) {
        BigDecimal number = value.round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.precision() - number.scale()) < 7
                ? number.toPlainString()
                : number.toString().toLowerCase(Locale.ROOT);
    }

    /** The first items of a list, separated by commas. */
    public static String listed(List<?> items) {
        String shown = items.stream().limit(ITEMS_SHOWN).map(Object::toString).collect(Collectors.joining(", "));
        return shown + (items.size() > ITEMS_SHOWN ? ", ..." : "");
    }

    /** By how much, relative to the matrix or the eigenvalue. */
    public Finding by(double size) {
        return Double.isFinite(size) ? with("size", BigDecimal.valueOf(size).round(new MathContext(2))) : this;
    }

    /** The rows of the file's matrix, or the positions of eigenvalues, counted from 1. */
    public Finding at(List<Integer> indices) {
        return indices.isEmpty() ? this : with(subject.equals(EIGENVALUES) ? "positions" : "dofs", indices);
    }

    /** The lowest polynomial degree that is affected. */
    public Finding from(int degree) {
        return with("degree", degree);
    }

    public Finding with(String name, Object value) {
        var more = new LinkedHashMap<>(details);
        more.put(name, value);
        return new Finding(subject, property, message, more);
    }

    /** The same finding, said of one among several cells or files. */
    public Finding in(String source) {
        return new Finding(subject, property, source + ": " + message, details).with("source", source);
    }
}
