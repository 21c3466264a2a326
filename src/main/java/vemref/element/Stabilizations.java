package vemref.element;

import java.util.List;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.StiffnessKind;
import vemref.polynomial.Basis;
import vemref.polynomial.Orthonormal;
import vemref.polynomial.Quadrature;

/** The stabilizations that the options name. spec/method.md has their table. */
final class Stabilizations {
    /** The scalar stabilization of the stiffness with σ = 1, against which weaker ones are measured. */
    static final Stabilization UNIT = new Scalar(Parameter.ONE, 1, true);

    private Stabilizations() {}

    static Stabilization ofStiffness(StiffnessKind kind, Parameter sigma) {
        return switch (kind) {
            case SCALAR -> new Scalar(sigma, 1, true);
            case BOUNDARY -> new Scalar(sigma, 1, false);
            case DIAGONAL -> new Diagonal(1);
            case TANGENTIAL -> new Tangential(sigma);
            case HP -> new Hp(sigma);
            case NONE -> new Scalar(Parameter.of("0"), 1, true);
        };
    }

    /** For a mass matrix that is stabilized. */
    static Stabilization ofMass(MassKind kind, Parameter tau) {
        return kind == MassKind.DIAGONAL ? new Diagonal(0) : new Scalar(tau, 0, true);
    }

    /**
     * S = w I, with w = σ h^(d−2) or τ h^d, or a mean of the eigenvalues of C.
     *
     * @param derivatives the order of the derivatives in the form: 1 for the stiffness, and 0 for the mass
     * @param inside whether the cell's own moments have the weight too
     */
    private record Scalar(Parameter factor, int derivatives, boolean inside) implements Stabilization {
        @Override
        public <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R) {
            Arithmetic<T> ar = C.arithmetic();
            int count = factor.equals(Parameter.MEAN)
                    ? C.rows()
                    : element.space().H().rows() - derivatives;
            T w = factor.number().isPresent()
                    ? ar.multiply(factor.in(ar), size(element, derivatives))
                    : ar.divide(C.trace(), ar.of(count));
            Matrix<T> weighted =
                    inside ? R : R.rows(0, R.rows() - element.space().moments().rows());
            return weighted.transposeTimes(weighted.scale(w));
        }
    }

    /** S_ii = max(h^(d−2), C_ii), or with h^d for the mass. */
    private record Diagonal(int derivatives) implements Stabilization {
        @Override
        public <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R) {
            Arithmetic<T> ar = C.arithmetic();
            T least = size(element, derivatives);
            return R.transposeTimes(R.scaleRows(ar.matrix(C.rows(), 1, (i, j) -> ar.max(least, C.get(i, i)))));
        }
    }

    /** S(u, v) = σ h ∫_∂P ∂_s u ∂_s v. */
    private record Tangential(Parameter sigma) implements Stabilization {
        @Override
        public <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R) {
            Arithmetic<T> ar = C.arithmetic();
            int k = element.method().degree();
            // The values on every edge are those at the points of this rule on [0, 1].
            Quadrature<T> unit = element.space().polytope().edgeRule(2 * k);
            Basis<T> q = new Orthonormal<>(unit, k);
            Matrix<T> S = ar.zeros(C.rows(), C.rows());
            for (Facet<T> edge : edges(element)) {
                Matrix<T> values = edge.values().apply(2 * k).times(R.selectRows(edge.dofs()));
                Matrix<T> slopes = q.derivatives().get(0).times(unit.integrate(q.atRule(), values));
                S = S.plus(slopes.transposeTimes(slopes).scale(ar.divide(element.h(), edge.measure())));
            }
            return S.scale(sigma.in(ar));
        }
    }

    /** S(u, v) = σ ((k/h) ∫_∂P u v + (k/h)² ∫_P Π⁰_(k−2)u Π⁰_(k−2)v). */
    private record Hp(Parameter sigma) implements Stabilization {
        @Override
        public <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R) {
            Arithmetic<T> ar = C.arithmetic();
            int k = element.method().degree();
            T weight = ar.divide(ar.of(k), element.h());
            Matrix<T> moments = element.space().moments().times(R);
            Matrix<T> H = element.space().H().block(0, moments.rows(), 0, moments.rows());
            Matrix<T> S = moments.transposeTimes(H.solve(moments)).scale(weight);
            for (Facet<T> edge : edges(element)) {
                Matrix<T> onEdge = R.selectRows(edge.dofs());
                S = S.plus(onEdge.transposeTimes(edge.mass(2 * k).times(onEdge)));
            }
            return S.scale(ar.multiply(sigma.in(ar), weight));
        }
    }

    /** h^(d−2) for a form with one derivative, and h^d for one with none. */
    private static <T> T size(Element<T> element, int derivatives) {
        return element.arithmetic()
                .power(element.h(), element.space().polytope().dimension() - 2 * derivatives);
    }

    private static <T> List<Facet<T>> edges(Element<T> element) {
        if (element.space().polytope().dimension() != 2) {
            throw new InputException("--stiffness " + element.method().text(Option.STIFFNESS)
                    + " is defined on polygons only. In 3D use scalar, diagonal or boundary.");
        }
        return element.space().facets();
    }
}
