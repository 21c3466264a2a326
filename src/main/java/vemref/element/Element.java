package vemref.element;

import java.util.List;
import java.util.function.BiFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.polynomial.Basis;
import vemref.polynomial.Quadrature;

/** The local forms a_h and b_h of one cell P: section 4 of Gardini and Vacca, with the stabilizations of section 7. */
public final class Element<T> {
    private final Arithmetic<T> ar;
    private final Method method;
    private final Space<T> space;
    private final int d;
    private final T h;

    Element(Method method, Space<T> space) {
        this.ar = space.D().arithmetic();
        this.method = method;
        this.space = space;
        this.d = space.piece().dimension();
        this.h = space.polynomials().length(method.get(Option.SIZE));
    }

    public Arithmetic<T> arithmetic() {
        return ar;
    }

    public Method method() {
        return method;
    }

    public Space<T> space() {
        return space;
    }

    /** The h of the stabilizations. */
    public T h() {
        return h;
    }

    /** a_h(u, v) = ∫ ∇Π∇u · ∇Π∇v + S((I − Π∇)u, (I − Π∇)v), for K = I. */
    public Form<T> stiffness() {
        return method.isMixed() ? new MixedForm<>(this, ar.identity(d)).stiffness() : laplacian(gradients());
    }

    /**
     * a_h for a diffusion tensor K. It enters the integral, and the mean of trace K / d multiplies the stabilization.
     *
     * @param rule a rule on the cell
     * @param K gives the entry (a, b) at the rule's points, as a column. In the mixed form it must be constant
     */
    public Form<T> stiffness(Quadrature<T> rule, BiFunction<Integer, Integer, Matrix<T>> K) {
        Quadrature<T> averaging = rule.averaging();
        Matrix<T> mean =
                ar.matrix(d, d, (a, b) -> averaging.integrate(K.apply(a, b)).get(0, 0));
        if (method.isMixed()) {
            return new MixedForm<>(this, mean).stiffness();
        }
        Matrix<T> p = space.basis().at(rule.points()).columns(0, Basis.size(d, method.degree() - 1));
        List<Matrix<T>> gradients = gradients();
        Matrix<T> consistency = zero();
        for (int a = 0; a < d; a++) {
            for (int b = 0; b < d; b++) {
                Matrix<T> weightedH = rule.integrate(p, p.scaleRows(K.apply(a, b)));
                consistency = consistency.plus(gradients.get(a).transposeTimes(weightedH.times(gradients.get(b))));
            }
        }
        return new Form<>(consistency, laplacian(gradients).stabilization().scale(ar.divide(mean.trace(), ar.of(d))));
    }

    /** b_h(u, v) = ∫ Π⁰u Π⁰v + S̃((I − Π⁰)u, (I − Π⁰)v), for ρ = 1. */
    public Form<T> mass() {
        Matrix<T> consistency = products(space.H());
        if (!method.hasDefiniteMass()) {
            return new Form<>(consistency, zero());
        }
        return stabilized(
                consistency, space.piZero(), Stabilizations.ofMass(method.get(Option.MASS), method.get(Option.TAU)));
    }

    /** ∫ c Π⁰u Π⁰v, for a coefficient c with the given values at the points of a rule. */
    public Matrix<T> products(Quadrature<T> rule, Matrix<T> c) {
        Matrix<T> p = space.basis().at(rule.points());
        return products(rule.integrate(p, p.scaleRows(c)));
    }

    /** The components of the mixed form's projected flux Πτ for a constant K, each dim P_(k−1) × N. */
    public List<Matrix<T>> flux(Matrix<T> K) {
        return new MixedForm<>(this, K).flux();
    }

    /** ∫ Π⁰u Π⁰v with the weight that gives the polynomials this Gram matrix. */
    public Matrix<T> products(Matrix<T> gram) {
        return space.piZero().transposeTimes(gram.times(space.piZero()));
    }

    private Form<T> laplacian(List<Matrix<T>> gradients) {
        int lower = Basis.size(d, method.degree() - 1);
        Matrix<T> H = space.H().block(0, lower, 0, lower);
        Matrix<T> consistency = zero();
        for (Matrix<T> gradient : gradients) {
            consistency = consistency.plus(gradient.transposeTimes(H.times(gradient)));
        }
        return stabilized(consistency, space.piNabla(), method.stiffness());
    }

    /** The components of the gradient that the stiffness integrates, as polynomials of degree k − 1. */
    public List<Matrix<T>> gradients() {
        return switch (method.get(Option.CONSISTENCY)) {
            case ELLIPTIC -> space.gradientOfPiNabla();
            case GRADIENT -> space.piZeroOfGradient();
        };
    }

    private Form<T> stabilized(Matrix<T> consistency, Matrix<T> projector, Stabilization stabilization) {
        // A space with no more degrees of freedom than P_k is P_k, and there the formula would give round-off for zero.
        Matrix<T> R = space.size() == projector.rows()
                ? zero()
                : ar.identity(space.size()).minus(space.D().times(projector));
        return new Form<>(consistency, stabilization.on(this, consistency, R));
    }

    private Matrix<T> zero() {
        return ar.zeros(space.size(), space.size());
    }
}
