package vemref.number.dense;

import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Eigen;
import vemref.number.Matrix;

/**
 * Solves the small pencil (XᵀA X, XᵀB X) of approximate eigenvectors X. Its vectors Z give the B-orthonormal Ritz vectors X Z.
 * The values ascend. They are Rayleigh quotients, each accurate relative to itself; a dense solver's own values are accurate only
 * relative to the largest.
 */
public final class RayleighRitz {
    /** The greatest ratio of the values in a group. */
    private static final int SPREAD = 1000;

    private RayleighRitz() {}

    public static <T> Eigen<T> of(Matrix<T> stiffness, Matrix<T> mass) {
        return sorted(stiffness, mass, eigenvectors(stiffness, mass));
    }

    /**
     * For X that are eigenvectors already, by ascending value, of a pencil that differs from this one by round-off.
     * Vectors whose values differ much in magnitude are not mixed: they would gain nothing, and the small ones would
     * take on the round-off of the large ones.
     */
    public static <T> Eigen<T> inGroups(Matrix<T> stiffness, Matrix<T> mass) {
        Arithmetic<T> ar = stiffness.arithmetic();
        int size = stiffness.rows();
        double[] levels = new double[size];
        for (int i = 0; i < size; i++) {
            T value = ar.abs(ar.divide(stiffness.get(i, i), mass.get(i, i)));
            levels[i] = ar.signum(value) == 0 ? Double.NEGATIVE_INFINITY : ar.toDouble(ar.log(value));
        }
        Matrix<T> Z = ar.zeros(size, size);
        int start = 0;
        while (start < size) {
            int end = endOfGroup(levels, start);
            Matrix<T> group = eigenvectors(stiffness.block(start, end, start, end), mass.block(start, end, start, end));
            Z.setBlock(start, start, group);
            start = end;
        }
        return sorted(stiffness, mass, Z);
    }

    /** The end of the list if the spread allows it, and otherwise the widest gap within the spread. */
    private static int endOfGroup(double[] levels, int start) {
        int widest = start + 1;
        for (int end = start + 1; end < levels.length; end++) {
            if (Math.abs(levels[end] - levels[end - 1]) > Math.abs(levels[widest] - levels[widest - 1])) {
                widest = end;
            }
            if (Math.abs(levels[end] - levels[start]) > Math.log(SPREAD)) {
                return widest;
            }
        }
        return levels.length;
    }

    private static <T> Matrix<T> eigenvectors(Matrix<T> stiffness, Matrix<T> mass) {
        return Decompositions.generalizedEigen(stiffness.symmetricPart(), mass.symmetricPart())
                .vectors();
    }

    private static <T> Eigen<T> sorted(Matrix<T> stiffness, Matrix<T> mass, Matrix<T> Z) {
        Arithmetic<T> ar = Z.arithmetic();
        Matrix<T> energies = Z.columnDots(stiffness.times(Z));
        Matrix<T> masses = Z.columnDots(mass.times(Z));
        List<T> values = IntStream.range(0, Z.columns())
                .mapToObj(j -> ar.divide(energies.get(0, j), masses.get(0, j)))
                .toList();
        return new Eigen<>(values, Z).sorted(ar::compare);
    }
}
