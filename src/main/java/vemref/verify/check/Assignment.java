package vemref.verify.check;

import java.util.List;
import java.util.stream.IntStream;
import vemref.element.Dof;
import vemref.element.Form;

/**
 * Reads an unknown order from the entries. Each of our degrees of freedom in turn takes the free row that agrees best
 * with it, on the diagonal and against the rows that are placed already.
 */
final class Assignment {
    /** A change of sign must gain more than round-off. */
    private static final double SIGN_PENALTY = 1e-9;

    private Assignment() {}

    /** The order in which the matrix comes nearest to the form, with a factor on its stabilization. */
    static Order of(Given given, Form<Double> form, List<Dof> dofs) {
        int size = given.size();
        // The trace does not depend on the order, and so gives the factor.
        double trace =
                IntStream.range(0, size).mapToDouble(i -> given.get(i, i)).sum();
        double factor =
                (trace - form.consistency().trace()) / form.stabilization().trace();
        double[][] ours =
                Tables.of(form.consistency().plus(form.stabilization().scale(Double.isFinite(factor) ? factor : 1)));
        double[][] theirs = Tables.of(size, size, (i, j) -> given.get(i, j) / given.scale(i, j));

        int[] rows = new int[size];
        int[] signs = new int[size];
        boolean[] taken = new boolean[size];
        double[] wanted = new double[size];
        for (int dof = 0; dof < size; dof++) {
            for (int placed = 0; placed < dof; placed++) {
                wanted[placed] = signs[placed] * ours[dof][placed] / given.scale(rows[placed]);
            }
            // Only a moment against a polynomial that is not constant has a sign to choose.
            boolean signed = dofs.get(dof).index() > 0 && dofs.get(dof).kind() != Dof.Kind.EDGE_VALUE;
            double least = Double.NaN;
            for (int row = 0; row < size; row++) {
                for (int sign = 1; !taken[row] && sign >= (signed ? -1 : 1); sign -= 2) {
                    double cost = Math.abs(theirs[row][row] - ours[dof][dof] / given.scale(row, row))
                            + (sign < 0 ? SIGN_PENALTY : 0);
                    double weight = sign / given.scale(row);
                    for (int placed = 0; placed < dof && !(cost >= least); placed++) {
                        cost += Math.abs(theirs[row][rows[placed]] - weight * wanted[placed]);
                    }
                    if (!(cost >= least)) {
                        least = cost;
                        rows[dof] = row;
                        signs[dof] = sign;
                    }
                }
            }
            taken[rows[dof]] = true;
        }
        return new Order("an order of its own, read from the entries", rows, signs);
    }
}
