package vemref.sparse.matrix;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
    private final List<List<Integer>> groups;

    CliqueProducts(SparseMatrix<T> matrix) {
        this.matrix = matrix;
        var byLocal = new LinkedHashMap<MatrixView<T>, List<Integer>>();
        for (int clique = 0; clique < matrix.pattern().cliques(); clique++) {
            byLocal.computeIfAbsent(matrix.local(clique), local -> new ArrayList<>())
                    .add(clique);
        }
        groups = List.copyOf(byLocal.values());
    }

    void addProduct(Matrix<T> block, Matrix<T> result) {
        int width = block.columns();
        int perBatch = Math.max(1, WIDTH / Math.max(1, width));
        var batches = new ArrayList<List<Integer>>();
        for (List<Integer> group : groups) {
            for (int start = 0; start < group.size(); start += perBatch) {
                batches.add(group.subList(start, Math.min(start + perBatch, group.size())));
            }
        }

        for (int start = 0; start < batches.size(); start += AT_ONCE) {
            List<List<Integer>> round = batches.subList(start, Math.min(start + AT_ONCE, batches.size()));
            List<Matrix<T>> products = Parallel.map(round.size(), i -> product(round.get(i), block));
            for (int i = 0; i < round.size(); i++) {
                List<Integer> batch = round.get(i);
                for (int j = 0; j < batch.size(); j++) {
                    result.addToRows(
                            matrix.pattern().unknownsOf(batch.get(j)),
                            products.get(i).columns(j * width, (j + 1) * width));
                }
            }
        }
    }

    /** The terms of the cliques, each times its rows of the block, side by side. */
    private Matrix<T> product(List<Integer> batch, Matrix<T> block) {
        MatrixView<T> local = matrix.local(batch.get(0));
        int width = block.columns();
        Matrix<T> gathered = block.arithmetic().zeros(local.rows(), batch.size() * width);
        for (int j = 0; j < batch.size(); j++) {
            int clique = batch.get(j);
            gathered.setBlock(
                    0,
                    j * width,
                    block.selectRows(matrix.pattern().unknownsOf(clique)).scale(matrix.factor(clique)));
        }
        Matrix<T> product = block.arithmetic().zeros(gathered.rows(), gathered.columns());
        MatrixView.of(product).addProduct(local, MatrixView.of(gathered));
        return product;
    }
}
