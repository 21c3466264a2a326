package vemref.element;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Consistency;
import vemref.option.Option;
import vemref.polynomial.Quadrature;

/** The local forms a_h and b_h of one cell P: section 4 of Gardini and Vacca, with the stabilizations of section 7. */
public final class Element<T> {
    /** {@code --enlarge auto} asks of the consistency form this fraction of the energy that σ = 1 gives. */
    private static final int STABLE_FRACTION = 100;

    /** It tries no ℓ beyond this, which suffices for a regular polygon with 40 vertices at k = 1. */
    private static final int MOST_AUTO = 20;

    private final Arithmetic<T> ar;
    private final Method method;
    private final Space<T> space;
    private final int d;
    private final T h;
    private final Lazy<Gradient<T>> gradient = new Lazy<>(this::chooseGradient);

    /** The forms of a method on a space. The space's own method may differ in the options of {@link Option.Group#FORMS}. */
    public Element(Method method, Space<T> space) {
        this.ar = space.D().arithmetic();
        this.method = method;
        this.space = space;
        this.d = space.polytope().dimension();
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
        return method.isMixed() ? new MixedForm<>(this, ar.identity(d)).stiffness() : laplacian();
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
        Matrix<T> q = gradient().basisAt(rule.points());
        List<Matrix<T>> gradients = gradient().components();
        Matrix<T> consistency = zero();
        for (int a = 0; a < d; a++) {
            for (int b = 0; b < d; b++) {
                Matrix<T> weightedH = rule.integrate(q, q.scaleRows(K.apply(a, b)));
                consistency = consistency.plus(gradients.get(a).transposeTimes(weightedH.times(gradients.get(b))));
            }
        }
        Form<T> scaled = laplacian().scale(ar.divide(mean.trace(), ar.of(d)));
        return new Form<>(consistency, scaled.stabilization(), scaled.unitStabilization());
    }

    /** b_h(u, v) = ∫ Π⁰u Π⁰v + S̃((I − Π⁰)u, (I − Π⁰)v), for ρ = 1. */
    public Form<T> mass() {
        Matrix<T> consistency = products(space.H());
        return method.hasStabilizedMass()
                ? new Form<>(consistency, method.mass().on(this, consistency, remainder(space.piZero())))
                : Form.of(consistency);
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

    /** The polynomial gradient that the stiffness integrates. */
    public Gradient<T> gradient() {
        return gradient.get();
    }

    /** The ℓ of {@code --enlarge} on this cell. */
    public int enlargement() {
        return method.isEnlarged() ? gradient().enlargement() : 0;
    }

    private Form<T> laplacian() {
        Matrix<T> C = gradient().products();
        Matrix<T> R = remainder(space.piNabla());
        // The weights of the stabilization do not depend on the enlargement.
        Matrix<T> unenlarged =
                enlargement() == 0 ? C : space.projectedGradient(0).products();
        return new Form<>(
                C,
                method.stiffness().on(this, unenlarged, R),
                method.mayBeWeaklyStabilized() ? Optional.of(Stabilizations.UNIT.on(this, C, R)) : Optional.empty());
    }

    private Gradient<T> chooseGradient() {
        if (method.get(Option.CONSISTENCY) == Consistency.ELLIPTIC) {
            return space.ellipticGradient();
        }
        OptionalInt enlargement = method.get(Option.ENLARGE).number();
        return enlargement.isPresent() ? space.projectedGradient(enlargement.getAsInt()) : leastStableGradient();
    }

    /** The projected gradient of the least ℓ for which C(v, v) ≥ A₁(v, v) / 100, where A₁ has ℓ = 0 and σ = 1. */
    private Gradient<T> leastStableGradient() {
        Matrix<T> C = space.projectedGradient(0).products();
        Matrix<T> least = C.plus(Stabilizations.UNIT.on(this, C, remainder(space.piNabla())))
                .scale(ar.ratio(1, STABLE_FRACTION));
        for (int enlargement = 0; enlargement <= MOST_AUTO; enlargement++) {
            Gradient<T> candidate = space.projectedGradient(enlargement);
            if (Form.isPositiveOffConstants(candidate.products().minus(least))) {
                return candidate;
            }
        }
        throw new InputException("--enlarge auto tries each ℓ up to " + MOST_AUTO + ", and none makes a cell with "
                + space.facets().size() + " edges stable at k = " + method.degree() + ". The cell has too many edges,"
                + " or very short ones. Choose ℓ yourself with --enlarge, or use a stabilization.");
    }

    /** R = I − D Π, whose column i holds the degrees of freedom of φᵢ − Πφᵢ. */
    private Matrix<T> remainder(Matrix<T> projector) {
        // A space with no more degrees of freedom than P_k is P_k, and there the formula would give round-off for zero.
        return space.size() == projector.rows()
                ? zero()
                : ar.identity(space.size()).minus(space.D().times(projector));
    }

    private Matrix<T> zero() {
        return ar.zeros(space.size(), space.size());
    }
}
