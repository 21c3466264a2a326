package vemref.element;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.polynomial.Geometry;

/**
 * The hybridized mixed form on one cell, with a constant K: A = g m⁻¹ gᵀ.
 *
 * <p>A flux τ is given by the column w for which g(τ) = ∫_∂P û τ·n − ∫_P u div τ is wᵀ times the degrees of freedom of
 * (û, u). So w holds ∫_f φᵢ τ·n on each facet, and −∫_P φᵢ div τ on the cell. By the divergence theorem, the fluxes are
 * the w that vanish on the function 1, and ∫ τ·∇q = wᵀ D q for each q in P_k.
 */
final class MixedForm<T> {
    private final Arithmetic<T> ar;
    private final Space<T> space;
    /** The components of K∇p_α, for the basis without its constant. */
    private final List<Matrix<T>> flows = new ArrayList<>();
    /** Gives the p of Πτ = K∇p from w. */
    private final Matrix<T> potential;

    private final Matrix<T> stabilization;
    /** Gives the w of the discrete flux from the degrees of freedom of (û, u). */
    private final Matrix<T> A;

    MixedForm(Element<T> element, Matrix<T> K) {
        this.ar = element.arithmetic();
        this.space = element.space();
        int k = element.method().degree();
        int N = space.size();
        Matrix<T> D = space.D().columns(1, space.D().columns());
        List<Matrix<T>> gradient =
                space.derivatives().stream().map(m -> m.columns(1, m.columns())).toList();
        int lower = gradient.get(0).rows();

        // ∫ K∇p · ∇q = ∫ τ · ∇q.
        Matrix<T> G = ar.zeros(D.columns(), D.columns());
        for (int a = 0; a < gradient.size(); a++) {
            flows.add(Geometry.along(K.row(a), gradient));
            G = G.plus(gradient.get(a)
                    .transposeTimes(space.H().block(0, lower, 0, lower).times(flows.get(a))));
        }
        potential = G.solve(D.transpose());

        // (σ / κ) Σ_f ω_f ∫_f ((τ − Πτ)·n)².
        Matrix<T> squares = ar.zeros(N, N);
        for (Facet<T> facet : space.facets()) {
            Functionals<T> means = facet.means().apply(2 * k);
            Matrix<T> moments = means.apply(space.basis().at(means.points()).columns(0, lower));
            Matrix<T> projected =
                    moments.times(Geometry.along(facet.area(), flows)).times(potential);
            Matrix<T> rest = ar.identity(N).selectRows(facet.dofs()).minus(projected);
            squares = squares.plus(
                    rest.transposeTimes(facet.mass(2 * k).solve(rest)).scale(weight(element, facet)));
        }
        T sigma = element.method().get(Option.SIGMA).in(ar);
        T kappa = ar.divide(K.trace(), ar.of(K.rows()));
        stabilization = squares.scale(ar.divide(sigma, kappa));

        // The columns of g are a basis of the fluxes: in each, the mean divergence balances one other entry of w.
        int mean = N - space.moments().rows();
        Matrix<T> balanced = ar.identity(N);
        balanced.setBlock(mean, 0, space.D().column(0).transpose().scale(ar.of(-1)));
        Matrix<T> g = balanced.selectColumns(
                IntStream.range(0, N).filter(i -> i != mean).toArray());
        Matrix<T> m = g.transposeTimes(D.times(potential).plus(stabilization).times(g));
        A = g.times(m.solve(g.transpose()));
    }

    /** ω_f, which is h / ((k + 1)(k + 2)) or |f|^(1/(d−1)). */
    private static <T> T weight(Element<T> element, Facet<T> facet) {
        Arithmetic<T> ar = element.arithmetic();
        int k = element.method().degree();
        return switch (element.method().get(Option.FLUX_WEIGHT)) {
            case CELL -> ar.divide(element.h(), ar.of((k + 1L) * (k + 2)));
            case FACET -> ar.root(facet.measure(), element.space().polytope().dimension() - 1);
        };
    }

    /** A, split as the energy m(τ, τ) of the discrete flux is. */
    Form<T> stiffness() {
        Matrix<T> stabilized = A.transposeTimes(stabilization.times(A));
        return new Form<>(A.minus(stabilized), stabilized);
    }

    /** The components of Πτ. */
    List<Matrix<T>> flux() {
        Matrix<T> p = potential.times(A);
        return flows.stream().map(flow -> flow.times(p)).toList();
    }
}
