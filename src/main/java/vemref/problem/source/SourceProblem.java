package vemref.problem.source;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.assembly.Functions;
import vemref.problem.assembly.MeshCell;
import vemref.problem.assembly.PointValues;
import vemref.problem.bounds.Datum;
import vemref.problem.bounds.Support;
import vemref.problem.equation.Coefficient;
import vemref.problem.equation.Tensor;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;
import vemref.problem.precision.Precision;

/**
 * The task of solving a(u, v) = b(f, v): −div(K∇u) + V u = ρ f, with K∇u·n = f on Steklov facets.
 *
 * @param exact the solution U, if it is known. It gives the boundary values and fluxes, which are otherwise zero
 * @param stabilizedLoad whether the load is B times the degrees of freedom of f, rather than ∫ Π⁰f v
 * @param points where the solution's values are wanted
 */
public record SourceProblem(
        Problem problem, Formula source, Optional<Formula> exact, boolean stabilizedLoad, List<List<Rational>> points)
        implements Computation<SourceProblem.SolvedSource> {
    /** The most digits that are shown of a plain double run. */
    public static final int DOUBLE_DIGITS_SHOWN = 6;
    /** A load that is out of balance by less than this is put down to round-off. */
    private static final double BALANCED = 1e-12;
    /** Or by less than this, to the quadrature of data that it does not integrate exactly. */
    private static final double ROUGHLY_BALANCED = 1e-3;

    /** Without values at points. */
    public SourceProblem(Problem problem, Formula source, Optional<Formula> exact, boolean stabilizedLoad) {
        this(problem, source, exact, stabilizedLoad, List.of());
    }

    /** A function's L² norm, its cell-wise H¹ seminorm, and the L² norm of its flux, which is 0 outside the mixed form. */
    public record Norms(BigDecimal l2, BigDecimal h1, BigDecimal flux) {}

    /**
     * The solution with its norms and errors.
     *
     * @param norms of Π⁰u_h, Π∇u_h and Πτ_h
     * @param errors of U − Π⁰u_h, U − Π∇u_h and K∇U − Πτ_h, if U is known
     * @param sizes the size of the solution, from which the digits of the norms and the errors count
     * @param imbalance the share of the load that a part without a Dirichlet boundary could not carry
     * @param roundOff an estimate of the round-off, relative to the solution
     */
    public record SolvedSource(
            Norms norms,
            Optional<Norms> errors,
            Norms sizes,
            int unknowns,
            double imbalance,
            double roundOff,
            DiscreteFunctions<?> solution,
            PointValues atPoints) {}

    @Override
    public DataRule rule() {
        return DataRule.of(problem, exact.map(U -> List.of(source, U)).orElse(List.of(source)));
    }

    /** The components of ∇U; none if U is not known. */
    public List<Formula> gradient() {
        return exact.stream()
                .flatMap(U -> IntStream.range(0, problem.mesh().dimension()).mapToObj(U::derivative))
                .toList();
    }

    @Override
    public <T> SolvedSource run(Arithmetic<T> ar, int ruleDegree) {
        Solution<T> solution = Solution.of(ar, this, ruleDegree);
        T largest = solution.dofs().maxAbs();
        T fourth = ar.power(largest, 4);
        if (ar.signum(largest) != 0 && (!ar.isFinite(fourth) || ar.signum(fourth) == 0)) {
            throw new ComputationException(
                    "The solution is so large or so small that its square may overflow or underflow in " + ar.name()
                            + ". Try --digits.");
        }
        List<Formula> gradient = gradient();
        Matrix<T> squares = Matrix.stack(solution.discretization()
                .mapCells(cell -> squares(cell.number(), cell.sample(solution.dofs()), gradient)));
        Matrix<T> sums = ar.ones(1, squares.rows()).times(squares);
        var roots = new ArrayList<BigDecimal>();
        for (int j = 0; j < sums.columns(); j++) {
            // A rule with signed weights can take a sum of squares at round-off level below zero.
            roots.add(ar.toDecimal(ar.sqrt(ar.abs(sums.get(0, j)))));
        }
        var norms = new Norms(roots.get(0), roots.get(1), roots.get(2));
        var errors = new Norms(roots.get(3), roots.get(4), roots.get(5));
        // A constant solution has no gradient to measure by, so its size over the domain's counts too.
        BigDecimal l2 = norms.l2.max(errors.l2);
        double width =
                Math.pow(ar.toDouble(sums.get(0, 6)), 1.0 / problem.mesh().dimension());
        BigDecimal h1 = norms.h1.max(errors.h1).max(l2.multiply(BigDecimal.valueOf(1 / width)));
        var sizes = new Norms(l2, h1, h1.max(norms.flux).max(errors.flux));
        return new SolvedSource(
                norms,
                exact.map(U -> errors),
                sizes,
                solution.unknowns(),
                solution.imbalance(),
                solution.roundOff(),
                Functions.of(solution.discretization(), solution.dofs()),
                PointValues.of(solution.discretization(), solution.dofs(), points));
    }

    @Override
    public List<Figure> figures(SolvedSource result) {
        var figures = new ArrayList<Figure>();
        for (Norms norms : List.of(result.norms, result.errors.orElse(result.norms))) {
            figures.add(new Figure(norms.l2, result.sizes.l2));
            figures.add(new Figure(norms.h1, result.sizes.h1));
            figures.add(new Figure(norms.flux, result.sizes.flux));
        }
        result.atPoints.figures().forEach(figures::add);
        return figures;
    }

    /** What a user should know before trusting a result. */
    public List<String> warnings(SolvedSource result, Precision precision) {
        var warnings = new ArrayList<>(problem.warnings(precision.digitsAskedFor()));
        var data = new ArrayList<Datum>();
        Support everywhere = Support.ofCells(problem.mesh(), cell -> true);
        data.add(new Datum("The source", source, everywhere));
        exact.ifPresent(U -> data.add(new Datum("The exact solution", U, everywhere)));
        warnings.addAll(problem.unresolved(data));
        if (precision.isPlainDouble() && result.roundOff > Math.pow(10, -DOUBLE_DIGITS_SHOWN)) {
            warnings.add("Round-off has probably left fewer than " + DOUBLE_DIGITS_SHOWN
                    + " digits of the solution. Use --digits to get digits that are checked.");
        }
        if (result.imbalance > (rule().isExact() ? Math.max(BALANCED, result.roundOff) : ROUGHLY_BALANCED)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Without a Dirichlet boundary the source and the fluxes must sum to zero, but %.3g%% of the load is"
                            + " left over. The problem was solved with the mean subtracted from the source.",
                    100 * result.imbalance));
        }
        if (stabilizedLoad && !problem.method().hasStabilizedMass()) {
            warnings.add("--load stabilized uses the mass matrix, which these options leave unstabilized.");
        }
        boolean steklov =
                problem.boundary().facets(BoundaryKind.STEKLOV).findAny().isPresent();
        if (steklov || !problem.equation().density().values().allMatch(Coefficient.ONE::equals)) {
            warnings.add("The source F takes the place of lambda u in the eigenproblem: the right-hand side is rho F"
                    + (steklov
                            ? ", where rho is 0 unless --density gives it, and K du/dn = F on the Steklov boundary."
                            : "."));
        }
        return warnings;
    }

    /** One cell's row of ∫ u_h², ∫ |∇u_h|², ∫ |τ_h|², ∫ (U − u_h)², ∫ |∇U − ∇u_h|², ∫ |K∇U − τ_h|² and ∫ 1. */
    private <T> Matrix<T> squares(int cell, MeshCell.Samples<T> u, List<Formula> gradient) {
        Matrix<T> x = u.rule().points();
        Tensor K = problem.equation().diffusion().in(cell);
        List<List<Matrix<T>>> discrete = List.of(List.of(u.values()), u.gradient(), u.flux());
        List<IntFunction<Matrix<T>>> continuous = List.of(
                axis -> exact.orElseThrow().at(x),
                axis -> gradient.get(axis).at(x),
                axis -> K.times(gradient, x).column(axis));
        Matrix<T> squares = x.arithmetic().zeros(7, 1);
        for (int norm = 0; norm < 3; norm++) {
            for (int axis = 0; axis < discrete.get(norm).size(); axis++) {
                Matrix<T> f = discrete.get(norm).get(axis);
                squares.addToRows(new int[] {norm}, u.rule().integrate(f, f));
                if (exact.isPresent()) {
                    Matrix<T> error = continuous.get(norm).apply(axis).minus(f);
                    squares.addToRows(new int[] {3 + norm}, u.rule().integrate(error, error));
                }
            }
        }
        squares.set(6, 0, u.rule().weights().sum());
        return squares.transpose();
    }
}
