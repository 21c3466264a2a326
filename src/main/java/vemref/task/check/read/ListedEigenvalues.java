package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.SparseEntries;

/** Reads the field {@code eigenvalues} in the shapes in which solvers return it. */
final class ListedEigenvalues {
    private static final String FIELD = "'eigenvalues'";

    private ListedEigenvalues() {}

    /** The finite values of a vector, a diagonal matrix, or real and imaginary parts. A singular mass has others. */
    static List<BigDecimal> of(Object node) {
        if (node instanceof Map<?, ?> parts) {
            Object re = parts.get(parts.containsKey("re") ? "re" : "real");
            Object im = parts.get(parts.containsKey("im") ? "im" : "imag");
            if (re == null || im == null || finite(re).size() != finite(im).size()) {
                throw new InputException("An object in " + FIELD + " must have 're' and 'im', or 'real' and 'imag'.");
            }
            Iterator<BigDecimal> imaginary = finite(im).iterator();
            Stream<BigDecimal> real = finite(re).stream().map(x -> SubmittedFields.real(x, imaginary.next()));
            return real.toList();
        } else if (node instanceof SparseEntries diagonal) {
            DoubleStream values = IntStream.range(0, diagonal.count()).mapToDouble(diagonal::value);
            return SubmittedFields.decimals(values.toArray());
        }
        List<?> items = node instanceof List<?> list ? list : List.of(node);
        if (items.stream().allMatch(Map.class::isInstance)) {
            return items.stream().flatMap(item -> of(item).stream()).toList();
        } else if (items.size() == 1
                || items.stream().allMatch(row -> finite(row).size() <= 1)) {
            return finite(items);
        }
        var diagonal = new ArrayList<String>();
        var pairs = new ArrayList<List<BigDecimal>>();
        boolean isDiagonal = true;
        for (Object item : items) {
            List<String> row = SubmittedFields.flat(FIELD, item, text -> text);
            isDiagonal &= row.size() == items.size();
            diagonal.add(isDiagonal ? row.remove(diagonal.size()) : "");
            isDiagonal &= row.stream().allMatch(text -> finite(text).equals(List.of(BigDecimal.ZERO)));
            pairs.add(finite(item));
        }
        if (!isDiagonal && pairs.stream().anyMatch(pair -> pair.size() != 2)) {
            throw new InputException(
                    FIELD + " must be a vector, a diagonal matrix, or pairs of real and imaginary parts.");
        }
        Stream<BigDecimal> real = pairs.stream().map(pair -> SubmittedFields.real(pair.get(0), pair.get(1)));
        return isDiagonal ? finite(diagonal) : real.toList();
    }

    private static List<BigDecimal> finite(Object node) {
        List<String> texts = SubmittedFields.flat(FIELD, node, text -> text);
        texts.removeIf(text -> text.matches("(?i)\\(?[+-]?inf.*"));
        return SubmittedFields.flat(FIELD, texts, SubmittedFields::decimal);
    }
}
