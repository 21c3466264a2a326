package vemref.task.check.conventions;

import java.util.Comparator;
import vemref.base.ComputationException;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.option.BasisKind;
import vemref.option.Consistency;
import vemref.option.Enhancement;
import vemref.option.Option;
import vemref.problem.precision.Precision;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.conditioning.ExtendedPrecision;

/** The digits that computing an element costs us, found by raising the precision until two runs begin to agree. */
public final class DigitLoss {
    /** A loss beyond this is not measured. */
    private static final int MOST = 240;

    /** The digits on which two runs must agree for their difference to be the round-off of the shorter. */
    private static final int SOME_AGREEMENT = 3;

    private DigitLoss() {}

    /** The loss under the one of the allowed spaces that uses monomials the most. */
    public static int ofWorst(CellSubmission cell, Conventions allowed) {
        Method worst = allowed.spaces(cell, false).keySet().stream()
                .max(Comparator.comparingInt(method -> (method.get(Option.BASIS) == BasisKind.MONOMIAL ? 2 : 0)
                        + (method.get(Option.ENHANCEMENT) == Enhancement.MONOMIAL ? 1 : 0)))
                .orElseThrow();
        return of(cell.cell().unit(), worst.with(Option.CONSISTENCY, Consistency.GRADIENT));
    }

    public static int of(Cell cell, Method method) {
        return ExtendedPrecision.enough(
                0, ar -> loss(ar, cell, method), lost -> 2 * Math.min(MOST, lost + SOME_AGREEMENT));
    }

    /** The loss of a run with half the digits; all of those and as many again, if it has too few left to tell. */
    private static <T> int loss(Arithmetic<T> ar, Cell cell, Method method) {
        Arithmetic<?> half = atLeast(Precision.DOUBLE, ar.digits() / 2);
        double distance = 0;
        try {
            Element<?> rough = new ElementFactory<>(half, method).on(cell);
            Element<T> fine = new ElementFactory<>(ar, method).on(cell);
            for (MatrixKind kind : MatrixKind.values()) {
                double ofKind =
                        distance(kind.form(rough).matrix(), kind.form(fine).matrix());
                distance = Math.max(distance, ofKind);
            }
        } catch (ComputationException | ArithmeticException singular) {
            distance = 1;
        }
        // A shorter run has failed before this one, if only by a pivot that leaves the result accurate.
        int least = half.digits() > Arithmetics.doubles().digits() ? half.digits() / 2 - SOME_AGREEMENT : 0;
        return distance < Math.pow(10, -SOME_AGREEMENT)
                ? (int) Math.max(least, Math.ceil(half.digits() + Math.log10(distance)))
                : Math.min(MOST, ar.digits() - SOME_AGREEMENT);
    }

    /** The fastest arithmetic with so many digits, on the back end of the given precision. */
    public static Arithmetic<?> atLeast(Precision precision, int digits) {
        return (digits <= Arithmetics.doubles().digits() ? precision.inDouble() : precision.withWorking(digits))
                .arithmetic();
    }

    /** The largest difference, with each entry measured against its row's and its column's diagonal. */
    private static <S, T> double distance(Matrix<S> rough, Matrix<T> fine) {
        Arithmetic<T> ar = fine.arithmetic();
        if (!rough.arithmetic().isFinite(rough.maxAbs()) || !ar.isFinite(fine.maxAbs())) {
            return 1;
        }
        Matrix<T> scales = ar.matrix(fine.rows(), 1, (i, j) -> {
            T root = ar.sqrt(ar.abs(fine.get(i, i)));
            return ar.signum(root) == 0 ? root : ar.divide(ar.one(), root);
        });
        Matrix<T> difference = ar.convert(rough).minus(fine);
        return ar.toDouble(difference.scaleRows(scales).scaleColumns(scales).maxAbs());
    }
}
