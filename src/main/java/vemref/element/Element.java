package vemref.element;

import java.util.List;
import java.util.function.BiFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.polynomial.Basis;
import vemref.polynomial.Quadrature;

/** The local forms a_h and b_h of one cell P: section 4 of Gardini and Vacca, with the recipes of section 7. */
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

    public Space<T> space() {
        return space;
    }

    /** a_h(u, v) = ∫ ∇Π∇u · ∇Π∇v + S((I − Π∇)u, (I − Π∇)v), for K = I. */
    public Form<T> stiffness() {
        int lower = Basis.size(d, method.degree() - 1);
        Matrix<T> H = space.H().block(0, lower, 0, lower);
        Matrix<T> consistency = zero();
        for (Matrix<T> gradient : gradients()) {
            consistency = consistency.plus(gradient.transposeTimes(H.times(gradient)));
        }
        Matrix<T> W = method.stiffness().weights(consistency, space.H().rows() - 1, ar.power(h, d - 2));
        return new Form<>(consistency, stabilization(space.piNabla(), W));
    }

    /**
     * a_h for a diffusion tensor K. It enters the integral, and the mean of trace K / d multiplies the stabilization.
     *
     * @param rule a rule on the cell
     * @param K gives the entry (a, b) at the rule's points, as a column
     */
    public Form<T> stiffness(Quadrature<T> rule, BiFunction<Integer, Integer, Matrix<T>> K) {
        Matrix<T> p = space.basis().at(rule.points()).columns(0, Basis.size(d, method.degree() - 1));
        List<Matrix<T>> gradients = gradients();
        Matrix<T> consistency = zero();
        T meanTrace = ar.zero();
        for (int a = 0; a < d; a++) {
            for (int b = 0; b < d; b++) {
                Matrix<T> weightedH = rule.integrate(p, p.scaleRows(K.apply(a, b)));
                consistency = consistency.plus(gradients.get(a).transposeTimes(weightedH.times(gradients.get(b))));
            }
            meanTrace =
                    ar.add(meanTrace, rule.averaging().integrate(K.apply(a, a)).get(0, 0));
        }
        return new Form<>(consistency, stiffness().stabilization().scale(ar.divide(meanTrace, ar.of(d))));
    }

    /** b_h(u, v) = ∫ Π⁰u Π⁰v + S̃((I − Π⁰)u, (I − Π⁰)v). */
    public Form<T> mass() {
        Matrix<T> piZero = space.piZero();
        Matrix<T> consistency = piZero.transposeTimes(space.H().times(piZero));
        if (method.mass().vanishes()) {
            return new Form<>(consistency, zero());
        }
        Matrix<T> W = method.mass().weights(consistency, space.H().rows(), ar.power(h, d));
        return new Form<>(consistency, stabilization(piZero, W));
    }

    /** The components of the gradient that the stiffness integrates, as polynomials of degree k − 1. */
    private List<Matrix<T>> gradients() {
        return switch (method.get(Option.CONSISTENCY)) {
            case ELLIPTIC -> space.gradientOfPiNabla();
            case GRADIENT -> space.piZeroOfGradient();
        };
    }

    /** Rᵀ W R with R = I − D Π. */
    private Matrix<T> stabilization(Matrix<T> projector, Matrix<T> W) {
        Matrix<T> R = ar.identity(W.rows()).minus(space.D().times(projector));
        return R.transposeTimes(R.scaleRows(W));
    }

    private Matrix<T> zero() {
        return ar.zeros(space.size(), space.size());
    }
}
