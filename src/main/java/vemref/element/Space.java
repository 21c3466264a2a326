package vemref.element;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BasisKind;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.polynomial.Basis;
import vemref.polynomial.Polytope;

/**
 * The local virtual space V_h^k of a polygon, a face or a polyhedron P, and its projectors: section 3 of Gardini and
 * Vacca. The letters B, D, G and H are those of Beirão da Veiga, Brezzi, Marini and Russo, The hitchhiker's guide to
 * the virtual element method (2014).
 *
 * <p>φ₁ … φ_N are dual to the degrees of freedom, and p_α is the working basis of P_k. Column i of a projector holds the
 * coefficients of the projection of φᵢ. Coordinates are relative to the first vertex.
 */
public final class Space<T> {
    private final Arithmetic<T> ar;
    private final Method method;
    private final Polynomials<T> polynomials;
    private final Boundary<T> boundary;
    private final Basis<T> p;
    /** ∂/∂x_a as a matrix from P_k to P_(k−1), for each axis a. */
    private final List<Matrix<T>> derivatives = new ArrayList<>();
    /** ∫ p_α ∂_a φᵢ for p_α in P_(k−1), for each axis a. */
    private final List<Matrix<T>> gradientMoments;

    private final Matrix<T> D;
    private final Matrix<T> H;
    private final Matrix<T> B;
    private final Matrix<T> piNabla;
    private final Matrix<T> piZero;

    Space(Method method, Polynomials<T> polynomials, Boundary<T> boundary) {
        this.ar = polynomials.rule().points().arithmetic();
        this.method = method;
        this.polynomials = polynomials;
        this.boundary = boundary;
        this.p = polynomials.basis(method.get(Option.WORKING_BASIS));
        for (int a = 0; a < piece().dimension(); a++) {
            derivatives.add(p.derivative(a));
        }
        int exact = 2 * method.degree();

        // H_αβ = ∫ p_α p_β, and D_iα = dof_i(p_α).
        H = polynomials.rule().integrate(p.atRule(), p.atRule());
        D = dofs(p::at, exact, polynomials.moments(exact).apply(p.atRule()));

        Matrix<T> moments = moments();
        gradientMoments = gradientMoments(moments);

        // Π∇: a(Π∇φ, p_α) = a(φ, p_α) = Σ_a ∫ ∂_a p_α ∂_a φ. Row 0 says nothing, and fixes the constant instead.
        Matrix<T> energies = ar.zeros(H.rows(), size());
        for (int a = 0; a < derivatives.size(); a++) {
            energies = energies.plus(derivatives.get(a).transposeTimes(gradientMoments.get(a)));
        }
        B = energies;
        B.setBlock(0, 0, mean());
        piNabla = G().solve(B);

        // Π⁰ − Π∇ has the moments of φ − Π∇φ up to degree k − 2, and by the enhancement no others.
        piZero =
                piNabla.plus(enhancement(moments.minus(H.rows(0, moments.rows()).times(piNabla))));
    }

    /** N, the number of degrees of freedom. */
    public int size() {
        return D.rows();
    }

    public Polytope<T> piece() {
        return polynomials.piece();
    }

    /** The working basis p. */
    public Basis<T> basis() {
        return p;
    }

    public List<Facet<T>> facets() {
        return boundary.facets();
    }

    /** N × dim P_k: the degrees of freedom of the polynomials. */
    public Matrix<T> D() {
        return D;
    }

    /** dim P_k × N: a(p_α, φᵢ), with the mean that fixes the constant of Π∇ in row 0. */
    public Matrix<T> B() {
        return B;
    }

    /** G = B D. */
    public Matrix<T> G() {
        return B.times(D);
    }

    /** The Gram matrix of the polynomials. */
    public Matrix<T> H() {
        return H;
    }

    /** Π∇ = G⁻¹ B. */
    public Matrix<T> piNabla() {
        return piNabla;
    }

    /** Π⁰, the L² projection onto P_k. */
    public Matrix<T> piZero() {
        return piZero;
    }

    /** The components of ∇Π∇φ, each dim P_(k−1) × N. */
    public List<Matrix<T>> gradientOfPiNabla() {
        return derivatives.stream().map(derivative -> derivative.times(piNabla)).toList();
    }

    /** The components of Π⁰_(k−1)∇φ, each dim P_(k−1) × N. */
    public List<Matrix<T>> piZeroOfGradient() {
        int lower = derivatives.get(0).rows();
        return gradientMoments.stream().map(H.block(0, lower, 0, lower)::solve).toList();
    }

    /** The matrix that turns coefficients in the working basis into coefficients in the scaled monomials. */
    public Matrix<T> toMonomials() {
        return polynomials.expand(method.get(Option.WORKING_BASIS), BasisKind.MONOMIAL);
    }

