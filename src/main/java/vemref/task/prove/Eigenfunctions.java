package vemref.task.prove;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;

/**
 * Approximate eigenfunctions by Lagrange elements, normalized by b(u, u) = 1.
 *
 * @param values the eigenvalues; fewer than were asked for if the mesh has no more
 * @param constants how many of the first functions are constants on a part of the domain
 */
record Eigenfunctions<T>(LagrangeSpace<T> space, List<Rational> values, Matrix<T> vectors, int constants) {
    /** Solves with the eigenvalues shifted by the domain's floor, which makes the stiffness semidefinite. */
    static <T> Eigenfunctions<T> of(
            Arithmetic<T> ar, BisectedMesh mesh, CellTree tree, Rational floor, int degree, int count) {
        var space = new LagrangeSpace<>(
                ar, mesh, degree, (cell, s) -> cell.sides().get(s).isDirichlet(), Set.of());
        Function<ProofCell, List<Rational>> a = cell -> weights(
                cell,
                cell.metric(),
                cell.medium().V().minus(floor.times(cell.medium().rho())),
                BoundarySide::a);
        Function<ProofCell, List<Rational>> b = cell -> weights(
                cell,
                List.of(Rational.ZERO, Rational.ZERO, Rational.ZERO),
                cell.medium().rho(),
                BoundarySide::b);
        List<List<Integer>> floating = tree.parts.stream()
                .filter(part -> vanishesOnConstants(tree, part, a))
                .filter(part -> part.stream()
                        .flatMap(c -> tree.cells.get(c).sides().stream())
                        .noneMatch(BoundarySide::isDirichlet))
                .toList();
        Matrix<T> kernel = ar.zeros(space.size(), floating.size());
        for (int j = 0; j < floating.size(); j++) {
            if (vanishesOnConstants(tree, floating.get(j), b)) {
                throw new InputException(
                        "A part of the domain has no density, no potential and only Neumann sides, so every number is an eigenvalue.");
            }
            int column = j;
            floating.get(j).forEach(c -> IntStream.of(space.unknowns(c)).forEach(i -> kernel.set(i, column, ar.one())));
        }
        var pairs = Eigensolver.lowest(new Pencil<>(space.assemble(a), space.assemble(b), kernel), count);
        List<Rational> values = pairs.values().stream()
                .map(value -> ar.toRational(value).plus(floor))
                .toList();
        return new Eigenfunctions<>(space, values, pairs.vectors(), floating.size());
    }

    /** The weights of a form in a cell, as {@link LagrangeSpace#assemble} takes them. */
    private static List<Rational> weights(
            ProofCell cell, List<Rational> metric, Rational inside, Function<BoundarySide, Rational> onSide) {
        var weights = new ArrayList<>(metric);
        weights.add(inside.times(cell.twiceArea()));
        cell.sides().forEach(side -> weights.add(onSide.apply(side)));
        return weights;
    }

    private static boolean vanishesOnConstants(
            CellTree tree, List<Integer> part, Function<ProofCell, List<Rational>> form) {
        return part.stream()
                .flatMap(c -> form.apply(tree.cells.get(c)).stream().skip(3))
                .allMatch(w -> w.signum() == 0);
    }
}
