package vemref.problem.assembly;

import java.util.List;
import java.util.function.Function;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * The discrete forms between a few functions, summed cell by cell. Each {@link FormPart} gives a matrix with a row and a
 * column for each function.
 *
 * <p>In uᵀ A u with the assembled A, terms of size 1 cancel to leave h², and round-off grows like h⁻². Here each cell
 * first takes a constant from u for the terms that annihilate constants, so that nothing large cancels.
 *
 * @param noise an estimate of the error in a_h that the round-off in the local matrices causes
 * @param massNoise the same for b_h, whose entries cancel in a mode that owes its mass to a far smaller τ or density
 */
public record Energies<T>(
        Matrix<T> diffusion,
        Matrix<T> lowerOrder,
        Matrix<T> stiffnessStabilization,
        Matrix<T> unitStabilization,
        Matrix<T> mass,
        Matrix<T> massStabilization,
        Matrix<T> noise,
        Matrix<T> massNoise) {
    /** The noise allows for one rounding of each entry, and a local matrix has had a few. */
    private static final int ROUND_OFFS = 16;

    /** The parts whose noise is estimated: the two whose sum is a_h, and b_h. */
    static final List<FormPart> NOISY = List.of(FormPart.DIFFUSION, FormPart.LOWER_ORDER, FormPart.MASS);

    /** From each part, and the noise of each of the {@link #NOISY} parts. */
    static <T> Energies<T> of(Function<FormPart, Matrix<T>> form, Function<FormPart, Matrix<T>> noise) {
        return of(
                form,
                noise.apply(FormPart.DIFFUSION).plus(noise.apply(FormPart.LOWER_ORDER)),
                noise.apply(FormPart.MASS));
    }

    private static <T> Energies<T> of(Function<FormPart, Matrix<T>> form, Matrix<T> noise, Matrix<T> massNoise) {
        return new Energies<>(
                form.apply(FormPart.DIFFUSION),
                form.apply(FormPart.LOWER_ORDER),
                form.apply(FormPart.STIFFNESS_STABILIZATION),
                form.apply(FormPart.UNIT_STABILIZATION),
                form.apply(FormPart.MASS),
                form.apply(FormPart.MASS_STABILIZATION),
                noise,
                massNoise);
    }

    /** The forms on one cell, between the columns u of local degrees of freedom. */
    static <T> Energies<T> onCell(LocalMatrices<T> local, Matrix<T> u) {
        // The first degree of freedom of the function 1 is 1.
        Matrix<T> v = u.minus(local.constant().times(u.row(0)));
        Function<FormPart, Matrix<T>> argument = part -> part.annihilatesConstants ? v : u;
        Function<FormPart, Matrix<T>> product = part -> local.get(part).times(argument.apply(part));
        return of(part -> argument.apply(part).transposeTimes(product.apply(part)), part -> {
            // For an element with the defect δ, the noise of wᵀ A w is |w|ᵀ (δ |A w| + ε |A| |w|).
            Matrix<T> w = argument.apply(part).abs();
            Matrix<T> rounding =
                    local.get(part).abs().times(w).scale(u.arithmetic().epsilon());
            return w.transposeTimes(
                    product.apply(part).abs().scale(local.defect()).plus(rounding));
        });
    }

    /** Sums in halves, so that the round-off grows only with the logarithm of the count. */
    static <T> Energies<T> sum(List<Energies<T>> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        Energies<T> a = sum(terms.subList(0, terms.size() / 2));
        Energies<T> b = sum(terms.subList(terms.size() / 2, terms.size()));
        return of(part -> a.get(part).plus(b.get(part)), a.noise.plus(b.noise), a.massNoise.plus(b.massNoise));
    }

    /** All of a_h. */
    public Matrix<T> stiffness() {
        return diffusion.plus(lowerOrder);
    }

    /** The Rayleigh quotient of a function. */
    public T quotient(int i) {
        Arithmetic<T> ar = mass.arithmetic();
        return isZeroMode(i) ? ar.zero() : ar.divide(energy(i), mass.get(i, i));
    }

    /** Whether a function is far from any polynomial, and a method without stabilization gives it no energy but round-off. */
    public boolean isZeroMode(int i) {
        Arithmetic<T> ar = mass.arithmetic();
        T roundOff = ar.multiply(ar.of(ROUND_OFFS), noise.get(i, i));
        return ar.signum(stiffnessStabilization.get(i, i)) == 0
                && ar.compare(ar.abs(energy(i)), roundOff) <= 0
                && ar.compare(unitStabilization.get(i, i), ar.add(diffusion.get(i, i), roundOff)) > 0;
    }

    /** The forms between the combinations of the functions that the columns of Y give. */
    public Energies<T> between(Matrix<T> Y) {
        return of(
                part -> Y.transposeTimes(get(part).times(Y)),
                Y.abs().transposeTimes(noise.abs().times(Y.abs())),
                Y.abs().transposeTimes(massNoise.abs().times(Y.abs())));
    }

    private T energy(int i) {
        return mass.arithmetic().add(diffusion.get(i, i), lowerOrder.get(i, i));
    }

    private Matrix<T> get(FormPart part) {
        return switch (part) {
            case DIFFUSION -> diffusion;
            case LOWER_ORDER -> lowerOrder;
            case STIFFNESS_STABILIZATION -> stiffnessStabilization;
            case UNIT_STABILIZATION -> unitStabilization;
            case MASS -> mass;
            case MASS_STABILIZATION -> massStabilization;
        };
    }
}
