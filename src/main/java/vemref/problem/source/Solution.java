package vemref.problem.source;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.MeshCell;
import vemref.problem.assembly.Numbering;
import vemref.problem.equation.Tensor;
import vemref.sparse.factor.LinearSolver;

/**
 * The discrete solution of a source problem in one arithmetic.
 *
 * <p>On a part without a Dirichlet boundary the load must sum to zero, and the solution is free by a constant. There the
 * load loses its mean, and the solution takes the mean of U, or else the mean zero.
 *
 * @param dofs the column of all global degrees of freedom
 * @param imbalance the greatest share of its load that such a part lost
 * @param roundOff an estimate of the round-off, relative to the solution
 */
public record Solution<T>(Discretization<T> discretization, Matrix<T> dofs, double imbalance, double roundOff) {
    /**
     * One cell's data.
     *
     * @param load the local right-hand side
     * @param exact the local degrees of freedom of U; zeros if it is not known
     */
    private record CellData<T>(Matrix<T> load, Matrix<T> exact) {}

    /** Solves it, with a rule of the given degree for its data. */
    public static <T> Solution<T> of(Arithmetic<T> ar, SourceProblem task, int ruleDegree) {
        var discretization = new Discretization<>(ar, task.problem(), ruleDegree, true);
        Numbering numbering = discretization.numbering();
        List<Formula> gradient = task.gradient();
        List<CellData<T>> data = discretization.mapCells(
                cell -> new CellData<>(load(discretization, task, gradient, cell), exact(discretization, task, cell)));

        Matrix<T> load = ar.zeros(numbering.total(), 1);
        Matrix<T> exact = ar.zeros(numbering.total(), 1);
        for (int cell = 0; cell < data.size(); cell++) {
            load.addToRows(numbering.of(cell), data.get(cell).load);
            exact.setRows(numbering.of(cell), data.get(cell).exact);
        }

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

    /** The largest change at a vertex that the noise causes, plus the elements' own defect. */
    private static <T> double roundOff(Discretization<T> discretization, Matrix<T> response) {
        Arithmetic<T> ar = response.arithmetic();
        Mesh mesh = discretization.problem().mesh();
        T worst = ar.epsilon();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            T change = ar.abs(response.get(discretization.numbering().place(cell, 0), 0));
            worst = ar.max(worst, ar.add(change, discretization.local(cell).defect()));
        }
        return ar.toDouble(worst);
    }

    /** The unknowns of the problem, which count the vertices that were pinned to solve it. */
    int unknowns() {
        return discretization.numbering().unknowns() + discretization.parts().count();
    }

    /** For each column that is the function 1 on a part, the functional that averages over that part. */
    private static <T> Matrix<T> means(Discretization<T> discretization, Matrix<T> ones) {
        Arithmetic<T> ar = ones.arithmetic();
        Matrix<T> integrals = apply(discretization, Discretization.Local::mass, discretization::massFactor, ones);
        Matrix<T> measures = ones.columnDots(integrals);
        return integrals.scaleColumns(ar.matrix(ones.columns(), 1, (j, i) -> ar.divide(ar.one(), measures.get(0, j))));
    }

    /** A global matrix over all degrees of freedom, times the columns. */
    private static <T> Matrix<T> apply(
            Discretization<T> discretization,
            Function<Discretization.Local<T>, Matrix<T>> matrix,
            IntFunction<T> factor,
            Matrix<T> columns) {
        Matrix<T> product = columns.arithmetic().zeros(columns.rows(), columns.columns());
        for (int cell = 0; cell < discretization.problem().mesh().cellCount(); cell++) {
            int[] places = discretization.numbering().of(cell);
            Matrix<T> local = matrix.apply(discretization.local(cell));
            product.addToRows(places, local.times(columns.selectRows(places)).scale(factor.apply(cell)));
        }
        return product;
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
        right.setBlock(
                0,
                0,
                load.minus(apply(
                        discretization,
                        Discretization.Local::stiffness,
                        discretization::stiffnessFactor,
                        dofs.column(0))));
        Matrix<T> noise = ar.zeros(load.rows(), 1);
        for (int cell = 0; cell < discretization.problem().mesh().cellCount(); cell++) {
            Discretization.Local<T> local = discretization.local(cell);
            noise.addToRows(
                    numbering.of(cell),
                    local.stiffness().abs().times(local.constant().abs()).scale(discretization.stiffnessFactor(cell)));
        }
        right.setBlock(0, 1, noise.scale(ar.epsilon()));
        dofs.setBlock(0, 0, LinearSolver.solve(discretization.stiffness(numbering.pattern()), right.rows(0, unknowns)));
        return dofs;
    }

    private static <T> Matrix<T> load(
            Discretization<T> discretization, SourceProblem task, List<Formula> gradient, MeshCell<T> cell) {
        Problem problem = task.problem();
        Mesh mesh = problem.mesh();
        int number = cell.number();
        Matrix<T> load = task.stabilizedLoad()
                ? discretization
                        .local(number)
                        .mass()
                        .times(cell.interpolate(task.source()::at))
                        .scale(discretization.massFactor(number))
                : cell.load(task.source()::at);
        Tensor K = problem.diffusion().in(mesh.region(number));
        for (int i = 0; !gradient.isEmpty() && i < mesh.cellFacets().length(number); i++) {
            int facet = mesh.cellFacets().get(number, i);
            if (mesh.isBoundary(facet) && !problem.boundary().isDirichlet(facet)) {
                load = load.plus(cell.flux(i, points -> flow(K, gradient, points)));
            }
        }
        return load;
    }

    /** K ∇U at the points, a column for each component. */
    private static <T> Matrix<T> flow(Tensor tensor, List<Formula> gradient, Matrix<T> points) {
        BiFunction<Integer, Integer, Matrix<T>> K = tensor.at(points);
        Matrix<T> flow = points.arithmetic().zeros(points.rows(), gradient.size());
        for (int b = 0; b < gradient.size(); b++) {
            Matrix<T> slope = gradient.get(b).at(points);
            for (int a = 0; a < gradient.size(); a++) {
                flow.addToColumns(new int[] {a}, points.arithmetic().one(), slope.scaleRows(K.apply(a, b)));
            }
        }
        return flow;
    }

    private static <T> Matrix<T> exact(Discretization<T> discretization, SourceProblem task, MeshCell<T> cell) {
        return task.exact()
                .map(U -> cell.interpolate(U::at))
                .orElseGet(() -> discretization
                        .arithmetic()
                        .zeros(discretization.numbering().of(cell.number()).length, 1));
    }
}
