package vemref.task.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.task.prove.ProofCell.Side;

/**
 * Approximate eigenfunctions by Lagrange elements, normalized by b(u, u) = 1.
 *
 * @param floor a number below which no eigenvalue lies
 * @param values the eigenvalues; fewer than were asked for if the mesh has no more
 * @param energies ∫ K∇u·∇u of each function, in a row
 * @param zeros how many of the first eigenvalues are zero, since their functions are constant on a part of the domain
 */
record Eigenfunctions<T>(
        LagrangeSpace<T> space,
        Rational floor,
        List<Rational> values,
        Matrix<T> vectors,
        Matrix<T> energies,
        int zeros) {
    /** A {@link #gap} is wide enough at this size. The count needs about 4m / gap triangles. */
    static final double WIDE_GAP = 0.03;

    /** Solves with the eigenvalues shifted by the domain's floor, which makes the stiffness semidefinite. */
    static <T> Eigenfunctions<T> of(
            Arithmetic<T> ar, BisectedMesh mesh, CellTree tree, Rational floor, int degree, int count) {
        var space = new LagrangeSpace<>(ar, mesh, degree, Side::isDirichlet);
        Function<ProofCell, List<Rational>> a =
                cell -> weights(cell, cell.metric(), cell.medium().c(floor).negate(), Side::a);
        List<Rational> noMetric = Collections.nCopies(3, Rational.ZERO);
        Function<ProofCell, List<Rational>> b =
                cell -> weights(cell, noMetric, cell.medium().rho(), Side::b);
        Predicate<Integer> isHeld = c -> tree.cells.get(c).sides().stream().anyMatch(Side::isDirichlet);
        var floating = new ArrayList<>(tree.parts);
        floating.removeIf(part -> part.stream().anyMatch(isHeld.or(c -> seesConstants(a.apply(tree.cells.get(c))))));
        Matrix<T> kernel = ar.zeros(space.size(), floating.size());
        for (int j = 0; j < floating.size(); j++) {
            if (floating.get(j).stream().map(tree.cells::get).map(b).noneMatch(Eigenfunctions::seesConstants)) {
                throw new InputException(
                        "A part of the domain has no density, no potential and only Neumann sides, so every number is an eigenvalue.");
            }
            int column = j;
            floating.get(j).forEach(c -> IntStream.of(space.unknowns(c)).forEach(i -> kernel.set(i, column, ar.one())));
        }
        var pairs = Eigensolver.lowest(new Pencil<>(space.assemble(a), space.assemble(b), kernel), count);
        List<Rational> values =
                pairs.values().stream().map(ar::toRational).map(floor::plus).toList();
        Matrix<T> u = pairs.vectors();
        Matrix<T> energies =
                ColumnBlocks.dots(u, space.assemble(ProofCell::metric).times(u));
        return new Eigenfunctions<>(space, floor, values, u, energies, floor.signum() == 0 ? floating.size() : 0);
    }

    /** The m in a range for which a count between eigenvalues m and m + 1 makes the smallest proof. */
    int bestGap(int least, int most) {
        Comparator<Integer> cost = Comparator.comparingDouble(m -> (m + 1) * (1 + WIDE_GAP / gap(m)));
        return IntStream.rangeClosed(least, most).boxed().min(cost).orElseThrow();
    }

    /** The ν for that count, as a short binary fraction. It lies low in the gap, since theorem 2 underestimates eigenvalue m + 1. */
    Rational nu(int m) {
        int exponent = width(m).signum() == 0 ? -64 : width(m).exponent() - 8;
        Rational nu = values.get(m).minus(width(m).times(Rational.of(3, 4)));
        return Rational.of(nu.scalb(-exponent).truncate(), BigInteger.ONE).scalb(exponent);
    }

    /**
     * The distance from eigenvalue m to the next, as a share of that one's energy, on which the error of theorem 2
     * depends. A function with almost no energy must not make round-off look like a gap.
     */
    double gap(int m) {
        double energy = energies.arithmetic().toDouble(energies.get(0, m));
        double least = 1e-8 * values.get(m).minus(floor).doubleValue();
        return width(m).signum() <= 0 ? 0 : width(m).doubleValue() / Math.max(energy, least);
    }

    private Rational width(int m) {
        return values.get(m).minus(m == 0 ? floor : values.get(m - 1));
    }

    /** The weights of a form in a cell, as {@link LagrangeSpace#assemble} takes them. */
    private static List<Rational> weights(
            ProofCell cell, List<Rational> metric, Rational inside, Function<Side, Rational> onSide) {
        var weights = new ArrayList<>(metric);
        weights.add(inside.times(cell.twiceArea()));
        cell.sides().forEach(side -> weights.add(onSide.apply(side)));
        return weights;
    }

    /** Whether a form with these weights is not zero on the constants. */
    private static boolean seesConstants(List<Rational> weights) {
        return weights.stream().skip(3).anyMatch(w -> w.signum() != 0);
    }
}
