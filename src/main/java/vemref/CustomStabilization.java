package vemref;

import java.util.List;
import vemref.base.InputException;
import vemref.element.Element;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;

/** A user's stabilization as the element takes it. The solvers rely on a semidefinite matrix, so that is checked. */
record CustomStabilization(Stabilization form) implements vemref.element.Stabilization {
    @Override
    public <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R) {
        Arithmetic<T> ar = element.arithmetic();
        Matrix<T> S = form.on(new LocalSpace<>(element), C.copy());
        if (S.rows() != C.rows() || S.columns() != C.rows()) {
            throw new InputException("The stabilization is " + S.rows() + " × " + S.columns() + " on a cell with "
                    + C.rows() + " degrees of freedom.");
        }
        // Half of the digits are left to round-off.
        T allowed = ar.multiply(S.maxAbs(), ar.sqrt(ar.epsilon()));
        List<T> values = Decompositions.symmetricEigenvalues(S);
        if (ar.compare(ar.max(S.minus(S.transpose()).maxAbs(), ar.negate(values.get(0))), allowed) > 0) {
            throw new InputException("The stabilization must be symmetric and positive semidefinite. The least"
                    + " eigenvalue of its symmetric part is " + ar.toDouble(values.get(0)) + ".");
        }
        return R.transposeTimes(S.times(R));
    }

    @Override
    public String toString() {
        return form.getClass().getName();
    }
}
