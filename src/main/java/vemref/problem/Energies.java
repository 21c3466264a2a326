package vemref.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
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
        return sum(Parallel.map(tasks.size(), task -> {
            List<Terms<T>> terms = tasks.get(task).stream()
                    .map(batch -> Terms.of(discretization, batch, dofs))
                    .toList();
            Matrix<T> v = stack(terms, Terms::weightedV);
            Matrix<T> u = stack(terms, Terms::weightedU);
            return new Energies<>(
                    v.transposeTimes(stack(terms, Terms::stiffness)),
                    v.transposeTimes(stack(terms, Terms::stiffnessStabilization)),
                    u.transposeTimes(stack(terms, Terms::mass)),
                    u.transposeTimes(stack(terms, Terms::massStabilization)),
                    v.abs().transposeTimes(stack(terms, Terms::noise)));
        }));
    }

    private static <T> Matrix<T> stack(List<Terms<T>> terms, Function<Terms<T>, Matrix<T>> part) {
        return terms.size() == 1
                ? part.apply(terms.get(0))
                : Matrix.stack(terms.stream().map(part).toList());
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

    /**
     * The factors of the sums over cells of one shape: a row for each cell and local degree of freedom, a column for each
     * function. u is the function and v is u less a constant; the first two carry each cell's factor, and the others are
     * the local matrices times v or u.
     */
    private record Terms<T>(
            Matrix<T> weightedV,
            Matrix<T> weightedU,
            Matrix<T> stiffness,
            Matrix<T> stiffnessStabilization,
            Matrix<T> mass,
            Matrix<T> massStabilization,
            Matrix<T> noise) {
        static <T> Terms<T> of(Discretization<T> discretization, int[] cells, Matrix<T> dofs) {
            Arithmetic<T> ar = dofs.arithmetic();
            Discretization.Local<T> local = discretization.local(cells[0]);
            int size = local.constant().rows();
            int[] places = new int[size * cells.length];
            int[] owners = new int[places.length];
            for (int i = 0; i < places.length; i++) {
                owners[i] = i % cells.length;
                places[i] = discretization.numbering().place(cells[owners[i]], i / cells.length);
            }
            // With a row for each local degree of freedom, one product serves all cells and functions.
            Matrix<T> tall = dofs.selectRows(places);
            Matrix<T> u = tall.reshape(size, cells.length * dofs.columns());
            Matrix<T> v = u.minus(local.constant().times(u.row(0)));
            UnaryOperator<Matrix<T>> asTall = wide -> wide.reshape(places.length, dofs.columns());
            Function<IntFunction<T>, Matrix<T>> factors = factor ->
                    ar.matrix(cells.length, 1, (i, j) -> factor.apply(cells[i])).selectRows(owners);
            Matrix<T> Av = asTall.apply(local.stiffness().times(v));
            Matrix<T> cancelled =
                    asTall.apply(local.stiffness().abs().scale(ar.epsilon()).times(v.abs()));
            return new Terms<>(
                    asTall.apply(v).scaleRows(factors.apply(discretization::stiffnessFactor)),
                    tall.scaleRows(factors.apply(discretization::massFactor)),
                    Av,
                    asTall.apply(local.stiffnessStabilization().times(v)),
                    asTall.apply(local.mass().times(u)),
                    discretization.problem().method().hasDefiniteMass()
                            ? asTall.apply(local.massStabilization().times(u))
                            : ar.zeros(places.length, dofs.columns()),
                    cancelled.plus(Av.abs().scale(local.defect())));
        }
    }
}
