package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import vemref.base.Parallel;
import vemref.number.Matrix;

/**
 * The discrete forms between a few functions, summed cell by cell. Each is a matrix with a row and a column for each.
 *
 * <p>In uᵀ A u with the assembled A, terms of size 1 cancel to leave h², and round-off grows like h⁻². Here each cell
 * first takes a constant from u for the terms that annihilate constants, so that nothing large cancels.
 *
 * @param diffusion the terms of a_h that annihilate constants, with their stabilization
 * @param lowerOrder its other terms
 * @param unitStabilization the scalar stabilization with σ = 1 if the method's own may be weaker, and else zero
 * @param noise what round-off in the local stiffness matrices can amount to
 */
public record Energies<T>(
        Matrix<T> diffusion,
        Matrix<T> lowerOrder,
        Matrix<T> stiffnessStabilization,
        Matrix<T> unitStabilization,
        Matrix<T> mass,
        Matrix<T> massStabilization,
        Matrix<T> noise) {
    /** Cells with the same matrices are taken this many at a time, and are summed in groups of about as many cells. */
    private static final int BATCH = 128;

    /** A stack of cells holds about so many values of the functions, which bounds the memory. */
    private static final int STACK = 1 << 18;

    private record Term<T>(Matrix<T> form, Matrix<T> noise) {}

    /** All of a_h. */
    public Matrix<T> stiffness() {
        return diffusion.plus(lowerOrder);
    }

    /** The forms between the combinations of the functions that the columns of Y give. */
    public Energies<T> between(Matrix<T> Y) {
        UnaryOperator<Matrix<T>> combined = form -> Y.transposeTimes(form.times(Y));
        return new Energies<>(
                combined.apply(diffusion),
                combined.apply(lowerOrder),
                combined.apply(stiffnessStabilization),
                combined.apply(unitStabilization),
                combined.apply(mass),
                combined.apply(massStabilization),
                Y.abs().transposeTimes(noise.abs().times(Y.abs())));
    }

    /** The forms between the columns of global degrees of freedom. */
    public static <T> Energies<T> of(Discretization<T> discretization, Matrix<T> dofs) {
        var batches = new ArrayList<int[]>();
        for (int number = 0; number < discretization.classes().count(); number++) {
            int[] cells = discretization.classes().members(number);
            for (int start = 0; start < cells.length; start += BATCH) {
                batches.add(Arrays.copyOfRange(cells, start, Math.min(cells.length, start + BATCH)));
            }
        }
        List<List<int[]>> tasks = grouped(batches, cells -> cells.length, BATCH);
        ToIntFunction<int[]> rows =
                cells -> cells.length * discretization.numbering().size(cells[0]);
        return sum(Parallel.map(
                tasks.size(),
                task -> sum(grouped(tasks.get(task), rows, STACK / Math.max(1, dofs.columns())).stream()
                        .map(stack -> of(new CellStack<>(discretization, stack), dofs))
                        .toList())));
    }

    /** The batches in their order, in groups that end once they have the given size. */
    private static List<List<int[]>> grouped(List<int[]> batches, ToIntFunction<int[]> size, int full) {
        var groups = new ArrayList<List<int[]>>();
        for (int start = 0, end = 0, filled = 0; end < batches.size(); ) {
            filled += size.applyAsInt(batches.get(end++));
            if (filled >= full || end == batches.size()) {
                groups.add(batches.subList(start, end));
                start = end;
                filled = 0;
            }
        }
        return groups;
    }

    private static <T> Energies<T> of(CellStack<T> cells, Matrix<T> dofs) {
        Matrix<T> u = cells.gather(dofs);
        Matrix<T> v = cells.lessConstants(u);
        Matrix<T> av = v.scaleRows(cells.stiffnessFactors);
        Matrix<T> bu = u.scaleRows(cells.massFactors);
        Term<T> diffusion = term(cells, local -> Optional.of(local.diffusion()), v, av);
        Term<T> lowerOrder = term(cells, LocalMatrices::lowerOrder, u, u.scaleRows(cells.stiffnessFactors));
        return new Energies<>(
                diffusion.form,
                lowerOrder.form,
                inner(v, cells.times(LocalMatrices::stiffnessStabilization, av)),
                inner(v, cells.times(LocalMatrices::unitStabilization, av)),
                inner(u, cells.times(local -> Optional.of(local.mass()), bu)),
                inner(u, cells.times(LocalMatrices::massStabilization, bu)),
                diffusion.noise.plus(lowerOrder.noise));
    }

    /** vᵀ A w, with the noise |v|ᵀ (δ |A w| + ε |A| |w|) for elements with the defects δ. */
    private static <T> Term<T> term(
            CellStack<T> cells, Function<LocalMatrices<T>, Optional<Matrix<T>>> A, Matrix<T> v, Matrix<T> w) {
        Optional<Matrix<T>> Aw = cells.times(A, w);
        Matrix<T> form = inner(v, Aw);
        if (Aw.isEmpty()) {
            return new Term<>(form, form);
        }
        Matrix<T> sizes =
                cells.times(local -> A.apply(local).map(Matrix::abs), w.abs()).orElseThrow();
        Matrix<T> errors = Aw.get()
                .abs()
                .scaleRows(cells.defects)
                .plus(sizes.scale(v.arithmetic().epsilon()));
        return new Term<>(form, v.abs().transposeTimes(errors));
    }

    private static <T> Matrix<T> inner(Matrix<T> v, Optional<Matrix<T>> unlessZero) {
        return unlessZero.map(v::transposeTimes).orElseGet(() -> v.arithmetic().zeros(v.columns(), v.columns()));
    }

    /** In halves, so that the round-off grows with the logarithm of the count. */
    private static <T> Energies<T> sum(List<Energies<T>> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        Energies<T> a = sum(terms.subList(0, terms.size() / 2));
        Energies<T> b = sum(terms.subList(terms.size() / 2, terms.size()));
        return new Energies<>(
                a.diffusion.plus(b.diffusion),
                a.lowerOrder.plus(b.lowerOrder),
                a.stiffnessStabilization.plus(b.stiffnessStabilization),
                a.unitStabilization.plus(b.unitStabilization),
                a.mass.plus(b.mass),
                a.massStabilization.plus(b.massStabilization),
                a.noise.plus(b.noise));
    }
}
