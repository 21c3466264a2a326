package vemref.number.tuned.doubles;

/**
 * Innermost loops in the processor's vector instructions. Each sums in the order of its plain counterpart, so the two
 * agree to the bit.
 */
interface SimdLoops extends FourColumns {
    /** The distance between the rows of A in a {@link #tile}. As a constant it takes no register and no check of bounds. */
    int ROW = DoubleProduct.DEPTH;

    /** The rows of a {@link #tile}. */
    int TILE_ROWS = 4;

    /** The columns of a {@link #tile}. */
    int tileColumns();

    /** Sets the sums to one tile of A B. They and B have no gaps. */
    void tile(double[] a, int depth, double[] b, int bAt, double[] sums);

    /** C ← C + sign · sums, for the first rows of a tile. */
    void addTile(double[] c, int at, int step, int rows, double sign, double[] sums);
}
