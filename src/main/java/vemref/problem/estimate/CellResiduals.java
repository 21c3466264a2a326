package vemref.problem.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.element.Facet;
import vemref.element.Functionals;
import vemref.element.Gradient;
import vemref.element.Space;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BoundaryKind;
import vemref.polynomial.Geometry;
import vemref.polynomial.Quadrature;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.FormPart;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.assembly.MeshCell;
import vemref.problem.equation.DiffusionTerm;
import vemref.problem.equation.PlacedElement;
import vemref.problem.equation.Tensor;
import vemref.problem.equation.Term;
import vemref.problem.equation.Term.Product;
import vemref.problem.equation.Term.Side;

/**
 * What one cell adds to the estimator. Functions are columns, and each square is a row with an entry for each. Points
 * are those of the cell's element; weights, lengths and derivatives are those of the mesh.
 */
final class CellResiduals<T> {
    /**
     * The s of −div(K∇u) + V u = ρ s, which is also the flux on Steklov facets: λ u for modes, and F for a source problem.
     *
     * @param eigenvalues a column with each function's λ; 0 for a source problem
     * @param exact the solution U that gives the boundary data, if there is one
     * @param gradient the components of ∇U
     */
    record RightSide<T>(
            Matrix<T> eigenvalues, Optional<Formula> source, Optional<Formula> exact, List<Formula> gradient) {
        /** s at some points, given the functions' values there and a way to evaluate a formula there. */
        Matrix<T> at(Matrix<T> u, Function<Formula, Matrix<T>> evaluate) {
            return source.map(evaluate).orElseGet(() -> u.scaleColumns(eigenvalues));
        }
    }

    /** The normal flux at the points of a facet's rule, which are in the same order for both its cells. */
    record NormalFlux<T>(Matrix<T> values, Matrix<T> weights) {}

    /** The mean of trace K / d. */
    final T kappa;
    /** h / k. */
    final T size;

    private final Arithmetic<T> ar;
    private final Discretization<T> discretization;
    private final Mesh mesh;
    private final int k;
    private final int cell;
    private final PlacedElement<T> placed;
    private final Space<T> space;
    private final T length;
    private final List<Term> terms;
    private final Tensor diffusion;
    private final RightSide<T> right;
    private final Matrix<T> u;

    private final Quadrature<T> rule;
    private final Matrix<T> points;
    private final Matrix<T> p;
    /** The components of the gradient g of the consistency form, and of K g, at the rule's points. */
    private final List<Matrix<T>> g = new ArrayList<>();

    private final List<Matrix<T>> Kg = new ArrayList<>();
    /** The coefficients of the components of the flux τ = Π⁰_(k−1)(K g). */
    private final List<Matrix<T>> tau = new ArrayList<>();

    private final Matrix<T> V;
    private final Matrix<T> rho;

    CellResiduals(Discretization<T> discretization, MeshCell<T> on, Matrix<T> dofs, RightSide<T> right) {
        this.discretization = discretization;
        this.right = right;
        ar = discretization.arithmetic();
        mesh = discretization.problem().mesh();
        k = discretization.problem().method().degree();
        cell = on.number();
        placed = on.placed();
        space = placed.element().space();
        length = on.length();
        u = dofs.selectRows(discretization.numbering().of(cell));
        int d = mesh.dimension();
        terms = discretization.problem().terms(cell);
        diffusion = diffusionAmong(terms);
        boolean constantData = terms.stream().noneMatch(Term::dependsOnPosition)
                && right.source.map(Formula::isConstant).orElse(true);
        Quadrature<T> own =
                constantData ? space.polytope().rule(2 * (k + placed.element().enlargement())) : placed.rule();
        rule = new Quadrature<>(own.points(), own.weights().scale(ar.power(length, d)));
        points = placed.toMesh().apply(own.points());
        p = space.basis().at(own.points());
        size = ar.divide(ar.multiply(length, space.polytope().diameter()), ar.of(k));

        Gradient<T> gradient = placed.element().gradient();
        Matrix<T> q = gradient.enlargement() == 0 ? p : gradient.basisAt(own.points());
        for (Matrix<T> component : gradient.components()) {
            g.add(at(q, perLength(component.times(u))));
        }
        V = coefficient(Side.STIFFNESS, Product.INSIDE, points);
        rho = coefficient(Side.MASS, Product.INSIDE, points);
        BiFunction<Integer, Integer, Matrix<T>> K = diffusion.at(points);
        int lower = space.derivatives().get(0).rows();
        for (int a = 0; a < d; a++) {
            int row = a;
            Kg.add(sum(d, b -> g.get(b).scaleRows(K.apply(row, b))));
            tau.add(space.H().block(0, lower, 0, lower).solve(own.integrate(p.columns(0, lower), Kg.get(a))));
        }
        kappa = ar.divide(own.averaging().integrate(sum(d, a -> K.apply(a, a))).get(0, 0), ar.of(d));
    }

