package vemref.problem.source;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.MeshCell;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;

/**
 * The task of solving −div(K∇u) = f.
 *
 * @param exact the solution U, if it is known. It gives the boundary values and fluxes, which are otherwise zero
 * @param stabilizedLoad whether the load is B times the degrees of freedom of f, rather than ∫ Π⁰f v
 */
public record SourceProblem(Problem problem, Formula source, Optional<Formula> exact, boolean stabilizedLoad)
        implements Computation<SourceProblem.Result> {
    /** A function's L² norm and its cell-wise H¹ seminorm. */
    public record Norms(BigDecimal l2, BigDecimal h1) {}

    /**
     * What came out.
     *
     * @param norms of Π⁰u_h and of Π∇u_h
     * @param errors of U − Π⁰u_h and of U − Π∇u_h, if U is known
     * @param sizes the size of the solution, from which the digits of the norms and the errors count
     * @param imbalance the share of the load that a part without a Dirichlet boundary could not carry
     * @param roundOff an estimate of the round-off, relative to the solution
     */
    public record Result(
            Norms norms,
            Optional<Norms> errors,
            Norms sizes,
            int unknowns,
            double imbalance,
            double roundOff,
            Functions solution) {}

    @Override
    public DataRule rule() {
        return DataRule.of(problem, exact.map(U -> List.of(source, U)).orElse(List.of(source)));
    }

    /** The components of ∇U; none if U is not known. */
    List<Formula> gradient() {
        return exact.stream()
                .flatMap(U -> IntStream.range(0, problem.mesh().dimension()).mapToObj(U::derivative))
                .toList();
    }

    @Override
    public <T> Result run(Arithmetic<T> ar, int ruleDegree) {
        Solution<T> solution = Solution.of(ar, this, ruleDegree);
        T largest = solution.dofs().maxAbs();
        T fourth = ar.power(largest, 4);
        if (ar.signum(largest) != 0 && (!ar.isFinite(fourth) || ar.signum(fourth) == 0)) {
            throw new ComputationException("The solution is too large or too small for its squares to be safe in "
                    + ar.name() + ". Try --digits.");
        }
        List<Formula> gradient = gradient();
        Matrix<T> squares = Matrix.stack(
                solution.discretization().mapCells(cell -> squares(cell.sample(solution.dofs()), gradient)));
        Matrix<T> sums = ar.ones(1, squares.rows()).times(squares);
        var roots = new ArrayList<BigDecimal>();
        for (int j = 0; j < sums.columns(); j++) {
            // A rule with signed weights can take a sum of squares at round-off level below zero.
            roots.add(ar.toDecimal(ar.sqrt(ar.abs(sums.get(0, j)))));
        }
        var norms = new Norms(roots.get(0), roots.get(1));
        var errors = new Norms(roots.get(2), roots.get(3));
        // A constant solution has no gradient to measure by, so its size over the domain's counts too.
        BigDecimal l2 = norms.l2.max(errors.l2);
        double width =
                Math.pow(ar.toDouble(sums.get(0, 4)), 1.0 / problem.mesh().dimension());
        var sizes = new Norms(l2, norms.h1.max(errors.h1).max(l2.multiply(BigDecimal.valueOf(1 / width))));
        return new Result(
                norms,
                exact.map(U -> errors),
                sizes,
                solution.unknowns(),
                solution.imbalance(),
                solution.roundOff(),
                Functions.of(solution.discretization(), solution.dofs()));
    }

    @Override
    public List<Figure> figures(Result result) {
        var figures = new ArrayList<Figure>();
        for (Norms norms : List.of(result.norms, result.errors.orElse(result.norms))) {
            figures.add(new Figure(norms.l2, result.sizes.l2));
            figures.add(new Figure(norms.h1, result.sizes.h1));
        }
        return figures;
    }

    /** One cell's row of ∫ u_h², ∫ |∇u_h|², ∫ (U − u_h)², ∫ |∇U − ∇u_h|² and ∫ 1. */
    private <T> Matrix<T> squares(MeshCell.Samples<T> u, List<Formula> gradient) {
        Matrix<T> points = u.rule().points();
        Matrix<T> squares = points.arithmetic().zeros(5, 1);
        addSquare(squares, 0, u, u.values());
        u.gradient().forEach(component -> addSquare(squares, 1, u, component));
        exact.ifPresent(U -> addSquare(squares, 2, u, U.at(points).minus(u.values())));
        for (int axis = 0; axis < gradient.size(); axis++) {
            addSquare(
                    squares,
                    3,
                    u,
                    gradient.get(axis).at(points).minus(u.gradient().get(axis)));
        }
        squares.set(4, 0, u.rule().weights().sum());
        return squares.transpose();
    }

    private static <T> void addSquare(Matrix<T> squares, int row, MeshCell.Samples<T> u, Matrix<T> f) {
        squares.addToRows(new int[] {row}, u.rule().integrate(f, f));
    }
}
