package vemref.task.check;

import java.util.List;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.precision.Precision;

/** The digits that computing an element costs us, found by doubling the precision until two runs begin to agree. */
final class DigitLoss {
    /** A loss beyond this is not measured. */
    private static final int MOST = 240;

    private static final double SOME_AGREEMENT = 1e-3;

    private DigitLoss() {}

    static int of(Cell cell, Method method) {
        List<Matrix<?>> narrow = matrices(Precision.DOUBLE.arithmetic(), cell, method);
        for (int digits = Precision.DOUBLE.arithmetic().digits(); digits <= MOST; digits *= 2) {
            List<Matrix<?>> wide = matrices(Precision.working(2 * digits).arithmetic(), cell, method);
            double distance = narrow.isEmpty() || wide.isEmpty() ? 1 : 0;
            for (int i = 0; i < Math.min(narrow.size(), wide.size()); i++) {
                distance = Math.max(distance, distance(narrow.get(i), wide.get(i)));
            }
            if (distance < SOME_AGREEMENT) {
                return (int) Math.max(0, Math.ceil(digits + Math.log10(distance)));
            }
            narrow = wide;
        }
        return MOST;
    }

    /** The stiffness and the mass; none if the arithmetic is too short to give them. */
    private static <T> List<Matrix<?>> matrices(Arithmetic<T> ar, Cell cell, Method method) {
        try {
            Element<T> element = new ElementFactory<>(ar, method).on(cell);
            List<Matrix<T>> both = Stream.of(MatrixKind.values())
                    .map(role -> role.form(element).matrix())
                    .toList();
            return both.stream().allMatch(matrix -> ar.isFinite(matrix.maxAbs())) ? List.copyOf(both) : List.of();
        } catch (ComputationException singular) {
            return List.of();
        }
    }

    /** The largest difference, with each entry measured against its row's and its column's diagonal. */
    private static <T> double distance(Matrix<?> narrow, Matrix<T> wide) {
        Arithmetic<T> ar = wide.arithmetic();
        Matrix<T> scales = ar.matrix(wide.rows(), 1, (i, j) -> {
            T root = ar.sqrt(ar.abs(wide.get(i, i)));
            return ar.signum(root) == 0 ? root : ar.divide(ar.one(), root);
        });
        return ar.toDouble(ar.convert(narrow)
                .minus(wide)
                .scaleRows(scales)
                .scaleColumns(scales)
                .maxAbs());
    }
}