    /** ∫ K g · g. */
    Matrix<T> energy() {
        return sum(g.size(), a -> g.get(a).scaleRows(rule.weights()).columnDots(Kg.get(a)));
    }

    /** ((h/k)² ‖ρ s − V Π⁰u + div τ‖² + ‖K g − τ‖²) / κ. */
    Matrix<T> residual() {
        Matrix<T> values = p.times(space.piZero().times(u));
        Matrix<T> divergence = sum(tau.size(), a -> at(space.derivatives().get(a), tau.get(a)));
        Matrix<T> residual = right.at(values, f -> f.at(points))
                .scaleRows(rho)
                .minus(values.scaleRows(V))
                .plus(at(p, perLength(divergence)));
        return square(residual.scale(size), rule.weights())
                .plus(sum(tau.size(), a -> square(Kg.get(a).minus(at(p, tau.get(a))), rule.weights())))
                .scale(ar.divide(ar.one(), kappa));
    }

    /** S(u, u) + |λ| S̃(u, u). The polynomial part of u is taken away first, or its round-off would be all that is seen. */
    Matrix<T> stabilization() {
        LocalMatrices<T> local = discretization.local(cell);
        Matrix<T> v = u.minus(space.D().times(space.piNabla().times(u)));
        Matrix<T> w = u.minus(space.D().times(space.piZero().times(u)));
        Matrix<T> mass = w.columnDots(local.get(FormPart.MASS_STABILIZATION).times(w));
        return v.columnDots(local.get(FormPart.STIFFNESS_STABILIZATION).times(v))
                .plus(mass.scaleColumns(right.eigenvalues.abs()));
    }

    /** τ · n on the cell's i-th facet. */
    NormalFlux<T> normalFlux(int i) {
        NormalFlux<T> flux = normalFlux(i, 2 * k);
        // Cells that share an element may run through an edge either way. Its first degree of freedom is its start.
        if (mesh.dimension() == 3 || (space.facets().get(i).dofs()[0] == i) == mesh.isOutward(cell, i)) {
            return flux;
        }
        int count = flux.weights.rows();
        int[] reversed = IntStream.range(0, count).map(j -> count - 1 - j).toArray();
        return new NormalFlux<>(flux.values.selectRows(reversed), flux.weights.selectRows(reversed));
    }

    /** On a Dirichlet facet κ (k/h) ‖U − u‖², and on another (h/k) ‖r‖² / κ with the residual r of its condition. */
    Matrix<T> boundary(int i) {
        int number = mesh.cellFacets().get(cell, i);
        BoundaryKind kind = discretization.problem().boundary().kind(number);
        if (kind == BoundaryKind.DIRICHLET && right.exact.isEmpty()) {
            return ar.zeros(1, u.columns());
        }
        Facet<T> facet = space.facets().get(i);
        Matrix<T> where = facet.means().apply(placed.ruleDegree()).points();
        NormalFlux<T> flux = normalFlux(i, placed.ruleDegree());
        Matrix<T> trace = facet.values().apply(placed.ruleDegree()).times(u.selectRows(facet.dofs()));
        // Against an exact solution U, the conditions are those of u − U.
        Matrix<T> value =
                right.exact.map(U -> trace.minus(onBoundary(U, where))).orElse(trace);
        if (kind == BoundaryKind.DIRICHLET) {
            return square(value, flux.weights).scale(ar.divide(kappa, size));
        }
        Matrix<T> r = flux.values.plus(value.scaleRows(coefficient(Side.STIFFNESS, i, where)));
        if (kind == BoundaryKind.STEKLOV) {
            r = r.minus(right.at(trace, f -> onBoundary(f, where)).scaleRows(coefficient(Side.MASS, i, where)));
        } else if (right.exact.isPresent()) {
            Matrix<T> exactFlux =
                    placed.fromInside(x -> diffusion.times(right.gradient, x)).apply(where);
            r = r.minus(exactFlux.timesTranspose(Geometry.unit(facet.area())));
        }
        return square(r, flux.weights).scale(ar.divide(size, kappa));
    }

