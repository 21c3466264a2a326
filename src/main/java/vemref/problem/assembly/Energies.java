package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import vemref.base.Parallel;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;

/**
 * The discrete forms between a few functions, summed cell by cell. Each is a matrix with a row and a column for each.
 *
 * <p>In uᵀ A u with the assembled A, terms of size 1 cancel to leave h², and round-off grows like h⁻². Here each cell
 * first takes a constant from u, which a_h does not see, so that nothing large cancels.
 *
 * @param noise what round-off in the local stiffness matrices can amount to
 */
public record Energies<T>(
        Matrix<T> stiffness,
        Matrix<T> stiffnessStabilization,
        Matrix<T> mass,
        Matrix<T> massStabilization,
        Matrix<T> noise) {
    /** Cells with the same matrices are taken this many at a time, and are summed in groups of about as many cells. */
    private static final int BATCH = 128;

    /** The forms between the columns of global degrees of freedom. */
    public static <T> Energies<T> of(Discretization<T> discretization, Matrix<T> dofs) {
        var tasks = new ArrayList<List<int[]>>();
        int filled = BATCH;
        for (int shape = 0; shape < discretization.shapes().count(); shape++) {
            int[] cells = discretization.shapes().members(shape);
            int start = 0;
            while (start < cells.length) {
                int end = start + 1;
                while (end < Math.min(cells.length, start + BATCH)
                        && discretization.shareFactors(cells[start], cells[end])) {
                    end++;
                }
                if (filled >= BATCH) {
                    tasks.add(new ArrayList<>());
                    filled = 0;
                }
                tasks.get(tasks.size() - 1).add(Arrays.copyOfRange(cells, start, end));
                filled += end - start;
                start = end;
            }
        }
        return sum(Parallel.map(tasks.size(), task -> {
            Supplier<Matrix<T>> zeros = () -> dofs.arithmetic().zeros(dofs.columns(), dofs.columns());
            var sums = new Energies<>(zeros.get(), zeros.get(), zeros.get(), zeros.get(), zeros.get());
            tasks.get(task).forEach(cells -> sums.add(discretization, cells, dofs));
            return sums;
        }));
    }

    /** Adds the terms of cells that have the same matrices. */
    private void add(Discretization<T> discretization, int[] cells, Matrix<T> dofs) {
        Discretization.Local<T> local = discretization.local(cells[0]);
        int size = local.constant().rows();
        int[] places = new int[size * cells.length];
        for (int i = 0; i < size; i++) {
            for (int c = 0; c < cells.length; c++) {
                places[i * cells.length + c] = discretization.numbering().place(cells[c], i);
            }
        }
        // With a row for each local degree of freedom, one product serves all cells and functions.
        Matrix<T> u = dofs.selectRows(places).reshape(size, cells.length * dofs.columns());
        Matrix<T> v = u.minus(local.constant().times(u.row(0)));
        T a = discretization.stiffnessFactor(cells[0]);
        T b = discretization.massFactor(cells[0]);
        Matrix<T> A = local.stiffness().scale(a);
        Matrix<T> Av = A.times(v);
        addPairs(stiffness, v, Av);
        addPairs(
                stiffnessStabilization,
                v,
                local.stiffnessStabilization().scale(a).times(v));
        addPairs(mass, u, local.mass().scale(b).times(u));
        if (discretization.problem().method().hasDefiniteMass()) {
            addPairs(massStabilization, u, local.massStabilization().scale(b).times(u));
        }
        Matrix<T> sizes = v.abs();
        Matrix<T> errors = Av.abs().scale(local.defect());
        MatrixView.of(errors)
                .addProduct(MatrixView.of(A.abs().scale(dofs.arithmetic().epsilon())), MatrixView.of(sizes));
        addPairs(noise, sizes, errors);
    }

    /** Adds Σ Xᵀ Y over the cells, whose blocks stand side by side in X and in Y. */
    private static <T> void addPairs(Matrix<T> sum, Matrix<T> x, Matrix<T> y) {
        MatrixView.of(sum).addProduct(MatrixView.of(x, sum.columns()).transpose(), MatrixView.of(y, sum.columns()));
    }

    /** In halves, so that the round-off grows with the logarithm of the count. */
    private static <T> Energies<T> sum(List<Energies<T>> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        Energies<T> a = sum(terms.subList(0, terms.size() / 2));
        Energies<T> b = sum(terms.subList(terms.size() / 2, terms.size()));
        return new Energies<>(
                a.stiffness.plus(b.stiffness),
                a.stiffnessStabilization.plus(b.stiffnessStabilization),
                a.mass.plus(b.mass),
                a.massStabilization.plus(b.massStabilization),
                a.noise.plus(b.noise));
    }
}
