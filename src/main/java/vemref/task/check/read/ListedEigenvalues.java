package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.files.SparseEntries;

/** Reads the field {@code eigenvalues} in the shapes in which solvers return it. */
final class ListedEigenvalues {
    private static final String FIELD = "'eigenvalues'";
    private static final Pattern INFINITE = Pattern.compile("(?i)\\(?[+-]?inf.*");

    private ListedEigenvalues() {}

    /** The finite values of a vector, a diagonal matrix, or real and imaginary parts. A singular mass has others. */
    static List<BigDecimal> of(Object node) {
        if (node instanceof Map<?, ?> parts) {
            return complex(parts);
        }
        if (node instanceof SparseEntries diagonal) {
            return SubmittedFields.decimals(IntStream.range(0, diagonal.count())
                    .mapToDouble(diagonal::value)
                    .toArray());
        }
        List<?> items = node instanceof List<?> list ? list : List.of(node);
        if (items.stream().allMatch(Map.class::isInstance)) {
            return items.stream().flatMap(item -> of(item).stream()).toList();
        }
        List<List<BigDecimal>> rows =
                items.stream().map(ListedEigenvalues::finite).toList();
        if (rows.size() == 1 || rows.stream().allMatch(row -> row.size() <= 1)) {
            return finite(items);
        }
        List<List<String>> texts = items.stream()
                .map(row -> SubmittedFields.flat(FIELD, row, Function.identity()))
                .toList();
        if (isDiagonal(texts)) {
            return finite(IntStream.range(0, texts.size())
                    .mapToObj(i -> texts.get(i).get(i))
                    .toList());
        }
        if (rows.stream().allMatch(row -> row.size() == 2)) {
            return rows.stream()
                    .map(row -> SubmittedFields.real(row.get(0), row.get(1)))
                    .toList();
        }
        throw new InputException(FIELD + " must be a vector, a diagonal matrix, or pairs of real and imaginary parts.");
    }

    private static boolean isDiagonal(List<List<String>> rows) {
        int size = rows.size();
        IntPredicate isZero = at ->
                SubmittedFields.decimal(rows.get(at / size).get(at % size)).signum() == 0;
        return rows.stream().allMatch(row -> row.size() == size)
                && IntStream.range(0, size * size)
                        .filter(at -> at / size != at % size)
                        .allMatch(isZero);
    }

    private static List<BigDecimal> complex(Map<?, ?> parts) {
        Object re = parts.get(parts.containsKey("re") ? "re" : "real");
        Object im = parts.get(parts.containsKey("im") ? "im" : "imag");
        List<BigDecimal> real = re == null ? List.of() : finite(re);
        List<BigDecimal> imaginary = im == null ? List.of() : finite(im);
        if (real.isEmpty() || real.size() != imaginary.size()) {
            throw new InputException("An object in " + FIELD + " must have 're' and 'im', or 'real' and 'imag'.");
        }
        return IntStream.range(0, real.size())
                .mapToObj(i -> SubmittedFields.real(real.get(i), imaginary.get(i)))
                .toList();
    }

    private static List<BigDecimal> finite(Object node) {
        List<String> texts = SubmittedFields.flat(FIELD, node, Function.identity()).stream()
                .filter(text -> !INFINITE.matcher(text).matches())
                .toList();
        return SubmittedFields.flat(FIELD, texts, SubmittedFields::decimal);
    }
}
