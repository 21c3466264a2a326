package vemref.sparse.eigen;

/**
 * An interval around a shift, with the counted numbers of eigenvalues below it and inside it. One that is not two-sided
 * reaches down to the locked eigenvalues instead.
 */
record SpectralWindow(double shift, double radius, boolean twoSided, int below, int inside) {
    /** The end that lies nearer to a value inside. */
    double nearerEnd(double value) {
        return twoSided && value < shift ? shift - radius : shift + radius;
    }
}
