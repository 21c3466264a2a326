package vemref.number.tuned.doubles;

import vemref.number.tuned.MatrixView;

/** C ← C ± A B in double, tile by tile in {@link SimdLoops}. Panels of B are copied into strips as wide as a tile. */
final class TiledProduct {
    /** A multiple of every tile's columns; a panel stays in the second-level cache. */
    private static final int WIDTH = 256;

    private final SimdLoops loops;
    private final int columns;
    private final double[] panel = new double[DoubleProduct.DEPTH * WIDTH];
    /** The rows of A for a tile. Any after the last are left from an earlier one, and their sums are never stored. */
    private final double[] rows;

    private final double[] sums;

    TiledProduct(SimdLoops loops) {
        this.loops = loops;
        columns = loops.tileColumns();
        rows = new double[SimdLoops.TILE_ROWS * SimdLoops.ROW];
        sums = new double[SimdLoops.TILE_ROWS * columns];
    }

    void accumulate(MatrixView<Double> c, int sign, MatrixView<Double> a, MatrixView<Double> b) {
        for (int j = 0; j < c.columns(); j += WIDTH) {
            int end = Math.min(j + WIDTH, c.columns());
            for (int k = 0; k < a.columns(); k += DoubleProduct.DEPTH) {
                int last = Math.min(k + DoubleProduct.DEPTH, a.columns());
                pack(b.block(k, last, j, end));
                onePanel(c.columns(j, end), sign, a.columns(k, last));
            }
        }
    }

    /** The last strip may keep columns of an earlier panel, whose sums are never stored. */
    private void pack(MatrixView<Double> b) {
        double[] entries = DoubleMatrix.data(b.matrix());
        int depth = b.rows();
        for (int j = 0; j < b.columns(); j += columns) {
            int width = Math.min(columns, b.columns() - j);
            for (int k = 0; k < depth; k++) {
                DoubleMatrix.copy(panel, j * depth + k * columns, 1, entries, b.index(k, j), b.columnStep(), width);
            }
        }
    }

    private void onePanel(MatrixView<Double> c, double sign, MatrixView<Double> a) {
        double[] entries = DoubleMatrix.data(a.matrix());
        double[] target = DoubleMatrix.data(c.matrix());
        int depth = a.columns();
        for (int i = 0; i < c.rows(); i += SimdLoops.TILE_ROWS) {
            int height = Math.min(SimdLoops.TILE_ROWS, c.rows() - i);
            for (int r = 0; r < height; r++) {
                DoubleMatrix.copy(rows, r * SimdLoops.ROW, 1, entries, a.index(i + r, 0), a.columnStep(), depth);
            }
            for (int j = 0; j < c.columns(); j += columns) {
                int width = Math.min(columns, c.columns() - j);
                loops.tile(rows, depth, panel, j * depth, sums);
                if (width == columns && c.columnStep() == 1) {
                    loops.addTile(target, c.index(i, j), c.rowStep(), height, sign, sums);
                } else {
                    addPart(target, c.index(i, j), c.rowStep(), c.columnStep(), height, width, sign);
                }
            }
        }
    }

    private void addPart(double[] target, int at, int rowStep, int columnStep, int height, int width, double sign) {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                target[at + i * rowStep + j * columnStep] += sign * sums[i * columns + j];
            }
        }
    }
}
