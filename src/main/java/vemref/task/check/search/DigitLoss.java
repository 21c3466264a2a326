package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubleDouble;
import static vemref.number.backend.Arithmetics.doubles;

import java.util.Collections;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import vemref.base.ComputationException;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BasisKind;
import vemref.option.Consistency;
import vemref.option.Enhancement;
import vemref.option.Option;
import vemref.problem.precision.Precision;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;

/** The digits that computing an element costs us, found by raising the precision until two runs begin to agree. */
public final class DigitLoss {
    /** A loss beyond this is not measured. */
    private static final int MOST = 240;

    /** The digits on which two runs must agree for their difference to be the round-off of the shorter. */
    private static final int SOME_AGREEMENT = 3;

    private DigitLoss() {}

    /** The loss under the one of the allowed spaces that uses monomials the most. */
    public static int ofWorst(CellSubmission cell, Conventions allowed) {
        ToIntFunction<Method> monomials = method -> (method.get(Option.BASIS) == BasisKind.MONOMIAL ? 2 : 0)
                + (method.get(Option.ENHANCEMENT) == Enhancement.MONOMIAL ? 1 : 0);
        Method worst = Collections.max(allowed.spaces(cell, false).keySet(), Comparator.comparingInt(monomials));
        return of(cell.cell().unit.cell(), worst.with(Option.CONSISTENCY, Consistency.GRADIENT));
    }

    public static int of(Cell cell, Method method) {
        int failed = 0;
        for (int digits = doubleDouble().digits() / 2; digits < MOST; digits *= 2) {
            Arithmetic<?> rough = atLeast(Precision.DOUBLE, digits);
            double distance = distance(rough, atLeast(Precision.DOUBLE, 2 * digits), cell, method);
            if (distance < Math.pow(10, -SOME_AGREEMENT)) {
                // A shorter run may have failed only by a pivot, which leaves this result accurate.
                return (int) Math.max(failed, Math.ceil(rough.digits() + Math.log10(distance)));
            }
            failed = digits - SOME_AGREEMENT;
        }
        return MOST;
    }

    /** The fastest arithmetic with so many digits, on the back end of the given precision. */
    public static Arithmetic<?> atLeast(Precision precision, int digits) {
        return (digits <= doubles().digits() ? precision.inDouble() : precision.withWorking(digits)).arithmetic();
    }

    /** The largest difference of two runs, with each entry measured against its row's and its column's diagonal. */
    private static <T> double distance(Arithmetic<?> rough, Arithmetic<T> ar, Cell cell, Method method) {
        try {
            Element<?> first = new ElementFactory<>(rough, method).on(cell);
            Element<T> second = new ElementFactory<>(ar, method).on(cell);
            double distance = 0;
            for (MatrixKind kind : MatrixKind.values()) {
                Matrix<T> fine = kind.form(second).matrix();
                Matrix<T> scales = ar.matrix(fine.rows(), 1, (i, j) -> {
                    T root = ar.sqrt(ar.abs(fine.get(i, i)));
                    return ar.signum(root) == 0 ? root : ar.divide(ar.one(), root);
                });
                Matrix<T> difference = ar.convert(kind.form(first).matrix()).minus(fine);
                Matrix<T> scaled = difference.scaleRows(scales).scaleColumns(scales);
                distance = Math.max(distance, ar.toDouble(scaled.maxAbs()));
            }
            return distance;
        } catch (ComputationException | ArithmeticException | NumberFormatException singularOrNotFinite) {
            return 1;
        }
    }
}
