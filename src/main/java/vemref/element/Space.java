package vemref.element;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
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
 *
 * <p>The nonconforming space differs only in its {@link Facet}s. The scalar unknowns of the mixed form are those of the
 * nonconforming space, and the cell's moments of degree k − 1.
 */
public final class Space<T> {
    /** The facets of P, and for a rule's degree the degrees of freedom on its vertices, edges and faces, in the local order. */
    record Boundary<T>(List<Facet<T>> facets, IntFunction<List<Functionals<T>>> dofs) {}

    private final Arithmetic<T> ar;
    private final Method method;
    private final Polynomials<T> polynomials;
    private final Boundary<T> boundary;
    private final Basis<T> p;
    private final List<Matrix<T>> derivatives;
    private final Matrix<T> moments;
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
        this.derivatives = p.derivatives();
        int exact = 2 * method.degree();

        // H_αβ = ∫ p_α p_β, and D_iα = dof_i(p_α).
        H = polynomials.rule().integrate(p.atRule(), p.atRule());
        D = dofs(p::at, exact, polynomials.moments(exact).apply(p.atRule()));

        moments = cellMoments();
        List<Matrix<T>> facetMeans = facetMeans(p, method.degree() - 1);
        gradientMoments = gradientMoments(derivatives, facetMeans, moments);

        // Π∇: a(Π∇φ, p_α) = a(φ, p_α) = Σ_a ∫ ∂_a p_α ∂_a φ. Row 0 would be 0 = 0, and is replaced by the mean.
        Matrix<T> energies = ar.zeros(H.rows(), size());
        for (int a = 0; a < derivatives.size(); a++) {
            energies = energies.plus(derivatives.get(a).transposeTimes(gradientMoments.get(a)));
        }
        B = energies;
        B.setBlock(0, 0, mean(facetMeans));
        Matrix<T> balanced = ThinCell.balanced(B, polynomials, p, derivatives, gradientMoments);
        piNabla = balanced.times(D).solve(balanced);

