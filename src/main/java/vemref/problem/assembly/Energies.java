package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
 * @param noise what round-off in the local stiffness matrices can amount to
 */
public record Energies<T>(
        Matrix<T> diffusion,
        Matrix<T> lowerOrder,
        Matrix<T> stiffnessStabilization,
        Matrix<T> mass,
        Matrix<T> massStabilization,
        Matrix<T> noise) {
    /** Cells with the same matrices are taken this many at a time, and are summed in groups of about as many cells. */
    private static final int BATCH = 128;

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
                combined.apply(mass),
                combined.apply(massStabilization),
                Y.abs().transposeTimes(noise.abs().times(Y.abs())));
    }

    /** The forms between the columns of global degrees of freedom. */
    public static <T> Energies<T> of(Discretization<T> discretization, Matrix<T> dofs) {
        var tasks = new ArrayList<List<int[]>>();
        int filled = BATCH;
        for (int number = 0; number < discretization.classes().count(); number++) {
            int[] cells = discretization.classes().members(number);
            for (int start = 0; start < cells.length; start += BATCH) {
                int end = Math.min(cells.length, start + BATCH);
                if (filled >= BATCH) {
                    tasks.add(new ArrayList<>());
                    filled = 0;
                }
                tasks.get(tasks.size() - 1).add(Arrays.copyOfRange(cells, start, end));
                filled += end - start;
            }
        }
        return sum(Parallel.map(tasks.size(), task -> {
            Supplier<Matrix<T>> zeros = () -> dofs.arithmetic().zeros(dofs.columns(), dofs.columns());
            var sums = new Energies<>(zeros.get(), zeros.get(), zeros.get(), zeros.get(), zeros.get(), zeros.get());
            tasks.get(task).forEach(cells -> sums.add(discretization, cells, dofs));
            return sums;
        }));
    }

    /** Adds the terms of cells that have the same matrices, but for their factors. */
    private void add(Discretization<T> discretization, int[] cells, Matrix<T> dofs) {
        LocalMatrices<T> local = discretization.local(cells[0]);
        Matrix<T> constant = local.constant();
        int size = constant.rows();
        int[] indices = new int[size * cells.length];
        for (int i = 0; i < size; i++) {
            for (int c = 0; c < cells.length; c++) {
                indices[i * cells.length + c] = discretization.numbering().index(cells[c], i);
            }
        }
        // With a row for each local degree of freedom, one product serves all cells and functions.
        Matrix<T> u = dofs.selectRows(indices).reshape(size, cells.length * dofs.columns());
        Matrix<T> v = u.minus(constant.times(u.row(0)));
        UnaryOperator<Matrix<T>> stiffnessFactors = byCell(cells, discretization::stiffnessFactor);
        Matrix<T> av = stiffnessFactors.apply(v);
        Matrix<T> bu = byCell(cells, discretization::massFactor).apply(u);
        addTerm(diffusion, local.diffusion(), v, av, local.defect());
        local.lowerOrder().ifPresent(lower -> addTerm(lowerOrder, lower, u, stiffnessFactors.apply(u), local.defect()));
        addUnlessZero(stiffnessStabilization, local.stiffnessStabilization(), v, av);
        addUnlessZero(mass, local.mass(), u, bu);
        local.massStabilization().ifPresent(S -> massStabilization.addInnerProducts(u, S.times(bu)));
    }

    /** Multiplies the columns of each cell by its factor. */
    private static <T> UnaryOperator<Matrix<T>> byCell(int[] cells, IntFunction<T> factor) {
        var factors = new ArrayList<T>(cells.length);
        for (int cell : cells) {
            factors.add(factor.apply(cell));
        }
        if (Collections.frequency(factors, factors.get(0)) == cells.length) {
            return block -> block.scale(factors.get(0));
        }
        return block -> block.scaleColumns(block.arithmetic()
                .matrix(block.columns(), 1, (j, unused) -> factors.get(j / (block.columns() / cells.length))));
    }

    /** Adds vᵀ A w to a form, and |v|ᵀ (δ |A w| + ε |A| |w|) to the noise, for an element with the defect δ. */
    private void addTerm(Matrix<T> form, Matrix<T> A, Matrix<T> v, Matrix<T> w, T defect) {
        Matrix<T> Aw = A.times(w);
        form.addInnerProducts(v, Aw);
        Matrix<T> errors = Aw.abs().scale(defect);
        errors.addProduct(A.abs().scale(A.arithmetic().epsilon()), w.abs());
        noise.addInnerProducts(v.abs(), errors);
    }

    private static <T> void addUnlessZero(Matrix<T> form, Matrix<T> A, Matrix<T> v, Matrix<T> w) {
        if (A.arithmetic().signum(A.maxAbs()) != 0) {
            form.addInnerProducts(v, A.times(w));
        }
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
                a.mass.plus(b.mass),
                a.massStabilization.plus(b.massStabilization),
                a.noise.plus(b.noise));
    }
}