    /** The inverse of {@link #toMonomials}: column j holds monomial j in the working basis. */
    public Matrix<T> fromMonomials() {
        return polynomials.expand(BasisKind.MONOMIAL, method.get(Option.WORKING_BASIS));
    }

    /**
     * The degrees of freedom of functions, a column for each.
     *
     * @param f gives the functions' values at points
     * @param ruleDegree the degree of the rule for the moments
     */
    public Matrix<T> interpolate(UnaryOperator<Matrix<T>> f, int ruleDegree) {
        Functionals<T> moments = polynomials.moments(ruleDegree);
        return dofs(f, ruleDegree, moments.apply(f.apply(moments.points())));
    }

    Polynomials<T> polynomials() {
        return polynomials;
    }

    private Matrix<T> dofs(UnaryOperator<Matrix<T>> f, int ruleDegree, Matrix<T> cellMoments) {
        List<Matrix<T>> dofs = Functionals.applyAll(boundary.dofs().apply(ruleDegree), f);
        dofs.add(cellMoments);
        return Matrix.stack(dofs);
    }

    /** ∫ p_α φᵢ for p_α in P_(k−2): |P| times the last degrees of freedom, carried over to the working basis. */
    private Matrix<T> moments() {
        int low = polynomials.momentCount();
        Matrix<T> change = polynomials.expand(method.get(Option.WORKING_BASIS), method.get(Option.BASIS));
        Matrix<T> moments = ar.zeros(low, size());
        moments.setBlock(
                0, size() - low, change.block(0, low, 0, low).transpose().scale(piece().measure()));
        return moments;
    }

    /** By the divergence theorem, ∫ p ∂_a φ = Σ_f n_a ∫_f p φ − ∫ (∂_a p) φ, and ∂_a p is in P_(k−2). */
    private List<Matrix<T>> gradientMoments(Matrix<T> moments) {
        int lower = derivatives.get(0).rows();
        List<Matrix<T>> facetMeans = facetMeans(points -> p.at(points).columns(0, lower));
        var result = new ArrayList<Matrix<T>>();
        for (int a = 0; a < derivatives.size(); a++) {
            Matrix<T> flux = ar.zeros(lower, size());
            for (int f = 0; f < facetMeans.size(); f++) {
                Facet<T> facet = facets().get(f);
                flux.addToColumns(facet.dofs(), facet.area().get(0, a), facetMeans.get(f));
            }
            result.add(flux.minus(
                    derivatives.get(a).block(0, moments.rows(), 0, lower).transposeTimes(moments)));
        }
        return result;
    }

    /** For each facet, (1/|f|) ∫_f q_α φᵢ, for polynomials q of degree k − 1 at most. */
    private List<Matrix<T>> facetMeans(UnaryOperator<Matrix<T>> q) {
        var means = new ArrayList<Functionals<T>>();
        facets().forEach(facet -> means.add(facet.means().apply(2 * method.degree())));
        List<Matrix<T>> result = Functionals.applyAll(means, q);
        result.replaceAll(Matrix::transpose);
        return result;
    }

    /** The row of the φᵢ's means that Π∇ keeps: over P for k ≥ 2, else over the boundary or the vertices. */
    private Matrix<T> mean() {
        Matrix<T> weights = ar.zeros(1, size());
        if (method.degree() >= 2) {
            weights.set(0, size() - polynomials.momentCount(), ar.one());
        } else if (method.get(Option.MEAN) == Mean.VERTICES) {
            weights = ar.ones(1, size());
        } else {
            List<Matrix<T>> means = facetMeans(points -> ar.ones(points.rows(), 1));
            for (int f = 0; f < means.size(); f++) {
                weights.addToColumns(
                        facets().get(f).dofs(), facets().get(f).area().norm(), means.get(f));
            }
        }
        return weights.scale(ar.divide(ar.one(), weights.sum()));
    }

    /** The polynomials with the given moments against P_(k−2) that are orthogonal to those of the enhancement. */
    private Matrix<T> enhancement(Matrix<T> moments) {
        int low = moments.rows();
        return switch (method.get(Option.ENHANCEMENT)) {
            // To be orthogonal to the complement of P_(k−2) is to lie in P_(k−2).
            case ORTHOGONAL ->
                Matrix.stack(List.of(H.block(0, low, 0, low).solve(moments), ar.zeros(H.rows() - low, size())));
            // The moments against the monomials of degree k − 1 and k are zero, so ∫ r p = ∫ r T p.
            case MONOMIAL -> H.solve(polynomials.truncation().transposeTimes(moments));
        };
    }
}
