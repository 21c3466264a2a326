package vemref.number.tuned.doubles;

/**
 * Products in double between up to four rows of a matrix A and blocks B and C of exactly four columns, stored without gaps.
 * Entry (i, k) of A is {@code a[at + i * step + k * stride]}, for i ≤ last &lt; 4 and k &lt; depth. A block is an
 * array and the index of its first row.
 */
public interface FourColumns {
    /** The columns of a block. */
    int WIDTH = 4;

    /** Cᵢ ← Cᵢ − Σₖ aᵢₖ Bₖ. */
    void subtractRows(
            double[] a, int at, int step, int stride, int last, int depth, double[] b, int bAt, double[] c, int cAt);

    /** Cₖ ← Cₖ − Σᵢ aᵢₖ Bᵢ. With a negative stride, the rows of C too go through memory backwards. */
    void subtractTransposed(
            double[] a, int at, int step, int stride, int last, int depth, double[] b, int bAt, double[] c, int cAt);
}
