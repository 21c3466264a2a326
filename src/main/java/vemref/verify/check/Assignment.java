package vemref.verify.check;

import java.util.List;
import java.util.stream.IntStream;
import vemref.element.Dof;
import vemref.element.Form;
import vemref.number.Arithmetic;

/**
 * Reads an unknown order from the entries. A row suits one of our degrees of freedom if it agrees with it on the diagonal
 * and against the rows that are placed already. The one with the clearest choice is placed next, so that a tie is broken
 * only where a symmetry of the cell makes either choice right.
 */
final class Assignment {
    /** A change of sign must gain more than round-off. */
    private static final double SIGN_PENALTY = 1e-9;

    private record Choice(int dof, int column, double margin) {}

    private final Given given;
    private final int size;
    private final double[][] ours;

    /** For each degree of freedom, the cost of row r in column r, and with its sign changed in column size + r. */
    private final double[][] costs;

    private final int[] rows;
    private final int[] signs;

    private Assignment(Given given, double[][] ours, List<Dof> dofs) {
        this.given = given;
        this.size = given.size();
        this.ours = ours;
        this.rows = new int[size];
        this.signs = new int[size];
        this.costs = Tables.of(size, 2 * size, (dof, column) -> {
            int row = column % size;
            // Only a moment against a polynomial that is not constant has a sign to choose.
            boolean signed = dofs.get(dof).index() > 0 && dofs.get(dof).kind() != Dof.Kind.EDGE_VALUE;
            double penalty = column < size ? 0 : signed ? SIGN_PENALTY : Double.POSITIVE_INFINITY;
            return penalty + Math.abs(given.get(row, row) - ours[dof][dof]) / given.scale(row, row);
        });
    }

    /** The order in which the matrix comes nearest to the form, with a factor on its stabilization. */
    static <T> Order of(Given given, Form<T> form, List<Dof> dofs) {
        Arithmetic<T> ar = form.consistency().arithmetic();
        // The trace does not depend on the order, and so gives the factor.
        double trace = IntStream.range(0, given.size())
                .mapToDouble(i -> given.get(i, i))
                .sum();
        double factor = (trace - ar.toDouble(form.consistency().trace()))
                / ar.toDouble(form.stabilization().trace());
        double[][] ours = Tables.of(
                form.consistency().plus(form.stabilization().scale(ar.exactly(Double.isFinite(factor) ? factor : 1))));
        var assignment = new Assignment(given, ours, dofs);
        for (int placed = 0; placed < given.size(); placed++) {
            Choice clearest = assignment.clearest();
            if (clearest.column < 0) {
                return Order.unchanged(given.size());
            }
            assignment.place(clearest);
        }
        return new Order("an order of its own, read from the entries", assignment.rows, assignment.signs);
    }

    /** Its column is −1 if no cost is finite. */
    private Choice clearest() {
        var clearest = new Choice(-1, -1, -1);
        for (int dof = 0; dof < size; dof++) {
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            double second = Double.POSITIVE_INFINITY;
            for (int column = 0; signs[dof] == 0 && column < 2 * size; column++) {
                double cost = costs[dof][column];
                if (cost < least) {
                    second = least;
                    least = cost;
                    best = column;
                } else if (cost < second) {
                    second = cost;
                }
            }
            if (second - least > clearest.margin) {
                clearest = new Choice(dof, best, second - least);
            }
        }
        return clearest;
    }

    private void place(Choice choice) {
        int taken = choice.column % size;
        rows[choice.dof] = taken;
        signs[choice.dof] = choice.column < size ? 1 : -1;
        double[] weights = new double[size];
        double[] theirs = new double[size];
        for (int row = 0; row < size; row++) {
            weights[row] = 1 / given.scale(row, taken);
            theirs[row] = given.get(row, taken) * weights[row];
        }
        for (int dof = 0; dof < size; dof++) {
            double wanted = signs[choice.dof] * ours[dof][choice.dof];
            for (int row = 0; signs[dof] == 0 && row < size; row++) {
                costs[dof][row] += Math.abs(theirs[row] - wanted * weights[row]);
                costs[dof][size + row] += Math.abs(theirs[row] + wanted * weights[row]);
            }
            costs[dof][taken] = Double.POSITIVE_INFINITY;
            costs[dof][size + taken] = Double.POSITIVE_INFINITY;
        }
    }
}
