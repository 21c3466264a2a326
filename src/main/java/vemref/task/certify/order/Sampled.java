package vemref.task.certify.order;

import java.util.List;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.MeshCell;
import vemref.task.study.Lists;

/**
 * Functions as columns of their values at all quadrature points of a mesh, times the roots of the weights. Dot products
 * of columns are then inner products in L², or in the cell-wise H¹ seminorm.
 */
public record Sampled<T>(Matrix<T> exact, Matrix<T> discrete) {
    /** The norms, in the order in which {@link #of} gives its samples. */
    public static final List<String> NORMS = List.of("H¹", "L²");

    /** Modes of the square beside discrete functions: their gradients and ∇Π∇u_h, then their values and Π⁰u_h. */
    public static <T> List<Sampled<T>> of(Discretization<T> discretization, List<SquareMode> modes, Matrix<T> dofs) {
        Arithmetic<T> ar = dofs.arithmetic();
        List<List<Sampled<T>>> cells = discretization.mapCells(cell -> {
            MeshCell.Samples<T> u = cell.sample(dofs);
            Matrix<T> points = u.rule().points();
            Matrix<T> weights = u.rule().weights();
            Matrix<T> roots = ar.matrix(points.rows(), 1, (i, j) -> ar.sqrt(ar.abs(weights.get(i, 0))));
            IntFunction<Sampled<T>> part = axis -> new Sampled<>(
                    SquareMode.at(modes, points, axis).scaleRows(roots),
                    (axis < 0 ? u.values() : u.gradient().get(axis)).scaleRows(roots));
            return List.of(stack(List.of(part.apply(0), part.apply(1))), part.apply(-1));
        });
        IntFunction<Sampled<T>> inNorm = norm -> stack(Lists.map(cells, cell -> cell.get(norm)));
        return List.of(inNorm.apply(0), inNorm.apply(1));
    }

    /** The sine of the largest principal angle between the spans of a range of the exact and of the discrete columns. */
    public T gap(int start, int end) {
        Matrix<T> U = exact.columns(start, end);
        Matrix<T> V = discrete.columns(start, end);
        // The residual itself is formed, since 1 − cos² would lose half of the digits.
        Matrix<T> residual = U.minus(V.times(V.transposeTimes(V).solve(V.transposeTimes(U))));
        return largestRatio(residual, U.transposeTimes(U));
    }

    /** The greatest ‖R c‖ over all c with cᵀ G c = 1. */
    public static <T> T largestRatio(Matrix<T> R, Matrix<T> G) {
        List<T> squares = Decompositions.generalizedEigen(R.transposeTimes(R).symmetricPart(), G.symmetricPart())
                .values();
        return R.arithmetic().sqrt(squares.get(squares.size() - 1));
    }

    private static <T> Sampled<T> stack(List<Sampled<T>> parts) {
        return new Sampled<>(
                Matrix.stack(Lists.map(parts, Sampled::exact)), Matrix.stack(Lists.map(parts, Sampled::discrete)));
    }
}
