package vemref.problem.source;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.assembly.MeshCell;
import vemref.problem.assembly.ZeroModes;
import vemref.problem.equation.Tensor;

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
    /**
     * The data on one cell.
     *
     * @param load the right-hand side, with the Neumann and Robin data of U
     * @param exact the local degrees of freedom of U, if any are used
     * @param used those that are: all on a floating part, and otherwise those of Dirichlet facets
     */
    private record CellData<T>(Matrix<T> load, Matrix<T> exact, int[] used) {}

    /** Solves it, with a rule of the given degree for its data. */
    public static <T> Solution<T> of(Arithmetic<T> ar, SourceProblem task, int ruleDegree) {
        var discretization = new Discretization<>(ar, task.problem(), ruleDegree, true);
        ZeroModes.requireRegularStiffness(discretization);
        List<Formula> gradient = task.gradient();
        List<CellData<T>> cells = discretization.mapCells(cell -> cellData(discretization, task, gradient, cell));
        Matrix<T> load = discretization.sum(1, cell -> cells.get(cell).load);
        Matrix<T> exact = exactDofs(discretization, cells);
        Matrix<T> ones = discretization.constants();
        Matrix<T> means = means(discretization, ones);
        Matrix<T> excess = ones.transposeTimes(load);
        Matrix<T> gross = ones.abs().transposeTimes(load.abs());
        double imbalance = IntStream.range(0, excess.rows())
                .filter(part -> ar.signum(gross.get(part, 0)) > 0)
                .mapToDouble(part -> Math.abs(ar.toDouble(ar.divide(excess.get(part, 0), gross.get(part, 0)))))
                .reduce(0, Math::max);
        Matrix<T> solved = solve(discretization, load.minus(means.times(excess)), exact);
        Matrix<T> dofs = solved.column(0);
        Matrix<T> withMeans = dofs.plus(ones.times(means.transposeTimes(exact.minus(dofs))));
        return new Solution<>(discretization, withMeans, imbalance, roundOff(discretization, solved.column(1)));
    }

    private static <T> CellData<T> cellData(
            Discretization<T> discretization, SourceProblem task, List<Formula> gradient, MeshCell<T> cell) {
        Problem problem = task.problem();
        Matrix<T> load = task.stabilizedLoad()
                ? discretization.local(cell.number()).mass().times(cell.interpolate(task.source()))
                : cell.load(task.source()::at);
        if (task.exact().isEmpty()) {
            return new CellData<>(load, load.rows(0, 0), new int[0]);
        }
        Formula U = task.exact().get();
        Tensor K = problem.equation().diffusion().in(cell.number());
        int[] facets = problem.mesh().cellFacets().list(cell.number());
        IntStream fixed = IntStream.empty();
        for (int i = 0; i < facets.length; i++) {
            if (problem.boundary().isDirichlet(facets[i])) {
                fixed = IntStream.concat(fixed, IntStream.of(cell.facetDofs(i)));
            } else if (problem.mesh().isBoundary(facets[i])
                    && problem.boundary().kind(facets[i]) != BoundaryKind.STEKLOV) {
                load = load.plus(cell.normalLoad(i, points -> K.times(gradient, points)));
            }
        }
        int[] used = (discretization.floats(cell.number()) ? IntStream.range(0, load.rows()) : fixed).toArray();
        Matrix<T> exact = used.length == 0 ? load.rows(0, 0) : cell.interpolate(U);
        return new CellData<>(load.plus(cell.robinLoad(U::at)), exact, used);
    }

    /** The degrees of freedom of U that are used, and zeros for the others. Where U jumps at a vertex, it takes the mean of the sides. */
    private static <T> Matrix<T> exactDofs(Discretization<T> discretization, List<CellData<T>> cells) {
        Arithmetic<T> ar = discretization.arithmetic();
        Matrix<T> exact = ar.zeros(discretization.numbering().total(), 1);
        int[] counts = new int[exact.rows()];
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int i : cells.get(cell).used) {
                int index = discretization.numbering().index(cell, i);
                T change = ar.subtract(cells.get(cell).exact.get(i, 0), exact.get(index, 0));
                exact.set(index, 0, ar.add(exact.get(index, 0), ar.divide(change, ar.of(++counts[index]))));
            }
        }
        return exact;
    }

    /** The largest change in a value that the noise causes, plus the elements' own defect. */
    private static <T> double roundOff(Discretization<T> discretization, Matrix<T> response) {
        Arithmetic<T> ar = response.arithmetic();
        T worst = ar.epsilon();
        for (int cell = 0; cell < discretization.problem().mesh().cellCount(); cell++) {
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
        int unknowns = discretization.numbering().unknowns();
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
