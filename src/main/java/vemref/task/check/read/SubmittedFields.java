package vemref.task.check.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.files.MatParser;
import vemref.number.Rational;

/** The named values of one JSON object or MAT struct, read as numbers, matrices and options. */
public final class SubmittedFields {
    private static final MathContext FRACTION = new MathContext(PrintedPrecision.EXACT_DIGITS);

    /** A complex number as Python, MATLAB and Julia print it: (1.5+0j), 1.5 + 0i, 1.5 + 0.0im. */
    private static final Pattern COMPLEX = Pattern.compile("\\(?(.*[^eEdD\\s])\\s*[+-]\\s*([\\d.].*?)(?:i|j|im)\\)?");

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();

    SubmittedFields(Map<?, ?> object) {
        object.forEach((name, value) -> values.put(name.toString(), value));
        // MATLAB leaves a field that is not set as an empty matrix.
        values.keySet().removeIf(name -> List.of().equals(values.get(name)) && !name.equals(CheckFile.EIGENVALUES));
    }

    /** Numbers held in memory, with the digits that they would have in a file. */
    public static List<BigDecimal> decimals(double... values) {
        return Arrays.stream(values).mapToObj(x -> decimal(Document.text(x))).toList();
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** The value, which is thereby marked as read. */
    Object get(String name) {
        read.add(name);
        return Optional.ofNullable(values.get(name))
                .orElseThrow(() ->
                        new InputException("There is no '" + name + "'. The fields are " + values.keySet() + "."));
    }

    /** The fields that nothing has read. */
    Map<String, Object> unread() {
        var unread = new LinkedHashMap<>(values);
        unread.keySet().removeAll(read);
        return unread;
    }

    int integer(String name) {
        List<Integer> numbers = all(name, SubmittedFields::whole);
        if (numbers.size() != 1) {
            throw new InputException("'" + name + "' must be one whole number.");
        }
        return numbers.get(0);
    }

    /** All the values of a field. MATLAB has no vectors or scalars, only matrices, so any nesting is flattened. */
    <V> List<V> all(String name, Function<String, V> parser) {
        return flat("'" + name + "'", get(name), parser);
    }

    <V> List<List<V>> rows(String name, Function<String, V> parser) {
        if (!(get(name) instanceof List<?> rows) || !rows.stream().allMatch(List.class::isInstance)) {
            throw new InputException("'" + name + "' must be a list of rows, each a list of numbers.");
        }
        return IntStream.range(0, rows.size())
                .mapToObj(i -> flat("row " + (i + 1) + " of '" + name + "'", rows.get(i), parser))
                .toList();
    }

    /** A field whose items are each a list of rows. The entries of a plain list become rows of one. */
    <V> List<List<List<V>>> listsOfRows(String name, Function<String, V> parser) {
        rows(name, parser); // Refuses any other shape.
        Function<Object, List<V>> row = node -> flat("'" + name + "'", node, parser);
        return ((List<?>) get(name))
                .stream()
                        .map(item -> ((List<?>) item).stream().map(row).toList())
                        .toList();
    }

    /** The values of an option. A square matrix is one tensor. */
    List<String> optionValues(String name) {
        if (get(name) instanceof List<?> rows
                && rows.size() > 1
                && rows.stream().allMatch(row -> row instanceof List<?> entries && entries.size() == rows.size())) {
            return List.of(rows(name, Function.identity()).stream()
                    .map(row -> String.join(",", row))
                    .collect(Collectors.joining(";")));
        }
        return all(name, Function.identity());
    }

    static <V> List<V> flat(String where, Object node, Function<String, V> parser) {
        var values = new ArrayList<V>();
        try {
            collect(node, parser, values);
        } catch (InputException e) {
            throw new InputException("In " + where + ": " + e.getMessage(), e);
        }
        return values;
    }

    private static <V> void collect(Object node, Function<String, V> parser, List<V> values) {
        if (node instanceof List<?> items) {
            items.forEach(item -> collect(item, parser, values));
        } else if (node instanceof String text) {
            values.add(parser.apply(text));
        } else {
            throw new InputException("An object stands where a number should be.");
        }
    }

    /** A real number with the digits that were written. It may be written as a complex one. */
    static BigDecimal decimal(String text) {
        Matcher complex = COMPLEX.matcher(text.strip());
        if ((text.contains("i") || text.contains("j")) && complex.matches()) {
            return real(decimal(complex.group(1)), decimal(complex.group(2)));
        }
        Rational value = Rational.parse(text);
        try {
            return value.signum() == 0
                    ? BigDecimal.ZERO
                    : new BigDecimal(text.strip().toLowerCase(Locale.ROOT).replace('d', 'e'));
        } catch (NumberFormatException fraction) {
            return value.toBigDecimal(FRACTION);
        }
    }

    /** The real part of a number that has no other, but for round-off. */
    static BigDecimal real(BigDecimal real, BigDecimal imaginary) {
        if (Math.abs(imaginary.doubleValue()) > MatParser.NEGLIGIBLE_IMAGINARY_PART * Math.abs(real.doubleValue())) {
            throw new InputException("The number " + real + " has the imaginary part " + imaginary
                    + ". The matrices of this method are real and symmetric, and so their eigenvalues are real.");
        }
        return real;
    }

    static int whole(String text) {
        try {
            return decimal(text).intValueExact();
        } catch (ArithmeticException e) {
            throw new InputException("'" + text + "' is not a whole number of a usable size.", e);
        }
    }
}
