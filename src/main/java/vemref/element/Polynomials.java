package vemref.element;

import org.jspecify.annotations.Nullable;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BasisKind;
import vemref.option.Length;
import vemref.option.Option;
import vemref.polynomial.Basis;
import vemref.polynomial.Geometry;
import vemref.polynomial.Monomials;
import vemref.polynomial.Orthonormal;
import vemref.polynomial.Polytope;
import vemref.polynomial.Quadrature;

/** P_k on one piece, in the two bases that the method's options name. Each is built when it is first asked for. */
final class Polynomials<T> {
    private final Method method;
    private final Polytope<T> piece;
    private final Quadrature<T> rule;
    private volatile @Nullable Basis<T> monomials;
    private volatile @Nullable Basis<T> orthonormal;

    Polynomials(Method method, Polytope<T> piece) {
        this.method = method;
        this.piece = piece;
        this.rule = piece.rule(2 * method.degree());
    }

    Polytope<T> piece() {
        return piece;
    }

    /** A rule that is exact for the product of two of the polynomials. */
    Quadrature<T> rule() {
        return rule;
    }

    /** dim P_(k−2), the number of moments. */
    int momentCount() {
        return Basis.size(piece.dimension(), method.degree() - 2);
    }

    T length(Length kind) {
        return switch (kind) {
            case DIAMETER -> piece.diameter();
            case MEASURE -> piece.width();
        };
    }

    Basis<T> basis(BasisKind kind) {
        return switch (kind) {
            case MONOMIAL -> monomials();
            case ORTHONORMAL -> orthonormal();
        };
    }

    /** The upper triangular matrix whose column j holds member j of one basis, expanded in the other. */
    Matrix<T> expand(BasisKind members, BasisKind in) {
        if (members == in) {
            return rule.points().arithmetic().identity(Basis.size(piece.dimension(), method.degree()));
        }
        Matrix<T> lower = againstOrthonormal(monomials());
        return (in == BasisKind.ORTHONORMAL ? lower : lower.invertLower()).transpose();
    }

    /**
     * T, from P_k to P_(k−2) in the working basis: it drops the monomials of degree k − 1 and k. A shear about the centre
     * does not change T, so it is found in the coordinates z of the orthonormal basis, in which no piece is thin.
     */
    Matrix<T> truncation() {
        Arithmetic<T> ar = rule.points().arithmetic();
        int d = piece.dimension();
        int low = momentCount();
        if (method.get(Option.WORKING_BASIS) == BasisKind.MONOMIAL) {
            return ar.identity(Basis.size(d, method.degree())).rows(0, low);
        }
        var z = new Quadrature<>(orthonormal().atRule().columns(1, 1 + d), rule.weights());
        Matrix<T> lower = againstOrthonormal(
                new Monomials<>(z, method.degree(), orthonormal().at(centre()).columns(1, 1 + d), ar.one()));
        return lower.invertLower()
                .columns(0, low)
                .times(lower.block(0, low, 0, low))
                .transpose();
    }

    /** The moments (1/|ω|) ∫ v q for the method's basis q of P_(k−2), by a rule of the given degree. */
    Functionals<T> moments(int ruleDegree) {
        boolean own = ruleDegree == 2 * method.degree();
        Quadrature<T> mean = (own ? rule : piece.rule(ruleDegree)).averaging();
        Matrix<T> q = own
                ? basis(method.get(Option.BASIS)).atRule()
                : basis(method.get(Option.BASIS)).at(mean.points());
        return new Functionals<>(mean.points(), q.columns(0, momentCount()).scaleRows(mean.weights()));
    }

    /** The lower triangular matrix whose row i holds monomial i in the orthonormal basis. */
    private Matrix<T> againstOrthonormal(Basis<T> powers) {
        return rule.averaging().integrate(powers.atRule(), orthonormal().atRule());
    }

    private Matrix<T> centre() {
        return switch (method.get(Option.CENTRE)) {
            case CENTROID -> piece.centroid();
            case VERTICES -> Geometry.average(piece.vertices());
        };
    }

    private Basis<T> monomials() {
        Basis<T> basis = monomials;
        if (basis == null) {
            basis = new Monomials<>(rule, method.degree(), centre(), length(method.get(Option.SCALE)));
            monomials = basis;
        }
        return basis;
    }

    private Basis<T> orthonormal() {
        Basis<T> basis = orthonormal;
        if (basis == null) {
            basis = new Orthonormal<>(rule, method.degree());
            orthonormal = basis;
        }
        return basis;
    }
}
