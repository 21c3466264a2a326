package vemref.sparse.matrix;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;

/**
 * Multiplies by a sparse matrix of large cliques without assembling it. Cliques that share a local matrix go into one
 * dense product side by side, which is several times faster than a narrow product for each.
 */
final class CliqueProducts<T> {
    /** The columns that a product should have. */
    private static final int WIDTH = 96;
    /** So many products are held at one time. They are computed on all cores, and then added in order. */
    private static final int AT_ONCE = 32;

    private final SparseMatrix<T> matrix;
    private final Map<MatrixView<T>, List<Integer>> byLocal = new LinkedHashMap<>();

    CliqueProducts(SparseMatrix<T> matrix) {
        this.matrix = matrix;
        for (int clique = 0; clique < matrix.pattern().cliques(); clique++) {
            byLocal.computeIfAbsent(matrix.local(clique), local -> new ArrayList<>())
                    .add(clique);
        }
    }

    void addProduct(Matrix<T> block, Matrix<T> result) {
        int width = block.columns();
        var batches = new ArrayList<List<Integer>>();
        byLocal.values().forEach(group -> batches.addAll(pieces(group, Math.max(1, WIDTH / Math.max(1, width)))));
        for (List<List<Integer>> round : pieces(batches, AT_ONCE)) {
            List<Matrix<T>> products = Parallel.map(round.size(), i -> product(round.get(i), block));
            for (int i = 0; i < round.size(); i++) {
                for (int j = 0; j < round.get(i).size(); j++) {
                    int[] unknowns = matrix.pattern().unknownsOf(round.get(i).get(j));
                    result.addToRows(unknowns, products.get(i).columns(j * width, (j + 1) * width));
                }
            }
        }
    }

    private static <E> List<List<E>> pieces(List<E> list, int length) {
        return IntStream.iterate(0, start -> start < list.size(), start -> start + length)
                .mapToObj(start -> list.subList(start, Math.min(start + length, list.size())))
                .toList();
    }

    /** The terms of the cliques, each times its rows of the block, side by side. */
    private Matrix<T> product(List<Integer> batch, Matrix<T> block) {
        MatrixView<T> local = matrix.local(batch.get(0));
        int width = block.columns();
        Matrix<T> gathered = block.arithmetic().zeros(local.rows(), batch.size() * width);
        for (int j = 0; j < batch.size(); j++) {
            Matrix<T> rows = block.selectRows(matrix.pattern().unknownsOf(batch.get(j)));
            gathered.setBlock(0, j * width, rows.scale(matrix.factor(batch.get(j))));
        }
        Matrix<T> product = block.arithmetic().zeros(gathered.rows(), gathered.columns());
        MatrixView.of(product).addProduct(local, MatrixView.of(gathered));
        return product;
    }
}
