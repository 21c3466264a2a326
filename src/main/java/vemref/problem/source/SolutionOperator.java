package vemref.problem.source;

import java.util.List;
import java.util.function.UnaryOperator;
import vemref.number.Matrix;
import vemref.problem.assembly.Discretization;

/** The discrete solution operator T_h of a problem with a Dirichlet boundary: a_h(T_h f, v) = b_h(f, v) for all v. */
public final class SolutionOperator {
    private SolutionOperator() {}

    /**
     * The degrees of freedom of T_h f for many f at once, with one factorization.
     *
     * @param f maps points to values, a column for each function
     */
    public static <T> Matrix<T> apply(Discretization<T> discretization, UnaryOperator<Matrix<T>> f) {
        int unknowns = discretization.numbering().unknowns();
        boolean stabilized = discretization.problem().method().hasStabilizedMass();
        List<Matrix<T>> loads = discretization.mapCells(cell ->
                stabilized ? discretization.local(cell.number()).mass().times(cell.interpolate(f)) : cell.load(f));
        Matrix<T> load = discretization.sum(loads.get(0).columns(), loads::get);
        Matrix<T> dofs = discretization.arithmetic().zeros(load.rows(), load.columns());
        dofs.setBlock(0, 0, discretization.stiffness().solve(load.rows(0, unknowns), discretization.isSemidefinite()));
        return dofs;
    }
}