    /**
     * For each eigenvalue λ, the phase (h/k) ω that any mode below λ can gain over the cell. Its wave number ω is at most √((λρ − V)/κ)
     * inside, and (λβ − α)/κ along a boundary facet.
     */
    double[] phases() {
        double[] omega = rates(rho, V);
        Arrays.setAll(omega, j -> Math.sqrt(omega[j]));
        for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
            if (productsOn(i).findAny().isPresent()) {
                Matrix<T> where =
                        space.facets().get(i).means().apply(placed.ruleDegree()).points();
                double[] along = rates(coefficient(Side.MASS, i, where), coefficient(Side.STIFFNESS, i, where));
                Arrays.setAll(omega, j -> Math.max(omega[j], along[j]));
            }
        }
        return Arrays.stream(omega).map(rate -> rate * ar.toDouble(size)).toArray();
    }

    /** ∫ f² for each column f. */
    static <T> Matrix<T> square(Matrix<T> f, Matrix<T> weights) {
        return f.scaleRows(weights).columnDots(f);
    }

    private NormalFlux<T> normalFlux(int i, int ruleDegree) {
        Facet<T> facet = space.facets().get(i);
        Functionals<T> means = facet.means().apply(ruleDegree);
        Matrix<T> one = space.D().column(0).selectRows(facet.dofs());
        T measure = ar.multiply(facet.measure(), ar.power(length, mesh.dimension() - 1));
        return new NormalFlux<>(
                at(space.basis().at(means.points()), Geometry.along(Geometry.unit(facet.area()), tau)),
                means.weights().times(one).scale(measure));
    }

    private Matrix<T> onBoundary(Formula f, Matrix<T> where) {
        return f.isConstant() ? f.at(where) : placed.fromInside(f::at).apply(where);
    }

    /** The K of a cell's terms. All others must be products, whose coefficients enter the residuals, so that none is left out. */
    static Tensor diffusionAmong(List<Term> terms) {
        List<Term> others =
                terms.stream().filter(term -> !(term instanceof Product)).toList();
        if (others.size() == 1 && others.get(0) instanceof DiffusionTerm term) {
            return term.K();
        }
        throw new IllegalStateException("The estimator has no residual for the terms " + others);
    }

    private Stream<Product> productsOn(int facet) {
        return terms.stream()
                .filter(term -> term instanceof Product product && product.facet() == facet)
                .map(Product.class::cast);
    }

    /** The sum of the coefficients of one side, at points of the element on a facet, or at points of the mesh inside. */
    private Matrix<T> coefficient(Side side, int facet, Matrix<T> where) {
        return productsOn(facet)
                .filter(product -> product.side() == side)
                .map(product -> product.coefficient().formula())
                .map(c -> facet == Product.INSIDE ? c.at(where) : onBoundary(c, where))
                .reduce(ar.zeros(where.rows(), 1), Matrix::plus);
    }

    /** For each eigenvalue λ, the greatest (λ · weight − shift) / κ over some points, or 0 if that is more. */
    private double[] rates(Matrix<T> weight, Matrix<T> shift) {
        var rates = new double[right.eigenvalues.rows()];
        for (int j = 0; j < rates.length; j++) {
            Matrix<T> excess = weight.scale(right.eigenvalues.get(j, 0)).minus(shift);
            rates[j] = ar.toDouble(ar.divide(excess.plus(excess.abs()).maxAbs(), kappa)) / 2;
        }
        return rates;
    }

    private Matrix<T> perLength(Matrix<T> derivative) {
        return derivative.scale(ar.divide(ar.one(), length));
    }

    private static <T> Matrix<T> at(Matrix<T> basis, Matrix<T> coefficients) {
        return basis.columns(0, coefficients.rows()).times(coefficients);
    }

    private static <T> Matrix<T> sum(int count, IntFunction<Matrix<T>> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(Matrix::plus).orElseThrow();
    }
}
