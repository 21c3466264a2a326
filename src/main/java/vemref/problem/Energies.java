package vemref.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import vemref.base.Parallel;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * The discrete forms between a few functions, summed cell by cell. Each is a matrix with a row and a column for each.
 *
 * <p>In uᵀ A u with the assembled A, terms of size 1 cancel to leave h², and round-off grows like h⁻². Here each cell
 * first takes a constant from u, which a_h does not see, so that nothing large cancels.
 *
 * @param noise what round-off in the local stiffness matrices can amount to
 */
record Energies<T>(
        Matrix<T> stiffness,
        Matrix<T> stiffnessStabilization,
        Matrix<T> mass,
        Matrix<T> massStabilization,
        Matrix<T> noise) {
    /** Cells of one shape are taken this many at a time, and batches are summed in groups of about as many cells. */
    private static final int BATCH = 128;

    /** The forms between the columns of global degrees of freedom. */
    static <T> Energies<T> of(Discretization<T> discretization, Matrix<T> dofs) {
        var tasks = new ArrayList<List<int[]>>();
        int filled = BATCH;
        for (int shape = 0; shape < discretization.shapes().count(); shape++) {
            int[] cells = discretization.shapes().members(shape);
            for (int start = 0; start < cells.length; start += BATCH) {
                if (filled >= BATCH) {
                    tasks.add(new ArrayList<>());
                    filled = 0;
                }
                int[] batch = Arrays.copyOfRange(cells, start, Math.min(cells.length, start + BATCH));
                tasks.get(tasks.size() - 1).add(batch);
                filled += batch.length;
            }
        }
        return sum(Parallel.map(
                tasks.size(),
                task -> sum(tasks.get(task).stream()
                        .map(batch -> ofBatch(discretization, batch, dofs))
                        .toList())));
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

    private static <T> Energies<T> ofBatch(Discretization<T> discretization, int[] cells, Matrix<T> dofs) {
        Arithmetic<T> ar = dofs.arithmetic();
        Discretization.Local<T> local = discretization.local(cells[0]);
        int size = local.constant().rows();
        int functions = dofs.columns();
        int[] places = new int[size * cells.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = discretization.numbering().place(cells[i % cells.length], i / cells.length);
        }
        // A row for each local degree of freedom, a column for each cell and function.
        Matrix<T> u = dofs.selectRows(places).reshape(size, cells.length * functions);
        Matrix<T> v = u.minus(local.constant().times(u.row(0)));
        var energy = Pairing.of(v, cells, functions, discretization::stiffnessFactor);
        var mass = Pairing.of(u, cells, functions, discretization::massFactor);
        Matrix<T> a = energy.through(local.stiffness());
        return new Energies<>(
                a,
                energy.through(local.stiffnessStabilization()),
                mass.through(local.mass()),
                discretization.problem().method().hasDefiniteMass()
                        ? mass.through(local.massStabilization())
                        : ar.zeros(functions, functions),
                energy.abs()
                        .through(local.stiffness().abs())
                        .scale(ar.epsilon())
                        .plus(a.scale(local.defect())));
    }

    /** Local functions u, ready for Σ_cells factor · uᵀ M u. */
    private record Pairing<T>(Matrix<T> u, Matrix<T> weighted) {
        static <T> Pairing<T> of(Matrix<T> u, int[] cells, int functions, IntFunction<T> factor) {
            int[] cellOfColumn = new int[u.columns()];
            Arrays.setAll(cellOfColumn, column -> column / functions);
            Matrix<T> factors = u.arithmetic().matrix(cells.length, 1, (i, j) -> factor.apply(cells[i]));
            return new Pairing<>(
                    u, u.scaleColumns(factors.selectRows(cellOfColumn)).reshape(u.rows() * cells.length, functions));
        }

        Matrix<T> through(Matrix<T> M) {
            return weighted.transposeTimes(M.times(u).reshape(weighted.rows(), weighted.columns()));
        }

        Pairing<T> abs() {
            return new Pairing<>(u.abs(), weighted.abs());
        }
    }
}
