package vemref.number;

/** C ← C ± A B in double. */
final class DoubleProduct {
    private DoubleProduct() {}

    static void accumulate(View<Double> c, int sign, View<Double> a, View<Double> b) {
        double[] left = DoubleMatrix.data(a.matrix());
        double[] right = DoubleMatrix.data(b.matrix());
        double[] target = DoubleMatrix.data(c.matrix());
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                double sum = 0;
                for (int k = 0; k < a.columns(); k++) {
                    sum = Math.fma(left[a.index(i, k)], right[b.index(k, j)], sum);
                }
                target[c.index(i, j)] += sign * sum;
            }
        }
    }
}