        // Π⁰ − Π∇ has the moments of φ − Π∇φ up to degree k − 2, and by the enhancement no others. In the mixed
        // form, the function is the polynomial with the cell's moments.
        piZero = method.isMixed() ? withMoments(moments) : piNabla.plus(enhancement(momentsBeyondPiNabla()));
    }

    /** N, the number of degrees of freedom. */
    public int size() {
        return D.rows();
    }

    public Polytope<T> polytope() {
        return polynomials.polytope();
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

    /** ∫ p_α φᵢ, for the p_α up to the degree of the cell's moments. */
    public Matrix<T> moments() {
        return moments;
    }

    /** ∂/∂x_a as a matrix from P_k to P_(k−1), for each axis a. */
    public List<Matrix<T>> derivatives() {
        return derivatives;
    }

    /** The components of ∇Π∇φ, each dim P_(k−1) × N. */
    public List<Matrix<T>> gradientOfPiNabla() {
        return derivatives.stream().map(derivative -> derivative.times(piNabla)).toList();
    }

    /** ∇Π∇φ. */
    Gradient<T> ellipticGradient() {
        return new Gradient<>(0, p, lowerH(), gradientOfPiNabla());
    }

    /** Π⁰_(k−1+ℓ)∇φ, the L² projection of the gradient. */
    Gradient<T> projectedGradient(int enlargement) {
        if (enlargement == 0) {
            return projection(0, p, lowerH(), gradientMoments);
        }
        int degree = method.degree() - 1 + enlargement;
        Polynomials<T> higher = polynomials.withDegree(degree);
        Basis<T> q = higher.basis(method.get(Option.WORKING_BASIS));
        Matrix<T> gram = higher.rule().integrate(q.atRule(), q.atRule());

        // The enhancement is extended to give ∫ q φ. The basis q begins with p.
        Matrix<T> againstP = gram.columns(0, H.rows());
        Matrix<T> extended =
                switch (method.get(Option.ENHANCEMENT)) {
                    case ORTHOGONAL -> againstP.times(piZero);
                    case MONOMIAL ->
                        againstP.times(piNabla).plus(higher.truncation().transposeTimes(momentsBeyondPiNabla()));
                };
        Matrix<T> needed = extended.rows(0, Basis.size(polytope().dimension(), degree - 1));
        return projection(enlargement, q, gram, gradientMoments(q.derivatives(), facetMeans(q, degree), needed));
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
     * @param inside gives the functions' values at points inside the cell
     * @param onBoundary gives them on its boundary
     * @param ruleDegree the degree of the rule for the moments
     */
    public Matrix<T> interpolate(UnaryOperator<Matrix<T>> inside, UnaryOperator<Matrix<T>> onBoundary, int ruleDegree) {
        Functionals<T> own = polynomials.moments(ruleDegree);
        return dofs(onBoundary, ruleDegree, own.apply(inside.apply(own.points())));
    }

    /** The same, for functions that are continuous up to the boundary. */
    public Matrix<T> interpolate(UnaryOperator<Matrix<T>> f, int ruleDegree) {
        return interpolate(f, f, ruleDegree);
    }

    Polynomials<T> polynomials() {
        return polynomials;
    }

    private Matrix<T> dofs(UnaryOperator<Matrix<T>> f, int ruleDegree, Matrix<T> cellMoments) {
        List<Matrix<T>> dofs = Functionals.applyAll(boundary.dofs().apply(ruleDegree), f);
        dofs.add(cellMoments);
        return Matrix.stack(dofs);
    }

    /** |P| times the last degrees of freedom, carried over to the working basis. */
    private Matrix<T> cellMoments() {
        int low = polynomials.momentCount();
        Matrix<T> change = polynomials.expand(method.get(Option.WORKING_BASIS), method.get(Option.BASIS));
        Matrix<T> result = ar.zeros(low, size());
        result.setBlock(
                0,
                size() - low,
                change.block(0, low, 0, low).transpose().scale(polytope().measure()));
        return result;
    }

    /** ∫ p_α (φᵢ − Π∇φᵢ), for p_α in P_(k−2). */
    private Matrix<T> momentsBeyondPiNabla() {
        return moments.minus(H.rows(0, moments.rows()).times(piNabla));
    }

    /** The Gram matrix of P_(k−1). */
    private Matrix<T> lowerH() {
        int lower = derivatives.get(0).rows();
        return H.block(0, lower, 0, lower);
    }

    private Gradient<T> projection(int enlargement, Basis<T> q, Matrix<T> gram, List<Matrix<T>> ofGradient) {
        return new Gradient<>(
                enlargement, q, gram, ofGradient.stream().map(gram::solve).toList());
    }

    /**
     * For each axis a, ∫ q ∂_a φ = Σ_f n_a ∫_f q φ − ∫ (∂_a q) φ, by the divergence theorem.
     *
     * @param slopes the derivatives of the basis q
     * @param facetMeans the means of q φ on each facet, for the q up to some degree
     * @param cellMoments ∫ q φ, for the q of lower degree
     */
    private List<Matrix<T>> gradientMoments(List<Matrix<T>> slopes, List<Matrix<T>> facetMeans, Matrix<T> cellMoments) {
        int count = facetMeans.get(0).rows();
        var result = new ArrayList<Matrix<T>>();
        for (int a = 0; a < slopes.size(); a++) {
            Matrix<T> flux = ar.zeros(count, size());
            for (int f = 0; f < facetMeans.size(); f++) {
                Facet<T> facet = facets().get(f);
                flux.addToColumns(facet.dofs(), facet.area().get(0, a), facetMeans.get(f));
            }
            result.add(flux.minus(
                    slopes.get(a).block(0, cellMoments.rows(), 0, count).transposeTimes(cellMoments)));
        }
        return result;
    }

    /** For each facet, (1/|f|) ∫_f q_α φᵢ, for the members of a basis up to the given degree. */
    private List<Matrix<T>> facetMeans(Basis<T> q, int degree) {
        int count = Basis.size(polytope().dimension(), degree);
        var means = new ArrayList<Functionals<T>>();
        facets().forEach(facet -> means.add(facet.means().apply(method.degree() + Math.max(degree, method.degree()))));
        List<Matrix<T>> result =
                Functionals.applyAll(means, points -> q.at(points).columns(0, count));
        result.replaceAll(Matrix::transpose);
        return result;
    }

    /** The row of the φᵢ's means that Π∇ keeps: over P, over the boundary or over the vertices. */
    private Matrix<T> mean(List<Matrix<T>> facetMeans) {
        Mean kind = method.get(Option.MEAN);
        boolean always = kind == Mean.BOUNDARY_ALWAYS || kind == Mean.VERTICES_ALWAYS;
        boolean overVertices = kind == Mean.VERTICES || kind == Mean.VERTICES_ALWAYS;
        Matrix<T> weights = ar.zeros(1, size());
        if (moments.rows() > 0 && !always) {
            weights.set(0, size() - moments.rows(), ar.one());
        } else if (overVertices && method.isConforming()) {
            weights.setBlock(0, 0, ar.ones(1, polytope().vertices().rows()));
        } else if (overVertices) {
            // The facets' means stand in for the values at vertices.
            facets().forEach(facet -> weights.set(0, facet.dofs()[0], ar.one()));
        } else {
            for (int f = 0; f < facetMeans.size(); f++) {
                weights.addToColumns(
                        facets().get(f).dofs(),
                        facets().get(f).measure(),
                        facetMeans.get(f).row(0));
            }
        }
        return weights.scale(ar.divide(ar.one(), weights.sum()));
    }

    /** The polynomials with the given moments against P_(k−2) that are orthogonal to those of the enhancement. */
    private Matrix<T> enhancement(Matrix<T> given) {
        return switch (method.get(Option.ENHANCEMENT)) {
            // To be orthogonal to the complement of P_(k−2) is to lie in P_(k−2).
            case ORTHOGONAL -> withMoments(given);
            // The moments against the monomials of degree k − 1 and k are zero, so ∫ r p = ∫ r T p.
            case MONOMIAL -> H.solve(polynomials.truncation().transposeTimes(given));
        };
    }

    /** The polynomials that have the given moments, and no higher degree than those. */
    private Matrix<T> withMoments(Matrix<T> given) {
        int low = given.rows();
        return Matrix.stack(List.of(H.block(0, low, 0, low).solve(given), ar.zeros(H.rows() - low, size())));
    }
}
