package vemref.problem.source;

import java.util.function.Function;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.assembly.Numbering;
import vemref.problem.assembly.ZeroModes;

/**
 * The discrete solution of a source problem in one arithmetic.
 *
 * <p>On a connected part whose stiffness matrix annihilates constants, the load must sum to zero, and the solution is determined
 * only up to a constant. There the load's mean is subtracted, and the solution is given the mean of U, or 0 if U is not known.
 *
 * @param dofs the column of all global degrees of freedom
 * @param imbalance the greatest share of the load that had to be subtracted on such a part
 * @param roundOff an estimate of the round-off, relative to the solution
 */
public record Solution<T>(Discretization<T> discretization, Matrix<T> dofs, double imbalance, double roundOff) {
    /** Solves it, with a rule of the given degree for its data. */
    public static <T> Solution<T> of(Arithmetic<T> ar, SourceProblem task, int ruleDegree) {
        var discretization = new Discretization<>(ar, task.problem(), ruleDegree, true);
        ZeroModes.requireRegularStiffness(discretization);
        SourceData<T> data = SourceData.of(discretization, task);
        Matrix<T> load = data.load();
        Matrix<T> exact = data.exact();
        Matrix<T> ones = discretization.constants();
        Matrix<T> means = means(discretization, ones);
        Matrix<T> excess = ones.transposeTimes(load);
        double imbalance = 0;
        Matrix<T> gross = ones.abs().transposeTimes(load.abs());
        for (int part = 0; part < excess.rows(); part++) {
            if (ar.signum(gross.get(part, 0)) > 0) {
                imbalance =
                        Math.max(imbalance, Math.abs(ar.toDouble(ar.divide(excess.get(part, 0), gross.get(part, 0)))));
            }
        }
        Matrix<T> solved = solve(discretization, load.minus(means.times(excess)), exact);
        Matrix<T> dofs = solved.column(0);
        return new Solution<>(
                discretization,
                dofs.plus(ones.times(means.transposeTimes(exact.minus(dofs)))),
                imbalance,
                roundOff(discretization, solved.column(1)));
    }

    /** The largest change in a value that the noise causes, plus the elements' own defect. */
    private static <T> double roundOff(Discretization<T> discretization, Matrix<T> response) {
        Arithmetic<T> ar = response.arithmetic();
        Mesh mesh = discretization.problem().mesh();
        T worst = ar.epsilon();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            T change = ar.abs(response.get(discretization.numbering().index(cell, 0), 0));
            worst = ar.max(worst, ar.add(change, discretization.local(cell).defect()));
        }
        return ar.toDouble(worst);
    }

    /** The unknowns of the problem, which count those that were pinned to solve it. */
    int unknowns() {
        return discretization.numbering().unknowns() + discretization.parts().count();
    }

    /** For each column that is the function 1 on a part, the functional that averages over that part. */
    private static <T> Matrix<T> means(Discretization<T> discretization, Matrix<T> ones) {
        Arithmetic<T> ar = ones.arithmetic();
        Matrix<T> integrals = apply(discretization, LocalMatrices::mass, ones);
        Matrix<T> measures = ones.columnDots(integrals);
        return integrals.scaleColumns(ar.matrix(ones.columns(), 1, (j, i) -> ar.divide(ar.one(), measures.get(0, j))));
    }

    /** A global matrix over all degrees of freedom, times the columns. */
    private static <T> Matrix<T> apply(
            Discretization<T> discretization, Function<LocalMatrices<T>, Matrix<T>> matrix, Matrix<T> columns) {
        return discretization.sum(
                columns.columns(),
                cell -> matrix.apply(discretization.local(cell))
                        .times(columns.selectRows(discretization.numbering().of(cell))));
    }

    /**
     * Solves A u = load for the unknowns, with the fixed degrees of freedom taken from the given values. A second column
     * is the response to the noise ε |A| 1, which is what round-off in A does to a solution of size 1.
     */
    private static <T> Matrix<T> solve(Discretization<T> discretization, Matrix<T> load, Matrix<T> values) {
        Arithmetic<T> ar = load.arithmetic();
        Numbering numbering = discretization.numbering();
        int unknowns = numbering.unknowns();
        Matrix<T> dofs = ar.zeros(load.rows(), 2);
        dofs.setBlock(unknowns, 0, values.rows(unknowns, values.rows()));
        Matrix<T> right = ar.zeros(load.rows(), 2);
        right.setBlock(0, 0, load.minus(apply(discretization, LocalMatrices::stiffness, dofs.column(0))));
        Matrix<T> noise = discretization.sum(1, cell -> {
            LocalMatrices<T> local = discretization.local(cell);
            return local.stiffness().abs().times(local.constant().abs());
        });
        right.setBlock(0, 1, noise.scale(ar.epsilon()));
        dofs.setBlock(0, 0, discretization.stiffness().solve(right.rows(0, unknowns), discretization.isSemidefinite()));
        return dofs;
    }
}
