package vemref.task.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The matrices of one element as decimals, row by row, free of the arithmetic that gave them.
 *
 * @param enlargement the cell's ℓ of {@code --enlarge}
 */
public record LocalMatrices(Map<LocalMatrix, List<List<BigDecimal>>> entries, int enlargement) {
    public List<List<BigDecimal>> get(LocalMatrix name) {
        return Objects.requireNonNull(entries.get(name));
    }

    /** The entry from which a matrix's digits count. */
    public BigDecimal size(LocalMatrix name) {
        return get(name.yardstick()).stream()
                .flatMap(List::stream)
                .map(BigDecimal::abs)
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    /** The largest difference from the other's entries, relative to the matrix's size. */
    public double distance(LocalMatrices other, LocalMatrix name) {
        BigDecimal largest = BigDecimal.ZERO;
        List<List<BigDecimal>> own = get(name);
        for (int i = 0; i < own.size(); i++) {
            for (int j = 0; j < own.get(i).size(); j++) {
                largest = largest.max(own.get(i)
                        .get(j)
                        .subtract(other.get(name).get(i).get(j))
                        .abs());
            }
        }
        return largest.signum() == 0
                ? 0
                : largest.divide(other.size(name), MathContext.DECIMAL32).doubleValue();
    }
}
