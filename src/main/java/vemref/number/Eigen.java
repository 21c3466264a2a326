package vemref.number;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Eigenvalues, and an eigenvector for each as a column. */
public record Eigen<T>(List<T> values, Matrix<T> vectors) {
    /** The same pairs, sorted by their values. */
    public Eigen<T> sorted(Comparator<T> comparator) {
        int[] order = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(values::get, comparator))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Eigen<>(IntStream.of(order).mapToObj(values::get).toList(), vectors.selectColumns(order));
    }
}
