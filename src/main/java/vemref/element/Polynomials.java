package vemref.element;

import java.util.List;
import vemref.base.Lazy;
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
    private final int degree;
    private final Polytope<T> polytope;
    private final Quadrature<T> rule;
    private final int momentCount;
    private final Lazy<Basis<T>> monomials;
    private final Lazy<Basis<T>> orthonormal;

    Polynomials(Method method, Polytope<T> polytope, int momentDegree) {
        this(method, polytope, method.degree(), Basis.size(polytope.dimension(), momentDegree));
    }

    private Polynomials(Method method, Polytope<T> polytope, int degree, int momentCount) {
        this.degree = degree;
        this.momentCount = momentCount;
        this.method = method;
        this.polytope = polytope;
        this.rule = polytope.rule(2 * degree);
        monomials = new Lazy<>(() -> new Monomials<>(rule, degree, centre(), length(method.get(Option.SCALE))));
        orthonormal = new Lazy<>(() -> new Orthonormal<>(rule, degree));
    }

    /** The polynomials of a higher degree on the same piece. Each of their bases begins with the one here. */
    Polynomials<T> withDegree(int higher) {
        return new Polynomials<>(method, polytope, higher, momentCount);
    }

    int degree() {
        return degree;
    }

    Polytope<T> polytope() {
        return polytope;
    }

    /** A rule that is exact for the product of two of the polynomials. */
    Quadrature<T> rule() {
        return rule;
    }

    /** The number of moments that are degrees of freedom. */
    int momentCount() {
        return momentCount;
    }

    T length(Length kind) {
        return switch (kind) {
            case DIAMETER -> polytope.diameter();
            case MEASURE -> polytope.width();
        };
    }

    Basis<T> basis(BasisKind kind) {
        return switch (kind) {
            case MONOMIAL -> monomials.get();
            case ORTHONORMAL -> orthonormal.get();
        };
    }

    /** The upper triangular matrix whose column j holds member j of one basis, expanded in the other. */
    Matrix<T> expand(BasisKind members, BasisKind in) {
        if (members == in) {
            return rule.points().arithmetic().identity(Basis.size(polytope.dimension(), degree));
        }
        Matrix<T> lower = againstOrthonormal(monomials.get());
        return (in == BasisKind.ORTHONORMAL ? lower : lower.invertLower()).transpose();
    }

    /**
     * T, from P_k to P_(k−2) in the working basis: it drops the monomials of degree k − 1 and more. A shear about the centre
     * does not change T, so it is found in the coordinates z of the orthonormal basis, in which no piece is thin.
     */
    Matrix<T> truncation() {
        Arithmetic<T> ar = rule.points().arithmetic();
        int d = polytope.dimension();
        int low = momentCount();
        if (method.get(Option.WORKING_BASIS) == BasisKind.MONOMIAL) {
            return ar.identity(Basis.size(d, degree)).rows(0, low);
        }
        var z = new Quadrature<>(orthonormal.get().atRule().columns(1, 1 + d), rule.weights());
        Matrix<T> lower = againstOrthonormal(
                new Monomials<>(z, degree, orthonormal.get().at(centre()).columns(1, 1 + d), ar.one()));
        return lower.invertLower()
                .columns(0, low)
                .times(lower.block(0, low, 0, low))
                .transpose();
    }

    /** The moments (1/|ω|) ∫ v q for the first members q of the method's basis, by a rule of the given degree. */
    Functionals<T> moments(int ruleDegree) {
        boolean own = ruleDegree == 2 * degree;
        Quadrature<T> mean = (own ? rule : polytope.rule(ruleDegree)).averaging();
        Matrix<T> q = own
                ? basis(method.get(Option.BASIS)).atRule()
                : basis(method.get(Option.BASIS)).at(mean.points());
        return new Functionals<>(mean.points(), q.columns(0, momentCount()).scaleRows(mean.weights()));
    }

    /** The polynomials that are dual to as many degrees of freedom, at the points: φ = p D⁻¹. */
    Matrix<T> dual(List<Functionals<T>> dofs, Matrix<T> points) {
        Basis<T> p = basis(method.get(Option.WORKING_BASIS));
        Matrix<T> D = Matrix.stack(Functionals.applyAll(dofs, p::at));
        int count = D.rows();
        return p.at(points)
                .columns(0, count)
                .times(D.columns(0, count).solve(D.arithmetic().identity(count)));
    }

    /** The lower triangular matrix whose row i holds monomial i in the orthonormal basis. */
    private Matrix<T> againstOrthonormal(Basis<T> powers) {
        return rule.averaging().integrate(powers.atRule(), orthonormal.get().atRule());
    }

    private Matrix<T> centre() {
        return switch (method.get(Option.CENTRE)) {
            case CENTROID -> polytope.centroid();
            case VERTICES -> Geometry.average(polytope.vertices());
        };
    }
}
